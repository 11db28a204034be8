#include "automaton/empty_word/removal.hpp"
#include "automaton/evaluator.hpp"

#include "support/property.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo::test {
namespace {

constexpr std::size_t any_number = ~std::size_t{0};

/// f ∘ E*, as the limit of x ↦ f ∨ x ∘ E.
Vector plain_closure(const Vector& vector, const Automaton& empty) {
    Arithmetic arithmetic(*empty.lattice(), ample());
    for (Vector sum;;) {
        Vector next = step(empty, sum, Letter{0}, arithmetic);
        next.insert(next.end(), vector.begin(), vector.end());
        next = make_vector(std::move(next), arithmetic);
        if (std::exchange(sum, next) == next) return sum;
    }
}

/// Mostly a chain on the empty word, with jumps ahead, and some back where that settles. Letters
/// enter only every `spacing`th state.
Unfolded random_unfolded(const Palette& colours, std::uint32_t size, std::uint32_t spacing,
                         Random& random) {
    Builder visible(colours.lattice, {"a", "b"}, ample());
    Builder empty(colours.lattice, {""}, ample());
    while (visible.state_count() < size) visible.add_state();
    while (empty.state_count() < size) empty.add_state();
    const auto degree = [&] {
        return random.below(12) == 0 ? random.pick(colours.degrees) : Degree::one;
    };
    const auto near = [&](std::uint32_t at, std::uint32_t span) {
        return std::min(size - 1, at + 1 + static_cast<std::uint32_t>(random.below(span)));
    };
    const bool settles = colours.lattice->laws().idempotent && colours.name != "negative";
    visible.add_initial(State{0});
    for (std::uint32_t at = 0; at + 1 < size; ++at) {
        if (random.below(40) != 0) {
            empty.add_transition(State{at}, Letter{0}, State{at + 1}, degree());
        }
        if (random.below(6) == 0) {
            empty.add_transition(State{at}, Letter{0}, State{near(at, 9)}, degree());
        }
        if (settles && random.below(30) == 0) {
            empty.add_transition(State{near(at, 25)}, Letter{0}, State{at}, degree());
        }
        const std::uint32_t target = near(at + spacing - 1, 3) / spacing * spacing;
        visible.add_transition(State{at}, Letter{random.below(2) == 0 ? 0U : 1U}, State{target},
                               degree());
        if (random.below(8) == 0) visible.add_final(State{at + 1}, degree());
    }
    return {std::move(visible).build(), std::move(empty).build()};
}

/// The star of the numbers below `count`, each a word of six digits. The empty word leads from a
/// hub to their starts and from their ends back, directly or along chains of two-way branches.
std::string starred_numbers(std::size_t count, bool branches) {
    std::string text = "initial: hub\nfinal: hub\ntransitions:\n";
    for (std::size_t word = 0; word < count; ++word) {
        const std::string digits = fmt::format("{:06}", word);
        for (std::size_t at = 0; at < digits.size(); ++at) {
            text += fmt::format("- [w{0}_{1}, {2}, w{0}_{3}]\n", word, at, digits[at], at + 1);
        }
        const auto link = [&](char side, std::size_t at) {
            return !branches || at == 0 ? "hub" : fmt::format("{}{}", side, at);
        };
        text += fmt::format("- [{0}, ε, w{2}_0]\n- [w{2}_6, ε, {1}]\n", link('o', word),
                            link('i', word), word);
        if (!branches || word == 0) continue;
        text += fmt::format("- [{}, ε, o{}]\n", link('o', word - 1), word);
        text += fmt::format("- [i{}, ε, {}]\n", word, link('i', word - 1));
    }
    return text;
}

/// abcabc… with any letters left out.
std::string optional_letters(std::size_t length) {
    std::string text = fmt::format("initial: q0\nfinal: q{}\ntransitions:\n", length);
    for (std::size_t at = 0; at < length; ++at) {
        text += fmt::format("- [q{0}, {2}, q{1}]\n- [q{0}, ε, q{1}]\n", at, at + 1, "abc"[at % 3]);
    }
    return text;
}

}  // namespace

class Folding : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Folding, all_palettes(), palette_name);

TEST_P(Folding, ClosesTheInitialVectorAndEachRow) {
    Arithmetic arithmetic(*palette(GetParam()).lattice, ample());
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
        Random random(seed);
        const Unfolded given = random_unfolded(palette(GetParam()), 25, 1 + seed % 3, random);
        const Automaton folded = remove_empty_transitions(given, ample());
        EXPECT_EQ(folded.initial(), plain_closure(given.visible.initial(), given.empty));
        EXPECT_EQ(final_vector(folded), final_vector(given.visible));
        for (const State state : folded.states()) {
            for (const Letter letter : folded.letters()) {
                const Vector alone{{state, Degree::one}};
                EXPECT_EQ(
                    step(folded, alone, letter, arithmetic),
                    plain_closure(step(given.visible, alone, letter, arithmetic), given.empty));
            }
        }
    }
}

TEST_P(Folding, WithBundlesKeepsBothNerodeAutomata) {
    const Palette& colours = palette(GetParam());
    std::map<std::string, std::size_t> compared;
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Unfolded given = random_unfolded(colours, 76, seed % 2 == 0 ? 1 : 25, random);
        const Automaton plain = fold(given, any_number, ample()).value();
        const auto expect_alike = [&](const std::string& way, const Unfolded& bundled) {
            const Automaton folded = fold(bundled, any_number, ample()).value();
            for (const Word& word : textbook::words(2, 2)) {
                EXPECT_EQ(evaluate(folded, word, ample()), evaluate(plain, word, ample())) << way;
            }
            for (const Direction direction : {Direction::forward, Direction::backward}) {
                const auto result = [&](const Automaton& automaton) {
                    Budget budget({.states = 400, .threads = 1});
                    return textbook::table_of(explore(automaton, direction, budget));
                };
                std::optional<textbook::Cdfa> expected;
                try {
                    expected = result(plain);
                } catch (const Error&) {
                    continue;  // Too many vectors.
                }
                EXPECT_EQ(result(folded), expected) << way;
                compared[way] += folded.states().size() > plain.states().size() ? 1U : 0U;
            }
        };
        const Unfolded partly = bundle_unentered(given, ample());
        expect_alike("partly", partly);
        const Automaton unclosed =
            fold(bundle_unclosed(partly, ample()), any_number, ample()).value();
        for (const Word& word : textbook::words(2, 1)) {
            EXPECT_EQ(evaluate(unclosed, word, ample()), evaluate(plain, word, ample()));
        }
        if (!colours.lattice->laws().idempotent) continue;
        expect_alike("all", bundle_all(partly, any_number, ample()).value());
    }
    EXPECT_GE(compared["partly"], 2);
    EXPECT_EQ(compared["all"] >= 4, colours.lattice->laws().idempotent);
}

TEST(EmptyWord, IsFoldedIntoTheInitialVectorAndTheTransitions) {
    const Automaton automaton = parse(
        "lattice: product\ninitial: p\nfinal: s\n"
        "transitions: [[p, ε, q, 0.5], [q, <eps>, p, 0.5], [q, a, r, 0.9], [r, ε, s, 0.1]]");
    EXPECT_EQ(automaton.alphabet(), Alphabet{"a"});
    EXPECT_EQ(degree_of(automaton, ""), "0");
    EXPECT_EQ(degree_of(automaton, "a"), "0.045");
}

TEST(EmptyWord, CountsEveryPathWhereJoinIsNotIdempotent) {
    const Automaton diamond = parse(
        "lattice: natural\ninitial: p\nfinal: s\ntransitions: [[p, ε, q], [p, ε, r], [q, ε, r], "
        "[r, ε, s, 3]]");
    EXPECT_EQ(degree_of(diamond, ""), "6");
}

TEST(EmptyWord, CycleThatNeverSettlesIsAnError) {
    for (const std::string lattice : {"natural\ntransitions: [[p, ε, p]]",
                                      "tropical\ntransitions: [[p, ε, q, 1], [q, ε, p, -2]]"}) {
        EXPECT_THAT([&] { parse("initial: p\nfinal: p\nlattice: " + lattice); },
                    fails_with<InputError>("does not settle"));
    }
}

TEST(EmptyWord, KeepsStarredWordsSmall) {
    for (const bool branches : {false, true}) {
        const Automaton automaton = parse(starred_numbers(10'000, branches));
        EXPECT_LT(automaton.transition_count(), branches ? 500'000 : 100'000);
        EXPECT_EQ(count_live_states(run("minimal", automaton), ample()), 6);
        EXPECT_EQ(degree_of(automaton, "009999000000004711"), "1");
        EXPECT_EQ(degree_of(automaton, "009999010000"), "0");
    }
}

TEST(EmptyWord, KeepsAChainOfOptionalLettersSmall) {
    constexpr std::size_t length = 1800;
    const Automaton automaton = parse(optional_letters(length));
    EXPECT_LT(automaton.transition_count(), 100 * length);
    EXPECT_EQ(degree_of(automaton, std::string(length / 3, 'b')), "1");
    EXPECT_EQ(degree_of(automaton, std::string(length / 3 + 1, 'b')), "0");
    EXPECT_EQ(count_live_states(run("nerode", automaton), ample()), length + 1);
}

TEST(EmptyWord, KeepsALongCycleSmall) {
    constexpr std::size_t length = 3000;
    std::string text = "initial: q0\nfinal: end\ntransitions:\n- [q5, b, end]\n";
    for (std::size_t at = 0; at < length; ++at) {
        text += fmt::format("- [q{0}, ε, q{1}]\n- [q{0}, a, q{2}]\n", at, (at + 1) % length,
                            at * at % length);
    }
    const Automaton automaton = parse(text);
    EXPECT_LT(automaton.transition_count(), 10 * length);
    EXPECT_EQ(degree_of(automaton, "aaab"), "1");
    EXPECT_EQ(degree_of(automaton, "aba"), "0");
}

TEST(EmptyWord, KeepsACycleWithCostsSmall) {
    constexpr std::size_t length = 2000;
    std::string text = "lattice: tropical\ninitial: q0\nfinal: q0\ntransitions:\n";
    for (std::size_t at = 0; at < length; ++at) {
        text += fmt::format("- [q{0}, ε, q{1}, 1]\n- [q{0}, x{0}, q{0}]\n", at, (at + 1) % length);
    }
    const Automaton automaton = parse(text);
    EXPECT_LT(automaton.transition_count(), 150 * length);
    Evaluator evaluator(automaton, ample());
    EXPECT_EQ(evaluator.text_of(evaluator("x3 x3 x1500")), "2000");
    EXPECT_EQ(evaluator.text_of(evaluator("x1500 x3")), "4000");
}

TEST(EmptyWord, NamesNoBundleAsAStateOfTheFile) {
    const Automaton automaton =
        parse(starred_numbers(1500, false) + "- [hub, x, bundle1]\n- [bundle1, y, hub]\n");
    EXPECT_EQ(automaton.name(automaton.states()[1500 * 7 + 2]), "bundle1_");
    EXPECT_EQ(degree_of(automaton, "xy000001"), "1");
    EXPECT_EQ(degree_of(automaton, "x000001"), "0");
}

TEST(EmptyWord, CycleThatNeverSettlesIsAnErrorAmongBundlesToo) {
    const std::string cycle = "- [hub, x, p]\n- [p, ε, q]\n- [q, ε, q]\n- [q, y, hub]\n";
    EXPECT_THAT([&] { parse("lattice: natural\n" + starred_numbers(1500, false) + cycle); },
                fails_with<InputError>("does not settle"));
}

}  // namespace brzo::test
