#include "experiments/reports/report.hpp"

#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "formats/escape.hpp"
#include "support/command.hpp"

namespace brzo::test {

class Reports : public InFolder {
protected:
    void SetUp() override {
        write("=1+1 <i>_&|$.yaml", read_file(case_file("random-godel-8")));
        write("b.yaml", read_file(case_file("random-lukasiewicz-16")));
        succeed(
            "brzo compare '*.yaml' -m nerode,brzozowski -o r.csv -o r.md -o r.tex -o r.html -o "
            "r.json -o r.svg");
    }

    /// The page after its scripts have run.
    [[nodiscard]] std::string browse(const std::string& page) const {
        return succeed(
            "chromium --headless --disable-gpu --disable-quic --no-first-run "
            "--disable-background-networking "
            "--disable-component-update --disable-sync --host-resolver-rules='MAP * ~NOTFOUND' "
            "--user-data-dir=profile "
            "$([ $EUID = 0 ] && echo --no-sandbox) --dump-dom \"file://$PWD/" +
            page + "\"");
    }
};

TEST_F(Reports, KeepNamesAsText) {
    EXPECT_THAT(read("r.csv"), HasSubstr("\n'=1+1 <i>_&|$.yaml,,nerode,godel,5,ok,17,"));
    EXPECT_THAT(read("r.md"), HasSubstr("=1+1 &lt;i&gt;\\_&amp;\\|\\$.yaml"));
    EXPECT_THAT(read("r.html"), AllOf(HasSubstr("&lt;i&gt;"), Not(HasSubstr("<i>"))));
    EXPECT_EQ(Json::parse(read("r.json")).at("results").at(0).at("automaton"), "=1+1 <i>_&|$.yaml");
}

TEST_F(Reports, InHtmlReferToNothingOutside) {
    EXPECT_THAT(read("r.html"),
                AllOf(HasSubstr("default-src 'none'"),
                      Not(testing::ContainsRegex("https?:|src=|href=|url\\(|@import"))));
}

TEST_F(Reports, InHtmlSortByNumberInABrowser) {
    SKIP_WITHOUT("chromium");
    write("probe.html", read("r.html") + R"(<script>
const table = Array.from(document.querySelectorAll("table")).pop();
const click = () => (table.querySelectorAll("button")[3].click(), Array.from(table.tBodies[0].rows, row => row.cells[3].textContent));
document.title = click() + " then " + click() + " with " + performance.getEntriesByType("resource").length + " requests";
</script>)");
    EXPECT_THAT(browse("probe.html"), HasSubstr("6,17,93,180 then 180,93,17,6 with 0 requests"));
}

TEST_F(Reports, InHtmlFitAScreenAndAPhone) {
    SKIP_WITHOUT("chromium");
    succeed("brzo run $CONFIGS/experiment.yaml --set samples=1 --set out=.");
    // A window cannot be as narrow as a phone, but a frame can.
    const std::string page = xml_text(replace_all(read("report.html"), "\n", "\\n"));
    write("probe.html", "<iframe id=f></iframe><pre id=page>" + page + R"(</pre><script>
f.srcdoc = page.textContent.replaceAll("\\n", "\n");
f.onload = () => document.title = [1300, 400].map(width => {
  f.width = width;
  const all = selector => Array.from(f.contentDocument.querySelectorAll(selector));
  const scrolling = all("html, .measures .table").filter(box => box.scrollWidth > box.clientWidth);
  const rows = new Set(all("svg").map(plot => plot.getBoundingClientRect().top));
  return `${width}: ${scrolling.length} scroll, plots in ${rows.size}`;
}).join("; ");
</script>)");
    EXPECT_THAT(browse("probe.html"),
                HasSubstr("1300: 0 scroll, plots in 1; 400: 0 scroll, plots in 2"));
}

TEST_F(Reports, ShowFamiliesByMethodsUnderWhatTellsThemApart) {
    succeed("brzo run $CONFIGS/experiment.yaml --set samples=1 --set out=.");
    EXPECT_THAT(read("summary.md"),
                AllOf(HasSubstr("Common to all: 2 letters, degrees 0.6 0.7 0.8 0.9 1."),
                      testing::ContainsRegex("family +\\| +nerode .* minimal \\|\n"),
                      testing::ContainsRegex("\\| godel, 8 states, density 2 +\\| +52 ")));
    // One table for the methods, one for each of three measures that vary, and one for the runs.
    EXPECT_EQ(succeed("grep -c toprule table.tex"), "5\n");
}

TEST_F(Reports, InLatexCompileAndFitAPage) {
    SKIP_WITHOUT("pdflatex");
    succeed(
        "brzo run $CONFIGS/experiment.yaml --set samples=1; brzo compare $CASES/paper.yaml -o "
        "one.tex");
    write("wide.yaml", R"(steps:
- compare:
    automata: b.yaml
    random: {lattice: lukasiewicz, states: 3, letters: 2, density: 1.25, degrees: [0.5, 0.75, 1], final-density: [0.5, 0.25]}
    report: wide.tex)");
    succeed("brzo run wide.yaml --max-states 2000");
    write("paper.tex", R"(\documentclass{article}\usepackage{booktabs}
\newcommand{\place}[1]{\begin{table}\centering\input{#1}\end{table}\clearpage}
\begin{document}\place{r}\place{one}\place{out/experiment/table}
\def\brzotable{2}\place{r}\def\brzotable{4}\place{out/experiment/table}
\place{wide}\def\brzotable{1}\place{wide}\end{document})");
    EXPECT_THAT(
        succeed("pdflatex -halt-on-error -interaction=nonstopmode paper"),
        AllOf(HasSubstr("(7 pages"), Not(HasSubstr("Overfull")), Not(HasSubstr("too large"))));
}

TEST_F(Reports, InLatexHoldPlotsThatFitALineOrAColumn) {
    SKIP_WITHOUT("pdflatex");
    succeed("brzo compare $CASES/paper.yaml b.yaml --max-states 500 -o all.tex");
    succeed("brzo compare b.yaml -m nerode --max-states 2 -o none.tex");
    write("paper.tex", R"(\documentclass{article}\usepackage{booktabs,pgfplots}
\newcommand{\place}[2]{\begin{figure}\centering\def\brzoplot{#1}\input{#2}\end{figure}\clearpage}
\begin{document}\place1{r}\place2{r}\place1{none}\place2{none}
\renewcommand{\place}[2]{\noindent\parbox{240pt}{\def\brzoplot{#1}\input{#2}}\clearpage}
\place1{all}\place2{all}\end{document})");
    EXPECT_THAT(
        succeed("pdflatex -halt-on-error -interaction=nonstopmode paper"),
        AllOf(HasSubstr("(6 pages"), Not(HasSubstr("Overfull")), Not(HasSubstr("too large"))));
}

TEST_F(Reports, SayUnderWhichLimitsTheyWereMade) {
    EXPECT_THAT(succeed("brzo compare '*.yaml' -m nerode --max-states 50 -o l.md; cat l.md"),
                HasSubstr("Each run had 10 s and 50 states."));
    EXPECT_THAT(shell("brzo compare '*.yaml' -m nerode --shard 1/2 -o l.md").err,
                HasSubstr("only this shard's cells"));
}

TEST(Summary, CountsUnverifiedResultsInEveryForm) {
    // Too many for a list of the cells.
    std::vector<Cell> cells(100);
    for (std::size_t at = 0; at < cells.size(); ++at) {
        cells[at].automaton = std::to_string(at);
        cells[at].traits = {at % 2 == 0 ? "even" : "odd"};
        cells[at].method = "m";
        cells[at].status = "ok";
        cells[at].states = 1;
        if (at >= 34) cells[at].verified = true;
    }
    const Report report(cells);
    for (const bool by_family : {false, true}) {
        const TextTable table = summary_table(cells, by_family);
        EXPECT_EQ(table.rows[0][table.find("unverified").value()].text, by_family ? "17" : "34");
    }
    EXPECT_THAT(for_terminal(report), AllOf(HasSubstr("unverified"), HasSubstr(" 34 ")));
    EXPECT_THAT(to_latex(report),
                AllOf(HasSubstr("& 34 &"), HasSubstr("title={34 results unverified}"),
                      HasSubstr("unverified, by family")));
    EXPECT_THAT(to_html(report), HasSubstr(">34<"));
    EXPECT_THAT(to_svg(plot_solved(cells)), HasSubstr("34 results unverified"));
}

TEST(Summary, TakesAResultWithoutStatesAsMinimal) {
    Cell cell;
    cell.status = "ok";
    cell.minimal_states = 0;
    const TextTable table = summary_table({cell}, false);
    EXPECT_EQ(table.rows[0][table.find("size / minimal").value()].text, "1.00");
}

TEST(Plots, KeepTheRunsWithoutAResult) {
    std::vector<Cell> cells(5);
    for (std::size_t at = 0; at < cells.size(); ++at) {
        cells[at].automaton = std::to_string(at);
        cells[at].input_states = 7;
        cells[at].status = at < 3 ? "ok" : "limit";
        cells[at].states = 10 * (at + 1);
        cells[at].seconds = 0.5;
    }
    const Plot sizes = plot_sizes(cells);
    const auto& [none, label] = sizes.x.ticks.back();
    EXPECT_EQ(label, "none");
    EXPECT_EQ(sizes.series.at(0).name, "input of 7 states");
    EXPECT_THAT(sizes.series[0].spreads.at(0).x, testing::ElementsAre(10, 20, 30, none, none));
    const Plot solved = plot_solved(cells);
    EXPECT_EQ(solved.y.title, "solved, of 5");
    EXPECT_EQ(solved.series.at(0).steps.back().y, 3);
}

TEST(Summary, MediansDoNotHideTheRunsThatMetALimit) {
    const auto summary = [](std::size_t limited) {
        std::vector<Cell> cells(3 + limited);
        for (std::size_t at = 0; at < cells.size(); ++at) {
            cells[at].status = at < 3 ? "ok" : "limit";
            cells[at].states = 10 * (at + 1);
        }
        const TextTable table = summary_table(cells, false);
        std::map<std::string, std::string> fields;
        for (std::size_t at = 0; at < table.columns.size(); ++at) {
            fields[table.columns[at].title] = table.rows[0][at].text;
        }
        return fields["finished"] + " " + fields["median states"];
    };
    EXPECT_EQ(summary(0), "100% 20");
    EXPECT_EQ(summary(2), "60% 30");
    EXPECT_EQ(summary(3), "50% unfinished");
}

}  // namespace brzo::test
