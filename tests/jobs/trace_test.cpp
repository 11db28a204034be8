#include "support/command.hpp"

namespace brzo::test {

class Tracing : public InFolder {
protected:
    void SetUp() override {
        write("paper.yaml", read_file(source_folder() / "configs/automata/paper.yaml"));
        write("names.yaml", R"(lattice: tropical
initial: {'=p|<i>': 2}
final: {'\input{q}': -1}
transitions: [['=p|<i>', '$%', '\input{q}', 1/3], ['\input{q}', '_&', '\input{q}', 1]])");
    }
};

TEST_F(Tracing, ShowsThePapersEndlessVectors) {
    EXPECT_EQ(succeed("brzo trace paper.yaml --states 4"),
              "nerode over product: 4 states, and more to come\n"
              "state  word  a0  a1   a2    final  on x\n"
              "q0     ε     1   0    0     0      q1\n"
              "q1     x     0   0.5  1     0.5    q2\n"
              "q2     xx    0   1    0.5   1      q3\n"
              "q3     xxx   0   1    0.25  1      …\n");
    const Json object = json("brzo trace paper.yaml");
    EXPECT_EQ(object.at("complete"), false);
    ASSERT_EQ(object.at("states").size(), 20);
    EXPECT_EQ(object.at("states")[1], Json::parse(R"({"word": ["x"], "vector": ["0", "0.5", "1"],
        "final": "0.5", "next": [2], "expanded": true})"));
    EXPECT_EQ(object.at("states")[19].at("next"), Json::parse("[null]"));
}

TEST_F(Tracing, ShowsThePapersSecondFigureInBothPasses) {
    const Json object = json("brzo trace paper.yaml -m brzozowski");
    EXPECT_EQ(object.at("complete"), true);
    ASSERT_EQ(object.at("passes").size(), 2);
    EXPECT_EQ(object.at("states"), object.at("passes")[1].at("states"));
    for (const Json& pass : object.at("passes")) {
        std::string figure;
        for (const Json& state : pass.at("states")) {
            figure += dump(state["final"]) + dump(state["next"]);
        }
        EXPECT_EQ(figure, R"("0"[1]"0.5"[2]"1"[2])");
    }
    EXPECT_EQ(json("brzo trace paper.yaml -m brzozowski --pass 1").at("states"),
              json("brzo trace paper.yaml -m reverse-nerode").at("states"));
    EXPECT_THAT(refusal("brzo trace paper.yaml -m brzozowski --pass 2 --states 2", 3),
                HasSubstr("needs all of the first"));
}

TEST_F(Tracing, DashesOnlyTheStatesThatAreNotExpanded) {
    for (const std::string format : {"dot", "tikz"}) {
        const std::string draw = "brzo trace paper.yaml --states 3 --to " + format;
        EXPECT_THAT(succeed(draw + " | grep dashed"),
                    testing::MatchesRegex("[^\n]*q(2|_[{]2)[^\n]*\n"));
        EXPECT_THAT(succeed(draw + " -m brzozowski"), Not(HasSubstr("dashed")));
    }
}

TEST_F(Tracing, KeepsNamesAsText) {
    succeed("brzo trace names.yaml -m factorization -o t.csv -o t.md -o t.html");
    EXPECT_EQ(read("t.csv"),
              "state,word,vector =p|<i>,vector \\input{q},final,next $%,degree $%,next _&,"
              "degree _&,initial,expanded\n"
              "q0,,0,inf,inf,q1,1/3,,inf,2,true\n"
              "q1,$%,inf,0,-1,,inf,q1,1,inf,true\n");
    EXPECT_THAT(read("t.md"), HasSubstr("=p\\|&lt;i&gt;"));
    EXPECT_THAT(read("t.html"), AllOf(HasSubstr("=p|&lt;i&gt;"), Not(HasSubstr("<i>"))));
}

TEST_F(Tracing, InLatexCompilesAndFitsAPage) {
    SKIP_WITHOUT("pdflatex");
    succeed(R"(set -e
brzo run $CONFIGS/paper-figures.yaml --set out=.
brzo trace names.yaml -m factorization -o names.tex -o names.tikz --label word
brzo generate --states 12 --letters 9 --density 1 -l godel --degrees 0.5,1 |
    brzo trace - --states 6 -o wide.tex)");
    write("paper.tex", R"(\documentclass{article}\usepackage{booktabs}\parindent=0pt\begin{document}
\input{nerode}\par\input{brzozowski}\par\input{names}\par\input{wide}\end{document})");
    for (const std::string file : {"paper.tex", "names.tikz", "brzozowski.tikz"}) {
        EXPECT_THAT(succeed("pdflatex -halt-on-error -interaction=nonstopmode " + file),
                    Not(HasSubstr("Overfull")));
    }
}

TEST_F(Tracing, IsNeverSavedAsAnAutomaton) {
    for (const std::string file : {"t.yaml", "t.json", "t.att"}) {
        EXPECT_THAT(refusal("brzo trace paper.yaml -o t.md -o " + file),
                    HasSubstr("never an automaton"));
    }
    EXPECT_FALSE(exists("t.md"));
    static_cast<void>(
        refusal("brzo trace paper.yaml --to csv | brzo info - --from csv -l product"));
}

TEST_F(Tracing, RefusesMistakesBeforeTheFirstStep) {
    for (const auto& [step, message] : std::map<std::string, std::string>{
             {"minimal", "Valid traceable methods: nerode, reverse-nerode"},
             {"factorization", "natural"},
             {"{pass: 2}", "only brzozowski has a second pass"},
             {"{states: 0}", "whole number"},
             {"{label: vector, file: t.md}", "only a picture shows labels"}}) {
        write(
            "p.yaml",
            "steps:\n- load: {lattice: natural, initial: p, final: p}\n- save: a.yaml\n- trace: " +
                step);
        EXPECT_THAT(refusal("brzo run p.yaml"), AllOf(HasSubstr("p.yaml:4"), HasSubstr(message)));
        EXPECT_FALSE(exists("a.yaml"));
    }
}

class Ranking : public InFolder {};

TEST_F(Ranking, PrintsWordsThatEvalReadsBack) {
    EXPECT_EQ(succeed("brzo best $CASES/paper.yaml"), "1\txx\n");
    write("a.yaml", "{lattice: product, initial: p, final: p, transitions: [[p, go, p, 0.5]]}");
    EXPECT_EQ(succeed("brzo best a.yaml --count 3"), "1\t\n0.5\tgo\n0.25\tgo go\n");
    Json listed = json("brzo best a.yaml --count 3");
    EXPECT_EQ(listed["results"][2]["letters"], Json::array({"go", "go"}));
    for (Json& result : listed["results"]) result.erase("letters");
    EXPECT_EQ(listed, json("brzo eval a.yaml '' go 'go go'"));
    write("p.yaml", "steps: [load: a.yaml, best: {count: 2}]");
    EXPECT_THAT(succeed("brzo run p.yaml"), testing::EndsWith("\n1\t\n0.5\tgo\n"));
    EXPECT_THAT(refusal("brzo best a.yaml -l tropical --count 0"), HasSubstr("--count"));
}

}  // namespace brzo::test
