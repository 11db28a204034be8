/// \file
/// The measures, approximations and simulations as commands and steps.
#include "support/command.hpp"

namespace brzo::test {

class Approximation : public InFolder {
protected:
    void SetUp() override {
        write("slow.yaml", "lattice: product\ninitial: p\nfinal: p\ntransitions: [[p, a, p, 0.9]]");
        write("fast.yaml", "lattice: product\ninitial: q\nfinal: q\ntransitions: [[q, a, q, 0.8]]");
    }
};

TEST_F(Approximation, DistanceGivesItsBoundsAndAWord) {
    EXPECT_EQ(json("brzo distance slow.yaml fast.yaml"), Json::parse(R"({
        "low": "0.269297", "high": "0.269297", "word": ["a", "a", "a", "a", "a", "a"],
        "degrees": ["0.531441", "0.262144"]})"));
    EXPECT_EQ(succeed("brzo distance slow.yaml fast.yaml --digits 2"),
              "distance between 0.26 and 0.27: the word 'aaaaaa' has degree 0.53 in slow.yaml and "
              "0.26 in fast.yaml\n");
    EXPECT_THAT(succeed("brzo expression 'a*' | brzo distance - fast.yaml --precision 0.5"),
                HasSubstr(" and 1: the word"));
}

TEST_F(Approximation, DigitsRoundTheBoundsOfADistanceOutwards) {
    const Json exact = json("brzo distance slow.yaml fast.yaml --digits 1");
    EXPECT_EQ(exact.at("low"), "0.2");
    EXPECT_EQ(exact.at("high"), "0.3");
    EXPECT_EQ(json("brzo distance slow.yaml fast.yaml --digits 4").at("low"), "0.2692");
    EXPECT_EQ(json("brzo distance slow.yaml fast.yaml --digits 6").at("high"), "0.269297");
}

TEST_F(Approximation, AMeasureThatMeetsALimitSaysThatItIsOnlyABound) {
    const Json distance = json("brzo distance slow.yaml fast.yaml --max-states 3", 3);
    EXPECT_EQ(distance.at("high"), "1");
    EXPECT_EQ(distance.at("limit"), "states");
    // The mean of two counts is at least the lesser one, which no proof here shows.
    succeed("brzo expression '(<0.5>(a|b))*' -l product -o mean.yaml");
    succeed("brzo expression '(<0.25>a|b)*|(a|<0.25>b)*' -l product -o least.yaml");
    const Json similarity = json("brzo similarity mean.yaml least.yaml --max-states 300", 3);
    EXPECT_EQ(similarity.at("exact"), false);
    EXPECT_EQ(similarity.at("first_in_second"), "1");
    EXPECT_EQ(similarity.at("second_in_first"), "0");
}

TEST_F(Approximation, SimilarityGivesBothInclusions) {
    EXPECT_EQ(json("brzo similarity slow.yaml fast.yaml -l godel"), Json::parse(R"({
        "equal": "0.8", "first_in_second": "0.8", "second_in_first": "1", "exact": true,
        "word": ["a"], "degrees": ["0.9", "0.8"]})"));
    const Json limit = json("brzo similarity slow.yaml fast.yaml");
    EXPECT_EQ(limit.at("equal"), "0");
    EXPECT_EQ(limit.at("word"), nullptr);
}

TEST_F(Approximation, BadInputGetsItsReason) {
    for (const auto& [arguments, reason] : std::vector<std::pair<std::string, std::string>>{
             {"determinize slow.yaml -m approximate:within=0", "above 0 and at most 1"},
             {"determinize slow.yaml -m approximate:within=1.5", "above 0 and at most 1"},
             {"determinize slow.yaml -m approximate:within=small", "not 'small'"},
             {"determinize slow.yaml -m approximate:within=0.1:epsilon=0.1", "not both"},
             {"determinize slow.yaml -m approximate", "Or give 'within'"},
             {"determinize slow.yaml -m approximate:within=0.1 -l tropical", "numbers in [0, 1]"},
             {"determinize slow.yaml -m factorization:beam=-1", "a cost of 0 or more"},
             {"determinize slow.yaml -m factorization:beam=1 -l godel", "on a strict chain"},
             {"determinize slow.yaml -m minimal-weighted:beam=1 -l log", "on a strict chain"},
             {"distance slow.yaml fast.yaml -l tropical", "numbers in [0, 1]"},
             {"distance slow.yaml fast.yaml --precision 0", "above 0 and at most 1"},
             {"similarity slow.yaml fast.yaml -l tropical", "needs a residuum"},
             {"simulation slow.yaml -l tropical", "needs a residuum"},
             {"simulation slow.yaml -o a.yaml", "a simulation is a table"}}) {
        EXPECT_THAT(refusal("brzo " + arguments), HasSubstr(reason)) << arguments;
    }
}

TEST_F(Approximation, CompareVerifiesTheErrorAndPlotsStatesAgainstIt) {
    const std::string command =
        "brzo compare slow.yaml -m approximate:within=0.1,approximate:within=1/4 --journal j ";
    const Json cell = json(command + "-o r.svg -o r.tex -o r.html -o r.csv").at("results").at(0);
    EXPECT_EQ(cell.at("verified"), true);
    EXPECT_LE(cell.at("at_least"), cell.at("states"));
    for (const char* report : {"r.svg", "r.tex", "r.html"}) {
        EXPECT_THAT(read(report),
                    AllOf(HasSubstr("States against error"), HasSubstr("lower bound")));
    }
    EXPECT_THAT(read("r.csv"), HasSubstr(",at_least,"));
    EXPECT_EQ(json("brzo report j").at("results").at(0), cell);
}

TEST_F(Approximation, ASimulationThatDoesNotSettleNamesItsRounds) {
    const std::string message = refusal("brzo simulation slow.yaml fast.yaml", 3);
    EXPECT_THAT(message, HasSubstr("--rounds 10"));
    EXPECT_EQ(json("brzo simulation slow.yaml fast.yaml --rounds 2"), Json::parse(R"({
        "relation": [["64/81"]], "rows": ["p"], "columns": ["q"], "norm": "64/81", "rounds": 2,
        "stable": false})"));
    EXPECT_EQ(succeed("brzo simulation fast.yaml slow.yaml"),
              "   p\nq  1\nnorm 1, stable after 0 rounds\n");
}

TEST_F(Approximation, ASimulationsTablesKeepNamesAsText) {
    write("odd.yaml", "lattice: godel\ninitial: '=a|b'\nfinal: {'=a|b': 0.5, 'c_&': 1}");
    succeed("brzo simulation odd.yaml -o t.csv -o t.md -o t.tex");
    EXPECT_EQ(read("t.csv"), ",'=a|b,c_&\n'=a|b,1,1\nc_&,0.5,1\n");
    EXPECT_THAT(read("t.md"), HasSubstr(R"(=a\|b)"));
    EXPECT_THAT(read("t.tex"), HasSubstr(R"(\& & $0.5$ & $1$ \\)"));
}

TEST_F(Approximation, EachMeasureIsAStep) {
    write("steps.yaml", R"(steps:
  - {load: fast.yaml, as: fast}
  - simulation
  - load: slow.yaml
  - distance: {with: fast, precision: 0.01}
  - similarity: fast
  - simulation: {with: fast, rounds: 1, bisimulation: true})");
    const Json steps = json("brzo run steps.yaml").at("steps");
    EXPECT_EQ(steps.at(1).at("norm"), "1");
    EXPECT_EQ(steps.at(3).at("high"), "0.269297");
    EXPECT_EQ(steps.at(4).at("second_in_first"), "1");
    EXPECT_EQ(steps.at(5).at("norm"), "8/9");
}

}  // namespace brzo::test
