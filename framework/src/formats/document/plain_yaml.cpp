/// \file
/// A parser for this much of YAML, which gives the tree that yaml-cpp would:
///
///     key: VALUE    # a word, "text" without escapes, or a [list] or {map: of them} on one line
///     key:
///       - VALUE
///     key:
///       key: VALUE
#include "formats/document/plain.hpp"
#include "formats/document/tree_builder.hpp"

namespace brzo {
namespace {

class PlainParser {
public:
    explicit PlainParser(TreeBuilder& builder)
        : builder_(&builder), text_(builder.source().text()) {}

    bool parse() {
        skip_blank_lines();
        return at_ < text_.size() && block_map(0, 0) && at_ == text_.size();
    }

private:
    static constexpr int most_depth = 4;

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
        const std::optional<PlainScalar> found = plain_yaml_scalar(text_, at_);
        if (!found) return false;
        builder_->add_scalar(at_, found->text, found->is_quoted);
        at_ += found->size();
        return true;
    }

    bool value(int depth) {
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

    [[nodiscard]] std::size_t indent() const {
        std::size_t spaces = 0;
        while (peek(spaces) == ' ') ++spaces;
        return spaces;
    }

    [[nodiscard]] bool has_item(std::size_t column) const {
        return indent() == column && peek(column) == '-' && peek(column + 1) == ' ';
    }

    bool block_map(std::size_t column, int depth) {
        if (depth == most_depth) return false;
        builder_->open_map(at_ + column);
        while (at_ < text_.size() && indent() == column) {
            at_ += column;
            if (!key() || !(ends_line() ? block(column, depth) : value(0) && ends_line())) {
                return false;
            }
        }
        builder_->close();
        return true;
    }

    /// The lines under a key that stands in `column`.
    bool block(std::size_t column, int depth) {
        const std::size_t own = indent();
        if (has_item(own)) return own >= column && block_list(own);
        return own > column && block_map(own, depth + 1);
    }

    bool block_list(std::size_t column) {
        const std::string_view lead = text_.substr(at_, column + 2);
        builder_->open_list(at_ + column);
        for (std::size_t count = 1; has_item(column); ++count) {
            if (!take('-') || !value(0) || !ends_line()) return false;
            if (!is_time_for_rows(count)) continue;
            at_ = builder_->add_rows(at_, Document::Syntax::yaml, lead);
            skip_blank_lines();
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
