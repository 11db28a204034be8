/// \file
/// Following the advice after a proof of infinity or a limit gives a result.
#include "core/text.hpp"
#include "support/command.hpp"

namespace brzo::test {

class Advice : public InFolder {
protected:
    /// The method that ends the message. It must give a result, under the same `limits`.
    std::string followed(const std::string& lattice, const std::string& expression,
                         const std::string& method, const std::string& limits = "") {
        const std::string message = failure(lattice, expression, method + " " + limits);
        const std::string advised(strip(message.substr(message.rfind(' '))));
        succeed("brzo determinize in.yaml " + limits + " -m " + advised);
        return advised;
    }

    std::string failure(const std::string& lattice, const std::string& expression,
                        const std::string& method) {
        succeed("brzo expression '" + expression + "' -o in.yaml -l " + lattice);
        return refusal("brzo determinize in.yaml -m " + method, 3);
    }
};

TEST_F(Advice, NamesAnErrorWhereNoTableExists) {
    EXPECT_EQ(followed("product", "(<0.5>a)*", "minimal"), "approximate:within=0.01");
    EXPECT_EQ(followed("product", "(<0.5>a)*<0.001>b", "minimal"), "approximate:within=0.00001");
    EXPECT_EQ(followed("product", "(<0.5>a)*", "nerode"), "approximate:within=0.01");
    EXPECT_EQ(followed("tropical", "(<1>a)*", "minimal"), "approximate:epsilon=2");
}

TEST_F(Advice, NamesAnExactMethodOnlyWhereThatHasAResult) {
    EXPECT_EQ(followed("product", "a* | (<0.5>a)*", "nerode"), "minimal");
    EXPECT_EQ(followed("tropical", "a* | (<1>a)*", "factorization"), "minimal-weighted");
    EXPECT_EQ(followed("tropical", "(<-1>a)* | (<1>a)*", "factorization"), "minimal-weighted");
    EXPECT_EQ(followed("rational", "(<0.5>a)*", "minimal"), "minimal-weighted");
    EXPECT_THAT(failure("product", "(<0.5>a)*", "minimal"),
                HasSubstr("with degrees on its transitions, try the method minimal-weighted."));
    EXPECT_THAT(failure("product", "(<0.5>a)*b | (<0.4>a)*c", "minimal"),
                Not(HasSubstr("minimal-weighted")));
}

TEST_F(Advice, NamesABeamWherePathsDriftApart) {
    const std::string drifting = "(<1>a)*b | (<2>a)*c";
    EXPECT_EQ(followed("tropical", drifting, "minimal-weighted"), "minimal-weighted:beam=8");
    EXPECT_EQ(followed("tropical", drifting, "factorization"), "factorization:beam=8");
    EXPECT_THAT(followed("product", "(<0.5>a)*b | (<0.4>a)*c", "minimal-weighted"),
                HasSubstr(":beam="));
    EXPECT_THAT(followed("transducer", "(<1:x>a)*b | (<1:y>a)*c", "minimal-weighted"),
                HasSubstr(":beam="));
}

TEST_F(Advice, NamesAToleranceAboveADriftThatIsNoise) {
    const std::string noisy = "(<1>a)*b | (<1.000001>a)*c";
    EXPECT_EQ(followed("tropical", noisy, "minimal-weighted"),
              "minimal-weighted:tolerance=0.00001");
    EXPECT_EQ(followed("transducer", noisy, "factorization"), "factorization:tolerance=0.00001");
    // The first witness is not the loop that drifts most.
    EXPECT_THAT(followed("tropical", noisy + " | ddd((<1>a)*b | (<1.0003>a)*c)", "factorization"),
                HasSubstr(":tolerance="));
    EXPECT_THAT(followed("tropical", noisy + " | ddd((<1>a)*b | (<2>a)*c)", "factorization"),
                HasSubstr(":beam="));
}

TEST_F(Advice, AfterALimitNamesWhatFitsThatLimit) {
    const std::string limit = "--max-states 100";
    EXPECT_EQ(followed("godel", "b | <0.05>((a|b)*a(a|b){9})", "minimal", limit),
              "approximate:within=0.1");
    EXPECT_THAT(followed("tropical", "b | <1>((a|b)*a(a|b){9})", "factorization", limit),
                HasSubstr(":beam="));
    EXPECT_THAT(followed("log", "(<1>a)*b | (<1.005>a)*c", "factorization", limit),
                HasSubstr(":tolerance="));
}

TEST_F(Advice, PutsWhatIsSureToEndBeforeWhatIsInDoubt) {
    // No route of minimal-weighted ends on this, and no witness is found.
    write("open.yaml", R"(lattice: product
initial: {0: 0.9}
final: {0: 0.3, 1: 1, 3: 1}
transitions: [
  [0, a, 3, 1], [0, a, 4, 0.9], [1, a, 1, 1], [1, a, 2, 0.7], [1, a, 4, 0.8],
  [1, b, 0, 0.3], [1, b, 4, 0.9], [2, a, 0, 0.8], [2, a, 1, 0.3], [2, a, 4, 0.3],
  [2, b, 3, 1], [2, b, 4, 0.3], [3, a, 0, 0.7], [3, a, 3, 0.9], [3, b, 2, 0.6],
  [4, a, 0, 0.9], [4, a, 2, 0.5], [4, a, 3, 1], [4, b, 0, 0.6], [4, b, 1, 0.8],
  [4, b, 4, 0.8]])");
    EXPECT_THAT(
        refusal("brzo determinize open.yaml -m factorization", 3),
        testing::ContainsRegex("try the method factorization:beam=.*minimal-weighted may do"));
}

TEST_F(Advice, NamesAGreaterErrorWhereDegreesGetTooLong) {
    EXPECT_EQ(followed("product", "(<0.99>a)*", "approximate:within=0.01"),
              "approximate:within=0.1");
}

TEST_F(Advice, NamesTheFreeCycleThatKeepsABeamFromEnding) {
    write("free.att",
          "0 4 d x\n1 1 a x\n1 4 a x\n0 2 a x\n0 3 a y\n2 2 a x\n3 3 a y\n2 4 b b\n3 4 c c\n4\n");
    const std::string options = " -l transducer -m factorization:beam=1 --max-states 100";
    EXPECT_THAT(refusal("brzo determinize free.att" + options, 3),
                HasSubstr("A cycle through the state '2' costs nothing"));
    write("paid.att", "0 2 a x\n0 3 a y\n2 2 a x 1\n3 3 a y 1\n2 4 b b\n3 4 c c\n4\n");
    succeed("brzo determinize paid.att" + options);
}

TEST_F(Advice, NamesFractionsWhereCountsHaveAWeightedResult) {
    EXPECT_THAT(failure("natural", "(<2>a)*", "minimal"),
                HasSubstr("over the lattice rational, try the method minimal-weighted"));
    succeed("brzo determinize in.yaml -l rational -m minimal-weighted");
    EXPECT_THAT(failure("natural", "(<2>a)* | (<3>a)*", "minimal"), Not(HasSubstr("rational")));
}

TEST_F(Advice, NamesNothingThatWouldFailToo) {
    for (const auto& [lattice, expression, method] : std::vector<std::array<std::string, 3>>{
             {"godel", "(a|b)*a(a|b){9}", "minimal --max-states 100"},
             {"tropical", "(<-1>a)*b | (<1>a)*c", "minimal-weighted"},
             {"transducer", "(<:x>a)*b | (<:y>a)*c", "minimal-weighted"},
             {"rational", "(<0.5>a)*b | (<0.4>a)*c", "minimal-weighted"}}) {
        EXPECT_THAT(failure(lattice, expression, method), Not(HasSubstr("try the method")))
            << lattice;
    }
}

}  // namespace brzo::test
