#include "support/command.hpp"

#include <fmt/core.h>

namespace brzo::test {

class Generating : public InFolder {};

TEST_F(Generating, FollowsTheModel) {
    const Json info = json(
        "brzo generate --states 10 --letters 3 --density 1.25 --final-density 0.25 --degrees "
        "0.2,1/3 -l godel | brzo info -");
    EXPECT_EQ(info.at("transitions"), 3 * 13);
    EXPECT_EQ(info.at("final_states"), 3);
    EXPECT_EQ(info.at("initial_states"), 1);
    EXPECT_THAT(info.at("degrees").get<std::vector<std::string>>(),
                testing::UnorderedElementsAre("1", "0.2", "1/3"));
    EXPECT_EQ(
        json("brzo generate --states 5 --letters 1 --density 5 | brzo info -").at("transitions"),
        25);
}

TEST_F(Generating, GivesForASeedWhatItAlwaysHas) {
    const std::string command =
        "brzo generate --states 4 --letters 2 --density 1.25 --degrees 0.5,1 -l godel --seed ";
    EXPECT_EQ(succeed(command + "7"),
              read_file(source_folder() / "tests/data/format-1/generated.yaml"));
    EXPECT_NE(succeed(command + "7"), succeed(command + "8"));
}

class Operations : public InFolder {};

TEST_F(Operations, WriteYamlToStandardOutputSoThatTheyCanBePiped) {
    EXPECT_EQ(
        succeed("brzo reverse $CASES/exact-product.yaml | brzo eval - ab ba"),
        succeed("brzo eval $CASES/exact-product.yaml ba ab | sed 's/ba/_/; s/ab/ba/; s/_/ab/'"));
    const std::string nerode = "brzo determinize $CASES/exact-product.yaml -q -m nerode -o - | ";
    EXPECT_EQ(succeed(nerode + "brzo minimize -"),
              succeed("brzo determinize $CASES/exact-product.yaml -o -"));
    EXPECT_EQ(json(nerode + "brzo trim - | brzo info -").at("states"), 4);
}

TEST_F(Operations, SaveToFilesAndSayHowLargeTheResultIs) {
    write("a.att", "0 1 a\n0 2 b\n1\n");
    const Json trimmed = json("brzo trim a.att -o b.txt --to json");
    EXPECT_EQ(trimmed.at("states"), 2);
    EXPECT_EQ(trimmed.at("saved"), Json::array({"b.txt"}));
    EXPECT_EQ(succeed("brzo eval b.txt --from json a"), "1\ta\n");
    EXPECT_THAT(refusal("brzo trim a.att --json"), HasSubstr("save to a file"));
}

TEST_F(Operations, TakeManyOperandsInTheirOrder) {
    write("a.yaml", "{lattice: product, expression: <0.5>a+}");
    write("b.yaml", "{lattice: product, expression: <0.2>b | <0.1>a}");
    EXPECT_EQ(succeed("brzo union b.yaml b.yaml a.yaml | brzo eval - a b"), "0.5\ta\n0.2\tb\n");
    EXPECT_EQ(succeed("brzo intersect a.yaml a.yaml b.yaml | brzo eval - a"), "0.025\ta\n");
    EXPECT_EQ(succeed("brzo concatenate a.yaml a.yaml b.yaml | brzo eval - aab baa"),
              "0.05\taab\n0\tbaa\n");
    EXPECT_EQ(succeed("brzo star b.yaml | brzo scale - --by 1/2 | brzo reduce - | brzo eval - bb"),
              "0.02\tbb\n");
    EXPECT_EQ(succeed("brzo cut b.yaml --at 0.2 | brzo complement - | brzo eval - a b"),
              "1\ta\n0\tb\n");
}

TEST_F(Operations, AreCheckedBeforeAPipelineRuns) {
    const std::string start = "steps:\n- {load: {lattice: natural, expression: a}, as: a}\n";
    write("p.yaml", start + "- save: early.yaml\n- complement");
    EXPECT_THAT(refusal("brzo run p.yaml"), HasSubstr("p.yaml:4:3: error: complement needs"));
    write("p.yaml",
          start + "- save: early.yaml\n- expression: {text: a, lattice: godel}\n- union: a");
    EXPECT_THAT(refusal("brzo run p.yaml"), HasSubstr("different lattices"));
    write("p.yaml",
          "steps: [load: {lattice: godel, expression: a}, save: early.yaml, cut: 0.5, "
          "scale: 0.5]");
    EXPECT_THAT(refusal("brzo run p.yaml"), HasSubstr("boolean"));
    EXPECT_FALSE(exists("early.yaml"));
}

TEST_F(Operations, SayWhatTheyNeed) {
    const std::string counting = "brzo expression 'a?' -l natural | brzo ";
    EXPECT_THAT(refusal("brzo expression '(<-1>b | <1>a)*' -l tropical | brzo cut - --at 2 "
                        "--max-states 100",
                        3),
                HasSubstr("the cut may never end"));
    EXPECT_THAT(refusal(counting + "star -"), HasSubstr("star needs the degree of the empty word"));
    EXPECT_THAT(refusal(counting + "cut - --at 1"), HasSubstr("cut needs an idempotent join"));
    EXPECT_THAT(refusal(counting + "complement -"), HasSubstr("complement needs a residuum"));
    EXPECT_THAT(refusal("brzo minimize $CASES/paper.yaml"), HasSubstr("crisp-deterministic"));
    write("skew.yaml", R"({name: table, elements: [o, a, b, i], order: [[o, a], [a, b], [b, i]],
        multiply: {o: [o, o, o, o], a: [o, o, o, a], b: [o, a, b, b], i: [o, a, b, i]}})");
    EXPECT_THAT(refusal("echo '{initial: p, final: p}' | brzo reverse - -l skew.yaml"),
                HasSubstr("reverse needs a commutative multiplication"));
}

TEST_F(Operations, GiveTheSameBytesForACdfaInMemoryAsForItsSavedCopy) {
    std::vector<std::string> steps{"reverse",           "scale: 0.5",          "union: [FROM]",
                                   "intersect: [FROM]", "concatenate: [FROM]", "star",
                                   "cut: 0.5",          "complement",          "minimize"};
    for (const char* method :
         {"minimal", "nerode", "reverse-nerode", "reduced-nerode", "brzozowski", "learning",
          "li-pedrycz", "belohlavek", "right-invariant", "weakly-right-invariant",
          "inclusion-degrees", "factorization", "brzozowski-factorization"}) {
        steps.push_back(std::string("determinize: ") + method);
    }
    for (const std::string language : {"<0.5>(bb) | ba*", "a & b"}) {
        std::string pipeline = "steps:\n- load: {lattice: lukasiewicz, expression: '" + language +
                               "'}\n- {determinize: minimal, as: held}\n- save: copy.yaml\n"
                               "- {load: copy.yaml, as: saved}\n";
        for (const std::string from : {"held", "saved"}) {
            for (std::size_t at = 0; at < steps.size(); ++at) {
                std::string step =
                    steps[at].find(':') == std::string::npos ? steps[at] + ": {}" : steps[at];
                if (const auto place = step.find("FROM"); place != std::string::npos) {
                    step.replace(place, 4, from);
                }
                pipeline +=
                    fmt::format("- {{{0}, from: {1}}}\n- save: {1}/{2}.yaml\n", step, from, at);
            }
        }
        write("p.yaml", pipeline);
        EXPECT_EQ(succeed("brzo run p.yaml -q && diff -r held saved"), "") << language;
    }
}

TEST_F(Operations, EvaluateAWordWhateverTheSizeOfItsDegree) {
    write("third.yaml", "{lattice: product, initial: p, final: p, transitions: [[p, a, p, 1/3]]}");
    const std::string command = "brzo eval third.yaml " + std::string(3000, 'a');
    // 3³⁰⁰⁰ has 1,432 digits.
    EXPECT_EQ(succeed(command).find('\t'), 2 + 1432);
    EXPECT_THAT(refusal(command + " --max-degree-size 4096", 3), HasSubstr("4,096 bits"));
}

}  // namespace brzo::test
