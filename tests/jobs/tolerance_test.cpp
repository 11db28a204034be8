/// \file
/// Tolerances, the lattice `log` and rounded digits, as the commands show them.
#include "core/random.hpp"
#include "support/command.hpp"

#include <fmt/core.h>

#include <sstream>

namespace brzo::test {

class Noise : public InFolder {
protected:
    Noise() {
        write("in.att", "0 1 a a 0.1\n0 2 a a 0.7\n1 3 b b 0.2\n2 3 c c 0.3\n3\n");
        // What fstdeterminize makes of it.
        write("out.att", "0 1 a a 0.100000001\n1 2 b b 0.200000003\n1 2 c c 0.899609387\n2\n");
        write("ratio.att", "0 1 a a 0.3\n0 1 b b 0.7\n1\n");
    }
};

TEST_F(Noise, OpenFstsRoundedResultIsEquivalentOnlyWithinATolerance) {
    const std::string command = "brzo equivalent in.att out.att -l tropical";
    EXPECT_EQ(json(command, 1)["equivalent"], false);
    const Json within = json(command + " --tolerance 0.001");
    EXPECT_EQ(within["equivalent"], true);
    EXPECT_THAT(within["guarantee"], HasSubstr("2 · 0.001 · (n + 1)"));
    EXPECT_EQ(json(command + " --tolerance 0.00001", 1)["word"], Json({"a", "c"}));
}

TEST_F(Noise, EveryResultThatIsNotExactSaysSo) {
    for (const std::string command :
         {"determinize in.att -l log", "determinize in.att -l log -m factorization",
          "determinize in.att -l tropical -m minimal-weighted:tolerance=1/1024",
          "minimize out.att -l log -o m.yaml", "equivalent in.att in.att -l log",
          "minimize out.att -l product --tolerance 1/1024 -o m.yaml"}) {
        EXPECT_THAT(succeed("brzo " + command), HasSubstr("2 · 1/1024 · (n + 1)")) << command;
        EXPECT_THAT(json("brzo " + command)["guarantee"], HasSubstr("1/1024")) << command;
    }
    EXPECT_FALSE(
        json("brzo determinize in.att -l tropical -m factorization").contains("guarantee"));
    const Json cell = json("brzo compare in.att -l log -m minimal-weighted")["results"][0];
    EXPECT_EQ(cell["verified"], true);
    EXPECT_THAT(cell["guarantee"], HasSubstr("1/1024"));
}

TEST_F(Noise, PipelinesTakeATolerance) {
    write("steps.yaml", R"(steps:
- load: {file: in.att, lattice: log}
  as: input
- determinize: {method: factorization, tolerance: 0.01}
- minimize: {tolerance: 0.01}
- verify: {with: input, tolerance: 0.02}
- expect: {degrees: {ab: 0.3}}
- evaluate: {words: ac, digits: 2})");
    EXPECT_THAT(succeed("brzo run steps.yaml"), HasSubstr("1\tac"));
}

TEST_F(Noise, WhatCannotBeDoneIsRefusedWithTheReason) {
    for (const std::string tolerance : {"0", "-1", "nan", "x"}) {
        EXPECT_THAT(refusal("brzo equivalent in.att in.att -l tropical --tolerance=" + tolerance),
                    HasSubstr("a positive number"));
        EXPECT_THAT(
            refusal("brzo determinize in.att -l log -m factorization:tolerance=" + tolerance),
            HasSubstr("a positive number"));
    }
    EXPECT_THAT(refusal("brzo minimize out.att -l log --tolerance 1e-30"), HasSubstr("between"));
    EXPECT_THAT(refusal("brzo minimize out.att -l rational --tolerance 0.1"), HasSubstr("'log'"));
    EXPECT_THAT(refusal("brzo minimize out.att -l godel --tolerance 0.1"),
                HasSubstr("needs costs"));
    for (const std::string method : {"minimal", "nerode", "brzozowski-factorization"}) {
        EXPECT_THAT(refusal("brzo determinize in.att -l log -m " + method),
                    HasSubstr("needs exact degrees"));
    }
    for (const std::string cost : {"nan", "NaN", "-inf", "1e999"}) {
        write("bad.att", "0 1 a a " + cost + "\n1\n");
        EXPECT_THAT(refusal("brzo info bad.att -l log"), HasSubstr("bad.att:1:9")) << cost;
    }
}

TEST_F(Noise, LogReadsEachSpellingAsTheNearestDoubleAndSavesItWhole) {
    write("spellings.yaml",
          "{lattice: log, initial: p, final: q, transitions: [[p, a, q, '0,1'], [p, b, q, 1/10], "
          "[p, c, q, 1e-13], [p, d, q, -0], [p, e, q, 1], [p, e, q, 1]]}");
    const std::string degrees =
        "0.1\ta\n0.1\tb\n0.0000000000001\tc\n0\td\n0.3068528194400547\te\ninf\taa\n";
    for (const std::string file : {"a.att", "a.json", "a.csv"}) {
        succeed("brzo convert spellings.yaml -o " + file);
        EXPECT_EQ(succeed("brzo eval -l log " + file + " a b c d e aa"), degrees);
    }
}

TEST_F(Noise, LogAgreesWithOpenFstOnAcyclicInputs) {
    SKIP_WITHOUT("fstdeterminize");
    write("syms", "<eps> 0\na 1\nb 2\n");
    for (std::size_t seed = 0; seed < 6; ++seed) {
        Random random(seed);
        std::string text;
        constexpr std::size_t last = 9;
        for (std::size_t arc = 0; arc < 4 * last; ++arc) {
            const std::size_t source = arc / 4;
            text += fmt::format("{0} {1} {2} {2} {3}.{4}\n", source,
                                source + 1 + random.below(std::min<std::size_t>(3, last - source)),
                                "ab"[random.below(2)], random.below(3), random.below(1000));
        }
        write("r.att", text + "9 0.5\n");
        std::istringstream totals(succeed(R"(tables='--isymbols=syms --osymbols=syms'
total() { fstcompile --arc_type=log $tables $1 | fstshortestdistance --reverse | head -n 1; }
fstcompile --arc_type=log $tables r.att | fstdeterminize | fstprint $tables > theirs.att &&
brzo determinize r.att -l log -o ours.att -q && brzo equivalent ours.att theirs.att -l log >&2 &&
total r.att && total ours.att)"));
        int state = 0;
        double given = 0;
        double made = 1;
        ASSERT_TRUE(totals >> state >> given >> state >> made);
        EXPECT_NEAR(made, given, 2.0 * (last + 1) / 1024);
    }
}

TEST_F(Noise, DigitsLetADecimalFormatHoldAnyResult) {
    const std::string command =
        "brzo determinize ratio.att -l product -m minimal-weighted -o a.att";
    EXPECT_THAT(refusal(command), HasSubstr("--digits"));
    EXPECT_THAT(succeed(command + " --digits 4"),
                AllOf(HasSubstr("(0.4286)"), HasSubstr("rounded to 4 significant digits")));
    EXPECT_EQ(read("a.att"), "0\t1\ta\ta\t0.3\n0\t1\tb\tb\t0.7\n1\n");
    EXPECT_THAT(json(command + " --digits 4")["guarantee"], HasSubstr("4 significant"));
    EXPECT_FALSE(
        json("brzo convert ratio.att -l product --digits 4 -o b.att").contains("guarantee"));
}

TEST_F(Noise, DigitsRoundWhateverIsPrinted) {
    write("long.yaml",
          "{lattice: tropical, initial: p, final: q, transitions: [[p, a, q, 2/3], [p, b, q, "
          "0.00099951], [p, c, q, 123456], [p, d, q, -0.12350], [p, e, q, 1000]]}");
    EXPECT_EQ(succeed("brzo eval long.yaml a b c d e aa --digits 3"),
              "0.667\ta\n0.001\tb\n123000\tc\n-0.124\td\n1000\te\ninf\taa\n");
    for (const std::string job :
         {"info", "best --count 5", "trace", "trace -m factorization", "trim"}) {
        EXPECT_THAT(succeed("brzo " + job + " long.yaml --digits 3"),
                    AllOf(HasSubstr("0.667"), Not(HasSubstr("2/3"))))
            << job;
    }
    EXPECT_EQ(succeed("brzo expression '<1/3>a' -l chain:n=3 | brzo eval - a --digits 2"),
              "1/3\ta\n");
    EXPECT_THAT(json("brzo eval long.yaml a --digits 3")["guarantee"], HasSubstr("3 significant"));
    EXPECT_EQ(json("brzo equivalent in.att out.att -l tropical --digits 2", 1)["degrees"],
              Json({"0.3", "0.300000004"}));
    EXPECT_THAT(refusal("brzo eval long.yaml a --digits 0"), HasSubstr("--digits"));
}

}  // namespace brzo::test
