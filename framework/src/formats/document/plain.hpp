/// \file
/// The scalars that the quick parsers take: those whose value stands in the source as it is.
#pragma once

#include "formats/document/tree_builder.hpp"

#include <array>
#include <bit>
#include <optional>
#include <string_view>

namespace brzo {

/// Whether `TreeBuilder::add_rows` is worth a try after so many items of a list were parsed one by
/// one. Each try starts threads, so they become ever rarer.
inline bool is_time_for_rows(std::size_t count) {
    return count >= TreeBuilder::long_list && std::has_single_bit(count);
}

struct PlainScalar {
    /// In the source.
    [[nodiscard]] std::size_t size() const { return text.size() + (is_quoted ? 2 : 0); }

    std::string_view text;
    bool is_quoted;
};

/// The text between the quote that is `at` and the next, if it has no escape, tab or line end.
[[gnu::always_inline]] inline std::optional<PlainScalar> plain_quoted(std::string_view text,
                                                                      std::size_t at) {
    std::size_t end = ++at;
    while (end < text.size() && text[end] != '"' && text[end] != '\\' &&
           static_cast<unsigned char>(text[end]) >= ' ') {
        ++end;
    }
    if (end == text.size() || text[end] != '"') return std::nullopt;
    return PlainScalar{{text.data() + at, end - at}, true};
}

/// That, or a word of letters, digits and `_-./`.
[[gnu::always_inline]] inline std::optional<PlainScalar> plain_yaml_scalar(std::string_view text,
                                                                           std::size_t at) {
    static constexpr auto in_word = [] {
        std::array<bool, 256> table{};
        for (std::size_t c = 0; c < table.size(); ++c) {
            table.at(c) = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
                          (c >= '-' && c <= '9') || c >= 0x80;
        }
        return table;
    }();
    if (at < text.size() && text[at] == '"') return plain_quoted(text, at);
    std::size_t end = at;
    while (end < text.size() && in_word[static_cast<unsigned char>(text[end])]) ++end;
    if (end == at) return std::nullopt;
    const std::size_t first = text[at] == '-' || text[at] == '.' ? at + 1 : at;
    if (first == end || (text[first] >= '-' && text[first] <= '/')) return std::nullopt;
    return PlainScalar{{text.data() + at, end - at}, false};
}

/// That, or a number without an exponent.
[[gnu::always_inline]] inline std::optional<PlainScalar> plain_json_scalar(std::string_view text,
                                                                           std::size_t at) {
    const auto is = [&](std::size_t place, char c) {
        return place < text.size() && text[place] == c;
    };
    if (is(at, '"')) return plain_quoted(text, at);
    std::size_t end = is(at, '-') ? at + 1 : at;
    const auto take_digits = [&] {
        const std::size_t start = end;
        while (end < text.size() && text[end] >= '0' && text[end] <= '9') ++end;
        return end > start;
    };
    if (is(end, '0')) {
        ++end;
    } else if (!take_digits()) {
        return std::nullopt;
    }
    if (is(end, '.')) {
        ++end;
        if (!take_digits()) return std::nullopt;
    }
    return PlainScalar{{text.data() + at, end - at}, false};
}

}  // namespace brzo
