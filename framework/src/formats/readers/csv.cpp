/// \file
/// CSV and TSV: which separator and which form a file has.
#include "formats/readers/csv.hpp"

#include "core/text.hpp"
#include "core/warning.hpp"

#include <map>
#include <set>

namespace brzo {
namespace csv {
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
std::optional<Form> find_form(const Source& source, Budget& budget) {
    std::optional<Form> incomplete;
    std::map<char, std::set<std::string>> vectors;
    for (std::string_view rest = source.text(); !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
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
        if (!first_empty_word_) first_empty_word_ = sheet_->place(cell);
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

Automaton Draft::finish() && {
    return build(std::move(builder), first_empty_word_);
}

}  // namespace csv

Automaton read_csv(const Source& source, const ReadContext& context) {
    const std::optional<csv::Form> form = csv::find_form(source, *context.budget);
    if (!form) {
        source.fail(std::size_t{0},
                    "expected the header from,letter,to,degree, or the rows 'initial' and 'final' "
                    "and a matrix for each letter");
    }
    csv::Sheet sheet(source, form->separator, context);
    Automaton automaton =
        form->has_matrices ? csv::read_matrices(sheet, context) : csv::read_edges(sheet, context);
    if (automaton.initial().empty()) {
        warn(std::string("no state is initial, so the automaton accepts nothing") +
                 (context.options.lattice ? "" : "; if the degrees are costs, use -l tropical"),
             {source.name()});
    }
    return automaton;
}

}  // namespace brzo
