/// \file
/// CSV and TSV, as an edge list or as matrices.
#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/escape.hpp"
#include "formats/readers/sheet.hpp"
#include "formats/writers/writers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// Tabs and line feeds are safe within quotes.
bool fits_cell(std::string_view name) {
    return !name.empty() && std::ranges::none_of(name, [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n';
    });
}

class SheetWriter {
public:
    SheetWriter(const WriteContext& context, std::string_view separator)
        : context_(&context),
          automaton_(context.automaton),
          separator_(separator),
          degrees_(degree_texts(automaton_, context.budget, [](const std::string& text) {
              return is_decimal(text) ? text : csv_cell(text);
          })) {
        for (const std::string& letter : automaton_.alphabet()) {
            if (!fits_cell(letter) || is_empty_word(letter)) refuse("letter", letter);
            letters_.push_back(csv_cell(letter));
            context.budget.tick(16);
        }
        for (const State state : automaton_.states()) {
            const std::string name = automaton_.name(state);
            if (!fits_cell(name)) refuse("state", name);
            has_own_names_ = has_own_names_ || name != fmt::format("q{}", index(state));
            context.budget.tick(16);
        }
    }

    void write_edges() const {
        write_row("from", "letter", "to", "degree");
        if (!context_->unused_letters().empty()) {
            for (const std::string& letter : letters_) write_row("", letter, "", "");
        }
        for (const auto& [state, degree] : automaton_.initial()) {
            write_row("", "", name(state), degrees_.at(degree));
        }
        for (const State state : automaton_.states()) {
            const std::string source = name(state);
            bool has_row = false;
            for_each_transition(automaton_, state, [&](Transition transition) {
                write_row(source, letters_[index(transition.letter)], name(transition.target),
                          degrees_.at(transition.degree));
                has_row = true;
            });
            // A state without any row would get lost.
            const Degree final = automaton_.final(state);
            if (final != Degree::zero || !has_row) write_row(source, "", "", degrees_.at(final));
        }
    }

    void write_matrices() const {
        if (automaton_.states().size() >= csv::Sheet::most_columns) {
            context_->refuse(fmt::format(
                "a spreadsheet has {} columns, too few for {}; save it without --matrices",
                grouped(csv::Sheet::most_columns), counted(automaton_.states().size(), "state")));
        }
        write_degrees("initial", automaton_.initial());
        write_degrees("final", final_vector(automaton_));
        for (const Letter letter : automaton_.letters()) {
            context_->out.write(letters_[index(letter)]);
            if (has_own_names_) {
                for (const State state : automaton_.states()) {
                    context_->out.write(separator_, name(state));
                }
            }
            context_->out.write("\n");
            for (const State state : automaton_.states()) {
                write_degrees(has_own_names_ ? name(state) : "",
                              context_->matrix_row(state, letter));
            }
        }
    }

private:
    [[noreturn]] void refuse(std::string_view kind, const std::string& text) const {
        context_->refuse(fmt::format("CSV cannot hold the {} {}, which would be misread; rename it",
                                     kind, quote(text)));
    }

    [[nodiscard]] std::string name(State state) const { return csv_cell(automaton_.name(state)); }

    void write_row(std::string_view from, std::string_view letter, std::string_view to,
                   std::string_view degree) const {
        context_->out.write(from, separator_, letter, separator_, to, separator_, degree, "\n");
    }

    void write_degrees(std::string_view lead, const Vector& vector) const {
        context_->out.write(lead, lead.empty() || automaton_.states().empty() ? "" : separator_);
        context_->write_dense(vector, degrees_, separator_);
        context_->out.write("\n");
    }

    const WriteContext* context_;
    Automaton automaton_;
    std::string_view separator_;
    DegreeTexts degrees_;
    std::vector<std::string> letters_;
    bool has_own_names_ = false;
};

void write_sheet(const WriteContext& context, std::string_view separator) {
    const SheetWriter writer(context, separator);
    if (context.options.matrices) {
        writer.write_matrices();
    } else {
        writer.write_edges();
    }
}

}  // namespace

void write_csv(const WriteContext& context) {
    write_sheet(context, ",");
}

void write_tsv(const WriteContext& context) {
    write_sheet(context, "\t");
}

}  // namespace brzo
