/// \file
/// `edits`, `difference`, `count` and `complement --alphabet` as commands.
#include "support/command.hpp"

#include <fmt/core.h>
#include <gmpxx.h>

namespace brzo::test {

class EverydayJobs : public InFolder {
protected:
    void SetUp() override {
        write("pets.words", "cat\ndog\n");
        // Words of two letters, the first of which is a.
        write("open.yaml", R"(
            {lattice: boolean, initial: p, final: r,
             transitions: [[p, a, q], [q, a, r], [q, "@_IDENTITY_SYMBOL_@", r]]})");
    }

    [[nodiscard]] std::string count_of(const std::string& expression,
                                       const std::string& lattice = "boolean") const {
        return succeed("brzo expression '" + expression + "' -l " + lattice + " | brzo count -");
    }
};

TEST_F(EverydayJobs, CountsInWholeNumbersOfAnySize) {
    EXPECT_EQ(count_of("[a-z]{0,8}"), "217180147159\n");
    EXPECT_EQ(count_of("[01]{300}"), mpz_class(mpz_class(1) << 300).get_str() + "\n");
    EXPECT_EQ(count_of("∅"), "0\n");
    EXPECT_EQ(json("brzo count pets.words").at("words"), "2");
}

TEST_F(EverydayJobs, CountSeesACycleWithoutDeterminizing) {
    EXPECT_EQ(count_of("(a|b)*a(a|b){60}"), "infinite\n");
    EXPECT_EQ(count_of("(a|b)*a(a|b){60}", "lukasiewicz"), "infinite\n");
    EXPECT_EQ(count_of("(<0.75>a)*", "lukasiewicz"), "4\n");
}

TEST_F(EverydayJobs, CountNeedsPathsThatCannotCancel) {
    EXPECT_EQ(count_of("a?a? | <2>b", "log"), "4\n");
    EXPECT_EQ(count_of("<:x>a | <:y>a", "transducer"), "1\n");
    EXPECT_THAT(refusal("brzo count pets.words -l rational"), HasSubstr("cannot cancel"));
}

TEST_F(EverydayJobs, AnyOtherLetterMakesEndlesslyManyWords) {
    EXPECT_EQ(json("brzo count open.yaml").at("words"), "infinite");
    const Ran ran = shell("brzo count open.yaml");
    EXPECT_THAT(ran.out + ran.err, HasSubstr("would be 2"));
    EXPECT_EQ(succeed("brzo intersect open.yaml pets.words | brzo count -"), "0\n");
}

TEST_F(EverydayJobs, DifferenceWorksOverTheLettersOfBoth) {
    write("teens.yaml", "{lattice: boolean, expression: '1[0-3]'}");
    EXPECT_EQ(succeed("brzo expression '[0-9]{2}' | brzo difference - teens.yaml | brzo count -"),
              "96\n");
    write("some.words", "ab\nba\n");
    EXPECT_EQ(succeed("brzo difference some.words open.yaml --to words"), "ba\n");
    EXPECT_EQ(succeed("brzo difference open.yaml some.words | brzo eval - aa ab"),
              "1\taa\n0\tab\n");
}

TEST_F(EverydayJobs, DifferenceDeterminizesOnlyAlongTheFirstOperand) {
    write("huge.yaml", "{lattice: boolean, expression: '(a|b)*a(a|b){60} | cat'}");
    EXPECT_EQ(succeed("brzo difference pets.words huge.yaml --to words"), "dog\n");
}

TEST_F(EverydayJobs, DifferenceTakesABooleanOperandBesideAnyOther) {
    write("costs.yaml", "{lattice: transducer, expression: '<2:x>cat | <3:y>cow'}");
    EXPECT_EQ(succeed("brzo difference costs.yaml pets.words --to words"), "cow\t3:y\n");
}

TEST_F(EverydayJobs, EditsUseTheLettersThatAreGiven) {
    const std::string edits = "brzo edits pets.words -l tropical --max 1 --by 2 ";
    EXPECT_EQ(succeed(edits + "| brzo eval - -q cot Cat"), "2\tcot\ninf\tCat\n");
    EXPECT_EQ(succeed(edits + "--alphabet C,c,C | brzo eval - Cat CCat"), "2\tCat\ninf\tCCat\n");
    EXPECT_THAT(shell(edits + "--alphabet A-Z").err, HasSubstr("'A-Z' is taken as one letter"));
    EXPECT_EQ(succeed(edits + "--open | brzo eval - Cat dog! CAt"), "2\tCat\n2\tdog!\ninf\tCAt\n");
}

TEST_F(EverydayJobs, AStepWarnsOfLettersThatAreJoinedByCommas) {
    for (const std::string step : {"complement: {", "edits: {max: 1, ", "expression: {text: ., "}) {
        const auto warnings = [&](const char* letters) {
            write("p.yaml",
                  fmt::format("steps:\n- load: pets.words\n- {}alphabet: {}}}", step, letters));
            return shell("brzo run p.yaml").err;
        };
        EXPECT_THAT(warnings(R"("a,b")"), HasSubstr(R"(one by one, as in ["a", "b"])")) << step;
        EXPECT_THAT(warnings(R"(["a", "b"])"), Not(HasSubstr("warning"))) << step;
    }
}

TEST_F(EverydayJobs, TooManyEditsEndAtOnceAndWriteNothing) {
    const std::string edits = "brzo edits pets.words -o a.yaml --max-seconds 60 --max ";
    EXPECT_EQ(json(edits + "50000", 3).at("limit"), "states");
    for (const char* most : {"1000", "3000", "10000"}) {
        EXPECT_THAT(refusal(edits + most), HasSubstr("over 10,000,000 states and transitions"));
    }
    EXPECT_EQ(json(edits + "500 --max-memory 100M", 3).at("limit"), "memory");
    EXPECT_THAT(refusal(edits + "1000000000"), HasSubstr("60"));
    EXPECT_FALSE(exists("a.yaml"));
}

TEST_F(EverydayJobs, ComplementIsOverJustTheGivenLetters) {
    EXPECT_EQ(succeed("brzo expression 'a|ac' | brzo complement - --alphabet b,a | "
                      "brzo eval - -q '' a b ab c"),
              "1\t\n0\ta\n1\tb\n1\tab\n0\tc\n");
    EXPECT_EQ(succeed("brzo complement open.yaml --alphabet a,z | brzo eval - az za"),
              "0\taz\n1\tza\n");
}

}  // namespace brzo::test
