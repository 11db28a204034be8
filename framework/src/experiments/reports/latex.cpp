/// \file
/// Tables that fit the width of a page. The file holds several, and shows one at a time so that
/// each can have its own caption.
#include "core/text.hpp"
#include "experiments/reports/report.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace brzo {
namespace {

/// About how many characters of the tables' size fill a line of the class `article`.
constexpr std::size_t line_width = 82;
/// A wider first column is wrapped.
constexpr std::size_t widest_label = 36;

/// Where a title is broken into two lines.
std::size_t break_in(const std::string& title) {
    return title.find_last_of(" -:");
}

std::size_t width_of(const TextTable& table, std::size_t column) {
    const std::string& title = table.columns[column].title;
    const std::size_t first_line = break_in(title) + 1;
    std::size_t width = std::max(first_line, title.size() - first_line);
    for (const auto& row : table.rows) width = std::max(width, display_width(row[column].text));
    return width;
}

/// The title in two lines, if it can be broken.
std::string stacked(const TextTable::Column& column) {
    const std::string& title = column.title;
    const std::size_t at = break_in(title);
    if (at == std::string::npos) return tex_text(title);
    return fmt::format(R"(\begin{{tabular}}[b]{{@{{}}{}@{{}}}}{}\\{}\end{{tabular}})",
                       column.is_number ? 'r' : 'l', tex_text(strip(title.substr(0, at + 1))),
                       tex_text(title.substr(at + 1)));
}

/// An automaton's name and a note can be long, so they get lines of their own.
std::string tabular(const TextTable& table) {
    const std::optional<std::size_t> heading = table.find("automaton");
    const std::optional<std::size_t> note = table.find("note");
    const bool is_wrapped = width_of(table, heading ? 1 : 0) > widest_label;
    std::vector<std::size_t> shown;
    std::vector<std::string> titles;
    std::string text = R"({\footnotesize\setlength{\tabcolsep}{3pt}\begin{tabular}{)";
    for (std::size_t at = 0; at < table.columns.size(); ++at) {
        if (at == heading || at == note) continue;
        shown.push_back(at);
        titles.push_back(stacked(table.columns[at]));
        text += is_wrapped && shown.size() == 1
                    ? R"(p{0.42\linewidth})"
                    : std::string(1, table.columns[at].is_number ? 'r' : 'l');
    }
    text += fmt::format("}}\n\\toprule\n{} \\\\\n", join(titles, " & "));
    const auto add_line = [&](const char* style, const std::string& content) {
        text +=
            fmt::format("\\multicolumn{{{}}}{{p{{0.85\\linewidth}}}}{{\\raggedright{} {}}} \\\\\n",
                        shown.size(), style, tex_text(content));
    };
    for (std::size_t at = 0; at < table.rows.size(); ++at) {
        const auto& row = table.rows[at];
        if (at == 0 || (heading && row[*heading].text != table.rows[at - 1][*heading].text)) {
            text += "\\midrule\n";
            if (heading) add_line("\\itshape", row[*heading].text);
        }
        std::vector<std::string> fields;
        fields.reserve(shown.size());
        for (const std::size_t column : shown) fields.push_back(tex_text(row[column].text));
        if (is_wrapped) fields[0].insert(0, "\\raggedright ");
        text += join(fields, " & ") + " \\\\\n";
        if (note && !row[*note].text.empty()) {
            add_line(R"(\scriptsize\leftskip=1em\relax)", row[*note].text);
        }
    }
    return text + "\\bottomrule\n\\end{tabular}}\n";
}

/// A table that is too wide goes on below itself, with its first column again.
std::string tabulars(const TextTable& table) {
    if (!is_summary(table)) return tabular(table);
    constexpr std::size_t gap = 2;
    std::vector<std::string> parts;
    for (std::size_t next = 1; next < table.columns.size();) {
        TextTable part{{}, {table.rows.size(), std::vector<TextTable::Field>{}}};
        const auto take = [&](std::size_t column) {
            part.columns.push_back(table.columns[column]);
            for (std::size_t at = 0; at < table.rows.size(); ++at) {
                part.rows[at].push_back(table.rows[at][column]);
            }
        };
        take(0);
        for (std::size_t width = std::min(width_of(table, 0), widest_label);
             next < table.columns.size(); ++next) {
            width += gap + width_of(table, next);
            if (width > line_width && part.columns.size() > 1) break;
            take(next);
        }
        parts.push_back(tabular(part));
    }
    return join(parts, "\\par\\medskip\n");
}

/// Removes the traits that all families in the first column share, and returns them.
std::string drop_shared_traits(TextTable& table, const std::vector<Cell>& cells) {
    std::map<std::string, std::vector<std::string>> traits;
    for (const Cell& cell : cells) traits.try_emplace(cell.family(), cell.traits);
    std::vector<std::vector<std::string>> names;
    names.reserve(table.rows.size());
    for (const auto& row : table.rows) {
        names.push_back(traits.try_emplace(row[0].text, 1, row[0].text).first->second);
    }
    std::vector<std::string> shared = names.at(0);
    const auto holds = [](const std::vector<std::string>& parts, const std::string& part) {
        return std::ranges::find(parts, part) != parts.end();
    };
    for (const auto& parts : names) {
        std::erase_if(shared, [&](const auto& part) { return !holds(parts, part); });
    }
    // A family with only default settings would be left without a name.
    if (std::ranges::find(names, shared) != names.end()) shared.pop_back();
    for (std::size_t at = 0; at < names.size(); ++at) {
        std::erase_if(names[at], [&](const auto& part) { return holds(shared, part); });
        table.rows[at][0].text = join(names[at], ", ");
    }
    return join(shared, ", ");
}

/// One `measure` of the summary by family, with a row for a family and a column for a method.
TextTable pivot(const TextTable& summary, std::size_t measure) {
    TextTable table{{{"family"}}};
    for (const auto& row : summary.rows) {
        if (!table.find(row[1].text)) table.columns.push_back({row[1].text, true});
    }
    for (const auto& row : summary.rows) {
        if (table.rows.empty() || table.rows.back()[0].text != row[0].text) {
            table.rows.emplace_back(table.columns.size(), TextTable::Field(""))[0] = row[0];
        }
        table.rows.back()[table.find(row[1].text).value()] = row[measure];
    }
    return table;
}

}  // namespace

std::string to_latex(const Report& report) {
    std::string contents;
    std::string body;
    int count = 0;
    const auto add = [&](const TextTable& table, const std::string& what) {
        contents += printable(fmt::format("%   {}  {}", ++count, what)) + "\n";
        body += "\\or\n" + tabulars(table);
    };
    for (const TextTable& table : tables_for(report.cells)) {
        if (!table.find("family")) {
            add(table, is_summary(table) ? "the methods" : "each run");
            continue;
        }
        for (const char* measure :
             {"finished", "median states", "median time", "size / minimal", "unverified"}) {
            const std::optional<std::size_t> column = table.find(measure);
            if (!column) continue;
            TextTable part = pivot(table, *column);
            const std::string shared = drop_shared_traits(part, report.cells);
            add(part, fmt::format("{}, by family{}", measure,
                                  shared.empty() ? "" : "; all have " + shared));
        }
    }
    body += "\\else\n\\errmessage{This report has no table \\brzotable}\n";
    const std::string notice =
        report.missing.empty() ? "" : fmt::format("\\textbf{{{}}}\\par\n", report.missing_notice());
    return fmt::format(
        "% Needs \\usepackage{{booktabs}}. \\input shows table 1, or table N after "
        "\\def\\brzotable{{N}}:\n"
        "{}% {}\n{}\\ifcase\\ifdefined\\brzotable\\brzotable\\else 1\\fi\\relax\n{}\\fi\n",
        contents, summary_legend(report.cells), notice, body);
}

}  // namespace brzo
