/// \file
/// A parser for this much of YAML, which gives the tree that yaml-cpp would:
///
///     key: VALUE        # a word, "text" without escapes, or a [list] or {map: of them}, on one
///     line key:
///       - VALUE
#include "formats/document/tree_builder.hpp"

namespace brzo {
namespace {

bool is_word_start(char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
}

class PlainParser {
public:
    explicit PlainParser(TreeBuilder& builder)
        : builder_(&builder), text_(builder.source().text()) {}

    bool parse() {
        skip_blank_lines();
        if (at_ == text_.size()) return false;
        builder_->open_map(at_);
        while (at_ < text_.size()) {
            if (!key()) return false;
            if (!(ends_line() ? block_list() : value(0) && ends_line())) return false;
        }
        builder_->close();
        return true;
    }

private:
    [[nodiscard]] char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\n';
    }

    void skip_spaces() {
        while (peek() == ' ') ++at_;
    }

    bool take(char c) {
        skip_spaces();
        if (peek() != c) return false;
        ++at_;
        skip_spaces();
        return true;
    }

    /// Moves to the start of the next line that holds something.
    void skip_blank_lines() {
        for (std::size_t line = at_; at_ < text_.size(); line = at_) {
            skip_spaces();
            if (peek() != '#' && peek() != '\n') {
                at_ = line;
                return;
            }
            at_ = std::min(text_.find('\n', at_), text_.size() - 1) + 1;
        }
    }

    bool ends_line() {
        skip_spaces();
        if (peek() != '\n' && (peek() != '#' || text_[at_ - 1] != ' ')) return false;
        skip_blank_lines();
        return true;
    }

    bool key() {
        return scalar() && peek() == ':' && (peek(1) == ' ' || peek(1) == '\n') && take(':');
    }

    bool scalar() {
        const std::size_t start = at_;
        if (peek() == '"') {
            const std::size_t end = text_.find_first_of("\"\\\n", start + 1);
            if (end == std::string_view::npos || text_[end] != '"') return false;
            builder_->add_scalar(start, text_.substr(start + 1, end - start - 1), true);
            at_ = end + 1;
            return true;
        }
        if (!is_word_start(peek(peek() == '-' || peek() == '.' ? 1 : 0))) return false;
        while (is_word_start(peek()) || peek() == '.' || peek() == '/' || peek() == '-') ++at_;
        builder_->add_scalar(start, text_.substr(start, at_ - start), false);
        return true;
    }

    bool value(int depth) {
        constexpr int most_depth = 4;
        const bool is_map = peek() == '{';
        if (!is_map && peek() != '[') return scalar();
        if (depth == most_depth) return false;
        is_map ? builder_->open_map(at_) : builder_->open_list(at_);
        take(peek());
        if (const char closer = is_map ? '}' : ']'; !take(closer)) {
            do {
                if ((is_map && !key()) || !value(depth + 1)) return false;
            } while (take(','));
            if (!take(closer)) return false;
        }
        builder_->close();
        return true;
    }

    bool block_list() {
        std::size_t indent = 0;
        while (peek(indent) == ' ') ++indent;
        const auto has_item = [&] {
            for (std::size_t column = 0; column < indent; ++column) {
                if (peek(column) != ' ') return false;
            }
            return peek(indent) == '-' && peek(indent + 1) == ' ';
        };
        if (!has_item()) return false;
        builder_->open_list(at_ + indent);
        while (has_item()) {
            if (!take('-') || !value(0) || !ends_line()) return false;
        }
        builder_->close();
        return true;
    }

    TreeBuilder* builder_;
    std::string_view text_;
    std::size_t at_ = 0;
};

}  // namespace

bool parse_plain_yaml(TreeBuilder builder) {
    // No-break spaces and typographic quotes may be mistakes, which the other parser explains.
    const std::string_view text = builder.source().text();
    for (const std::string_view lookalike : {"\u00A0", "“", "‘", "„"}) {
        if (text.find(lookalike) != std::string_view::npos) return false;
    }
    return PlainParser(builder).parse();
}

}  // namespace brzo
