#include "engine/weighted/factorization.hpp"
#include "engine/weighted/lasso_witness.hpp"
#include "engine/weighted/weighted.hpp"

namespace brzo::test {
namespace {

/// Every cycle of up to four states fits into so many turns.
constexpr std::uint32_t period = 12;

/// The degree of a witness's word, with `turns` in each loop but one, which is taken once.
Degree degree_after(const Automaton& automaton, const Witness& witness, const Word& ending,
                    std::uint32_t turns, std::size_t once) {
    Word word;
    const auto append = [&](const Word& part) {
        word.insert(word.end(), part.begin(), part.end());
    };
    for (std::size_t at = 0; at < witness.pieces.size(); ++at) {
        append(witness.pieces[at].before);
        for (std::uint32_t turn = 0; turn < (at == once ? 1 : turns); ++turn) {
            append(witness.pieces[at].loop);
        }
    }
    append(ending);
    // The textbook's matrices are dense.
    return automaton.states().size() > LassoSearch::few_states ? evaluate(automaton, word, ample())
                                                               : textbook::degree(automaton, word);
}

/// Evaluates the words, far enough out for the best cycles to have taken over.
void expect_true(const Witness& witness, const Automaton& automaton) {
    constexpr std::uint32_t far = 3 * period;
    const Lattice& lattice = *automaton.lattice();
    const std::size_t loops = witness.pieces.size();
    const auto in_a_period = [&](Degree degree, Rate rate) {
        for (std::uint32_t turn = 0; turn < period; turn += rate.turns) {
            degree = lattice.multiply(degree, rate.degree);
        }
        return degree;
    };
    // The degree one period later, and what the best rates would make it.
    const auto compare = [&](const Word& ending, std::size_t once) {
        Degree hoped = degree_after(automaton, witness, ending, far, once);
        EXPECT_NE(hoped, Degree::zero);
        for (std::size_t at = 0; at < loops; ++at) {
            if (at != once) hoped = in_a_period(hoped, witness.pieces[at].best);
        }
        return std::pair(degree_after(automaton, witness, ending, far + period, once), hoped);
    };
    const auto [found, hoped] = compare(witness.ending, loops);
    EXPECT_FALSE(lattice.less_or_equal(hoped, found));
    if (loops == 1) {
        EXPECT_EQ(found, in_a_period(degree_after(automaton, witness, witness.ending, far, loops),
                                     witness.lesser));
    }
    for (std::size_t once = 0; once < loops; ++once) {
        const auto [own, best] =
            loops == 1 ? compare(witness.best_ending, loops) : compare(witness.ending, once);
        EXPECT_EQ(own, best);
    }
}

std::optional<Witness> witness_within(const Automaton& automaton, std::uint64_t states) {
    Budget budget({.states = states});
    try {
        return find_witness(automaton, budget);
    } catch (const LimitReached&) {
        return std::nullopt;
    }
}

/// Words of alternating consonants and vowels, each of which leads to a state of its own. From
/// there go two likely words, and the empty word to the back-off state, which has all.
Automaton lexicon_with_bigrams(std::uint32_t size, Random& random) {
    const LatticePtr lattice = host().lattice("tropical");
    Builder builder(lattice, {"k", "m", "n", "a", "i", "o"}, ample());
    const auto cost = [&](std::uint64_t least) {
        return lattice->parse(std::to_string(least + random.below(9)));
    };
    std::vector<Word> words(size);
    for (Word& word : words) {
        builder.add_final(builder.add_state());
        const std::uint64_t first = random.below(2);
        word.resize(2 + random.below(8));
        for (std::size_t at = 0; at < word.size(); ++at) {
            word[at] = Letter{static_cast<std::uint32_t>((first + at) % 2 * 3 + random.below(3))};
        }
    }
    const auto add_word = [&](State source, std::uint32_t word, Degree degree) {
        for (const Letter& letter : words[word]) {
            const State target = &letter == &words[word].back() ? State{word} : builder.add_state();
            builder.add_transition(source, letter, target, std::exchange(degree, Degree::one));
            source = target;
        }
    };
    const State back_off = builder.add_state();
    builder.add_initial(back_off);
    for (std::uint32_t word = 0; word < size; ++word) {
        add_word(back_off, word, cost(8));
        builder.add_empty_transition(State{word}, back_off, cost(0));
        for (int likely = 0; likely < 2; ++likely) {
            add_word(State{word}, static_cast<std::uint32_t>(random.below(size)), cost(1));
        }
    }
    return std::move(builder).build();
}

}  // namespace

class Witnesses : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Witnesses, testing::Values("product", "einstein", "tropical", "scores"),
                         palette_name);

TEST_P(Witnesses, AreTrueWhenTheirWordsAreEvaluated) {
    for_random_automata(200, 4, [](const Automaton& automaton) {
        const std::optional<Witness> witness = witness_within(automaton, 100);
        if (witness) expect_true(*witness, automaton);
        return witness.has_value();
    });
}

TEST_P(Witnesses, OnLassosAreTrueWhenTheirWordsAreEvaluated) {
    for_random_automata(200, 4, [](const Automaton& input) {
        const Automaton automaton = trim(input, ample());
        std::optional<Witness> witness;
        LassoSearch(automaton, 1, ample())
            .search_until(60'000, [&](const Lasso& lasso, Budget& part) {
                witness = witness_on(lasso, automaton, DriftSearch::Goal::language, 0, part);
                return witness.has_value();
            });
        if (witness) expect_true(*witness, automaton);
        return witness.has_value();
    });
}

TEST(Witness, IsFoundForALexiconWithABigramModel) {
    Random random(1);
    const Automaton lexicon = lexicon_with_bigrams(150, random);
    const std::optional<Witness> witness = witness_within(lexicon, 20'000);
    ASSERT_TRUE(witness.has_value());
    expect_true(witness.value(), lexicon);
    EXPECT_THROW(run("minimal", lexicon, {.states = 20'000}), Infinite);
}

TEST_P(Witnesses, AreNotFoundWhereAResultExists) {
    for_random_automata(150, 4, [](const Automaton& automaton) {
        if (factorized(automaton) || !learned(automaton)) return false;
        EXPECT_FALSE(witness_within(automaton, 200).has_value());
        return true;
    });
}

TEST(Witness, NamesWordsAndRates) {
    const auto proof = [](const std::string& method, const Automaton& automaton) {
        return [=] { run(method, automaton); };
    };
    EXPECT_THAT(
        proof("minimal-weighted", load_case("weighted/two-endings")),
        fails_with<Infinite>("of a^n b is multiplied by 0.9 a turn, but that of a^n c by 0.4"));
    EXPECT_THAT(proof("minimal-weighted", load_case("weighted/two-loops")),
                fails_with<Infinite>("no one path does both"));
    EXPECT_THAT(proof("factorization", load_case("weighted/dominated-loop")),
                fails_with<Infinite>("by 0.9 a turn, but into state q1 by 0.4 a turn"));
    // The letters b to e have one matrix, so the search reads only the first.
    const Automaton alike = parse(R"(
lattice: tropical
alphabet: [b, c, d, e, x y, z]
initial: [p, q]
final: r
transitions: [[p, x y, p, 1], [q, x y, q, 3], [p, z, r], [q, b, r], [q, c, r], [q, d, r], [q, e, r]])");
    EXPECT_THAT(proof("minimal-weighted", alike),
                fails_with<Infinite>("'x y'^n z grows by 1 a turn, but that of 'x y'^n b by 3"));
}

}  // namespace brzo::test
