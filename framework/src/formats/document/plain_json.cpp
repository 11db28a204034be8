/// \file
/// A parser for JSON that has only lists, maps and plain scalars. It gives the tree that
/// nlohmann-json would.
#include "formats/document/plain.hpp"
#include "formats/document/tree_builder.hpp"

namespace brzo {
namespace {

class PlainJsonParser {
public:
    explicit PlainJsonParser(TreeBuilder& builder)
        : builder_(&builder), text_(builder.source().text()) {}

    bool parse() { return value(0) && next() == '\0'; }

private:
    /// Moves to the next token, and gives its first byte, or 0 at the end.
    char next() {
        for (; at_ < text_.size(); ++at_) {
            if (static_cast<unsigned char>(text_[at_]) > ' ') return text_[at_];
        }
        return '\0';
    }

    bool take(char c) {
        if (next() != c) return false;
        ++at_;
        return true;
    }

    bool scalar() {
        const std::optional<PlainScalar> found = plain_json_scalar(text_, at_);
        if (!found) return false;
        builder_->add_scalar(at_, found->text, found->is_quoted);
        at_ += found->size();
        return true;
    }

    bool value(int depth) {
        constexpr int most_depth = 8;
        const bool is_map = next() == '{';
        if (!is_map && next() != '[') return scalar();
        if (depth == most_depth) return false;
        is_map ? builder_->open_map(at_) : builder_->open_list(at_);
        ++at_;
        if (const char closer = is_map ? '}' : ']'; !take(closer)) {
            if (!(is_map ? entries(depth + 1) : items(depth + 1)) || !take(closer)) return false;
        }
        builder_->close();
        return true;
    }

    bool entries(int depth) {
        do {
            if (next() != '"' || !scalar() || !take(':') || !value(depth)) return false;
        } while (take(','));
        return true;
    }

    bool items(int depth) {
        for (std::size_t count = 1; value(depth); ++count) {
            if (!take(',')) return true;
            if (is_time_for_rows(count) && text_.substr(at_).starts_with('\n')) {
                at_ = builder_->add_rows(at_ + 1, Document::Syntax::json, {});
            }
        }
        return false;
    }

    TreeBuilder* builder_;
    std::string_view text_;
    std::size_t at_ = 0;
};

}  // namespace

bool parse_plain_json(TreeBuilder builder) {
    return PlainJsonParser(builder).parse();
}

}  // namespace brzo
