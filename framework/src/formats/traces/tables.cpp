#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/traces/traces.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

using Texts = std::vector<std::string>;

bool shows_degrees(const Trace& trace, const Trace::Pass& pass) {
    return trace.construction == Construction::factorization && !is_classical(pass.input);
}

/// `…` for a state beyond the trace, and `-` for no transition.
std::string successor_text(const Trace& trace, const Trace::Pass& pass, Letter letter,
                           const Trace::Move& move) {
    if (move.degree == Degree::zero) return "-";
    std::string target = move.target ? pass.name(*move.target) : "…";
    if (!shows_degrees(trace, pass)) return target;
    if (const Outputs* const outputs = pass.input.lattice()->outputs()) {
        const std::string read = letter_label(pass.input.alphabet()[index(letter)]);
        return target + " " + output_label(read + ":", move.degree, *outputs);
    }
    return fmt::format("{}/{}", target, pass.input.lattice()->print(move.degree));
}

/// In one column, or in one for each letter.
Texts successor_texts(const Trace& trace, const Trace::Pass& pass, const Trace::Row& row) {
    Texts texts;
    for (const Letter letter : pass.input.letters()) {
        const Trace::Move& move = row.next[index(letter)];
        if (has_few_letters(pass)) {
            texts.push_back(successor_text(trace, pass, letter, move));
        } else if (move.target) {
            texts.push_back(fmt::format("{}: {}",
                                        letter_label(pass.input.alphabet()[index(letter)]),
                                        successor_text(trace, pass, letter, move)));
        }
    }
    if (has_few_letters(pass)) return texts;
    if (!row.is_expanded()) texts.emplace_back("…");
    return {join(texts, ", ")};
}

Texts successor_sets(const Trace::Pass& pass, const Trace::Row& row, Budget& budget) {
    Texts texts;
    for (const auto& [target, degree] : row.next) {
        if (target) {
            texts.push_back(vector_label(pass.states[index(*target)].vector, pass.input, budget));
        } else {
            texts.emplace_back(degree == Degree::zero ? "∅" : "…");
        }
    }
    return texts;
}

std::string final_text(const Automaton& input, Degree final) {
    if (!is_classical(input)) return input.lattice()->print(final);
    return final == Degree::zero ? "no" : "yes";
}

/// A long vector comes last, so that the other columns line up however narrow the screen is.
TextTable for_screen(const Trace& trace, const Trace::Pass& pass, Budget& budget) {
    TextTable table = table_of(trace, pass, budget);
    if (vectors_of(pass, budget) != Vectors::lists) return table;
    const auto move_vector = [](auto& row) {
        std::rotate(row.begin() + 2, row.begin() + 3, row.end());
    };
    move_vector(table.columns);
    std::ranges::for_each(table.rows, move_vector);
    return table;
}

template <class Show>
std::string each_pass(const Trace& trace, Budget& budget, Show show) {
    Texts parts;
    for (const Trace::Pass& pass : trace.passes) {
        parts.push_back(show(heading_of(trace, pass), for_screen(trace, pass, budget)));
    }
    return join(parts, "\n");
}

/// The titles of a CSV file. Each pass has its own columns for vectors.
Texts csv_titles(const Trace& trace, Budget& budget) {
    Texts titles{"state", "word"};
    for (const Trace::Pass& pass : trace.passes) {
        const char* const kind = pass.number == 1 ? "vector " : "second vector ";
        for (const State state : pass.input.states()) {
            titles.push_back(kind + pass.input.name(state));
            budget.tick(64);
        }
    }
    titles.emplace_back("final");
    const bool is_weighted = trace.construction == Construction::factorization;
    for (const std::string& letter : trace.passes.at(0).input.alphabet()) {
        titles.push_back("next " + letter);
        if (is_weighted) titles.push_back("degree " + letter);
    }
    if (is_weighted) titles.emplace_back("initial");
    titles.emplace_back("expanded");
    return titles;
}

Texts csv_row(const Trace& trace, const Trace::Pass& pass, State state, Budget& budget) {
    const Trace::Row& row = pass.states[index(state)];
    const Lattice& lattice = *pass.input.lattice();
    Texts fields{pass.name(state),
                 row.word.empty() ? "" : word_label(row.word, pass.input.alphabet())};
    for (const Trace::Pass& owner : trace.passes) {
        const Texts degrees = &owner == &pass ? dense_degrees(row.vector, pass.input, budget)
                                              : Texts(owner.input.states().size());
        fields.insert(fields.end(), degrees.begin(), degrees.end());
    }
    fields.push_back(lattice.print(row.final));
    const bool is_weighted = trace.construction == Construction::factorization;
    for (const auto& [target, degree] : row.next) {
        fields.push_back(target ? pass.name(*target) : "");
        if (is_weighted) fields.push_back(lattice.print(degree));
    }
    if (is_weighted) {
        fields.push_back(lattice.print(index(state) == 0 ? pass.initial : Degree::zero));
    }
    fields.emplace_back(row.is_expanded() ? "true" : "false");
    return fields;
}

}  // namespace

std::string pass_title(const Trace& trace, const Trace::Pass& pass) {
    if (trace.construction != Construction::brzozowski) return "";
    return pass.number == 1 ? "first pass" : "second pass";
}

std::string heading_of(const Trace& trace, const Trace::Pass& pass) {
    const Lattice& lattice = *pass.input.lattice();
    std::string heading = fmt::format("{} over {}", name_of(trace.construction), lattice.name());
    if (const std::string title = pass_title(trace, pass); !title.empty()) heading += ", " + title;
    const std::string states = counted(pass.states.size(), "state");
    heading += pass.is_complete() ? fmt::format(": {}, complete", states)
                                  : fmt::format(": {}, and more to come", states);
    if (shows_degrees(trace, pass) && !pass.states.empty()) {
        heading += "; initial degree " + lattice.print(pass.initial);
    }
    return heading;
}

Vectors vectors_of(const Trace::Pass& pass, Budget& budget) {
    const Automaton& input = pass.input;
    if (!is_classical(input)) return has_short_vectors(input) ? Vectors::entries : Vectors::lists;
    constexpr std::size_t room_for_sets = 60;
    const auto fits = [&](const Trace::Row& row) {
        const std::size_t width = display_width(vector_label(row.vector, input, budget));
        return width * (1 + input.letters().size()) <= room_for_sets;
    };
    return has_few_letters(pass) && std::ranges::all_of(pass.states, fits) ? Vectors::subsets
                                                                           : Vectors::lists;
}

bool has_few_letters(const Trace::Pass& pass) {
    constexpr std::size_t most_columns = 8;
    return pass.input.letters().size() <= most_columns;
}

TextTable table_of(const Trace& trace, const Trace::Pass& pass, Budget& budget) {
    const Automaton& input = pass.input;
    TextTable table{{{"state"}, {"word"}}};
    const Vectors vectors = vectors_of(pass, budget);
    if (vectors == Vectors::entries) {
        for (const State state : input.states()) table.columns.push_back({input.name(state)});
    } else {
        table.columns.push_back({is_classical(input) ? "set" : "vector"});
    }
    table.columns.push_back({"final"});
    if (has_few_letters(pass)) {
        for (const std::string& letter : input.alphabet()) {
            table.columns.push_back({"on " + letter_label(letter)});
        }
    } else {
        table.columns.push_back({"successors"});
    }

    for (std::uint32_t at = 0; at < pass.states.size(); ++at) {
        const Trace::Row& row = pass.states[at];
        auto& fields = table.rows.emplace_back();
        const auto add = [&](const Texts& texts) {
            for (const std::string& text : texts) {
                constexpr std::size_t longest = 1000;
                fields.emplace_back(shortened(text, longest));
                budget.tick(256 + 16 * text.size());
            }
        };
        add({pass.name(State{at}), word_label(row.word, input.alphabet())});
        add(vectors == Vectors::entries ? dense_degrees(row.vector, input, budget)
                                        : Texts{vector_label(row.vector, input, budget)});
        add({final_text(input, row.final)});
        add(vectors == Vectors::subsets ? successor_sets(pass, row, budget)
                                        : successor_texts(trace, pass, row));
    }
    return table;
}

std::string trace_text(const Trace& trace, Budget& budget) {
    return each_pass(trace, budget, [&](const std::string& heading, const TextTable& table) {
        return printable(heading) + "\n" + table.for_terminal(&budget);
    });
}

std::string trace_markdown(const Trace& trace, Budget& budget) {
    return each_pass(trace, budget, [&](const std::string& heading, const TextTable& table) {
        return markdown_text(heading) + "\n\n" + table.to_markdown(&budget);
    });
}

std::string trace_html(const Trace& trace, Budget& budget) {
    return each_pass(trace, budget, [&](const std::string& heading, const TextTable& table) {
        return fmt::format("<p>{}</p>\n{}", xml_text(heading), table.to_html(&budget));
    });
}

std::string trace_csv(const Trace& trace, Budget& budget) {
    std::string text;
    const auto add = [&](Texts fields) {
        for (std::string& field : fields) {
            // A negative cost is a number, and no formula.
            if (!is_decimal(field)) field = csv_field(field);
            budget.tick(64 + field.size());
        }
        text += join(fields, ",") + "\n";
    };
    add(csv_titles(trace, budget));
    for (const Trace::Pass& pass : trace.passes) {
        for (std::uint32_t at = 0; at < pass.states.size(); ++at) {
            add(csv_row(trace, pass, State{at}, budget));
        }
    }
    return text;
}

}  // namespace brzo
