/// \file
/// CSV and TSV, as an edge list or as matrices.
#include "csv.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo::csv {
namespace {

/// Tabs and line feeds are safe within quotes.
bool fits_cell(std::string_view name) {
    return !name.empty() && std::ranges::none_of(name, [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n';
    });
}

class SheetWriter {
public:
    SheetWriter(const Automaton& automaton, Output& output, std::string_view separator)
        : output_(&output),
          automaton_(automaton),
          separator_(separator),
          degrees_(automaton, output.budget(), [this](Degree x) { return spell(x); }) {
        for (const std::string& letter : automaton_.alphabet()) {
            if (!fits_cell(letter) || is_taken_for_empty_word(letter, automaton)) {
                refuse("letter", letter);
            }
            letters_.push_back(csv_cell(letter));
            output.budget().tick(16);
        }
        for (const State state : automaton_.states()) {
            const std::string name = automaton_.name(state);
            if (!fits_cell(name)) refuse("state", name);
            has_own_names_ = has_own_names_ || name != fmt::format("q{}", index(state));
            output.budget().tick(16);
        }
    }

    void write_edges() {
        write_row("from", "letter", "to", "degree");
        if (!unused_letters(automaton_, output_->budget()).empty()) {
            for (const std::string& letter : letters_) write_row("", letter, "", "");
        }
        for (const auto& [state, degree] : automaton_.initial()) {
            write_row("", "", name(state), degrees_(degree));
        }
        for (const State state : automaton_.states()) {
            const std::string source = name(state);
            bool has_row = false;
            for_each_transition(automaton_, state, [&](Transition transition) {
                write_row(source, letters_[index(transition.letter)], name(transition.target),
                          degrees_(transition.degree));
                has_row = true;
            });
            // A state without any row would get lost.
            const Degree final = automaton_.final(state);
            if (final != Degree::zero || !has_row) write_row(source, "", "", degrees_(final));
        }
    }

    void write_matrices() {
        if (automaton_.states().size() >= Sheet::most_columns) {
            output_->refuse(
                fmt::format("a spreadsheet has {} columns, too few for {}; save it without ",
                            grouped(Sheet::most_columns),
                            counted(automaton_.states().size(), "state")) +
                mention("matrices", "true"));
        }
        write_degrees("initial", automaton_.initial());
        write_degrees("final", final_vector(automaton_));
        for (const Letter letter : automaton_.letters()) {
            output_->write(letters_[index(letter)]);
            if (has_own_names_) {
                for (const State state : automaton_.states()) {
                    output_->write(separator_, name(state));
                }
            }
            output_->write("\n");
            for (const State state : automaton_.states()) {
                write_degrees(has_own_names_ ? name(state) : "",
                              matrix_row(automaton_, state, letter));
            }
        }
    }

private:
    /// Where the point sets off thousands, a spreadsheet makes 1125 of 1.125, but keeps 1.1250.
    [[nodiscard]] std::string spell(Degree degree) const {
        const Lattice& lattice = *automaton_.lattice();
        std::string text = lattice.print(degree);
        if (!is_decimal(text)) return csv_cell(text);
        if (text.size() < 4 || text[text.size() - 4] != '.') return text;
        try {
            return lattice.parse(text + "0") == degree ? text + "0" : text;
        } catch (const InputError&) {
            return text;  // It is the name of an element.
        }
    }

    [[noreturn]] void refuse(std::string_view kind, const std::string& text) const {
        output_->refuse(fmt::format("CSV cannot hold the {} {}, which would be misread; rename it",
                                    kind, quote(text)));
    }

    [[nodiscard]] std::string name(State state) const { return csv_cell(automaton_.name(state)); }

    void write_row(std::string_view from, std::string_view letter, std::string_view to,
                   std::string_view degree) const {
        output_->write(from, separator_, letter, separator_, to, separator_, degree, "\n");
    }

    void write_degrees(std::string_view lead, const Vector& vector) {
        output_->write(lead, lead.empty() || automaton_.states().empty() ? "" : separator_);
        write_dense(automaton_, *output_, vector, degrees_, separator_);
        output_->write("\n");
    }

    Output* output_;
    Automaton automaton_;
    std::string_view separator_;
    DegreeTexts degrees_;
    std::vector<std::string> letters_;
    bool has_own_names_ = false;
};

}  // namespace

void write(const Automaton& automaton, Output& output, std::string_view separator) {
    SheetWriter writer(automaton, output, separator);
    if (output.options().flag("matrices")) {
        writer.write_matrices();
    } else {
        writer.write_edges();
    }
}

}  // namespace brzo::csv
