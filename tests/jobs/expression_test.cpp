#include "core/random.hpp"
#include "support/command.hpp"

#include <fmt/core.h>

namespace brzo::test {

class Expressing : public InFolder {
protected:
    /// One expression, as brzo and as foma write it.
    static std::pair<std::string, std::string> draw(std::size_t depth, Random& random) {
        if (depth == 0) {
            const std::vector<std::pair<std::string, std::string>> atoms{
                {"a", "a"},        {"b", "b"},        {"'cd'", "cd"},
                {".", "[a|b|cd]"}, {"[ab]", "[a|b]"}, {"()", "0"}};
            return random.pick(atoms);
        }
        const std::vector<std::pair<std::string, std::string>> forms{
            {"({0}|{1})", "[{0}|{1}]"},
            {"({0}|{1})", "[{0}|{1}]"},
            {"({0}{1})", "[{0} {1}]"},
            {"({0}{1})", "[{0} {1}]"},
            // Never empty, since foma 0.10 crashes on such as `b* & [[a|b] a b*]`.
            {"({0}*&({1}.*)?)", "[[{0}]* & ({1} [a|b|cd]*)]"},
            {"{0}*", "[{0}]*"},
            {"{0}+", "[{0}]+"},
            {"{0}?", "({0})"},
            {"{0}{{2,3}}", "[{0}]^{{2,3}}"}};
        const auto [ours, theirs] = random.pick(forms);
        const auto e = draw(depth - 1, random);
        const auto f = draw(depth - 1, random);
        return {fmt::format(fmt::runtime(ours), e.first, f.first),
                fmt::format(fmt::runtime(theirs), e.second, f.second)};
    }
};

TEST_F(Expressing, AgreesWithFoma) {
    SKIP_WITHOUT("foma");
    std::string script;
    std::string steps = "steps:\n";
    for (std::size_t seed = 0; seed < 200; ++seed) {
        Random random(seed);
        const auto [ours, theirs] = draw(2 + seed % 4, random);
        script += fmt::format("regex {};\nwrite att {}.att\n", theirs, seed);
        steps += fmt::format(
            "- {{load: {{file: {}.att, dialect: foma}}, as: foma}}\n"
            "- load: {{expression: \"{}\", alphabet: [a, b, cd]}}\n"
            "- verify: foma\n",
            seed, ours);
    }
    write("all.yaml", steps);
    write("all.foma", script);
    succeed("foma -f all.foma && brzo run all.yaml");
}

TEST_F(Expressing, WarnsOfASpaceThatLooksLikeTheStartOfARange) {
    EXPECT_THAT(shell("brzo expression '[ -~]'").err, HasSubstr("the space before a '-'"));
    const Ran escaped = shell(R"(brzo expression '[\ -~] [a b]' | brzo info - --json)");
    EXPECT_EQ(escaped.err, "");
    EXPECT_EQ(escaped.json()["letters"], 95);
}

TEST_F(Expressing, IsACommandAFileAndAStep) {
    const std::string degrees = "0.5\tab\n0\tb\n";
    EXPECT_EQ(succeed("brzo expression '<0.5>a.' --alphabet b,a -l godel | brzo eval - ab b"),
              degrees);
    EXPECT_EQ(succeed("echo '<0.5>ab' | brzo expression - -l godel | brzo eval - ab b"), degrees);
    write("a.json", R"({"lattice": "godel", "alphabet": ["a", "b"], "expression": "<0.5>a."})");
    EXPECT_EQ(succeed("brzo eval a.json ab b"), degrees);
    write("p.yaml",
          "steps:\n- expression: {text: <0.5>a., alphabet: [a, b], lattice: godel}\n"
          "- evaluate: [ab, b]");
    EXPECT_EQ(succeed("brzo run p.yaml -q"), degrees);
}

TEST_F(Expressing, AdvisesTheTextbooksSyntaxWhereThatHelps) {
    for (const std::string text :
         {"(a+b)", "a + b", "a∪b", "(a|b)λ", "a∗|b", "a∣b", "a⋆|b", "a|b|Ø", "a∘ɛ|b"}) {
        write("a.yaml", "expression: " + text);
        EXPECT_THAT(shell("brzo info a.yaml").err, HasSubstr("--syntax textbook")) << text;
        const Ran advised = shell("brzo eval a.yaml a b --syntax textbook");
        EXPECT_EQ(advised.out + advised.err, "1\ta\n1\tb\n") << text;
    }
    EXPECT_THAT(refusal("brzo expression 'a+' --syntax textbook"), HasSubstr("one or more is aa*"));
}

TEST_F(Expressing, NeverGuessesWhatATextbookMeans) {
    const auto typed = [](const std::string& text) {
        return "brzo expression --syntax textbook '" + text + "'";
    };
    for (const char* text : {"[ab+c]*", "[λ+a]", "[ε+a]", "[a-c+d]", "[ab]"}) {
        EXPECT_THAT(refusal(typed(text)), HasSubstr("a group is (…)")) << text;
    }
    EXPECT_THAT(refusal(typed("a.b") + " --open"), HasSubstr("a concatenation is ab"));
    for (const char* text : {"a+φ", "a+ϕ", "a+Φ"}) {
        EXPECT_THAT(shell(typed(text)).err, HasSubstr("the empty set is ∅")) << text;
    }
    EXPECT_EQ(succeed(typed("aΣ") + " --open --to expression"), "(?open)aΣ\n");
}

TEST_F(Expressing, WritesLookAlikesSoThatTheyStayLetters) {
    write("signs.words", "𝜆𝜀𝜖ɛ∈⌀ØøφϕΦ𝜙Σ∣∨∧∘⋅•∙◦⋆².[\n");
    for (const char* syntax : {"usual", "textbook"}) {
        const Ran ran =
            shell(fmt::format("brzo convert signs.words -o a.re -q --syntax {0} && "
                              "brzo equivalent a.re signs.words --syntax {0}",
                              syntax));
        EXPECT_EQ(ran.exit, 0) << syntax;
        EXPECT_EQ(ran.err, "") << syntax;
    }
}

TEST_F(Expressing, TakesItsSyntaxFromAKeyBeforeAFlag) {
    write("a.yaml", "{expression: a+b, syntax: textbook}");
    EXPECT_EQ(succeed("brzo eval a.yaml b --syntax usual"), "1\tb\n");
    EXPECT_EQ(succeed("brzo expression a+bc --syntax textbook --to expression"), "a + bc\n");
    write("a.yaml", "{expression: a+b, syntax: perl}");
    EXPECT_THAT(refusal("brzo info a.yaml"), HasSubstr("a.yaml:1:27: error: unknown value 'perl'"));
}

TEST_F(Expressing, ReadsJflapsFilesWithItsSignsAlone) {
    write("a.jff", "<structure><type>re</type><expression>(a+!)b*.</expression></structure>");
    const Ran ran = shell("brzo eval a.jff abb. . ab");
    EXPECT_EQ(ran.out, "1\tabb.\n1\t.\n0\tab\n");
    EXPECT_THAT(ran.err, HasSubstr("'.' is read as a letter, as JFLAP does"));
    write("a.jff", "<structure><type>re</type><expression>aΣ+Ø</expression></structure>");
    EXPECT_EQ(succeed("brzo eval a.jff aΣ Ø aa"), "1\taΣ\n1\tØ\n0\taa\n");
}

TEST_F(Expressing, PointsAtTheCharacterHoweverItIsWritten) {
    EXPECT_THAT(refusal("brzo expression 'ab)'"), HasSubstr("<expression>:1:3: "));
    EXPECT_THAT(refusal("printf 'a\\nb)' | brzo expression -"), HasSubstr("<stdin>:2:2: "));
    for (const auto& [text, place] :
         std::map<std::string, std::string>{{"expression: ab)", "1:15"},
                                            {"expression: '''a'' )'", "1:20"},
                                            {R"y(expression: "\\* \u00e9)")y", "1:24"},
                                            {"expression: |\n  a |\n\n  é b)\n", "4:6"},
                                            {"expression: >-\n  a |\n  b)\n", "3:4"},
                                            {"expression: &name \"a\n  b)\"", "2:4"},
                                            {"expression: a |", "1:16"}}) {
        write("a.yaml", text);
        EXPECT_THAT(refusal("brzo info a.yaml"), HasSubstr("a.yaml:" + place + ": ")) << text;
    }
    for (const auto& [step, place] :
         std::map<std::string, std::string>{{"- expression: a b)", "3:18"},
                                            {"- expression: {text: \"a b)\"}", "3:26"},
                                            {"- load: {expression: \"a b)\"}", "3:26"}}) {
        write("p.yaml", "steps:\n- expression: a\n" + step);
        EXPECT_THAT(refusal("brzo run p.yaml"), HasSubstr("p.yaml:" + place + ": ")) << step;
    }
    write("p.yaml", "vars: {word: 'a)'}\nsteps:\n- expression: b ${word}");
    EXPECT_THAT(refusal("brzo run p.yaml"), HasSubstr("at character 4 of 'b a)'"));
}

TEST_F(Expressing, SaysWhatIsWrongWithTheFile) {
    for (const auto& [text, message] : std::map<std::string, std::string>{
             {"expression: [abc]", "put the expression in"},
             {"expression:", "the empty word is ε"},
             {"{expression: a, final: p}", "either 'expression' or 'final'"},
             {"{expression: a, alphabet: [a, a]}", "listed twice"}}) {
        write("a.yaml", text);
        EXPECT_THAT(refusal("brzo info a.yaml"), HasSubstr(message)) << text;
    }
}

}  // namespace brzo::test
