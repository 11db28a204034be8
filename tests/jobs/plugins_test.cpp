#include "support/command.hpp"

namespace brzo::test {

class Checking : public InFolder {};

TEST_F(Checking, NamesTheBrokenLawAndTheValues) {
    const std::vector<std::pair<std::string, std::string>> flaws{
        {"mean", "multiply is associative"},
        {"wrong-residuum", "adjunction"},
        {"falsely-strict", "strict"},
        {"rounding", "text"},
        {"wrong-hash", "hashing"}};
    for (const auto& [lattice, law] : flaws) {
        const Ran ran = shell("brzo check --plugins $FAULTY " + lattice);
        EXPECT_EQ(ran.exit, 1) << lattice;
        EXPECT_THAT(ran.out, testing::ContainsRegex("broken +" + law + "[^\n]*x = ")) << lattice;
    }
}

TEST_F(Checking, NamesTheValuesOnWhichAPluginCrashes) {
    EXPECT_THAT(
        refusal("brzo check --plugins $FAULTY partial", 4),
        AllOf(HasSubstr("division by zero"), HasSubstr("x ⊗ y"), HasSubstr("x = 0, y = 0")));
}

TEST_F(Checking, IsExhaustiveOnSmallLatticesAndAssumesStrictness) {
    EXPECT_EQ(json("brzo check $CONFIGS/lattices/reviewers.yaml").at("exhaustive"), true);
    EXPECT_THAT(succeed("brzo check product"), testing::ContainsRegex("assumed +strict"));
    write("fork.yaml", "{name: table, elements: [o, a, b], order: [[o, a], [o, b]]}");
    EXPECT_THAT(refusal("brzo check fork.yaml", 1), HasSubstr("have no join"));
}

}  // namespace brzo::test
