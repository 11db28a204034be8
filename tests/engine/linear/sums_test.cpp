#include "engine/linear/plain.hpp"
#include "engine/linear/prime.hpp"
#include "engine/linear/solve.hpp"

namespace brzo::test {
namespace {

Rational as_number(const Automaton& automaton, Degree degree) {
    return parse_rational(automaton.lattice()->print(degree));
}

/// Whether no degree is negative, and all that leaves each state adds up to one.
bool is_probabilistic(const Automaton& automaton) {
    for (const Degree degree : degrees_of(automaton)) {
        if (as_number(automaton, degree) < 0) return false;
    }
    for (const State state : automaton.states()) {
        Rational sum = as_number(automaton, automaton.final(state));
        for (const Transition move : automaton.transitions(state)) {
            sum += as_number(automaton, move.degree);
        }
        if (sum != 1) return false;
    }
    return true;
}

bool gives_first_words_one(const Automaton& automaton) {
    Arithmetic arithmetic(*automaton.lattice(), ample());
    for (const State state : automaton.states()) {
        Degree first = Degree::zero;
        for (const Word& word : plain::short_words(automaton)) {
            Vector vector{{state, Degree::one}};
            for (const Letter letter : word) vector = step(automaton, vector, letter, arithmetic);
            if (first == Degree::zero) first = final_degree(automaton, vector, arithmetic);
        }
        if (first != Degree::one) return false;
    }
    return true;
}

/// For a trim automaton without negative degrees: whether the sums converge, which they do exactly
/// if all pivots of 1 − M are positive.
bool has_positive_pivots(const Automaton& automaton) {
    const std::size_t size = automaton.states().size();
    std::vector matrix(size, std::vector<Rational>(size));
    for (const State state : automaton.states()) {
        matrix[index(state)][index(state)] = 1;
        for (const Transition move : automaton.transitions(state)) {
            matrix[index(state)][index(move.target)] -= as_number(automaton, move.degree);
        }
    }
    for (std::size_t pivot = 0; pivot < size; ++pivot) {
        if (matrix[pivot][pivot] <= 0) return false;
        for (std::size_t row = pivot + 1; row < size; ++row) {
            const Rational factor = matrix[row][pivot] / matrix[pivot][pivot];
            for (std::size_t at = 0; at < size; ++at) matrix[row][at] -= factor * matrix[pivot][at];
        }
    }
    return true;
}

Automaton random_deterministic(std::uint32_t size, const std::vector<std::string>& degrees,
                               Random& random) {
    const LatticePtr lattice = host().lattice("rational");
    const auto degree = [&] { return lattice->parse(random.pick(degrees)); };
    Builder builder(lattice, {"a", "b"}, ample());
    while (builder.state_count() < size) builder.add_state();
    builder.add_initial(State{0}, degree());
    for (std::uint32_t state = 0; state < size; ++state) {
        builder.add_final(State{state}, degree());
        for (const Letter letter : {Letter{0}, Letter{1}}) {
            const State target{static_cast<std::uint32_t>(random.below(size))};
            builder.add_transition(State{state}, letter, target, degree());
        }
    }
    return std::move(builder).build();
}

}  // namespace

TEST(Sums, FromEachStateAreOneWhereTheyExistAndElseItsFirstWordIs) {
    std::size_t summed = 0;
    for (std::size_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Automaton automaton = random_deterministic(
            4, {"0", "0.1", "1/3", "0.5", "0.5", "1", seed % 3 == 0 ? "-0.5" : "2"}, random);
        const Automaton least = minimize_weighted(automaton, ample());
        EXPECT_EQ(plain::difference(automaton, least, 5), std::nullopt);
        EXPECT_EQ(plain::count_futures(automaton, true, 4), least.states().size());
        // In either form, a negative degree means a negative word.
        const auto is_negative = [&](Degree x) { return as_number(least, x) < 0; };
        const bool has_sums =
            std::ranges::none_of(degrees_of(least), is_negative) && has_positive_pivots(least);
        EXPECT_TRUE(has_sums ? is_probabilistic(least) : gives_first_words_one(least));
        summed += has_sums ? 1U : 0U;
    }
    EXPECT_GE(summed, 30);
    EXPECT_LE(summed, 120);
}

TEST(Sums, LookAtTheSignsOfWordsAndNotOfDegrees) {
    const std::string loop = "initial: p\ntransitions: [[p, a, q, -0.5], [q, a, p, -0.5]]\nfinal: ";
    EXPECT_TRUE(is_probabilistic(minimize(plain::rational(loop + "{p: 1, q: -3}"), ample())));
    EXPECT_TRUE(gives_first_words_one(minimize(plain::rational(loop + "{p: 1, q: 3}"), ample())));
}

TEST(Sums, DivergeRoundACycleOfDegreeOne) {
    const Automaton automaton = plain::rational(
        "initial: p\nfinal: p\ntransitions: [[p, a, q, 3], [q, a, r, 1/7], [r, a, p, 7/3]]");
    EXPECT_TRUE(gives_first_words_one(minimize(automaton, ample())));
}

TEST(Sums, AreFoundInALargeComponentAndNeedNoEliminationToDiverge) {
    Random random(1);
    EXPECT_TRUE(is_probabilistic(
        minimize(random_deterministic(150, {"0.123456789011", "0.3", "3/7"}, random), ample())));
    const Automaton growing = random_deterministic(5000, {"0.3", "1", "2"}, random);
    EXPECT_TRUE(ample().try_within(1'000'000'000, [&](Budget& part) { minimize(growing, part); }));
}

TEST(Sums, LeaveACdfaAsItIs) {
    const Automaton cdfa =
        plain::rational("initial: p\nfinal: {p: 0.25, q: 0.75}\ntransitions: [[p, a, q]]");
    EXPECT_TRUE(minimize(cdfa, ample()).is_crisp_deterministic());
}

TEST(Solving, IsNotMisledByAPrimeThatDividesTheDeterminant) {
    const Rational prime = mpz_class(linear::Prime().modulus());
    const auto solve = [](const Rational& corner) {
        return linear::solve({{{0, 1}, {1, 1}}, {{0, 1}, {1, corner}}}, {0, 1}, ample());
    };
    EXPECT_EQ(solve(prime + 1), (std::vector<Rational>{-1 / prime, 1 / prime}));
    EXPECT_EQ(solve(1), std::nullopt);
}

}  // namespace brzo::test
