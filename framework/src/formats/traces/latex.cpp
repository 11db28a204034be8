/// \file
/// A `booktabs` table for each pass, in the paper's notation.
#include "formats/escape.hpp"
#include "formats/labels.hpp"
#include "formats/notation.hpp"
#include "formats/traces/traces.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// A table's successor, such as `q1`, `q1/0.5`, `q1 a:x/0.5`, `…` or `-`.
std::string tex_successor(std::string_view text) {
    if (text == "-") return "--";
    const std::size_t slash = std::min(text.find_first_of("/ "), text.size());
    return tex_state(text.substr(0, slash)) + tex_text(text.substr(slash));
}

const char* vector_symbol(Construction construction, const Automaton& input) {
    if (is_classical(input)) return "set";
    if (construction == Construction::nerode) return R"(vector $\sigma_u$)";
    if (construction == Construction::factorization) return R"(factorized $\sigma_u$)";
    return R"(vector $\tau_{\bar u}$)";
}

/// The opening of the table, with two lines of titles.
std::string tex_head(const Trace& trace, const Trace::Pass& pass, Vectors vectors) {
    const Automaton& input = pass.input;
    std::string columns = "ll";
    std::string groups =
        fmt::format(R"(\multicolumn{{2}}{{l}}{{\itshape {}}})", pass_title(trace, pass));
    std::string rules;
    std::string titles = "state & word $u$";
    std::size_t count = 2;
    const auto add_columns = [&](const std::vector<std::string>& names, const char* group) {
        if (names.empty()) return;
        columns.append(names.size(), 'l');
        groups += fmt::format(R"( & \multicolumn{{{}}}{{c}}{{{}}})", names.size(), group);
        rules += fmt::format(R"(\cmidrule(lr){{{}-{}}})", count + 1, count + names.size());
        titles += " & " + join(names, " & ");
        count += names.size();
    };
    const auto add_column = [&](const char* title, const char* kind) {
        columns += kind;
        groups += " &";
        titles += fmt::format(" & {}", title);
        ++count;
    };
    if (vectors == Vectors::entries) {
        std::vector<std::string> names;
        for (const State state : input.states()) names.push_back(tex_state(input.name(state)));
        add_columns(names, vector_symbol(trace.construction, input));
    } else {
        add_column(vector_symbol(trace.construction, input),
                   vectors == Vectors::subsets ? "l" : R"(p{0.28\linewidth})");
    }
    add_column("final", "l");
    if (has_few_letters(pass)) {
        std::vector<std::string> names;
        for (const std::string& letter : input.alphabet()) {
            names.push_back(tex_letters(letter_label(letter)));
        }
        add_columns(names, "next");
    } else {
        add_column("next", R"(p{0.25\linewidth})");
    }
    return fmt::format("\\begin{{tabular}}{{{}}}\n\\toprule\n{}{} \\\\\n\\midrule\n", columns,
                       rules.empty() && pass_title(trace, pass).empty()
                           ? ""
                           : fmt::format("{} \\\\\n{}\n", groups, rules),
                       titles);
}

/// Whether `table` would not fit a line of the class `article` at the normal size.
bool is_wide_for_tex(const TextTable& table) {
    constexpr std::size_t most_characters = 64;
    constexpr std::size_t gap = 2;
    std::size_t total = 0;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        std::size_t width = 0;
        for (const auto& row : table.rows) width = std::max(width, row[column].text.size());
        total += gap + std::max<std::size_t>(width, 2);
    }
    return total > most_characters;
}

std::string tex_table(const Trace& trace, const Trace::Pass& pass, Budget& budget) {
    const TextTable table = table_of(trace, pass, budget);
    const Vectors vectors = vectors_of(pass, budget);
    const std::size_t final_column =
        2 + (vectors == Vectors::entries ? pass.input.states().size() : 1);
    const auto wrapped = [&](const std::string& text) {
        return fmt::format(R"(\raggedright {}\let\\\tabularnewline)",
                           is_classical(pass.input) ? tex_states(text) : tex_text(text));
    };
    std::string text =
        fmt::format("% {}\n{}", printable(heading_of(trace, pass)), tex_head(trace, pass, vectors));
    for (std::size_t at = 0; at < table.rows.size(); ++at) {
        const auto& row = table.rows[at];
        text += fmt::format("{} & {}", tex_state(row[0].text),
                            tex_word(pass.states[at].word, pass.input.alphabet()));
        for (std::size_t column = 2; column < row.size(); ++column) {
            const std::string& field = row[column].text;
            budget.tick(256 + 16 * field.size());
            text += " & ";
            if (vectors == Vectors::subsets) {
                text += tex_states(field);
            } else if (column > final_column) {
                text += has_few_letters(pass) ? tex_successor(field) : wrapped(field);
            } else if (column == final_column || vectors == Vectors::entries) {
                text += is_decimal(field) ? fmt::format("${}$", field) : tex_text(field);
            } else {
                text += wrapped(field);
            }
        }
        text += " \\\\\n";
    }
    text += "\\bottomrule\n";
    if (pass.initial != Degree::one) {
        text +=
            fmt::format("\\multicolumn{{{}}}{{l}}{{The initial degree is {}.}}\n",
                        table.columns.size(), tex_text(pass.input.lattice()->print(pass.initial)));
    }
    text += "\\end{tabular}%\n";
    if (!is_wide_for_tex(table)) return text;
    return fmt::format("{{\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}%\n{}}}%\n", text);
}

}  // namespace

std::string trace_latex(const Trace& trace, Budget& budget) {
    std::vector<std::string> tables;
    tables.reserve(trace.passes.size());
    for (const Trace::Pass& pass : trace.passes) tables.push_back(tex_table(trace, pass, budget));
    return "% For \\input, with \\usepackage{booktabs}.\n" + join(tables, "\\par\\bigskip\n");
}

}  // namespace brzo
