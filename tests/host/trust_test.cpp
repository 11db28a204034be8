/// \file
/// What a lattice declares is tried before a result rests on it.
#include "support/command.hpp"

#include <brzo/adaptor.hpp>
#include <brzo/rational.hpp>

namespace brzo::test {

class Trust : public InFolder {
protected:
    void SetUp() override {
        write("intervals.yaml", R"(lattice: interval
initial: [1, 1]
final: [1, 1]
matrices:
  a: [["[0,1]", 0], [0, "[0,0.5]"]]
)");
    }

    static std::string brzo(const std::string& arguments) {
        return "BRZO_PLUGIN_PATH='" + fixture("doubtful").string() + ":" +
               fixture("yager").string() + "' brzo " + arguments;
    }

    /// One state, with a loop for each of `degrees`.
    void write_loops(const std::vector<std::string>& degrees) const {
        std::string text = "initial: p\nfinal: p\ntransitions:\n";
        char letter = 'a';
        for (const std::string& degree : degrees) {
            text += "- [p, " + std::string(1, letter++) + ", p, " + degree + "]\n";
        }
        write("loops.yaml", text);
    }
};

TEST_F(Trust, NoAnswerRestsOnALawThatTheInputBreaks) {
    EXPECT_EQ(json(brzo("determinize intervals.yaml")).at("states"), 2);
    for (const std::string command :
         {"determinize", "determinize -m nerode", "equivalent intervals.yaml"}) {
        EXPECT_THAT(refusal(brzo(command + " intervals.yaml -l interval-chain")),
                    AllOf(HasSubstr("breaks the law 'strict"), HasSubstr("[0,1]")));
    }
    const Json cell =
        json(brzo("compare intervals.yaml -l interval-chain -m minimal"))["results"][0];
    EXPECT_EQ(cell.at("status"), "error");
    EXPECT_THAT(cell.at("message").get<std::string>(), HasSubstr("breaks the law"));
}

TEST_F(Trust, CheckShowsItsSampleAndFindsValuesThatAreNoPlainNumbers) {
    EXPECT_THAT(succeed(brzo("check interval")), HasSubstr("[0.5,0.5]"));
    EXPECT_THAT(json(brzo("check interval")).at("values"), testing::Contains("[0.5,0.5]"));
    const Ran ran = shell(brzo("check interval-chain"));
    EXPECT_EQ(ran.exit, 1);
    EXPECT_THAT(ran.out, testing::ContainsRegex("broken +chain"));
}

TEST_F(Trust, CheckTakesDegreesFromAutomata) {
    write_loops({"0.123"});
    succeed(brzo("check blemished"));
    const Ran ran = shell(brzo("check blemished loops.yaml"));
    EXPECT_EQ(ran.exit, 1);
    EXPECT_THAT(ran.out, testing::ContainsRegex("broken +strict[^\n]*x = 0.123, y = 0.123"));
    EXPECT_THAT(refusal(brzo("determinize loops.yaml -l blemished")), HasSubstr("breaks the law"));
}

TEST_F(Trust, ValuesThatRoundAreRefusedOrWarnedOf) {
    write_loops({"0.9", "0.8", "0.7"});
    EXPECT_THAT(refusal(brzo("determinize loops.yaml -l rounded-yager")),
                HasSubstr("floating-point"));
    EXPECT_EQ(shell(brzo("determinize loops.yaml -l double-godel")).err, "");
    write_loops({"0.5"});
    EXPECT_THAT(refusal(brzo("determinize loops.yaml -l rounded-product"), 0),
                AllOf(HasSubstr("warning"), HasSubstr("floating-point")));
}

TEST_F(Trust, TheManualsYagerIsExact) {
    succeed(brzo("check yager"));
    write_loops({"0.7", "0.6", "0.5"});
    EXPECT_EQ(succeed(brzo("eval loops.yaml -l yager ab cc")), "0.5\tab\n1-√0.5\tcc\n");
    // The generators 0, 1/100, …, 100/100.
    write_loops({"0.9"});
    EXPECT_EQ(json(brzo("determinize loops.yaml -l yager")).at("states"), 101);
}

TEST_F(Trust, ACellsNameRunsThoughItsDegreesHoldCommas) {
    write("e.yaml", R"(steps:
- compare:
    random: {lattice: interval, states: 3, letters: 2, density: 1, degrees: ["[0,1]", "[1,1]"]}
    methods: nerode
)");
    const Json cell = json(brzo("run e.yaml"))["steps"][0]["results"][0];
    const std::string name = cell.at("automaton");
    EXPECT_THAT(name, HasSubstr("--degrees '[0,1],[1,1]'"));
    succeed(brzo(name + " -o made.yaml"));
    EXPECT_EQ(json(brzo("determinize made.yaml -m nerode")).at("states"), cell.at("states"));
}

TEST(UnitInterval, IsAChainWhateverElseIsDeclared) {
    struct Declaring : brzo::UnitInterval {
        Laws laws{.commutative = true};
        static Value multiply(const Value& x, const Value& y) { return x * y; }
    };
    struct WithAnotherJoin : Declaring {
        static Value join(const Value& x, const Value& y) { return x + y - x * y; }
    };
    EXPECT_TRUE(make_lattice<Declaring>("declaring")->laws().chain);
    EXPECT_FALSE(make_lattice<WithAnotherJoin>("another")->laws().chain);
}

}  // namespace brzo::test
