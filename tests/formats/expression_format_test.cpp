#include "formats/reading.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/engine.hpp>
#include <brzo/operations.hpp>

namespace brzo::test {

class ExpressionFiles : public Saving {
protected:
    static Automaton of(const std::string& text, const std::string& lattice = "boolean") {
        const Warnings unheard;
        return from_expression(text, host().lattice(lattice), ample());
    }

    std::string text_of(const Automaton& automaton, const std::string& syntax = "usual") {
        const Warnings unheard;
        save(automaton, {folder / "a.re"}, host(), ample(), {.format = "re:syntax=" + syntax});
        return std::string(strip(read("a.re")));
    }

    /// Compares the degrees of all short words, path by path.
    void expect_round_trip(const Automaton& automaton, const std::string& syntax,
                           std::size_t longest = 4) {
        const std::string text = text_of(automaton, syntax);
        const Loaded back =
            load_text("re:syntax=" + syntax, text, {.lattice = automaton.lattice()});
        EXPECT_EQ(back.warnings, "") << text;
        const Automaton same = widen_alphabet(back.automaton, automaton.alphabet(), ample());
        for (const Word& word : textbook::words(automaton.alphabet().size(), longest)) {
            ASSERT_EQ(evaluate(same, word, ample()), evaluate(automaton, word, ample())) << text;
        }
    }

    void expect_round_trips(const Palette& own) {
        for (std::size_t seed = 0; seed < 16 && !HasFailure(); ++seed) {
            SCOPED_TRACE(own.name + " " + std::to_string(seed));
            Random random(seed);
            const Alphabet alphabet{"a", seed % 3 == 0 ? std::string(any_other_letter) : "b"};
            const double density = 0.7 + 0.2 * static_cast<double>(seed % 5);
            expect_round_trip(random_automaton(own, 1 + seed % 4, alphabet, density, random),
                              seed % 5 == 1 ? "textbook" : "usual");
        }
    }
};

TEST_F(ExpressionFiles, KeepTheLanguageOverEveryExactLattice) {
    for (const Palette& own : palettes()) expect_round_trips(own);
    for (const auto& [name, degrees] :
         std::map<std::string, std::string>{{"rational", "1,-1,1/2,2"},
                                            {"max-plus", "0,-1,2"},
                                            {"transducer", R"(0,:x,1:y,:x | 2:y x,:a>b\ )"},
                                            {"transducer:ambiguous=best", "0,:x,1:y,:y x"}}) {
        Palette own{name, host().lattice(name), {}};
        for (const std::string& text : split(degrees, ',')) {
            own.degrees.push_back(own.lattice->parse(text));
        }
        expect_round_trips(own);
    }
}

TEST_F(ExpressionFiles, AreAsShortFromTheMinimalAutomatonAsFromTheExpression) {
    for (const char* text : {"[ab]*abb", "[ab]*a[ab]{7}", "colou?r", "[0-9]{3}(-[a-z]+)?", "(ab)*",
                             "a*b*c*", "-?(0|[1-9][0-9]*)(\\.[0-9]+)?", "a{2,40}", "∅", "ε"}) {
        EXPECT_EQ(text_of(of(text)), text);
        EXPECT_EQ(text_of(run("minimal", of(text))), text);
    }
    EXPECT_EQ(text_of(run("minimal", of("(a|b)*abb")), "textbook"), "(a + b)*abb");
    EXPECT_EQ(text_of(of("a+b?"), "textbook"), "aa*(ε + b)");
}

TEST_F(ExpressionFiles, KeepDegreesBesideTheirLetters) {
    for (const char* lattice : {"godel", "lukasiewicz", "product", "tropical", "rational"}) {
        EXPECT_EQ(text_of(of("(<0.8>b|<0.9>a)*c", lattice)), "(<0.8>b|<0.9>a)*c") << lattice;
    }
    EXPECT_EQ(text_of(of("(<:x>a|<:y>b)*<:z>c", "transducer")), "(<:x>a|<:y>b)*<:z>c");
}

TEST_F(ExpressionFiles, CountPathsWhereTheyAddUp) {
    EXPECT_EQ(text_of(of("ab|ab", "natural")), "<2>ab");
    EXPECT_EQ(text_of(of("ab|<-1>ab", "rational")), "∅");
    expect_round_trip(of("a*a*(a|a+b)*", "natural"), "usual");
}

TEST_F(ExpressionFiles, EscapeEveryLetterThatCouldBeMisread) {
    Alphabet letters{"two words", "it's", "a\\b\n", "\u00A0", "\u0301", "\u200B", "\u2028"};
    for (const std::string_view sign : characters("ε∅λϵΛΣ∪∩·⁺∗¬‘’“”é")) letters.emplace_back(sign);
    for (int code = 0; code < 128; ++code) letters.emplace_back(1, static_cast<char>(code));
    // Each letter alone and repeated, and every other one in a class.
    Builder builder(host().lattice("boolean"), letters, ample());
    const State start = builder.add_state();
    const State end = builder.add_state();
    builder.add_initial(start);
    builder.add_final(end);
    for (std::uint32_t at = 0; at < letters.size(); ++at) {
        const State own = builder.add_state();
        builder.add_transition(start, Letter{at}, own);
        builder.add_transition(own, Letter{at}, own);
        builder.add_transition(own, Letter{at}, end);
        if (at % 7 != 6) builder.add_transition(start, Letter{at}, end);
    }
    const Automaton automaton = std::move(builder).build();
    for (const std::string syntax : {"usual", "textbook"}) {
        const Loaded back = load_text("re:syntax=" + syntax, text_of(automaton, syntax));
        EXPECT_EQ(back.warnings, "");
        EXPECT_EQ(decide_equivalence(back.automaton, automaton, ample()).equivalent, true);
    }
}

TEST_F(ExpressionFiles, NeverChangeTheirMeaningInSilence) {
    EXPECT_THAT(error_in("re", "a\n b<1>c"), HasSubstr("2:3: this expression has degrees"));
    EXPECT_EQ(load_text("re", R"([<]'<'\<)").degrees("<<<"), "1");
    EXPECT_EQ(load_text("re", "<1>c", over("tropical")).degrees("c"), "1");
    EXPECT_THAT(load_text("re", text_of(of("a|bc"), "textbook")).warnings,
                HasSubstr("--syntax textbook"));
    EXPECT_EQ(load_text("re:alphabet=b,a", "a").automaton.alphabet(), (Alphabet{"b", "a"}));
    EXPECT_THAT(succeed("brzo expression a --alphabet a,z -l natural -o a.re"),
                AllOf(HasSubstr("the lattice natural is left out"), HasSubstr("such as 'z'")));
    EXPECT_THAT(error_in("re", "a\n b)"), HasSubstr("2:3: this ')' closes nothing"));
}

TEST_F(ExpressionFiles, ThatWouldBeTooLongAreRefused) {
    succeed(
        "brzo generate --states 60 --letters 4 --density 1.5 --degrees 2,3,5 -l natural -o a.yaml");
    EXPECT_THAT(refusal("brzo convert a.yaml -o a.re"), HasSubstr("beyond 10,000,000 characters"));
    EXPECT_FALSE(exists("a.re"));
}

}  // namespace brzo::test
