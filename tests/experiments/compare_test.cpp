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
    EXPECT_EQ(cells.size(), 15);
    for (const Json& cell : cells) {
        const std::string method = cell.at("method");
        const bool is_earlier = method == "belohlavek" || method == "li-pedrycz" ||
                                method == "nerode" || method == "reduced-nerode" ||
                                method == "factorization";
        const char* const otherwise = method == "cuts" ? "unsupported" : "ok";
        EXPECT_EQ(cell.at("status"), is_earlier ? "infinite" : otherwise) << method;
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

}  // namespace brzo::test
