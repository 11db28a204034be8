/// \file
/// One page that needs nothing else, and may load nothing else.
#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "experiments/reports/provenance.hpp"
#include "experiments/reports/report.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

constexpr std::string_view head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Determinization methods compared</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff;
       max-width: 78rem; margin: 0 auto; padding: 0.5rem 1.5rem 2rem; overflow-wrap: break-word; }
h1 { font-size: 1.6rem; line-height: 1.2; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.2rem; }
h3 { margin: 0.5rem 0; font-size: 1rem; }
p { max-width: 60rem; }
.plots { display: grid; gap: 1rem 3rem;
         grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); }
figure { margin: 0; max-width: 36rem; }
figcaption { font-size: 0.85rem; color: #556; text-align: center; }
svg { width: 100%; height: auto; }
.measures { display: flex; flex-wrap: wrap; gap: 1rem 2rem; }
section { min-width: 0; }
section .table { font-size: 0.75rem; }
.table { overflow: auto; font-size: 0.875rem; }
.long { max-height: 85vh; }
.long td:first-child { overflow-wrap: anywhere; min-width: 14em; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.45rem; text-align: left; }
th { vertical-align: bottom; }
thead { position: sticky; top: 0; background: #fff; box-shadow: 0 2px #1c2430; }
td.number { white-space: nowrap; }
.measures th.number { width: 4.5em; }
.measures :is(th, td) { padding-inline: 0.35rem; }
.measures td:first-child { min-width: 10em; }
tbody tr:nth-child(even) { background: #f3f5f8; }
button { all: unset; cursor: pointer; font-weight: 600; }
button:focus-visible { outline: 2px solid #0072b2; }
th[aria-sort=ascending] button::after { content: " \25B2"; }
th[aria-sort=descending] button::after { content: " \25BC"; }
.number { text-align: right; }
.missing { color: #b3261e; font-weight: 600; }
@media (max-width: 46rem) {
  body { padding-inline: 0.6rem; }
  section { width: 100%; }
  .table, section .table { font-size: 0.68rem; }
  /* A row's name and its note get lines of their own, which stay while the rest scrolls. */
  table { display: grid; grid-template-columns: repeat(var(--values), auto);
          width: min-content; min-width: 100%; }
  section table { grid-template-columns: repeat(var(--values), minmax(min-content, 1fr)); }
  thead, tbody, tr { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; }
  .table :is(th, td, th.number) { width: auto; padding: 0.1rem 0.2rem; }
  th { align-self: end; }
  .table :is(th, td):is(:first-child, .noted :last-child) {
    grid-column: 1 / -1; position: sticky; left: 0; width: 85vw; color: #556; }
}
</style>
</head>
<body>
<h1>Determinization methods compared</h1>
)";

constexpr std::string_view tail = R"(<script>
const order = new Intl.Collator(undefined, {numeric: true}).compare;
for (const header of document.querySelectorAll("th")) {
  const button = document.createElement("button");
  // A method's options may go on in the next line.
  for (const part of header.textContent.split(/(?<=:)/)) {
    button.append(part, document.createElement("wbr"));
  }
  header.replaceChildren(button);
  header.addEventListener("click", () => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const isNumber = header.classList.contains("number");
    const body = header.closest("table").tBodies[0];
    const rows = Array.from(body.rows, row => {
      const cell = row.cells[header.cellIndex];
      return {row, key: isNumber ? Number(cell.dataset.value ?? Number.MAX_VALUE) : cell.textContent};
    });
    rows.sort((a, b) => sign * (isNumber ? a.key - b.key : order(a.key, b.key)));
    body.replaceChildren();
    for (const {row} of rows) body.append(row);
  });
}
</script>
</body>
</html>
)";

std::string framed(const TextTable& table, const char* classes = "table") {
    const bool has_notes = table.find("note").has_value();
    const std::size_t values = std::max<std::size_t>(table.columns.size(), 2) - (has_notes ? 2 : 1);
    return fmt::format("<div class=\"{}{}\" style=\"--values: {}\">\n{}</div>\n", classes,
                       has_notes ? " noted" : "", values, table.to_html());
}

std::string family_section(const Families& families) {
    if (families.measures.empty()) return "";
    std::string notices = families.shared_notice();
    std::string tables;
    for (const Families::Measure& measure : families.measures) {
        if (const std::string sentence = measure.in_a_sentence(); !sentence.empty()) {
            notices.append(notices.empty() ? "" : " ").append(sentence);
            continue;
        }
        tables += fmt::format("<section>\n<h3>{}</h3>\n{}</section>\n", measure.title,
                              framed(measure.table));
    }
    return fmt::format("<h2>Families</h2>\n<p>{}</p>\n<div class=\"measures\">\n{}</div>\n",
                       xml_text(notices), tables);
}

}  // namespace

std::string to_html(const Report& report) {
    const std::vector<Cell>& cells = report.cells;
    std::string page(head);
    page += fmt::format("<p>{}</p>\n<p>{}. Click a column's title to sort by it.</p>\n",
                        xml_text(provenance_notice(cells)), counted(cells.size(), "cell"));
    if (!report.missing.empty()) {
        page += fmt::format("<p class=\"missing\">{}</p>\n", report.missing_notice());
    }
    page += fmt::format("<h2>Methods</h2>\n{}<p>{}</p>\n", framed(summary_table(cells, false)),
                        xml_text(summary_legend(cells)));
    const std::optional<Plot> errors = plot_errors(cells);
    page += fmt::format(
        "<div class=\"plots\">\n{}<figure>\n{}</figure>\n"
        "<figure>\n{}<figcaption>{}</figcaption>\n</figure>\n</div>\n",
        errors ? "<figure>\n" + to_svg(*errors) + "</figure>\n" : "", to_svg(plot_solved(cells)),
        to_svg(plot_sizes(cells)), spreads_legend);
    page += family_section(Families(cells));
    page += "<h2>Cells</h2>\n" + framed(cell_table(cells), "table long");
    if (!report.missing.empty()) {
        TextTable table{{{"automaton"}, {"method"}}};
        for (const Cell& cell : report.missing) {
            table.rows.push_back({{cell.automaton}, {cell.method}});
        }
        page += "<h2>Missing cells</h2>\n" + framed(table, "table long");
    }
    return page.append(tail);
}

}  // namespace brzo
