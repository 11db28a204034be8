/// \file
/// The format of a file that has no extension.
#include "core/text.hpp"
#include "formats/readers/att_lines.hpp"
#include "formats/readers/csv.hpp"

namespace brzo {
namespace {

bool starts_sheet(std::string_view line) {
    const std::size_t end = line.find_first_of(",;\t");
    const std::string first = csv::heading(line.substr(0, end));
    return end != std::string_view::npos && line.find(':') == std::string_view::npos &&
           (first == "initial" || csv::column_named(first));
}

/// Whether `line` is like `a,[0]->[1]`.
bool is_ba_transition(std::string_view line) {
    const std::size_t arrow = line.find("->");
    return arrow != std::string_view::npos && line.find(',') < arrow;
}

}  // namespace

std::string_view guess_format(const Source& source) {
    // The first two lines that are no comments tell. None of these signs can start a YAML map.
    std::vector<std::string_view> lines;
    constexpr std::size_t enough = 1 << 16;
    for (std::string_view rest = source.text().substr(0, enough);
         !rest.empty() && lines.size() < 2;) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (strip(line).find_first_of("#%") != 0 && !strip(line).empty()) {
            lines.push_back(strip(line));
        }
    }
    if (lines.empty()) return "yaml";
    const std::string_view first = lines[0];
    const std::string_view word = att::words_of(first)[0];
    if (word == "Ops" || word == "Automaton") return "timbuk";
    if (first.starts_with('@')) return "mata";
    if (first.starts_with("<?xml") || first.starts_with("<structure") || first.starts_with("<!")) {
        return "jflap";
    }
    if (starts_sheet(first)) return "csv";
    const bool may_be_yaml =
        first.find(':') != std::string_view::npos || first.find_first_of("{-?&!") == 0;
    if (!may_be_yaml && (is_ba_transition(first) || is_ba_transition(lines.back()))) return "ba";
    return is_digits(word) ? "att" : "yaml";
}

}  // namespace brzo
