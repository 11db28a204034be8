#include "automaton/step_cache.hpp"

#include "support/property.hpp"

namespace brzo::test {

class CachedSteps : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, CachedSteps, all_palettes(), palette_name);

TEST_P(CachedSteps, GiveEachWordItsDegree) {
    for_random_automata(8, 5, [](const Automaton& automaton) {
        Arithmetic arithmetic(*automaton.lattice(), ample());
        StepCache cache(automaton, arithmetic);
        for (const Word& word : textbook::words(automaton.letters().size(), 4)) {
            StepCache::Id at = cache.start();
            for (const Letter letter : word) at = cache.after(at, letter);
            EXPECT_EQ(cache.final_degree(at), textbook::degree(automaton, word));
        }
        return true;
    });
}

TEST(StepCache, TellsLettersApartWhereStepsShareLines) {
    Alphabet letters;
    for (int letter = 0; letter < 300; ++letter) letters.push_back(std::to_string(letter));
    Random random(2);
    const Automaton automaton = random_automaton(palette("godel"), 6, letters, 3, random);
    Arithmetic arithmetic(*automaton.lattice(), ample());
    StepCache cache(automaton, arithmetic, 20'000);
    for (int count = 0; count < 3000; ++count) {
        Word word(3);
        StepCache::Id at = cache.start();
        for (Letter& letter : word) {
            letter = Letter{static_cast<std::uint32_t>(random.below(letters.size()))};
            at = cache.after(at, letter);
        }
        ASSERT_EQ(cache.final_degree(at), textbook::degree(automaton, word));
    }
}

TEST(StepCache, StartsAfreshWithinAWordWhenItIsFull) {
    constexpr std::uint32_t depth = 30;
    const Automaton automaton = nth_from_last(depth);
    Arithmetic arithmetic(*automaton.lattice(), ample());
    StepCache cache(automaton, arithmetic, 20'000);
    Random random(1);
    Word word;
    StepCache::Id at = cache.start();
    for (int count = 0; count < 2000; ++count) {
        word.push_back(Letter{static_cast<std::uint32_t>(random.below(2))});
        at = cache.after(at, word.back());
        EXPECT_LT(at, 400U);
        const bool is_accepted = word.size() >= depth && word[word.size() - depth] == Letter{0};
        ASSERT_EQ(cache.final_degree(at), is_accepted ? Degree::one : Degree::zero);
    }
    EXPECT_FALSE(cache.pays());
    EXPECT_EQ(cache.final_degree(cache.start()), Degree::zero);
}

}  // namespace brzo::test
