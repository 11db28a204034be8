#include "support/command.hpp"

namespace brzo::test {

class Pipelines : public InFolder {
protected:
    void SetUp() override {
        write("work/paper.yaml", read_file(case_file("paper")));
        write("work/other.yaml", read_file(case_file("exact-product")));
    }

    [[nodiscard]] Ran play(const std::string& pipeline, const std::string& options = "") const {
        write("work/p.yaml", pipeline);
        return shell("brzo run work/p.yaml " + options);
    }
};

TEST_F(Pipelines, ChainAndNameTheirAutomata) {
    const Ran ran = play(R"(steps:
  - load: other.yaml
    as: source
  - determinize: nerode
  - expect: {states: 5, live_states: 4}
  - minimize
  - trim:
  - expect: {states: 3}
  - verify: source
  - reverse:
    from: source
  - determinize
  - expect: {degrees: {ab: 7/100, ba: 0}}
  - evaluate: [[a, b]]
  - save: [out/a.yaml, out/a.dot]
  - load: ../out/a.yaml
)",
                         "--json");
    ASSERT_EQ(ran.exit, 0) << ran.err;
    EXPECT_EQ(ran.json().at("steps").at(10).at("results").at(0).at("degree"), "0.07");
    EXPECT_TRUE(exists("out/a.dot"));
}

TEST_F(Pipelines, TakeVariablesFromTheFileAndTheCommandLine) {
    const std::string pipeline =
        "vars: {name: paper, input: '${name}.yaml', words: [x]}\nsteps:\n- load: ${input}\n- "
        "evaluate: ${words}\n- save: $${a}-${name}.json\n";
    EXPECT_THAT(play(pipeline).out, HasSubstr("0.5\tx"));
    EXPECT_TRUE(exists("${a}-paper.json"));
    EXPECT_THAT(play(pipeline, "--set name=other --set words=a,aa").out,
                HasSubstr("0\ta\n0.07\taa"));
    EXPECT_THAT(play(pipeline, "--set input=work/other.yaml --set words=ba").out,
                HasSubstr("0.07\tba"));
    EXPECT_THAT(play(pipeline, "--set imput=a").err, HasSubstr("did you mean 'input'"));
}

TEST_F(Pipelines, AreCheckedWholeBeforeTheFirstStep) {
    const std::vector<std::pair<std::string, std::string>> mistakes{
        {"- determinise: nerode",
         "4:3: error: unknown step 'determinise'; did you mean 'determinize'"},
        {"- determinize: nerod", "4:16: error: unknown method"},
        {"- determinize: {method: approximate, epsilon: 2}", "4:47: error: the degree '2'"},
        {"- determinize: [nerode, minimal]", "4:16: error: expected"},
        {"- load: {file: ../early.yaml, lattice: [godel]}", "4:40: error: expected"},
        {"- expect: {states: }", "4:12: error: 'states' has no value"},
        {"- generate: 5", "4:13: error: expected a map"},
        {"  as: a\n- load: {lattice: godel, initial: p, final: p}\n- verify: a",
         "6:3: error: the automata are over different"},
        {"- verify: sorce", "4:11: error: unknown automaton name"},
        {"- trim:\n  form: a", "5:3: error: unknown key 'form'; did you mean 'from'"},
        {"- trim:\n  limits: {state: 5}", "5:12: error: unknown key"},
        {"- trim:\n  minimize:", "5:3: error: this is a second step"},
        {"- load: absent.yaml", "4:9: error: there is no file"},
        {"- save: a.jpg", "4:9: error: unknown format"},
        {"- expect: {degrees: {x: much}}", "4:25: error: 'much' is not a number"},
        {"- save: ${nowhere}", "4:9: error: unknown variable"},
        {"- save: [${a}/b]", "4:10: error: within brackets"},
        {"- compare: {report: a.pdf}", "error: unknown report format"},
        {"- generate: {states: 2, letters: 1, density: 3}", "4:46: error: with 2 states"},
    };
    for (const auto& [step, message] : mistakes) {
        const Ran ran = play("steps:\n- load: paper.yaml\n- save: early.yaml\n" + step + "\n");
        EXPECT_EQ(ran.exit, 2) << step;
        EXPECT_THAT(ran.err, HasSubstr(message));
        EXPECT_FALSE(exists("early.yaml")) << step;
    }
    EXPECT_THAT(play("steps: [trim]").err, HasSubstr("needs an automaton"));
    EXPECT_THAT(play("format: 2\nstages: []").err, HasSubstr("format 2"));
}

TEST_F(Pipelines, StopAtAFailedCheck) {
    const Ran unmet =
        play("steps:\n- load: paper.yaml\n- expect: {degrees: {x: 1}}\n- save: a.yaml\n");
    EXPECT_EQ(unmet.exit, 1);
    EXPECT_THAT(unmet.err,
                HasSubstr("p.yaml:3:25: error: expected the degree of 'x' to be 1, found 0.5"));
    EXPECT_FALSE(exists("a.yaml"));
    const Ran different =
        play("steps:\n- {load: other.yaml, as: source}\n- reverse\n- verify: source\n");
    EXPECT_EQ(different.exit, 1);
    EXPECT_THAT(different.err,
                HasSubstr("the word 'ab' has degree 0.07 in this automaton and 0 in source"));
}

TEST_F(Pipelines, TakeLimitsFromTheCommandLineThenTheStepThenTheFile) {
    const std::string head =
        "limits: {states: 2}\nsteps:\n- load: other.yaml\n- determinize: nerode\n";
    EXPECT_EQ(play(head).exit, 3);
    EXPECT_EQ(play(head, "--json").json().at("limit"), "states");
    EXPECT_EQ(play(head + "  limits: {states: 5}").exit, 0);
    EXPECT_EQ(play(head + "  limits: {states: 5}", "--max-states 4").exit, 3);
}

TEST_F(Pipelines, RefuseToReverseWhereMultiplicationDoesNotCommute) {
    const Ran ran = play(R"(steps:
  - load:
      lattice: {name: table, elements: [o, a, b, i], order: [[o, a], [a, b], [b, i]],
                multiply: {o: [o, o, o, o], a: [o, o, o, a], b: [o, a, b, b], i: [o, a, b, i]}}
      initial: p
      final: p
  - reverse
)");
    EXPECT_EQ(ran.exit, 2);
    EXPECT_THAT(ran.err, HasSubstr("7:5: error: reverse needs a commutative multiplication"));
}

}  // namespace brzo::test
