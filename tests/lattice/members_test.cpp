/// \file
/// The check and the trial, on fields and on the members for sums.
#include "automaton/trial.hpp"
#include "lattice/check.hpp"
#include "support/property.hpp"

#include <brzo/rational.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo::test::members {
namespace {

struct Adding : Rationals {
    static constexpr Laws laws{.commutative = true};
    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value join(const Value& x, const Value& y) { return x + y; }
    static Value multiply(const Value& x, const Value& y) { return x * y; }
    static Value negate(const Value& x) { return -x; }
    static Value divide(const Value& x, const Value& y) { return y == 0 ? y : Value(x / y); }
};

struct WrongNegate : Adding {
    static constexpr Laws laws{.field = true};
    static Value negate(const Value& x) { return 1 - x; }
};

struct WrongQuotient : Adding {
    static constexpr Laws laws{.field = true};
    static Value divide(const Value& x, const Value& y) { return x * y; }
};

/// A field all the same, whose text is off by a factor.
struct InPercent : Adding {
    static constexpr Laws laws{.field = true, .numeric = true};
    static Value parse(std::string_view text) { return parse_rational(text) / 100; }
    static std::string print(const Value& x) { return print_rational(100 * x); }
};

struct EagerStar : Adding {
    static std::optional<Value> star(const Value& x) {
        return x == 1 ? std::nullopt : std::optional(Value(1 / (1 - x)));
    }
};

struct Whole : Adding {
    static Value parse(std::string_view text) { return abs(parse_rational(text).get_num()); }
    static Value divide(const Value& x, const Value& y) {
        return y == 0 ? y : Value(x.get_num() / y.get_num());
    }
    static Value common_factor(const Value& x, const Value& y) {
        return gcd(x.get_num(), y.get_num());
    }
};

struct WrongFactor : Whole {
    static Value common_factor(const Value& x, const Value& y) { return std::max(x, y); }
};

/// Written before `negate`, `star` and `real_cost` had a meaning.
struct Older : UnitInterval {
    static Value multiply(const Value& x, const Value& y) { return std::min(x, y); }
    static Value negate(const Value& x) { return 1 - x; }
    static Value star(const Value& x) { return 1 - x; }
    static Value real_cost(const Value& x) { return x; }
};

struct WrongRealCost : Older {
    static double real_cost(const Value& x) { return x.get_d(); }
};

/// Probabilities in floating point.
struct Rounding {
    using Value = double;
    static constexpr Laws laws{.commutative = true, .no_zero_divisors = true};
    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value join(Value x, Value y) { return x + y; }
    static Value multiply(Value x, Value y) { return x * y; }
    static Value divide(Value x, Value y) { return x / y; }
    static double real_cost(Value x) { return -std::log(x); }
    static Value with_real_cost(double cost) { return std::exp(-cost); }
    static Value parse(std::string_view text) { return std::abs(parse_rational(text).get_d()); }
    static std::string print(Value x) { return fmt::format("{}", x); }
};

struct RoundingToTheBest : Rounding {
    static Value join(Value x, Value y) { return std::max(x, y); }
};

/// The names of the laws that have that status, up to their colons.
std::string names_of(const std::vector<LawReport>& laws,
                     LawReport::Status status = LawReport::Status::broken) {
    std::string names;
    for (const LawReport& law : laws) {
        if (law.status == status) names += law.law.substr(0, law.law.find(':') + 1);
    }
    return names;
}

/// On a few values, since the whole check takes long.
template <class Definition>
std::string broken() {
    const LatticePtr lattice = make_lattice<Definition>("mine");
    Specimens specimens;
    for (const char* text : {"0", "1", "0.3", "0.7", "3", "-2"}) {
        try {
            specimens.values.push_back(lattice->parse(text));
        } catch (const InputError&) {
            break;
        }
    }
    Random random(1);
    return names_of(test_laws(*lattice, specimens, Rigour::exhaustive, random, ample()));
}

template <class Definition>
void try_on_a_loop() {
    const LatticePtr lattice = make_lattice<Definition>("mine");
    Builder builder(lattice, {"a"}, ample());
    const State state = builder.add_state();
    builder.add_initial(state, lattice->parse("0.1"));
    builder.add_transition(state, Letter{0}, state, lattice->parse("0.3"));
    try_laws({std::move(builder).build()}, ample());
}

}  // namespace

TEST(Members, OfTheRationalsKeepTheirLaws) {
    EXPECT_EQ(names_of(check_lattice(*host().lattice("rational"), 1, ample()).laws), "");
}

TEST(Members, AreEachHeldToTheirOwnLaw) {
    EXPECT_EQ(broken<Adding>() + broken<Whole>() + broken<Rounding>(), "");
    EXPECT_EQ(broken<WrongNegate>(), "field:");
    EXPECT_EQ(broken<WrongQuotient>(), "field:");
    EXPECT_EQ(broken<InPercent>(), "numeric:");
    EXPECT_EQ(broken<WrongFactor>(), "common factor:");
    EXPECT_EQ(broken<WrongRealCost>(), "real cost:");
    EXPECT_EQ(broken<RoundingToTheBest>(), "inexact:");
}

TEST(Members, CannotPassOffADivergentSeriesAsASum) {
    struct Numeric : EagerStar {
        Laws laws{.numeric = true};
    };
    EXPECT_EQ(broken<Numeric>(), "star:");
}

TEST(Members, OfAnInexactLatticeAreSaidToHoldOnlyUpToRounding) {
    const LatticeReport report = check_lattice(*host().lattice("log"), 1, ample());
    EXPECT_EQ(names_of(report.laws), "");
    EXPECT_EQ(names_of(report.laws, LawReport::Status::assumed), "rounding:");
}

TEST(Members, ThatARunReliesOnAreTriedFirst) {
    EXPECT_THROW(try_on_a_loop<WrongNegate>(), BrokenLaw);
    EXPECT_THROW(try_on_a_loop<WrongQuotient>(), BrokenLaw);
    EXPECT_THROW(try_on_a_loop<InPercent>(), BrokenLaw);
    EXPECT_THROW(try_on_a_loop<RoundingToTheBest>(), BrokenLaw);
    EXPECT_NO_THROW(try_on_a_loop<Rounding>());
}

TEST(Members, WithAnOlderMeaningStopNoRun) {
    EXPECT_EQ(broken<Older>(), "");
    EXPECT_NO_THROW(try_on_a_loop<Older>());
    EXPECT_NO_THROW(try_on_a_loop<WrongRealCost>());
}

}  // namespace brzo::test::members
