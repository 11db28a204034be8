#include "support/property.hpp"

#include <brzo/operations.hpp>
#include <brzo/rational.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo::test {
namespace {

using Row = std::vector<double>;

/// The sum of the first few hundred terms of f ∘ E*, from the first state.
Row plain_closure(const std::vector<Row>& empty) {
    Row term(empty.size());
    term[0] = 1;
    Row sum(empty.size());
    for (int round = 0; round < 300; ++round) {
        Row next(empty.size());
        for (std::size_t from = 0; from < empty.size(); ++from) {
            sum[from] += term[from];
            for (std::size_t to = 0; to < empty.size(); ++to) {
                next[to] += term[from] * empty[from][to];
            }
        }
        term = next;
    }
    return sum;
}

Automaton with_empty_moves(const std::string& lattice, const std::string& moves) {
    return parse("{lattice: " + lattice + ", initial: p, final: p, transitions: [" + moves + "]}");
}

}  // namespace

TEST(Series, AreTheSumsOverAllPathsOnTheEmptyWord) {
    for (std::size_t seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        Random random(seed);
        const bool is_log = seed % 2 == 0;
        const LatticePtr lattice = host().lattice(is_log ? "log" : "rational");
        const auto size = static_cast<std::uint32_t>(2 + random.below(6));
        Builder builder(lattice, {}, ample());
        while (builder.state_count() < size) builder.add_state();
        builder.add_initial(State{0});
        std::vector<Row> empty(size, Row(size));
        for (std::uint32_t move = 0; move < 3 * size; ++move) {
            const auto target = static_cast<std::uint32_t>(random.below(size));
            const double share = !is_log && random.below(3) == 0 ? -0.25 : 0.25;
            empty[move / 3][target] += share;
            builder.add_empty_transition(
                State{move / 3}, State{target},
                lattice->parse(fmt::format("{}", is_log ? -std::log(share) : share)));
        }
        Row found(size);
        const Automaton closed = std::move(builder).build();
        for (const auto& [state, degree] : closed.initial()) {
            const double number = parse_rational(lattice->print(degree)).get_d();
            found[index(state)] = is_log ? std::exp(-number) : number;
        }
        EXPECT_THAT(found, testing::Pointwise(testing::DoubleNear(1e-12), plain_closure(empty)));
    }
}

TEST(Series, AreExactOverTheRationals) {
    EXPECT_EQ(degree_of(with_empty_moves("rational", "[p, ε, p, 1/4], [p, a, p, 1/2]"), "a"),
              "8/9");
    const LatticePtr rational = host().lattice("rational");
    EXPECT_EQ(degree_of(from_expression("(<1/3>(a?))*", rational, ample()), "a"), "0.75");
}

TEST(Series, AreRefusedWhereTheyDiverge) {
    for (const auto& [lattice, moves] : std::vector<std::pair<std::string, std::string>>{
             {"rational", "[p, ε, p, 1]"},
             {"rational", "[p, ε, p, -1]"},
             {"rational", "[p, ε, p, 0.6], [p, ε, q, 0.8], [q, ε, p, 0.5]"},
             // Each pivot is below 1, but an eigenvalue is not.
             {"rational", "[p, ε, p, -0.9], [p, ε, q, 0.9], [q, ε, p, 0.9], [q, ε, q, -0.9]"},
             {"log", "[p, ε, p, 0]"},
             {"log", "[p, ε, q, 0.5], [q, ε, p, 0], [p, ε, p, 0.5]"}}) {
        EXPECT_THAT([&] { with_empty_moves(lattice, moves); }, fails_with<InputError>("diverges"))
            << moves;
    }
}

}  // namespace brzo::test
