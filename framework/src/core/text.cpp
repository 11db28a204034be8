#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <clocale>
#include <cwchar>
#include <cwctype>
#include <numeric>

namespace brzo {
namespace {

/// Unicode's tables, whatever the user's locale is. Null on a system without them.
locale_t unicode_locale() {
    static auto* const locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector rows(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    std::iota(rows[0].begin(), rows[0].end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        rows[i][0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = rows[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            rows[i][j] = std::min({replaced, rows[i][j - 1] + 1, rows[i - 1][j] + 1});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                rows[i][j] = std::min(rows[i][j], rows[i - 2][j - 2] + 1);
            }
        }
    }
    return rows.back().back();
}

/// The name that `typed` most likely stands for: one that it abbreviates or spells out, or one
/// with at most a third of its characters amiss. Null where there is none.
const std::string* nearest_name(std::string_view typed, const std::vector<std::string>& names) {
    const auto bare = [](std::string_view name) {
        return name.substr(std::min(name.find_first_not_of('-'), name.size()), 100);
    };
    typed = bare(typed);
    const std::string* nearest = nullptr;
    std::pair<bool, std::size_t> least;
    for (const std::string& each : names) {
        const std::string_view name = bare(each);
        const bool is_abbreviated = typed.size() >= 3 && name.starts_with(typed);
        const bool is_spelt_out = name.size() >= 4 && typed.starts_with(name);
        const std::size_t edits = edit_distance(typed, name);
        const bool is_misspelt = 3 * edits <= std::max(typed.size(), name.size());
        const std::pair distance(!is_abbreviated, edits);
        if (!is_abbreviated && !is_spelt_out && !is_misspelt) continue;
        if (nearest != nullptr && least <= distance) continue;
        nearest = &each;
        least = distance;
    }
    return nearest;
}

}  // namespace

std::size_t character_length(std::string_view text) {
    if (text.empty()) return 0;
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return 1;
    const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
    for (std::size_t i = 1; i < length; ++i) {
        if ((static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80) return 0;
    }
    const char32_t code = code_point(text.substr(0, length));
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return overlong || surrogate || code > 0x10FFFF ? 0 : length;
}

std::vector<std::string_view> characters(std::string_view text) {
    std::vector<std::string_view> result;
    while (!text.empty()) {
        result.push_back(text.substr(0, std::max<std::size_t>(character_length(text), 1)));
        text.remove_prefix(result.back().size());
    }
    return result;
}

char32_t code_point(std::string_view character) {
    char32_t code = static_cast<unsigned char>(character[0]);
    if (character.size() > 1) code &= 0x7FU >> character.size();
    for (const char byte : character.substr(1)) {
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    return code;
}

void append_character(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
    for (unsigned i = trailing; i-- > 0;) {
        text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
    }
}

bool is_control(char32_t code) {
    const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    const bool no_character = code == 0xFEFF || code == 0xFFFE || code == 0xFFFF;
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || reorders || no_character;
}

std::string printable(std::string_view text) {
    std::string result;
    append_printable(result, text);
    return result;
}

void append_printable(std::string& out, std::string_view text) {
    unsigned char unusual = 0;  // No early exit, so that the loop is vectorized.
    for (const char c : text) unusual |= static_cast<unsigned char>(c < ' ' || c > '~');
    if (unusual == 0) {
        out += text;
        return;
    }
    for (const std::string_view character : characters(text)) {
        const auto code = static_cast<std::uint32_t>(code_point(character));
        if (character_length(character) != 0 && !is_control(code)) {
            out += character;
        } else if (code < 0x100) {
            out += fmt::format("\\x{:02x}", code);
        } else {
            out += fmt::format("\\u{:04x}", code);
        }
    }
}

std::string shortened(std::string_view text, std::size_t most_bytes) {
    if (text.size() <= most_bytes) return std::string(text);
    std::size_t cut = most_bytes;
    while (cut > 0 && character_length(text.substr(cut)) == 0) --cut;
    return std::string(text.substr(0, cut)) + "…";
}

std::string quote(std::string_view text) {
    return "'" + printable(shortened(text, 120)) + "'";
}

std::size_t display_width(std::string_view text) {
    // Loading the tables would slow a small run.
    if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return text.size();
    auto* const previous = uselocale(unicode_locale());
    std::size_t width = 0;
    for (const std::string_view character : characters(text)) {
        const int columns = wcwidth(static_cast<wchar_t>(code_point(character)));
        width += columns < 0 ? 1 : static_cast<std::size_t>(columns);
    }
    uselocale(previous);
    return width;
}

std::string fold_case(std::string_view text) {
    const auto is_folded = [](char c) { return static_cast<signed char>(c) > 'Z' || c == '-'; };
    if (std::ranges::all_of(text, is_folded)) return std::string(text);
    std::string result;
    for (const std::string_view character : characters(text)) {
        char32_t code = code_point(character);
        if (code >= 0x300 && code <= 0x36F) continue;
        if (code >= 'A' && code <= 'Z') code += 'a' - 'A';
        if (code >= 0x80 && unicode_locale() != nullptr) code = towlower_l(code, unicode_locale());
        append_character(result, code);
    }
    return result;
}

std::string_view strip(std::string_view text) {
    const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.emplace_back(text.substr(start, end - start));
        start = end + 1;
    }
    return parts;
}

std::vector<std::string_view> split_at_blanks(std::string_view text) {
    std::vector<std::string_view> parts;
    parts.reserve(4);
    std::size_t start = 0;
    for (std::size_t at = 0; at <= text.size(); ++at) {
        if (at < text.size() && text[at] != ' ' && text[at] != '\t') continue;
        if (at > start) parts.push_back(text.substr(start, at - start));
        start = at + 1;
    }
    return parts;
}

std::vector<std::string_view> leading_lines(std::string_view text, std::size_t count) {
    std::vector<std::string_view> lines;
    while (!text.empty() && lines.size() < count) {
        const std::string_view line = strip(take_line(text));
        if (!line.empty() && line[0] != '#' && line[0] != '%') lines.push_back(line);
    }
    return lines;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (const std::string& part : parts) {
        if (&part != parts.data()) result += separator;
        result += part;
    }
    return result;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t start = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
        result.append(text, start, at - start).append(to);
        start = at + from.size();
    }
    return start == 0 ? std::move(text) : result.append(text, start);
}

bool is_digits(std::string_view text) {
    return !text.empty() &&
           std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

bool is_decimal(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    const std::string_view whole = text.substr(0, text.find('.'));
    return is_digits(whole) && (whole.size() == 1 || whole[0] != '0') &&
           (whole.size() == text.size() || is_digits(text.substr(whole.size() + 1)));
}

std::string grouped(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
    return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
    return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& valid) {
    const std::string start = fmt::format("unknown {} {}", kind, quote(name));
    if (valid.empty()) return fmt::format("{}; there are no {}s here", start, kind);
    const std::string* const nearest = nearest_name(fold_case(name.substr(0, 100)), valid);
    return fmt::format("{}{} Valid {}s: {}", start,
                       nearest != nullptr ? "; did you mean " + quote(*nearest) + "?" : ".", kind,
                       join(valid, ", "));
}

}  // namespace brzo
