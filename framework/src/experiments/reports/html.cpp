/// \file
/// One page that needs nothing else, and may load nothing else.
#include "core/text.hpp"
#include "experiments/reports/report.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <algorithm>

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
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; margin: 2rem; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.15rem; }
p { max-width: 60rem; }
svg { max-width: 100%; height: auto; margin-right: 1rem; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.7rem; text-align: left; white-space: nowrap; }
th { position: sticky; top: 0; background: #fff; box-shadow: 0 2px #1c2430; }
tbody tr:nth-child(even) { background: #f3f5f8; }
button { all: unset; cursor: pointer; font-weight: 600; }
button:focus-visible { outline: 2px solid #0072b2; }
th[aria-sort=ascending] button::after { content: " \25B2"; }
th[aria-sort=descending] button::after { content: " \25BC"; }
.number { text-align: right; }
.missing { color: #b3261e; font-weight: 600; }
</style>
</head>
<body>
<h1>Determinization methods compared</h1>
)";

constexpr std::string_view tail = R"(<script>
const order = new Intl.Collator(undefined, {numeric: true}).compare;
for (const header of document.querySelectorAll("th")) {
  const button = document.createElement("button");
  button.append(...header.childNodes);
  header.append(button);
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

}  // namespace

std::string to_html(const Report& report) {
    const std::vector<Cell>& cells = report.cells;
    std::string page(head);
    page += fmt::format("<p>{}. Click a column's title to sort by it.</p>\n",
                        counted(cells.size(), "cell"));
    if (!report.missing.empty()) {
        page += fmt::format("<p class=\"missing\">{}</p>\n", report.missing_notice());
    }
    page += fmt::format("<h2>Methods</h2>\n{}<p>{}</p>\n", summary_table(cells, false).to_html(),
                        xml_text(summary_legend(cells)));
    page += solved_plot(cells) + size_plot(cells);
    if (std::any_of(cells.begin(), cells.end(),
                    [](const Cell& cell) { return !cell.traits.empty(); })) {
        page += "<h2>Families</h2>\n" + summary_table(cells, true).to_html();
    }
    page += "<h2>Cells</h2>\n" + cell_table(cells).to_html();
    if (!report.missing.empty()) {
        TextTable table{{{"automaton"}, {"method"}}};
        for (const Cell& cell : report.missing) {
            table.rows.push_back({{cell.automaton}, {cell.method}});
        }
        page += "<h2>Missing cells</h2>\n" + table.to_html();
    }
    return page.append(tail);
}

}  // namespace brzo
