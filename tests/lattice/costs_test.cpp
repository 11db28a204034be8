/// \file
/// `tropical` and `max-plus` hold small numbers in machine integers. GMP says what must come out.
#include "support/property.hpp"

#include <brzo/rational.hpp>

namespace brzo::test {
namespace {

/// Decimals and other fractions, of which many lie near the end of machine integers.
Rational number_near_a_limit(Random& random) {
    const auto whole = [&] {
        const mpz_class power = mpz_class(1)
                                << std::array{3U, 20U, 31U, 62U, 63U, 64U}.at(random.below(6));
        return mpz_class(power + random.below(5) - 2);
    };
    mpz_class decimal;
    mpz_ui_pow_ui(decimal.get_mpz_t(), std::array{2U, 5U, 10U}.at(random.below(3)),
                  random.below(28));
    Rational number(random.below(9) == 0 ? 0 : whole(), random.below(3) == 0 ? whole() : decimal);
    number.canonicalize();
    return random.below(2) == 0 ? number : Rational(-number);
}

}  // namespace

TEST(Costs, AreExactOnBothSidesOfMachineIntegers) {
    for (const int sign : {1, -1}) {
        const LatticePtr lattice = host().lattice(sign == 1 ? "tropical" : "max-plus");
        const auto degree = [&](const Rational& x) { return lattice->parse(x.get_str()); };
        Random random(7);
        for (int round = 0; round < 2000 && !HasFailure(); ++round) {
            const Rational x = number_near_a_limit(random);
            const Rational y = number_near_a_limit(random);
            SCOPED_TRACE(x.get_str() + " and " + y.get_str());
            EXPECT_EQ(degree(x) == degree(y), x == y);
            EXPECT_EQ(lattice->multiply(degree(x), degree(y)), degree(x + y));
            EXPECT_EQ(lattice->divide(degree(x + y), degree(y)), degree(x));
            EXPECT_EQ(lattice->join(degree(x), degree(y)), degree(sign * x < sign * y ? x : y));
            EXPECT_EQ(parse_rational(lattice->print(degree(x))), x);
            EXPECT_EQ(lattice->bits(degree(x)), Rationals::bits(x));
            EXPECT_NEAR(lattice->real_cost(degree(x)), sign * x.get_d(),
                        std::abs(x.get_d()) * 1e-15);
            const std::optional<Fraction> cost = lattice->cost(degree(x));
            ASSERT_EQ(cost.has_value(), to_fraction(x).has_value());
            if (!cost) continue;
            EXPECT_EQ(Rational(cost->numerator, cost->denominator), sign * x);
            EXPECT_EQ(lattice->with_cost(*cost), degree(x));
        }
    }
}

TEST(Costs, PrintAsADecimalWhereOneEnds) {
    const LatticePtr tropical = host().lattice("tropical");
    for (const auto& [typed, printed] : std::initializer_list<std::pair<const char*, const char*>>{
             {"-0.50", "-0.5"},
             {"-0", "0"},
             {"6/4", "1.5"},
             {"-2/6", "-1/3"},
             {"3/-4", "-0.75"},
             {"1e3", "1000"},
             {"1/1073741824", "0.000000000931322574615478515625"}}) {
        EXPECT_EQ(tropical->print(tropical->parse(typed)), printed);
    }
}

TEST(Costs, TakenTogetherAreWhatTheyAreOneByOne) {
    std::vector<Fraction> costs;
    std::vector<double> real_costs;
    for (int at = -50; at < 50; ++at) {
        costs.push_back({at % 40, 12});
        real_costs.push_back(at % 40 / 12.0);
    }
    const LatticePtr tropical = host().lattice("tropical");
    const LatticePtr log = host().lattice("log");
    std::vector<Degree> exact(costs.size());
    std::vector<Degree> real(costs.size());
    tropical->with_costs(costs, exact);
    log->with_real_costs(real_costs, real);
    for (std::size_t at = 0; at < costs.size(); ++at) {
        EXPECT_EQ(exact[at], tropical->with_cost(costs[at]));
        EXPECT_EQ(real[at], log->with_real_cost(real_costs[at]));
    }
}

}  // namespace brzo::test
