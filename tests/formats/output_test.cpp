/// \file
/// Pictures, and outputs that appear whole or not at all.
#include "formats/escape.hpp"
#include "formats/notation.hpp"
#include "support/command.hpp"

namespace brzo::test {

class Pictures : public InFolder {
protected:
    void SetUp() override {
        write("names.yaml", R"(lattice: godel
initial: {"node": 0.5}
final: {"a\"b\\": 1/3}
transitions:
  - ["node", "<b>&amp;", "a\"b\\", 0.5]
  - ["node", "\\input{x}$%#_^~", "a\"b\\"]
  - ["a\"b\\", "é ε 中\e", "a\"b\\"]
)");
    }
};

TEST_F(Pictures, AreDrawnAsInThePaper) {
    write("a.yaml",
          "lattice: godel\ninitial: {p: 0.9}\nfinal: {q: 0.2}\ntransitions: [[p, x, q, 0.5], [p, "
          "y, q]]");
    EXPECT_THAT(
        succeed("brzo convert a.yaml -o - --to dot"),
        AllOf(HasSubstr("0 -> 1 [label=\"x/0.5, y/1\""), HasSubstr("i0 -> 0 [label=\"0.9\""),
              HasSubstr("1 -> f1"), HasSubstr("label=\"0.2\"")));
}

TEST_F(Pictures, LabelStatesWithVectorsOrWords) {
    const std::string draw = "brzo determinize $CASES/exact-product.yaml -o - --to dot -m ";
    EXPECT_THAT(succeed(draw + "nerode --label vector"),
                AllOf(HasSubstr("[0, 0.1, 0, 0]"), HasSubstr("[0, 0, 0, 0.07]")));
    EXPECT_THAT(succeed(draw + "reverse-nerode --label vector"), HasSubstr("[0, 0.7, 0.07, 0]"));
    EXPECT_THAT(succeed(draw + "nerode --label word"),
                AllOf(HasSubstr("\"ε\""), HasSubstr("\"aa\"")));
    EXPECT_THAT(refusal("brzo convert $CASES/paper.yaml -o a.dot --label word"),
                HasSubstr("determinize it first"));
}

TEST_F(Pictures, RefuseWhatIsTooLargeToDraw) {
    EXPECT_THAT(refusal("brzo generate --states 500 --letters 2 --density 2 -o big.svg"),
                HasSubstr("too large to draw"));
    EXPECT_FALSE(exists("big.svg"));
}

TEST_F(Pictures, InSvgKeepNamesAsText) {
    SKIP_WITHOUT("dot");
    succeed("brzo convert names.yaml -o '$(touch oops); a.svg'");
    EXPECT_THAT(read("$(touch oops); a.svg"),
                AllOf(HasSubstr("&lt;b&gt;&amp;amp;/0.5"), HasSubstr("a&quot;b\\<"),
                      HasSubstr("\\input{x}")));
    EXPECT_FALSE(exists("oops"));
}

TEST_F(Pictures, GiveAFinalStateWithoutADegreeAnArrowThatCanBeSeen) {
    SKIP_WITHOUT("dot");
    // The heights at which the arrow starts and ends, in inches.
    EXPECT_EQ(succeed("brzo expression a -l godel --to dot | dot -Tplain | "
                      "awk '$1 == \"edge\" && $3 ~ /^f/ { print ($6 - $12 > 0.2) }'"),
              "1\n");
}

TEST_F(Pictures, InSvgSayWhenGraphvizIsMissing) {
    EXPECT_THAT(refusal("b=$(command -v brzo); PATH=/nowhere $b convert names.yaml -o a.svg", 4),
                HasSubstr("install graphviz"));
}

TEST_F(Pictures, InTikzCompileWithAndWithoutGraphviz) {
    SKIP_WITHOUT("pdflatex");
    succeed(
        "brzo convert names.yaml -o laid.tex && b=$(command -v brzo) && PATH=/nowhere $b convert "
        "names.yaml -o round.tex");
    succeed("brzo determinize $CASES/random-godel-8.yaml -m nerode --label vector -o vectors.tex");
    for (const std::string name : {"laid", "round", "vectors"}) {
        EXPECT_THAT(succeed("pdflatex -halt-on-error -interaction=nonstopmode " + name),
                    HasSubstr("(1 page"));
    }
}

TEST(Notation, SetsOnlyFormulasAsFormulas) {
    EXPECT_EQ(tex_state("a12") + tex_state("a_1") + tex_state("ab1"), R"($a_{12}$a\_1ab1)");
    EXPECT_EQ(tex_letters("x/0.5, y/-1"), "$x/0.5, y/{-}1$");
    EXPECT_EQ(tex_letters("x/0.5, go/1"), "x/0.5, go/1");
    EXPECT_EQ(tex_letters("x/$"), tex_text("x/$"));
    const Word word{Letter{0}, Letter{0}, Letter{1}};
    EXPECT_EQ(tex_word(word, {"x", "y"}), "$x^{2}y$");
    EXPECT_EQ(tex_word(word, {"x", "%"}), R"(xx\%)");
}

TEST(Escaping, LeavesNoFormulaTagOrKeyword) {
    EXPECT_EQ(csv_field("=1+1"), "'=1+1");
    EXPECT_EQ(csv_field(" @a,\"b\""), "\"' @a,\"\"b\"\"\"");
    EXPECT_EQ(yaml_string("No") + yaml_string("q1") + yaml_string("1.10"), "\"No\"q1\"1.10\"");
    // In italics, the place of the dollar sign holds the pound sign.
    EXPECT_EQ(tex_text("$"), "\\textup{\\char36}");
    EXPECT_EQ(markdown_text("a|<b>_"), "a\\|&lt;b&gt;\\_");
    EXPECT_EQ(json_string("\x1b\"\\"), "\"\\u001b\\\"\\\\\"");
}

class Writing : public InFolder {
protected:
    void SetUp() override {
        write("old.yaml", "precious");
        succeed("brzo generate --states 3000 --letters 4 --density 2 -o big.json");
    }

    void expect_nothing_changed() const {
        EXPECT_EQ(read("old.yaml"), "precious");
        EXPECT_EQ(succeed("ls -A"), "big.json\nold.yaml\n");
    }
};

TEST_F(Writing, ThatFailsLeavesTheEarlierFile) {
    EXPECT_THAT(refusal("ulimit -f 20; brzo convert big.json -o old.yaml", 4),
                HasSubstr("old.yaml: error: cannot write"));
    EXPECT_THAT(refusal("brzo convert big.json -o old.yaml -o /dev/full --to yaml", 4),
                HasSubstr("No space left"));
    EXPECT_THAT(refusal("brzo convert big.json -o old.yaml/a.yaml", 4), HasSubstr("not a folder"));
    EXPECT_THAT(refusal("brzo determinize big.json --max-states 9 -o old.yaml", 3),
                HasSubstr("limit"));
    expect_nothing_changed();
}

TEST_F(Writing, ToAClosedOrFullStreamIsAnError) {
    EXPECT_THAT(refusal("set -o pipefail; brzo convert big.json -o - | true", 4),
                HasSubstr("Broken pipe"));
    EXPECT_THAT(refusal("brzo info big.json > /dev/full", 4), HasSubstr("No space left"));
}

TEST_F(Writing, ThatIsKilledLeavesNothingBehind) {
    // The second output is a pipe, which holds the run after the first has been written.
    succeed(
        "mkfifo pipe.yaml; brzo convert big.json -o old.yaml -o pipe.yaml & exec 3< pipe.yaml; "
        "kill -KILL $!; wait; rm pipe.yaml");
    expect_nothing_changed();
}

TEST_F(Writing, KeepsLinksAndPermissionsAndMakesFolders) {
    succeed(
        "chmod 600 old.yaml && ln -s old.yaml link.yaml && brzo convert $CASES/paper.yaml -o "
        "link.yaml -o 'a b/c/d.JSON'");
    EXPECT_EQ(succeed("stat -c %a old.yaml; readlink link.yaml"), "600\nold.yaml\n");
    succeed("brzo equivalent old.yaml 'a b/c/d.JSON'");
}

}  // namespace brzo::test
