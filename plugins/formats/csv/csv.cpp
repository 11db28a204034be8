/// \file
/// CSV and TSV: which separator and which form a file has.
#include "csv.hpp"

#include <map>
#include <set>

namespace brzo::csv {
namespace {

struct Form {
    char separator;
    bool has_matrices;
};

/// The headings in the first cells of `line` that are not empty.
std::vector<std::string> headings(std::string_view line, char separator, Budget& budget) {
    constexpr std::size_t enough = 64;
    std::vector<std::string> found;
    while (!line.empty() && found.size() < enough) {
        const std::string_view cell = line.substr(0, line.find(separator));
        line.remove_prefix(std::min(cell.size() + 1, line.size()));
        budget.tick(32);
        if (std::string said = heading(cell); !said.empty()) found.push_back(std::move(said));
    }
    return found;
}

/// Looks for the rows that every file of a form has, with each separator. A title may hold any
/// of the separators, so counting them would mislead.
std::optional<Form> find_form(std::string_view text, Budget& budget) {
    std::optional<Form> incomplete;
    std::map<char, std::set<std::string>> vectors;
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        for (const char separator : {',', ';', '\t', '|'}) {
            budget.tick(16 + line.size());
            const std::vector<std::string> cells = headings(line, separator, budget);
            std::set<Column> columns;
            for (const std::string& cell : cells) {
                columns.insert(column_named(cell).value_or(Column::degree));
            }
            columns.erase(Column::degree);
            if (columns.size() == 3) return Form{separator, false};
            if (columns.size() == 2) incomplete = {separator, false};
            if (cells.empty() || (cells[0] != "initial" && cells[0] != "final")) continue;
            incomplete = {separator, true};
            vectors[separator].insert(cells[0]);
            if (vectors[separator].size() == 2) return incomplete;
        }
    }
    return incomplete;
}

Automaton read(Input& input) {
    const std::optional<Form> form = find_form(input.text(), input.budget());
    if (!form) {
        input.fail(input.text(),
                   "expected the header from,letter,to,degree, or the rows 'initial' and 'final' "
                   "and a matrix for each letter");
    }
    Sheet sheet(input, form->separator);
    Automaton automaton =
        form->has_matrices ? read_matrices(sheet, input) : read_edges(sheet, input);
    if (automaton.initial().empty()) {
        Message doubt = "no state is initial, so the automaton accepts nothing";
        if (!input.is_lattice_chosen()) {
            doubt += "; if the degrees are costs, use " + mention("lattice", "tropical", "-l");
        }
        warn(doubt, input.place());
    }
    return automaton;
}

bool starts_sheet(std::string_view start) {
    const std::vector<std::string_view> lines = leading_lines(start, 1);
    const std::string_view line = lines.empty() ? "" : lines[0];
    const std::size_t end = line.find_first_of(",;\t");
    const std::string first = heading(line.substr(0, end));
    return end != std::string_view::npos && line.find(':') == std::string_view::npos &&
           (first == "initial" || column_named(first));
}

}  // namespace

std::optional<Column> column_named(std::string_view heading) {
    if (heading == "from" || heading == "source") return Column::from;
    if (heading == "letter" || heading == "symbol") return Column::letter;
    if (heading == "to" || heading == "target") return Column::to;
    if (heading == "degree" || heading == "weight") return Column::degree;
    return std::nullopt;
}

std::optional<Letter> Draft::letter(Cell cell) {
    const std::string name = sheet_->name(cell);
    if (is_empty_word(name)) {
        input_->note_empty_transition(sheet_->raw(cell));
        return std::nullopt;
    }
    const std::size_t known = builder.letter_count();
    const Letter found = builder.letter(name);
    if (index(found) == known && looks_like_empty_word(name)) {
        warn(quote(name) + " is read as a letter; the empty word is ε or <eps>",
             sheet_->place(cell));
    }
    return found;
}

void Draft::add(State source, std::optional<Letter> letter, State target, Degree degree) {
    if (letter) {
        builder.add_transition(source, *letter, target, degree);
    } else {
        builder.add_empty_transition(source, target, degree);
    }
}

}  // namespace brzo::csv

BRZO_PLUGIN(plugin) {
    using namespace brzo;
    const OptionInfo matrices{.name = "matrices",
                              .summary = "Write a matrix for each letter",
                              .type = OptionInfo::Type::flag,
                              .use = OptionInfo::Use::for_writing};
    const OptionInfo open{.name = "open",
                          .summary = "Add the letter 'any other'",
                          .type = OptionInfo::Type::flag,
                          .use = OptionInfo::Use::for_reading};
    const auto writer = [](std::string_view separator) {
        return [separator](const Automaton& automaton, Output& output) {
            csv::write(automaton, output, separator);
        };
    };
    plugin.add_format({.name = "csv",
                       .summary = "An edge list or matrices, for a spreadsheet.",
                       .extensions = {".csv"},
                       .options = {matrices, open},
                       .recognizes = csv::starts_sheet,
                       .read = csv::read,
                       .write = writer(",")});
    plugin.add_format({.name = "tsv",
                       .summary = "The same with tabs.",
                       .extensions = {".tsv"},
                       .options = {matrices, open},
                       .read = csv::read,
                       .write = writer("\t")});
}
