#include "experiments/cell.hpp"
#include "experiments/reports/plot.hpp"
#include "experiments/reports/report.hpp"
#include "support/command.hpp"

namespace brzo::test {

class Comparing : public InFolder {
protected:
    /// The cells of `brzo compare ARGUMENTS`, by method.
    [[nodiscard]] Json rows(const std::string& arguments, int exit = 0) const {
        const Json printed = json("brzo compare --plugins $FAULTY " + arguments, exit);
        Json by_method;
        for (const Json& cell : printed.at("results")) {
            by_method[cell.at("method").get<std::string>()] = cell;
        }
        return by_method;
    }
};

TEST_F(Comparing, ReachesThePapersConclusion) {
    const Json cells = json("brzo compare $CASES/paper.yaml").at("results");
    EXPECT_EQ(cells.size(), 14);
    for (const Json& cell : cells) {
        const std::string method = cell.at("method");
        const bool is_earlier = method == "belohlavek" || method == "li-pedrycz" ||
                                method == "nerode" || method == "reduced-nerode" ||
                                method == "factorization";
        EXPECT_EQ(cell.at("status"), is_earlier ? "infinite" : "ok") << method;
        EXPECT_EQ(cell.value("verified", true), true) << method;
        EXPECT_EQ(cell.value("reversed", false), method == "reverse-nerode");
        EXPECT_GT(cell.at("peak_bytes"), 0);
    }
}

TEST_F(Comparing, JudgesEachResultByWhatItPromises) {
    const Json cells = rows(
        "$CASES/exact-product.yaml -m "
        "nerode,reverse-nerode,approximate:epsilon=0.1,stays-fuzzy,drops-dead-state");
    for (const Json& cell : cells) EXPECT_EQ(cell.at("verified"), true) << cell;
    EXPECT_EQ(cells.at("nerode").at("minimal"), false);
    EXPECT_EQ(cells.at("approximate:epsilon=0.1").at("states"), 1);
    EXPECT_EQ(cells.at("stays-fuzzy").at("minimal"), false);  // As a weighted result.
    EXPECT_EQ(cells.at("drops-dead-state").at("states"), 4);
    EXPECT_EQ(cells.at("drops-dead-state").at("minimal"), true);
}

TEST_F(Comparing, MakesARowOfEachFaultAndGoesOn) {
    const Json cells = rows(
        "$CASES/all-final.yaml -m crashes,exits,throws,waits,chatters,nerode --max-seconds 1 "
        "--jobs 2");
    EXPECT_THAT(cells.at("crashes").at("message").get<std::string>(), HasSubstr("crashed"));
    for (const char* method : {"crashes", "exits", "throws"}) {
        EXPECT_EQ(cells.at(method).at("status"), "error");
    }
    EXPECT_EQ(cells.at("waits").at("limit"), "seconds");
    for (const char* method : {"chatters", "nerode"}) EXPECT_EQ(cells.at(method).at("states"), 3);
    EXPECT_EQ(rows("$CASES/all-final.yaml -m hogs --max-memory 64MiB").at("hogs").at("limit"),
              "memory");
    EXPECT_EQ(rows("$CASES/all-final.yaml -m right-invariant -l natural")
                  .at("right-invariant")
                  .at("status"),
              "unsupported");
}

TEST_F(Comparing, ExposesAWrongResultByAWord) {
    const Json cells = rows("$CASES/paper.yaml -m wrong,brzozowski -o table.md", 1);
    EXPECT_EQ(cells.at("wrong").at("verified"), false);
    EXPECT_EQ(cells.at("wrong").at("word"), Json::array({"x"}));
    EXPECT_EQ(cells.at("brzozowski").at("verified"), true);
    EXPECT_THAT(read("table.md"),
                HasSubstr("the word 'x' has degree 0.5 in the input and 0 in the result"));
}

TEST_F(Comparing, RefusesBadInputBeforeAnyCellRuns) {
    write("bad.yaml", "initial: [");
    EXPECT_THAT(refusal("brzo compare $CASES/paper.yaml bad.yaml --journal j"),
                HasSubstr("bad.yaml:1:"));
    EXPECT_FALSE(exists("j"));
    EXPECT_THAT(refusal("brzo compare '*.ba'"), HasSubstr("no file matches"));
    EXPECT_THAT(refusal("brzo compare $CASES/paper.yaml -m approximate:epsilon=small"),
                HasSubstr("not a number"));
}

TEST_F(Comparing, MakesRowsOfAnInputThatCannotBeReadWithinTheLimits) {
    SKIP_IF_SANITIZED();
    succeed("brzo generate --states 200000 --letters 2 --density 2 -o large.json");
    const Json printed =
        json("brzo compare large.json $CASES/paper.yaml -m minimal --max-memory 10M --journal j");
    EXPECT_EQ(printed.at("cells_restored"), 0);
    const Json& cells = printed.at("results");
    EXPECT_EQ(cells.at(0).at("limit"), "memory");
    EXPECT_THAT(cells.at(0).at("message").get<std::string>(), HasSubstr("reading the input"));
    EXPECT_EQ(cells.at(1).at("states"), 3);
    EXPECT_EQ(json("brzo report j").at("results"), cells);
}

TEST_F(Comparing, KeepsLatticesAndDegreesApart) {
    write("a.yaml", read_file(case_file("paper")));
    write("p.yaml", R"(steps:
- compare:
    automata: a.yaml
    lattice: [godel, product]
    random: {lattice: godel, states: 3, letters: 1, density: 1, degrees: [[0.5, 1], [0.2]]}
    methods: nerode)");
    const Json cells = json("brzo run p.yaml").at("steps").at(0).at("results");
    ASSERT_EQ(cells.size(), 4);
    EXPECT_EQ(cells[0].at("status"), "ok");
    EXPECT_EQ(cells[1].at("status"), "infinite");
    EXPECT_EQ(cells[1].at("automaton"), "a.yaml -l product");
    EXPECT_EQ(cells[2].at("family"), "godel, 3 states, 1 letter, density 1, degrees 0.5 1");
    EXPECT_NE(cells[3].at("family"), cells[2].at("family"));
}

TEST_F(Comparing, NamesAFamilyThatHasOnlyDefaultSettings) {
    write("p.yaml", R"(steps:
- compare: {random: {states: 3, letters: 1, density: 1, final-density: [0.5, 1]}, methods: nerode, report: r.tex})");
    succeed("brzo run p.yaml");
    EXPECT_THAT(read("r.tex"),
                AllOf(HasSubstr("\ndensity 1 & "), HasSubstr("\ndensity 1, final density 1 & ")));
}

TEST_F(Comparing, ReadsStandardInputOnceAndRefusesSettingsThatDoNothing) {
    write("p.yaml", "steps:\n- compare: {automata: '-', methods: minimal}");
    EXPECT_THAT(succeed("brzo run p.yaml < $CASES/paper.yaml"), HasSubstr("minimal"));
    write("p.yaml", "steps:\n- compare: {automata: '-', lattice: [godel, product]}");
    EXPECT_THAT(refusal("brzo run p.yaml < $CASES/paper.yaml"), HasSubstr("only once"));
    write("p.yaml",
          "steps:\n- compare: {lattice: godel, random: {states: 3, letters: 1, density: 1}}");
    EXPECT_THAT(refusal("brzo run p.yaml"), HasSubstr("files under 'automata'"));
}

class Reports : public InFolder {
protected:
    void SetUp() override {
        write("=1+1 <i>_&|$.yaml", read_file(case_file("random-godel-8")));
        write("b.yaml", read_file(case_file("random-lukasiewicz-16")));
        succeed(
            "brzo compare '*.yaml' -m nerode,brzozowski -o r.csv -o r.md -o r.tex -o r.html -o "
            "r.json -o r.svg");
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
    EXPECT_THAT(
        succeed("chromium --headless --disable-gpu --disable-quic --no-first-run "
                "--disable-background-networking "
                "--disable-component-update --disable-sync --host-resolver-rules='MAP * ~NOTFOUND' "
                "--user-data-dir=profile "
                "$([ $EUID = 0 ] && echo --no-sandbox) --dump-dom \"file://$PWD/probe.html\""),
        HasSubstr("6,17,93,180 then 180,93,17,6 with 0 requests"));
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
    EXPECT_THAT(to_latex(report), AllOf(HasSubstr("& 34 &"), HasSubstr("unverified, by family")));
    EXPECT_THAT(to_html(report), HasSubstr(">34<"));
    EXPECT_THAT(to_svg(plot_solved(cells)), HasSubstr("34 results unverified"));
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
