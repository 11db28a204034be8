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
