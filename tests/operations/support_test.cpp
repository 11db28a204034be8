/// \file
/// `edits`, `difference` and counting, against their definitions on short words.
#include <brzo/support.hpp>

#include "operations/series.hpp"

#include <brzo/operations.hpp>

namespace brzo::test {

class NearWords : public OverLattices {
protected:
    static const Lattice& lattice() { return *palette(GetParam()).lattice; }

    static Automaton operate(const std::string& name, const std::vector<Automaton>& operands,
                             const std::map<std::string, std::string>& settings = {}) {
        Options options;
        for (const auto& [key, value] : settings) options.add(key, Options(value));
        const auto& operations = host().operations();
        const auto is_it = [&](const LoadedOperation& each) { return each.name == name; };
        const LoadedOperation& operation = *std::ranges::find_if(operations, is_it);
        operation.needs(*operands[0].lattice());
        return operation.run({operands, options, operands[0].lattice(), ample()}).automaton;
    }

    /// By Wagner and Fischer's table.
    static std::size_t levenshtein(const Word& u, const Word& w) {
        std::vector table(u.size() + 1, std::vector<std::size_t>(w.size() + 1));
        for (std::size_t i = 0; i <= u.size(); ++i) {
            for (std::size_t j = 0; j <= w.size(); ++j) {
                table[i][j] =
                    i == 0 || j == 0
                        ? i + j
                        : std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                                    table[i - 1][j - 1] + (u[i - 1] != w[j - 1] ? 1 : 0)});
            }
        }
        return table.back().back();
    }

    static void check_edits(const Automaton& f, std::size_t most, Degree by) {
        constexpr std::size_t longest = 3;
        const Lattice& own = *f.lattice();
        const Automaton edited =
            operate("edits", {f}, {{"max", std::to_string(most)}, {"by", own.print(by)}});
        std::map<Word, Degree> meant;
        for (const Word& u : textbook::words(f.letters().size(), longest + most)) {
            if (const Degree degree = evaluate(f, u, ample()); degree != Degree::zero) {
                meant[u] = degree;
            }
        }
        for (const Word& w : textbook::words(f.letters().size(), longest)) {
            Degree expected = Degree::zero;
            for (auto [u, degree] : meant) {
                const std::size_t distance = levenshtein(u, w);
                if (distance > most) continue;
                for (std::size_t i = 0; i < distance; ++i) degree = own.multiply(degree, by);
                expected = own.join(expected, degree);
            }
            ASSERT_EQ(own.print(evaluate(edited, w, ample())), own.print(expected)) << most;
        }
    }

    /// The words of `f` with fewer than `length` letters.
    static Automaton shorter_than(std::uint32_t length, const Automaton& f) {
        const auto size = static_cast<std::uint32_t>(f.states().size());
        Builder builder(f.lattice(), f.alphabet(), ample());
        while (builder.state_count() < std::size_t{size} * length) builder.add_state();
        for (const auto& [state, degree] : f.initial()) builder.add_initial(state, degree);
        for (std::uint32_t at = 0; at < size * length; ++at) {
            builder.add_final(State{at}, f.final(State{at % size}));
            const std::uint32_t next = (at / size + 1) * size;
            if (next == size * length) continue;
            for (const auto [letter, target, degree] : f.transitions(State{at % size})) {
                builder.add_transition(State{at}, letter, State{next + index(target)}, degree);
            }
        }
        return std::move(builder).build();
    }
};

INSTANTIATE_TEST_SUITE_P(, NearWords, all_palettes(), palette_name);

TEST_P(NearWords, EditsFollowTheLevenshteinDistance) {
    Random random(1);
    for (std::size_t round = 0; round < 8; ++round) {
        const Automaton f = random_automaton(palette(GetParam()), 5, {"a", "b"}, 0.8, random);
        const Degree by = random.pick(palette(GetParam()).degrees);
        if (!lattice().laws().idempotent) {
            EXPECT_THAT([&] { check_edits(f, 1, by); }, fails_with<Unsupported>("idempotent"));
        } else if (!lattice().less_or_equal(by, Degree::one)) {
            EXPECT_THAT([&] { check_edits(f, 1, by); }, fails_with<InputError>("improve"));
        } else {
            check_edits(f, round % 4, by);
        }
    }
}

TEST_F(NearWords, EditsKeepWhatATransducerWrites) {
    const LatticePtr lattice = host().lattice("transducer");
    const Automaton f = from_expression("(<:x>a <0.5:y>b)* <:z>b | <2:w>(aa)", lattice, ample());
    for (const std::size_t most : {1U, 2U}) check_edits(f, most, lattice->parse("1"));
}

TEST_P(NearWords, DifferenceKeepsTheDegreesOfWordsThatTheSecondLacks) {
    Random random(2);
    for_random_automata(15, 4, [&](const Automaton& f) {
        const Alphabet alphabet = random.below(2) == 0 ? Alphabet{"b", "a"} : Alphabet{"c", "a"};
        const Automaton g = random_automaton(palette(GetParam()), 3, alphabet, 1.1, random);
        if (GetParam() == "modulo_two") {
            EXPECT_THAT([&] { operate("difference", {f, g}); }, fails_with<Unsupported>("cancel"));
            return true;
        }
        const auto is_lacking = [](Degree x) {
            return x == Degree::zero ? Degree::one : Degree::zero;
        };
        EXPECT_EQ(Series(operate("difference", {f, g})),
                  Series(f) & Series(g).changed({"a", "b", "c"}, f.lattice(), is_lacking));
        return true;
    });
}

TEST_P(NearWords, CountingCountsWordsAndNotPaths) {
    for_random_automata(15, 4, [](const Automaton& f) {
        if (GetParam() == "modulo_two") {
            EXPECT_THAT([&] { count_words(f, ample()); }, fails_with<Unsupported>("cancel"));
            return true;
        }
        const auto expected = std::ranges::count_if(
            textbook::words(f.letters().size(), 4),
            [&](const Word& word) { return textbook::degree(f, word) != Degree::zero; });
        EXPECT_EQ(count_words(shorter_than(5, f), ample()), mpz_class(expected));
        return expected != 0;
    });
}

TEST_P(NearWords, ALanguageIsInfiniteWhereItHasVeryLongWords) {
    if (GetParam() == "modulo_two") return;
    // Here the degree of a path changes at most 16 times, so a longer one can be pumped.
    for_random_automata(10, 2, [](const Automaton& f) {
        const std::optional<mpz_class> short_words = count_words(shorter_than(33, f), ample());
        const bool has_long = short_words != count_words(shorter_than(66, f), ample());
        EXPECT_EQ(count_words(f, ample()), has_long ? std::nullopt : short_words);
        return true;
    });
}

}  // namespace brzo::test
