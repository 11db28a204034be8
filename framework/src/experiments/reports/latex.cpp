/// \file
/// Tables and plots that fit the width of a page. The file holds several, and shows one at a time
/// so that each can have its own caption.
#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "experiments/reports/provenance.hpp"
#include "experiments/reports/report.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// Widths are in characters of the tables' size. So many fill a line of the class `article`.
constexpr std::size_t line_width = 84;
constexpr std::size_t column_gap = 2;
/// The first column is wrapped to make room for others, but not below this.
constexpr std::size_t narrowest_label = 14;
/// So many methods stay in one table, and more where they fit.
constexpr std::size_t least_columns = 5;

/// A title in short lines, broken after spaces, hyphens and colons.
std::vector<std::string> title_lines(std::string_view title) {
    constexpr std::size_t longest = 10;
    std::vector<std::string> lines{""};
    while (!title.empty()) {
        const std::string_view piece =
            title.substr(0, std::min(title.find_first_of(" -:"), title.size()) + 1);
        if (!lines.back().empty() && lines.back().size() + piece.size() > longest) {
            lines.emplace_back();
        }
        lines.back() += piece;
        title.remove_prefix(piece.size());
    }
    for (std::string& line : lines) line = std::string(strip(line));
    return lines;
}

std::size_t width_of(const TextTable& table, std::size_t column) {
    std::size_t width = 0;
    for (const std::string& line : title_lines(table.columns[column].title)) {
        width = std::max(width, display_width(line));
    }
    for (const auto& row : table.rows) width = std::max(width, display_width(row[column].text));
    return width;
}

std::string stacked(const TextTable::Column& column) {
    std::vector<std::string> lines = title_lines(column.title);
    std::ranges::transform(lines, lines.begin(), tex_text);
    if (lines.size() == 1) return lines[0];
    return fmt::format(R"(\begin{{tabular}}[b]{{@{{}}{}@{{}}}}{}\end{{tabular}})",
                       column.is_number ? 'r' : 'l', join(lines, R"(\\)"));
}

/// A table whose long texts get lines of their own.
struct Layered {
    TextTable table;
    /// For each row, if there are any: what it stands under, and what stands under it.
    std::vector<std::string> headings{};
    std::vector<std::string> notes{};
    std::string footnote{};
};

/// Moves the column with `title`, if there is one, out of `table`.
std::vector<std::string> take_column(TextTable& table, std::string_view title) {
    std::vector<std::string> texts;
    if (const std::optional<std::size_t> column = table.find(title)) {
        const auto at = static_cast<std::ptrdiff_t>(*column);
        table.columns.erase(table.columns.begin() + at);
        for (auto& row : table.rows) {
            texts.push_back(row[*column].text);
            row.erase(row.begin() + at);
        }
    }
    return texts;
}

/// The first column of `layered`, and those from `first` up to `last`.
std::string tabular(const Layered& layered, std::size_t first, std::size_t last) {
    const auto& [table, headings, notes, footnote] = layered;
    std::size_t used = 0;
    std::string kinds;
    std::string titles = stacked(table.columns[0]);
    for (std::size_t at = first; at < last; ++at) {
        used += column_gap + width_of(table, at);
        kinds += table.columns[at].is_number ? 'r' : 'l';
        titles += " & " + stacked(table.columns[at]);
    }
    const std::size_t room = std::max(line_width - std::min(used, line_width), narrowest_label);
    const bool is_wrapped = width_of(table, 0) > room;
    const auto measured = [](std::size_t width) {
        return fmt::format("p{{{:.1f}em}}", 0.46 * static_cast<double>(width));
    };
    std::string text = fmt::format(
        "{{\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\\begin{{tabular}}{{@{{}}{}{}@{{}}}}\n"
        "\\toprule\n{} \\\\\n",
        is_wrapped ? measured(room) : "l", kinds, titles);
    const std::size_t whole = used + std::min(width_of(table, 0), room);
    const auto add_line = [&](const char* style, const std::string& content) {
        // The table's width is a guess, and a paragraph that is wider would stretch it.
        text += fmt::format("\\multicolumn{{{}}}{{@{{}}{}@{{}}}}{{\\raggedright{} {}}} \\\\\n",
                            1 + last - first,
                            display_width(content) <= whole ? "l" : measured(whole * 7 / 8), style,
                            tex_text(content));
    };
    for (std::size_t at = 0; at < table.rows.size(); ++at) {
        if (at == 0 || (!headings.empty() && headings[at] != headings[at - 1])) {
            text += "\\midrule\n";
            if (!headings.empty() && !headings[at].empty()) add_line("\\itshape", headings[at]);
        }
        text += (is_wrapped ? "\\raggedright " : "") + tex_text(table.rows[at][0].text);
        for (std::size_t column = first; column < last; ++column) {
            text += " & " + tex_text(table.rows[at][column].text);
        }
        text += " \\\\\n";
        if (!notes.empty() && !notes[at].empty()) {
            add_line(R"(\scriptsize\leftskip=1em\relax)", notes[at]);
        }
    }
    text += "\\bottomrule\n";
    if (!footnote.empty() && last == table.columns.size()) {
        text += "\\ifdefined\\brzobare\\else\n";
        add_line("\\scriptsize", footnote);
        text += "\\fi\n";
    }
    return text + "\\end{tabular}}\n";
}

/// A table that is too wide goes on below itself, with its first column again.
std::string tabulars(const Layered& layered) {
    const TextTable& table = layered.table;
    std::vector<std::string> parts;
    for (std::size_t first = 1, last = 1; first < table.columns.size(); first = last) {
        for (std::size_t width = std::min(width_of(table, 0), line_width / 3);
             last < table.columns.size(); ++last) {
            width += column_gap + width_of(table, last);
            if (width > line_width && last - first >= least_columns) break;
        }
        parts.push_back(tabular(layered, first, last));
    }
    return join(parts, "\\par\\medskip\n");
}

Layered layered_runs(TextTable table) {
    std::vector<std::string> automata = take_column(table, "automaton");
    std::vector<std::string> notes = take_column(table, "note");
    return {std::move(table), std::move(automata), std::move(notes)};
}

/// Long names of families stand under their first trait, if that makes them short.
Layered layered_families(const Families& families, const TextTable& table) {
    const Layered whole{.table = table, .footnote = families.shared_notice()};
    Layered parted = whole;
    for (std::size_t at = 0; at < table.rows.size(); ++at) {
        const std::vector<std::string>& name = families.names[at];
        parted.headings.push_back(name.size() > 1 ? name[0] : "");
        if (name.size() > 1) parted.table.rows[at][0] = join({name.begin() + 1, name.end()}, ", ");
    }
    const auto is_short = [](const Layered& each) {
        return width_of(each.table, 0) <= line_width / 3;
    };
    return !is_short(whole) && is_short(parted) ? parted : whole;
}

/// The pieces among which a macro's number chooses.
class Choices {
public:
    /// `zeroth` is what the number 0 chooses.
    explicit Choices(std::string kind, std::string zeroth = {})
        : kind_(std::move(kind)), cases_(std::move(zeroth)) {}

    void add(const std::string& what, const std::string& text) {
        contents_ += printable(fmt::format("%   {}  {}", ++count_, what)) + "\n";
        cases_ += "\\or\n" + text;
    }

    [[nodiscard]] const std::string& contents() const { return contents_; }

    /// Shows the piece that the macro `\brzoKIND` names, or else the first.
    [[nodiscard]] std::string switch_text() const {
        return fmt::format(
            "\\ifcase\\ifdefined\\brzo{0}\\brzo{0}\\else 1\\fi\\relax\n{1}"
            "\\else\n\\errmessage{{This report has no {0} \\brzo{0}}}\n\\fi\n",
            kind_, cases_);
    }

private:
    std::string kind_;
    std::size_t count_ = 0;
    std::string contents_;
    std::string cases_;
};

Choices table_choices(const std::vector<Cell>& cells) {
    const std::string provenance = provenance_notice(cells);
    Choices choices("table", tex_text(provenance) + "%\n");
    const Families families(cells);
    const auto add_measure = [&](const Families::Measure& measure) {
        // The sentence keeps the table's number.
        if (const std::string sentence = measure.in_a_sentence(); !sentence.empty()) {
            choices.add(measure.title + ", by family: all the same, so a sentence",
                        tex_text(sentence) + "%\n");
        } else {
            choices.add(measure.title + ", by family",
                        tabulars(layered_families(families, measure.table)));
        }
    };
    // Papers refer to tables by number, so those that few reports have come last.
    const auto rare =
        std::ranges::find_if(families.measures, std::mem_fn(&Families::Measure::is_rare));
    for (const TextTable& table : tables_for(cells)) {
        Layered layered = layered_runs(table);
        if (choices.contents().empty()) layered.footnote = provenance;
        choices.add(is_summary(table) ? "the methods" : "each run", tabulars(layered));
        if (is_summary(table)) std::for_each(families.measures.begin(), rare, add_measure);
    }
    std::for_each(rare, families.measures.end(), add_measure);
    return choices;
}

}  // namespace

std::string to_latex(const Report& report) {
    const Choices tables = table_choices(report.cells);
    Choices plots("plot");
    for (const Plot& plot : {plot_solved(report.cells), plot_sizes(report.cells)}) {
        plots.add(plot.title + (plot.has_spreads ? fmt::format(". {}", spreads_legend) : ""),
                  to_pgfplots(plot));
    }
    if (const std::optional<Plot> errors = plot_errors(report.cells)) {
        plots.add(errors->title, to_pgfplots(*errors));
    }
    const std::string notice =
        report.missing.empty() ? "" : fmt::format("\\textbf{{{}}}\\par\n", report.missing_notice());
    return fmt::format(
        "% {}\n"
        "% With \\usepackage{{booktabs}}, \\input shows table 1, or table N after "
        "\\def\\brzotable{{N}}:\n"
        "%   0  the note above, as text; \\def\\brzobare{{}} drops the notes under tables\n{}"
        "% With \\usepackage{{pgfplots}}, the next \\input shows plot N after "
        "\\def\\brzoplot{{N}}:\n{}"
        "% {}\n{}\\ifdefined\\brzoplot\n{}\\let\\brzoplot\\undefined\n\\else\n{}\\fi\n",
        printable(provenance_notice(report.cells)), tables.contents(), plots.contents(),
        summary_legend(report.cells), notice, plots.switch_text(), tables.switch_text());
}

}  // namespace brzo
