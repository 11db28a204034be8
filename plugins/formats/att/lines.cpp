#include "lines.hpp"

#include "att.hpp"

#include <brzo/detail/bytes.hpp>

#include <charconv>

namespace brzo::att {
namespace {

Line split_at_tabs(std::string_view text) {
    Line line;
    for (std::size_t at = 0; at < text.size() && line.size() < Line::static_capacity;) {
        const std::size_t end = std::min(text.find('\t', at), text.size());
        if (end > at) line.push_back(text.substr(at, end - at));
        at = end + 1;
    }
    return line;
}

/// The fields between tabs, without the padding that cannot be part of a label.
Line cells_of(std::string_view text) {
    Line cells = split_at_tabs(text);
    while (cells.size() > 4 && strip(cells.back()).empty()) cells.pop_back();
    // foma never pads a state, so whoever did has padded the labels too.
    const bool is_padded = cells.size() < 4 || !is_digits(cells[0]) || !is_digits(cells[1]);
    for (std::size_t at = 0; at < cells.size(); ++at) {
        const bool is_label = at == 2 || at == 3;
        const std::string_view bare = strip(cells[at]);
        if (!is_label || (is_padded && !bare.empty())) cells[at] = bare;
    }
    // Nor are spaces at the end of the line part of a repeated label.
    if (cells.size() >= 4 && cells[3].starts_with(cells[2]) &&
        strip(cells[3].substr(cells[2].size())).empty()) {
        cells[3] = cells[3].substr(0, cells[2].size());
    }
    return cells;
}

/// Whether `words` are an arc, of an acceptor unless a transducer is expected.
bool is_arc(const Line& words, bool is_transducer) {
    const auto is_weight = [](std::string_view text) {
        return is_number(text.substr(0, text.find('/')));
    };
    if (words.size() < 4) return words.size() == 3;
    const bool has_two_labels =
        is_transducer || words[2] == words[3] ||
        (is_epsilon(words[2], Dialect::unknown) && is_epsilon(words[3], Dialect::unknown));
    if (words.size() == 4) return has_two_labels || is_weight(words[3]);
    return words.size() == 5 && has_two_labels && is_weight(words[4]);
}

}  // namespace

Line words_of(std::string_view text) {
    bool is_mixed = false;
    return words_of(text, is_mixed);
}

Line words_of(std::string_view text, bool& is_mixed) {
    using namespace detail;
    Line words;
    unsigned kinds = 0;
    std::size_t start = 0;
    const auto end_word = [&](std::size_t end) {
        if (end > start && words.size() < Line::static_capacity) {
            words.emplace_back(text.data() + start, end - start);
        }
        start = end + 1;
    };
    // Where a word ends cannot be predicted, so the candidates in a stretch are first marked.
    for (std::size_t first = 0; first < text.size(); first += 64) {
        std::uint64_t marks = 0;
        const std::size_t last = std::min(first + 64, text.size());
        for (std::size_t at = first; at < last; at += 8) {
            marks |= highest_bits(bytes_within(load_some(text, at), '\t', ' ')) << (at - first);
        }
        for (; marks != 0; marks &= marks - 1) {
            const std::size_t at = first + static_cast<std::size_t>(std::countr_zero(marks));
            if (text[at] != '\t' && text[at] != ' ') continue;
            kinds |= static_cast<unsigned char>(text[at]);
            end_word(at);
        }
    }
    end_word(text.size());
    is_mixed = kinds == ('\t' | ' ');
    return words;
}

Line fields_of(std::string_view text, Dialect dialect, bool is_transducer) {
    bool is_mixed = false;
    Line words = words_of(text, is_mixed);
    if (!is_mixed || !may_have_spaces(dialect)) return words;
    Line cells = cells_of(text);
    if (cells.size() < 3 || !is_digits(cells[0]) || !is_digits(cells[1])) return words;
    if (cells.size() >= 4) {
        const bool has_space_label =
            strip(cells[2]).empty() || (is_transducer && strip(cells[3]).empty());
        if (dialect == Dialect::foma || cells[2] == cells[3] || has_space_label) {
            return cells;
        }
    }
    if (is_arc(words, is_transducer)) return words;
    while (strip(cells.back()).empty()) cells.pop_back();
    for (std::string_view& cell : cells) cell = is_transducer ? cell : strip(cell);
    return cells;
}

bool is_number(std::string_view text) {
    if (is_decimal(text)) return true;
    double number = 0;
    return !text.empty() && std::from_chars(text.begin(), text.end(), number).ptr == text.end();
}

std::string_view plain_number(std::string_view digits) {
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

}  // namespace brzo::att
