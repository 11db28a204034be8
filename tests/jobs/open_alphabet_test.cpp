#include "automaton/evaluator.hpp"
#include "formats/reading.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/engine.hpp>
#include <brzo/operations.hpp>

namespace brzo::test {

class OpenAlphabets : public InFolder {
protected:
    /// An expression that names only some of `letters`.
    static std::string draw(const std::string& letters, const Palette& own, std::size_t depth,
                            Random& random) {
        if (depth == 0) {
            const std::string letter(1, letters[random.below(letters.size())]);
            return random.pick(std::vector<std::string>{".", letter, letter, "[^" + letter + "]"});
        }
        const std::vector<std::string> forms{"({0}|{1})", "{0}{1}", "({0})*{1}", "<{2}>({0})"};
        const std::string first = draw(letters, own, depth - 1, random);
        const std::string second = draw(letters, own, depth - 1, random);
        const std::string degree = own.lattice->print(random.pick(own.degrees));
        return fmt::format(fmt::runtime(random.pick(forms)), first, second, degree);
    }

    static void expect_same_degrees(const Automaton& open, const Automaton& closed) {
        Evaluator evaluator(open, ample());
        for (const Word& word : textbook::words(closed.alphabet().size(), 3)) {
            std::string typed;
            for (const Letter letter : word) typed += closed.alphabet()[index(letter)];
            ASSERT_EQ(evaluator(typed), evaluate(closed, word, ample())) << typed;
        }
    }

    /// Both have the same answer, and the word that is printed for the open ones shows it.
    static void expect_same_verdict(const std::array<Automaton, 2>& open,
                                    const std::array<Automaton, 2>& closed) {
        const Inclusion found = decide_inclusion(open[0], open[1], ample());
        const Inclusion expected = decide_inclusion(closed[0], closed[1], ample());
        EXPECT_EQ(found.included, expected.included);
        EXPECT_EQ(found.word.size(), expected.word.size());
        if (found.included == true) return;
        const std::string typed = spell_word(found.word, open[0].alphabet(), open[1].alphabet());
        EXPECT_EQ(Evaluator(open[0], ample())(typed), found.left_degree) << typed;
        EXPECT_EQ(Evaluator(open[1], ample())(typed), found.right_degree) << typed;
    }
};

TEST_F(OpenAlphabets, ActAsClosedOnesWithSpareLetters) {
    for (std::size_t seed = 0; seed < 90 && !HasFailure(); ++seed) {
        const Palette& own = palette(std::array{"boolean", "godel", "natural"}.at(seed % 3));
        Random random(seed);
        const std::array texts{draw("ab", own, 2, random), draw("bc", own, 2, random)};
        SCOPED_TRACE(texts[0] + " and " + texts[1]);
        const auto both = [&](const ExpressionOptions& options) {
            return std::array{from_expression(texts[0], own.lattice, options, ample()),
                              from_expression(texts[1], own.lattice, options, ample())};
        };
        const auto open = both({.is_open = true});
        const auto closed = both({.alphabet = Alphabet{"a", "b", "c", " ", "é"}});
        for (const auto operation : {unite, intersect, concatenate}) {
            expect_same_degrees(operation(open[0], open[1], ample()),
                                operation(closed[0], closed[1], ample()));
        }
        if (!own.lattice->laws().idempotent) continue;
        expect_same_degrees(complement(open[0], ample()), complement(closed[0], ample()));
        expect_same_verdict(open, closed);
    }
}

TEST_F(OpenAlphabets, AreWhatTheWarningsAdvise) {
    write("x.yaml", "expression: '[^x]+'");
    EXPECT_THAT(shell("brzo eval x.yaml a").err,
                AllOf(HasSubstr("use --open"), HasSubstr("automaton with --open")));
    const Ran advised = shell("brzo eval x.yaml 'a b' ax --open");
    EXPECT_EQ(advised.out + advised.err, "1\ta b\n0\tax\n");
    EXPECT_THAT(refusal("brzo expression '.*'"), HasSubstr("--open"));
}

TEST_F(OpenAlphabets, AreAFlagAKeyAndAPrefix) {
    write("a.re", "(?open) a.");
    write("b.re", "a.");
    write("p.yaml",
          "steps:\n- {expression: {text: a., open: true}, as: a}\n"
          "- load: {expression: a., open: true}\n- verify: a\n"
          "- load: a.re\n- verify: a\n"
          "- load: {file: b.re, open: true}\n- verify: a\n"
          "- evaluate: [[a, word], [a, b, c]]");
    EXPECT_EQ(succeed("brzo run p.yaml -q"), "1\ta?\n0\ta??\n");
    write("edges.yaml", "{open: true, initial: p, final: p, transitions: [[p, a, p]]}");
    EXPECT_EQ(succeed("brzo complement edges.yaml | brzo eval - aa ab"), "0\taa\n1\tab\n");
    write("a.att", "0\t0\ta\ta\n0\n");
    EXPECT_EQ(succeed("brzo complement a.att --open | brzo eval - aa ab"), "0\taa\n1\tab\n");
}

TEST_F(OpenAlphabets, NeverTakeAMemberOfAClassForAnyOtherLetter) {
    for (const std::string text : {R"([^\d])", R"(\d)", "[^1-2]", "[1-2]"}) {
        EXPECT_THAT(refusal("brzo expression '" + text + "' --open --alphabet 1,a"),
                    HasSubstr("of this class is not in the open alphabet"))
            << text;
    }
    EXPECT_EQ(succeed("brzo expression '[^1-2]' --open --alphabet 1,2,a | brzo eval - 2 3"),
              "0\t2\n1\t3\n");
    EXPECT_THAT(shell("brzo expression '[^1-2]' --alphabet 1,@_IDENTITY_SYMBOL_@").err,
                HasSubstr("warning: the letter '2'"));
}

TEST_F(OpenAlphabets, StayOpenInAComplementOverGivenLetters) {
    write("l.words", "cat\ndog\n");
    EXPECT_EQ(succeed("brzo complement l.words --open --alphabet a,c,t | brzo eval - cat dog cut"),
              "0\tcat\n0\tdog\n1\tcut\n");
}

TEST_F(OpenAlphabets, PrintAWordThatReadsBack) {
    write("any.re", "(?open) a.");
    write("some.re", R"(a[a?])");
    EXPECT_THAT(shell("brzo equivalent any.re some.re").out,
                HasSubstr("the word 'a□', where □ is any other letter, has"));
    EXPECT_EQ(succeed("brzo best any.re --count 2"), "1\taa\n1\ta?\n");
    EXPECT_EQ(succeed("brzo eval any.re 'a @_IDENTITY_SYMBOL_@' a@_IDENTITY_SYMBOL_@ a□ | cut -f1"),
              "1\n1\n1\n");
}

TEST_F(OpenAlphabets, AreSavedOrWarnedOf) {
    // No transition has x, and yet any other letter must not stand for it.
    write("a.re", "(?open) [^x]+");
    for (const std::string format : {"yaml", "json", "csv", "att", "att:dialect=foma", "re"}) {
        const Ran ran = shell(
            fmt::format("brzo convert a.re --to {0} -o - | brzo eval - ab ax --from {0}", format));
        EXPECT_EQ(ran.out, "1\tab\n0\tax\n") << format;
        EXPECT_THAT(ran.err, Not(HasSubstr("warning"))) << format;
    }
    for (const std::string format : {"mata", "fst"}) {
        const Ran ran = shell(fmt::format(
            "brzo convert a.re -o b --to {0} && brzo eval b ab ax --from {0} -l boolean", format));
        EXPECT_THAT(ran.out, testing::EndsWith("1\tab\n0\tax\n")) << format;
        EXPECT_THAT(ran.err, HasSubstr("other tools take")) << format;
    }
    EXPECT_THAT(refusal("brzo convert a.re -o a.jff"), HasSubstr("no letter for any other"));
    EXPECT_THAT(refusal("brzo convert a.re -o a.ba"), HasSubstr("cannot hold the letter 'x'"));
    EXPECT_FALSE(exists("a.ba"));
    EXPECT_EQ(succeed("brzo expression 'x[^x]' --open --to ba | brzo eval - xa xx --from ba"),
              "1\txa\n0\txx\n");
    SKIP_WITHOUT("foma");
    EXPECT_THAT(succeed("brzo convert a.re -o a.att && foma -e 'read att a.att' -e 'minimize net' "
                        "-e 'regex [\\x]+;' "
                        "-e 'test equivalent' -s"),
                HasSubstr("1 (1 = TRUE"));
}

}  // namespace brzo::test
