#include "engine/weighted/weighted.hpp"

#include <brzo/infinity.hpp>

namespace brzo::test {
namespace {

/// Factorization as it is defined, on dense vectors, unless it has more than `most_states`.
class PlainFactorization {
public:
    explicit PlainFactorization(const Automaton& automaton)
        : automaton_(automaton),
          lattice_(automaton.lattice()),
          builder_(lattice_, automaton.alphabet(), ample()) {}

    std::optional<Automaton> run(std::size_t most_states) && {
        Dense start(automaton_.states().size(), Degree::zero);
        for (const auto& [state, degree] : automaton_.initial()) start[index(state)] = degree;
        if (const auto entry = enter(start)) builder_.add_initial(entry->state, entry->degree);
        for (std::uint32_t at = 0; at < vectors_.size(); ++at) {
            if (vectors_.size() > most_states) return std::nullopt;
            expand(State{at}, Dense(vectors_[at]));
        }
        return std::move(builder_).build();
    }

private:
    using Dense = std::vector<Degree>;

    void expand(State source, const Dense& vector) {
        std::vector<Dense> next(automaton_.letters().size(), Dense(vector.size(), Degree::zero));
        for (const State state : automaton_.states()) {
            const Degree own = vector[index(state)];
            builder_.add_final(source, lattice_->multiply(own, automaton_.final(state)));
            for (const auto [letter, target, degree] : automaton_.transitions(state)) {
                Degree& sum = next[index(letter)][index(target)];
                sum = lattice_->join(sum, lattice_->multiply(own, degree));
            }
        }
        for (const Letter letter : automaton_.letters()) {
            if (const auto entry = enter(next[index(letter)])) {
                builder_.add_transition(source, letter, entry->state, entry->degree);
            }
        }
    }

    /// The state of the vector, and its factor.
    std::optional<Entry> enter(const Dense& vector) {
        Degree factor = Degree::zero;
        for (const Degree degree : vector) factor = lattice_->join(factor, degree);
        if (factor == Degree::zero) return std::nullopt;
        Dense divided = vector;
        for (Degree& degree : divided) {
            if (degree == Degree::zero) continue;
            const Degree whole = std::exchange(degree, lattice_->divide(degree, factor));
            if (lattice_->multiply(factor, degree) != whole) {
                return Entry{state_of(vector), Degree::one};
            }
        }
        return Entry{state_of(divided), factor};
    }

    State state_of(const Dense& vector) {
        const auto at = std::ranges::find(vectors_, vector) - vectors_.begin();
        if (at == std::ssize(vectors_)) {
            vectors_.push_back(vector);
            builder_.add_state();
        }
        return State{static_cast<std::uint32_t>(at)};
    }

    Automaton automaton_;
    LatticePtr lattice_;
    Builder builder_;
    std::vector<Dense> vectors_;
};

bool factorizes_as_defined(const Automaton& automaton) {
    const auto expected = PlainFactorization(automaton).run(100);
    const auto result = factorized(automaton);
    EXPECT_EQ(result.has_value(), expected.has_value());
    if (!result || !expected) return false;
    EXPECT_EQ(contents_of(*result), contents_of(*expected));
    EXPECT_TRUE(result->is_deterministic());
    expect_same_short_words(*result, automaton);
    return true;
}

/// Each state leads only to the next layer, so every construction ends.
Automaton layered(const Palette& from, std::uint32_t layers, std::uint32_t width, Random& random) {
    Builder builder(from.lattice, {"a", "b", "c"}, ample());
    while (builder.state_count() < std::size_t{layers} * width) builder.add_state();
    const auto degree = [&] { return from.degrees[random.below(from.degrees.size())]; };
    for (std::uint32_t state = 0; state < layers * width; ++state) {
        const std::uint32_t next = (state / width + 1) * width;
        if (state < width) builder.add_initial(State{state}, degree());
        if (next == layers * width) builder.add_final(State{state}, degree());
        for (std::uint32_t count = 0; next < layers * width && count < 6; ++count) {
            const State target{next + static_cast<std::uint32_t>(random.below(width))};
            builder.add_transition(State{state}, Letter{count % 3}, target, degree());
        }
    }
    return std::move(builder).build();
}

Palette palette_of(const std::string& lattice, const std::vector<std::string>& degrees) {
    Palette own{lattice, host().lattice(lattice), {}};
    for (const std::string& text : degrees) own.degrees.push_back(own.lattice->parse(text));
    return own;
}

}  // namespace

class Factorization : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Factorization, all_palettes(), palette_name);

TEST_P(Factorization, IsAsDefinedOrSaysWhatItLacks) {
    for_random_automata(40, 5, [](const Automaton& automaton) {
        if (automaton.lattice()->can_divide()) return factorizes_as_defined(automaton);
        EXPECT_THAT([&] { run("factorization", automaton); }, fails_with<Unsupported>("divide"));
        return true;
    });
}

TEST_P(Factorization, OfTheReverseTwiceKeepsTheLanguage) {
    for_random_automata(30, 4, [](const Automaton& automaton) {
        const Laws laws = automaton.lattice()->laws();
        if (!laws.idempotent || !laws.commutative) {
            EXPECT_THROW(run("brzozowski-factorization", automaton), Unsupported);
            return true;
        }
        const auto result = within_few_states([&](Budget& budget) {
            return run("brzozowski-factorization", automaton, budget.limits());
        });
        if (result) expect_same_short_words(*result, automaton);
        return result.has_value();
    });
}

TEST(Costs, StayExactWhereMachineIntegersOverflow) {
    const std::vector<Palette> all{
        palette_of("tropical", {"0", "1", "400000000000000000", "9000000000000000000"}),
        palette_of("tropical", {"0", "-50000000000000000", "70000000000000000", "1e30"}),
        palette_of("tropical", {"1/3", "1/1000000007", "2/998244353", "1e-18", "1e-40", "5"}),
        palette_of("lukasiewicz", {"1", "0.9", "0.6", "999999999999999999/1000000000000000000"}),
        palette_of("lukasiewicz", {"1", "6/7", "998244352/998244353", "1000000006/1000000007"})};
    for (const Palette& own : all) {
        for (std::uint64_t seed = 0; seed < 10; ++seed) {
            Random random(seed);
            const Automaton automaton = layered(own, 4, 3, random);
            EXPECT_TRUE(factorizes_as_defined(automaton));
            EXPECT_EQ(textbook::table_of(run("nerode", automaton)),
                      textbook::nerode(automaton, Direction::forward, 100));
            if (can_push(*own.lattice)) {
                expect_same_short_words(run("minimal-weighted", automaton), automaton);
            }
        }
    }
}

TEST(Threads, DoNotChangeAWeightedResult) {
    // The first fits machine integers, and the second does not.
    for (const auto& [greatest, layers] : {std::pair{"7", 13U}, {"1e30", 12U}}) {
        Random random(1);
        const Automaton automaton =
            layered(palette_of("tropical", {"0", "1", "2.5", greatest}), layers, 12, random);
        for (const std::string method : {"factorization", "minimal-weighted"}) {
            const Automaton alone = run(method, automaton, {.threads = 1});
            EXPECT_GT(alone.states().size(), 3000U);
            EXPECT_EQ(contents_of(run(method, automaton, {.threads = 3})), contents_of(alone));
        }
    }
}

TEST(WeightedResult, OfTheEmptyLanguageHasNoStates) {
    const Automaton nothing =
        parse("lattice: product\ninitial: []\nfinal: p\ntransitions: [[p, a, p]]");
    const Automaton no_end =
        parse("lattice: product\ninitial: p\nfinal: []\ntransitions: [[p, a, p]]");
    EXPECT_TRUE(run("factorization", nothing).states().empty());
    EXPECT_EQ(run("factorization", no_end).states().size(), 1U);  // It does not trim.
    for (const Automaton& automaton : {nothing, no_end}) {
        EXPECT_TRUE(run("brzozowski-factorization", automaton).states().empty());
        EXPECT_TRUE(run("minimal-weighted", automaton).states().empty());
        EXPECT_TRUE(learn_weighted(automaton, ample()).states().empty());
    }
}

}  // namespace brzo::test
