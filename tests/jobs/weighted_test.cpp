/// \file
/// Results with weighted transitions, as the commands show them.
#include "support/command.hpp"

#include <fmt/core.h>

namespace brzo::test {

class Weighted : public InFolder {
protected:
    Weighted() {
        write("costs.yaml", R"(
lattice: tropical
initial: {p: 1.5, q: 2}
final: {r: 0.25}
transitions: [[p, a, p, 1], [q, a, q, 1], [p, b, r, 4], [q, b, r, 1], [q, c, r, 2], [r, c, p, 0.5]])");
    }
};

TEST_F(Weighted, ASmallResultPrintsAsATableWithoutADeadState) {
    EXPECT_THAT(
        succeed("brzo determinize $CASES/weighted/twins.yaml -m minimal-weighted"),
        AllOf(HasSubstr("3 states (3 live)"), HasSubstr("-> (0.27)"), HasSubstr("q2 (4/9)")));
    write("word.yaml", "lattice: product\ninitial: p\nfinal: q\ntransitions: [[p, a, q]]");
    EXPECT_EQ(json("brzo determinize word.yaml -m factorization")["states"], 2);
}

TEST_F(Weighted, EveryFormatThatHoldsDegreesGivesTheResultBack) {
    for (const std::string file : {"r.yaml", "r.json", "r.csv", "r.att"}) {
        succeed("brzo determinize costs.yaml -m minimal-weighted -o " + file);
        const Json info = json("brzo info -l tropical " + file);
        EXPECT_EQ(info["deterministic"], true) << file;
        EXPECT_EQ(info["crisp_deterministic"], false) << file;
        succeed("brzo equivalent -l tropical costs.yaml " + file);
        EXPECT_EQ(succeed("brzo minimize -l tropical " + file), read("r.yaml")) << file;
    }
    EXPECT_EQ(json("brzo info costs.yaml")["deterministic"], false);
    EXPECT_THAT(refusal("brzo convert r.yaml -o r.mata"), HasSubstr("has no degrees"));
}

TEST_F(Weighted, PicturesShowDegreesWordsAndFactorizedVectors) {
    const std::string draw = "brzo determinize costs.yaml -m factorization --to dot -o - ";
    EXPECT_THAT(succeed(draw), AllOf(HasSubstr("a/1"), HasSubstr("1.5")));
    EXPECT_THAT(succeed(draw + "--label word"), HasSubstr("\"bc\""));
    EXPECT_THAT(succeed(draw + "--label vector"), HasSubstr("[0, 0.5, inf]"));
}

TEST_F(Weighted, OpenFstFindsTheOutputEquivalentToItsOwn) {
    SKIP_WITHOUT("fstequivalent");
    // The first has a start that is entered again, and the second one that is not.
    write("once.yaml",
          "lattice: tropical\ninitial: {p: 3}\nfinal: [q, r]\n"
          "transitions: [[p, a, q, 1], [p, a, r, 2], [r, b, q, -4]]");
    for (const std::string input : {"costs.yaml", "once.yaml"}) {
        for (const std::string method :
             {"factorization", "brzozowski-factorization", "minimal-weighted"}) {
            succeed(
                fmt::format(R"(brzo convert {0} -o in.att && brzo determinize {0} -m {1} -o out.att
compile() {{ fstcompile --isymbols=in.att.syms --osymbols=in.att.syms "$1"; }}
compile in.att | fstrmepsilon | fstdeterminize > theirs.fst && compile out.att > ours.fst &&
fstequivalent theirs.fst ours.fst)",
                            input, method));
        }
    }
}

TEST_F(Weighted, CompareSaysWhichKindOfResultIsRuledOut) {
    const std::string command = "brzo compare $CASES/weighted/two-endings.yaml -m ";
    EXPECT_THAT(succeed(command + "minimal"), HasSubstr("no crisp result exists"));
    EXPECT_THAT(succeed(command + "minimal-weighted"), HasSubstr("no deterministic result exists"));
    EXPECT_EQ(json(command + "minimal-weighted")["results"][0]["weighted"], true);
}

TEST_F(Weighted, CompareVerifiesAndMeasuresAgainstTheMinimalWeightedAutomaton) {
    write("twice.yaml",
          "lattice: product\ninitial: p\nfinal: [p, q]\ntransitions: [[p, a, q, 0.5], [q, a, p, "
          "0.5]]");
    const Json cells = json("brzo compare twice.yaml -m factorization,minimal-weighted")["results"];
    for (const Json& cell : cells) {
        EXPECT_EQ(cell["verified"], true);
        EXPECT_EQ(cell["minimal_states"], 1);
        EXPECT_EQ(cell["minimal"], cell["method"] == "minimal-weighted");
    }
    const Json godel = json("brzo compare twice.yaml -l godel -m factorization")["results"][0];
    EXPECT_EQ(godel["verified"], true);
    EXPECT_EQ(godel["minimal"], nullptr);
}

}  // namespace brzo::test
