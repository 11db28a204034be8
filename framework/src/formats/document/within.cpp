/// \file
/// Finds a character of a scalar in the source.
#include "core/text.hpp"
#include "formats/document/document.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

constexpr std::string_view scalar_blanks = " \t\r\n";

/// Walks along a scalar as it was typed. Folding and indentation change only blanks, so the other
/// characters come in the same order as in its text.
class TypedScalar {
public:
    TypedScalar(std::string_view source, std::size_t start) : source_(source), at_(start) {
        while (is_at("&!")) {  // An anchor or a tag.
            skip_to(scalar_blanks);
            skip_blanks();
        }
        if (is_at("|>")) {
            skip_to("\n");
        } else if (is_at("\"'")) {
            quote_ = source_[at_++];
        }
    }

    [[nodiscard]] std::size_t offset() const { return at_; }

    void skip_blanks() {
        while (true) {
            if (is_at(scalar_blanks)) {
                ++at_;
            } else if (is_at_escape(" \t\nnrt")) {
                at_ += 2;
            } else {
                return;
            }
        }
    }

    /// Passes `character`, if that is what is typed here.
    bool pass(std::string_view character) {
        if (is_at_escape("x")) {
            at_ += 4;
        } else if (is_at_escape("u")) {
            at_ += character.size() == 4 ? 12U : 6U;  // JSON takes two for these.
        } else if (is_at_escape("U")) {
            at_ += 10;
        } else if ((quote_ == '"' && is_at("\\")) || (quote_ == '\'' && is_at("'"))) {
            at_ += 2;
        } else if (at_ < source_.size() && source_.substr(at_).starts_with(character)) {
            at_ += character.size();
        } else {
            return false;
        }
        return true;
    }

private:
    [[nodiscard]] bool is_at(std::string_view signs, std::size_t ahead = 0) const {
        return at_ + ahead < source_.size() &&
               signs.find(source_[at_ + ahead]) != std::string_view::npos;
    }

    [[nodiscard]] bool is_at_escape(std::string_view signs) const {
        return quote_ == '"' && is_at("\\") && is_at(signs, 1);
    }

    void skip_to(std::string_view signs) {
        at_ = std::min(source_.find_first_of(signs, at_), source_.size());
    }

    std::string_view source_;
    std::size_t at_;
    char quote_ = 0;
};

}  // namespace

InputError Node::error_within(std::size_t offset, const Message& cause) const {
    const Source& source = document_->source_;
    TypedScalar typed(source.text(), item().offset);
    const std::string_view all = text();
    std::size_t found = typed.offset();
    std::size_t number = 1;
    bool is_as_typed = true;
    for (std::size_t at = 0, length = 0; at <= offset && at < all.size(); at += length) {
        length = std::max<std::size_t>(character_length(all.substr(at)), 1);
        if (at < offset) ++number;
        if (scalar_blanks.find(all[at]) != std::string_view::npos) continue;
        typed.skip_blanks();
        const std::size_t start = typed.offset();
        is_as_typed = is_as_typed && typed.pass(all.substr(at, length));
        found = at == offset ? start : typed.offset();
    }
    if (is_as_typed) return InputError(cause, source.place(found));
    // Such as where a variable has been filled in.
    return InputError(fmt::format("at character {} of {}: ", number, quote(all)) + cause, place());
}

}  // namespace brzo
