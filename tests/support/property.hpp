#pragma once

#include "support/automata.hpp"
#include "support/textbook.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace brzo::test {

/// The tests of such a suite run once for each palette.
class OverLattices : public testing::TestWithParam<std::string> {
protected:
    /// Calls `check` on seeded automata of up to `most_states` states. `check` returns whether the
    /// automaton was of use, since some diverge; enough must be, or the test would prove nothing.
    static void for_random_automata(std::size_t count, std::size_t most_states,
                                    const std::function<bool(const Automaton&)>& check) {
        std::size_t useful = 0;
        for (std::size_t seed = 0; seed < count && !HasFailure(); ++seed) {
            SCOPED_TRACE("seed " + std::to_string(seed));
            Random random(seed);
            const Alphabet alphabet = seed % 5 == 0 ? Alphabet{"a", "b", "c"} : Alphabet{"a", "b"};
            const double density = 0.5 + 0.3 * static_cast<double>(seed % 4);
            const std::size_t states = 1 + random.below(most_states);
            useful +=
                check(random_automaton(palette(GetParam()), states, alphabet, density, random))
                    ? 1U
                    : 0U;
        }
        EXPECT_GE(useful, count / 20 + 1);
    }
};

inline auto all_palettes() {
    return testing::Values("boolean", "godel", "lukasiewicz", "product", "einstein", "tropical",
                           "negative", "natural", "chain", "diamond", "relations", "subsets",
                           "modulo_two");
}

inline std::string palette_name(const testing::TestParamInfo<std::string>& info) {
    return info.param;
}

/// Matches a function that throws an `E` whose message holds `text`.
template <class E>
auto fails_with(const std::string& text) {
    return testing::ThrowsMessage<E>(testing::HasSubstr(text));
}

/// Matches a function that stops at `limit`.
inline auto stops_at(Limit limit) {
    return testing::Throws<LimitReached>(testing::Property(&LimitReached::limit, limit));
}

}  // namespace brzo::test
