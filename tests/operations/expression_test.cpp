#include <brzo/operations.hpp>

#include "operations/series.hpp"

#include <fmt/core.h>

namespace brzo::test {
namespace {

/// Draws expressions over a and b, and works out their languages from the definitions.
class ExpressionDrawer {
public:
    struct Drawn {
        std::string text;
        Series language;
    };

    ExpressionDrawer(const Palette& palette, std::size_t seed)
        : palette_(&palette), random_(seed) {}

    Drawn draw(std::size_t depth) {
        if (depth == 0) return atom();
        const Drawn e = draw(depth - 1);
        switch (random_.below(8)) {
            case 0:
            case 1: return either(e, draw(depth - 1));
            case 2:
            case 3: return followed(e, draw(depth - 1));
            case 4: return both(e, depth);
            case 5: return scaled(e);
            default: return repeated(e);
        }
    }

    /// So many choices, or optional parts in a row, that their ends are gathered.
    Drawn draw_long() {
        const bool is_row = random_.below(2) == 0;
        Drawn all = atom();
        for (std::size_t part = 0; part < 60; ++part) {
            const Drawn e = followed(scaled(atom()), draw(1));
            all = is_row ? followed(all, either(e, empty_word())) : either(all, e);
        }
        // Without the empty word it can be repeated in every lattice.
        return followed(repeated(followed(word("a"), all)), repeated(all));
    }

    /// The most states that what was drawn may have, if that is promised.
    [[nodiscard]] std::optional<std::size_t> most_states() const {
        return is_plain_ ? std::optional(letters_ + 1) : std::nullopt;
    }

private:
    Drawn empty_word() { return {random_.below(2) == 0 ? "()" : "ε", {palette_->lattice, ""}}; }

    Drawn word(const std::string& letter) {
        ++letters_;
        return {letter, {palette_->lattice, letter}};
    }

    Drawn atom() {
        const Series a(palette_->lattice, "a");
        const Series b(palette_->lattice, "b");
        const std::vector<Drawn> classes{{"a", a},   {"'a'", a},   {"[^b]", a},     {"b", b},
                                         {" b ", b}, {".", a | b}, {"[a-z]", a | b}};
        const std::size_t choice = random_.below(20);
        if (choice == 0) return {"∅", Series(palette_->lattice)};
        if (choice < 3) return empty_word();
        ++letters_;
        return random_.pick(classes);
    }

    static Drawn either(const Drawn& e, const Drawn& f) {
        return {e.text + "|" + f.text, e.language | f.language};
    }

    static Drawn followed(const Drawn& e, const Drawn& f) {
        return {fmt::format("({})({})", e.text, f.text), e.language * f.language};
    }

    Drawn both(const Drawn& e, std::size_t depth) {
        if (!palette_->lattice->laws().commutative) return scaled(e);
        is_plain_ = false;
        const Drawn f = repeated(draw(depth - 1));
        return {fmt::format("({})&({})", e.text, f.text), e.language & f.language};
    }

    Drawn scaled(const Drawn& e) {
        const Degree degree = random_.pick(palette_->degrees);
        return {fmt::format("<{}>({})", palette_->lattice->print(degree), e.text),
                degree * e.language};
    }

    Drawn repeated(const Drawn& e) {
        const Series one(palette_->lattice, "");
        const Series& f = e.language;
        std::vector<Drawn> ways{{"?", one | f},
                                {"{0}", one},
                                {"{2}", f * f},
                                {"{1,3}", f | f * f | f * f * f},
                                {"{,2}", one | f | f * f}};
        if (const std::optional<Series> any = f.star()) {
            ways.insert(ways.end(), 4, {"*", *any});
            ways.insert(ways.end(), 2, {"+", f * *any});
            ways.push_back({"{2,}", f * f * *any});
        }
        const Drawn way = random_.pick(ways);
        is_plain_ = is_plain_ && !way.text.starts_with('{');
        return {fmt::format("({}){}", e.text, way.text), way.language};
    }

    const Palette* palette_;
    Random random_;
    std::size_t letters_ = 0;
    bool is_plain_ = true;
};

Automaton expression(const std::string& text, const std::string& lattice = "product",
                     const std::optional<Alphabet>& alphabet = {}) {
    return from_expression(text, host().lattice(lattice), ample(), alphabet);
}

/// The line, column and cause of the error in `text`.
std::string mistake_in(const std::string& text, const std::string& lattice = "product",
                       const std::optional<Alphabet>& alphabet = {}) {
    try {
        expression(text, lattice, alphabet);
    } catch (const InputError& error) {
        return fmt::format("{}:{}: {}", error.place().line, error.place().column, error.what());
    }
    return "no error";
}

}  // namespace

class RandomExpression : public OverLattices {};

INSTANTIATE_TEST_SUITE_P(, RandomExpression, all_palettes(), palette_name);

TEST_P(RandomExpression, HasTheLanguageOfItsDefinitionAndAStateForEachLetter) {
    const Palette& own = palette(GetParam());
    for (std::size_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
        ExpressionDrawer drawer(own, seed);
        const auto [text, language] = drawer.draw(1 + seed % 5);
        const Automaton automaton = from_expression(text, own.lattice, ample(), Alphabet{"b", "a"});
        EXPECT_EQ(Series(automaton), language) << text;
        if (const auto most = drawer.most_states()) {
            EXPECT_LE(automaton.states().size(), *most) << text;
        }
    }
}

TEST_P(RandomExpression, KeepsItsLanguageWhereLongListsAreGathered) {
    const Palette& own = palette(GetParam());
    for (std::size_t seed = 0; seed < 4 && !HasFailure(); ++seed) {
        const auto [text, language] = ExpressionDrawer(own, seed).draw_long();
        const Automaton automaton = from_expression(text, own.lattice, ample(), Alphabet{"a", "b"});
        for (const Word& word : textbook::words(2, Series::longest)) {
            std::string letters;
            for (const Letter letter : word) letters += automaton.alphabet()[index(letter)];
            EXPECT_EQ(evaluate(automaton, word, ample()), language(letters)) << letters << text;
        }
    }
}

TEST(Expressions, BindFromChoiceToRepetition) {
    for (const auto& [bare, bracketed] :
         std::map<std::string, std::string>{{"a|b&c", "a|(b&c)"},
                                            {"ab&a.", "(ab)&(a.)"},
                                            {"<0.5>a*b", "(<0.5>(a*))b"},
                                            {"<0.5><0.5>a|b", "(<0.25>a)|b"},
                                            {"a<0.5>b+?", "a(<0.5>((b+)?))"},
                                            {" a \n b { 2 } ", "abb"}}) {
        EXPECT_EQ(Series(expression(bare)), Series(expression(bracketed))) << bare;
    }
    EXPECT_EQ(degree_of(expression("<0.5>a*b"), "aab"), "0.5");
    EXPECT_EQ(degree_of(expression("(<0.5>a)*b"), "aab"), "0.25");
}

TEST(Expressions, NameTheirLettersInManyWays) {
    EXPECT_EQ(expression(R"('two words' \* \  é [x-z'it\'s'\]-])").alphabet(),
              (Alphabet{" ", "*", "-", "]", "it's", "two words", "x", "y", "z", "é"}));
    EXPECT_EQ(degree_of(expression("[^a]|bc"), "c"), "1");
    EXPECT_EQ(degree_of(expression("[^a]|bc"), "a"), "0");
    const Alphabet given{"z", "b", "0"};
    EXPECT_EQ(expression("[a-z]", "product", given).alphabet(), given);
    EXPECT_EQ(expression("[a-z]", "product", given).transition_count(), 2);
}

TEST(Expressions, HaveTheUsualEscapes) {
    EXPECT_EQ(expression(R"(\x41 \xe9 \u{20AC} \n \t \r 'a\x00')").alphabet(),
              (Alphabet{"\t", "\n", "\r", "A", std::string("a\0", 2), "é", "€"}));
    EXPECT_EQ(expression(R"(\s)").alphabet(), (Alphabet{"\t", "\n", "\v", "\f", "\r", " "}));
    EXPECT_EQ(expression(R"(\w)").alphabet(), expression("[a-zA-Z0-9_]").alphabet());
    EXPECT_EQ(expression(R"([\d-])").alphabet(), expression("[0-9-]").alphabet());
    EXPECT_EQ(expression(R"([\x00-\xff])").alphabet().size(), 256);
    EXPECT_EQ(expression("[~-¡]").alphabet().size(), 3);
    EXPECT_EQ(expression(R"(\d)", "product", Alphabet{"1", "a"}).transition_count(), 1);
    EXPECT_EQ(Series(expression("(?:ab)*(?:)")), Series(expression("(ab)*")));
}

TEST(Expressions, HaveTheTextbooksSignsOnRequest) {
    const ExpressionOptions textbook{.syntax = ExpressionOptions::Syntax::textbook};
    for (const auto& [theirs, ours] :
         std::map<std::string, std::string>{{"(a+b)*ab", "(a|b)*ab"},
                                            {"a∗ ∪ b·a⁺", "a*|ba+"},
                                            {"a∘b⋅a•b ∣ a⋆ + bØ + b⌀", "abab|a*"},
                                            {"(a+𝜀)(b+ɛ)Σ[a-b][^a]", "a?b?.[ab]b"},
                                            {"(a+λ)(b+ϵ)(a+!)(b+Λ)(a+ε)", "a?b?a?b?a?"},
                                            {"<0.5>a + <0.3>b + a* ∩ aa", "<0.5>a|<0.3>b|aa"}}) {
        EXPECT_EQ(Series(from_expression(theirs, host().lattice("product"), textbook, ample())),
                  Series(expression(ours)))
            << theirs;
    }
    EXPECT_EQ(degree_of(expression("a+!"), "aa!"), "1");
}

TEST(Expressions, PointAtTheirMistakes) {
    using testing::StartsWith;
    for (const auto& [text, message] : std::map<std::string, std::string>{
             {"", "1:1: expected a letter or a bracket at the end"},
             {"a||b", "1:3: expected a letter or a bracket before '|'"},
             {"éé(a|b", "1:3: this '(' is never closed"},
             {"a\n b)", "2:3: this ')' closes nothing"},
             {"a|*", "1:3: this '*' has nothing to repeat"},
             {"a<2>b", "1:3: the degree '2'"},
             {"a<>b", "1:2: a degree is missing"},
             {"a<0.5", "1:2: this '<' is never closed"},
             {"a<0.5>", "1:7: expected a letter"},
             {"a{x}", "1:2: expected {3}"},
             {"a{3,2}", "1:2: at least 3 and at most 2"},
             {"a[]", "1:2: this class has no letters"},
             {"a[bz-c]", "1:4: the range from 'z' to 'c' runs backwards"},
             {"[aε]", "1:3: a class holds only letters"},
             {"e\u0301?", "1:2: this accent is a character of its own"},
             {"[e\u0301]", "1:3: this accent"},
             {"a\u00A0b", "1:2: this is a no-break space"},
             {"a\u200Bb", "1:2: this character is invisible"},
             {"a[b", "1:2: this '[' is never closed"},
             {"a'bc", "1:2: this quote is never closed"},
             {"a''", "1:2: a letter needs a name"},
             {"a\\b", "1:2: '\\b' has no meaning"},
             {"a\\D", "1:2: '\\D' has no meaning; any other letter is [^\\d]"},
             {"a\\x4", "1:2: expected two hexadecimal digits"},
             {"a\\u0041", "1:2: expected two hexadecimal digits"},
             {"a\\u{D800}", "1:2: no character has this code"},
             {"[\\d-z]", "1:4: a range cannot start at a class"},
             {"[a-\\d]", "1:4: this is a class"},
             {"(?=a)", "1:2: this '?' has nothing to repeat"},
             {"a\\", "1:2: nothing follows"},
             {"a\x01", "1:2: the control character"},
             {"a\xFF", "1:2: this byte is not UTF-8"},
             {" .*", "1:2: '.' stands for any letter"}}) {
        EXPECT_THAT(mistake_in(text), StartsWith(message)) << text;
    }
    EXPECT_THAT(mistake_in("ab", "product", Alphabet{"a"}),
                StartsWith("1:2: the letter 'b' is not in the alphabet"));
    EXPECT_THAT(mistake_in("(a?)*", "natural"), StartsWith("1:5: this repetition needs"));
    EXPECT_THAT([] { from_expression("a&a", palette("relations").lattice, ample()); },
                fails_with<InputError>("'&' needs a commutative multiplication"));
}

TEST(Expressions, NestAndRepeatUpToTheirLimits) {
    using testing::StartsWith;
    const auto nested = [](std::size_t depth) {
        return std::string(depth, '(') + "a" + std::string(depth, ')');
    };
    EXPECT_EQ(degree_of(expression(nested(1000)), "a"), "1");
    EXPECT_THAT(mistake_in(nested(1001)), StartsWith("1:1001: nesting goes beyond the limit"));
    EXPECT_EQ(degree_of(expression("a" + std::string(1000, '*')), "aa"), "1");
    EXPECT_THAT(mistake_in("a" + std::string(1001, '*')), StartsWith("1:1002: nesting"));
    EXPECT_THAT(mistake_in("a{4000}{4000}"), StartsWith("1:8: written out, the repetitions"));
    EXPECT_THAT(mistake_in("a{99999999999999999999}"), StartsWith("1:2: written out"));
}

TEST(Expressions, StarManyWordsWithFewTransitions) {
    constexpr std::size_t words = 20'000;
    std::string text = "(0";
    for (std::size_t word = 1; word < words; ++word) text += fmt::format("|x{}y", word * 7919);
    const Automaton starred = expression(text + ")*");
    EXPECT_LE(starred.transition_count(), text.size());
    EXPECT_EQ(degree_of(starred, "x7919y0x15838y"), "1");
    EXPECT_EQ(degree_of(starred, "x7919y0x15839y"), "0");
}

}  // namespace brzo::test
