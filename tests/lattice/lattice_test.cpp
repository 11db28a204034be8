#include "lattice/check.hpp"
#include "support/property.hpp"

#include <brzo/rational.hpp>

namespace brzo::test {

TEST(Rationals, ReadExactlyAndPrintAsDecimalsWhereTheyEnd) {
    const std::vector<std::pair<std::string, std::string>> spellings{
        {"0.1", "0.1"},
        {".5", "0.5"},
        {"1.0", "1"},
        {"2/6", "1/3"},
        {"7/100", "0.07"},
        {"0,5", "0.5"},
        {"0,125", "0.125"},
        {"1e-3", "0.001"},
        {"25E-2", "0.25"},
        {"010", "10"},
        {"-1.50", "-1.5"},
        {"-1/8", "-0.125"},
        {"+1e2", "100"},
        {"5.", "5"},
        {"999999999999999999", "999999999999999999"},
        {"9999999999999999999.5", "9999999999999999999.5"},
        {"9223372036854775807/2", "4611686018427387903.5"},
        {"-0", "0"},
        {"1e-200", "0." + std::string(199, '0') + "1"}};
    for (const auto& [typed, printed] : spellings) {
        EXPECT_EQ(print_rational(parse_rational(typed)), printed);
    }
}

TEST(Rationals, RefuseWhatIsNoNumberOrAmbiguousOrHuge) {
    for (const char* bad :
         {"", ".", "e5", "1e", "1.2.3", "0x10", "1/2/3", "--1", "1 2", "nan", "50%"}) {
        EXPECT_THAT([&] { parse_rational(bad); }, fails_with<InputError>("not a number")) << bad;
    }
    EXPECT_THAT([] { parse_rational("1/0"); }, fails_with<InputError>("divides by zero"));
    EXPECT_THAT([] { parse_rational("1,000"); }, fails_with<InputError>("decimals or thousands"));
    EXPECT_THAT([] { parse_rational("1e-99999999999999999999"); }, fails_with<InputError>("limit"));
    EXPECT_THAT([] { parse_rational(std::string(200'000, '1')); }, fails_with<InputError>("limit"));
}

TEST(Lattices, MultiplyAsDefined) {
    const auto product = [](const char* name, const char* x, const char* y) {
        const LatticePtr lattice = host().lattice(name);
        return lattice->print(lattice->multiply(lattice->parse(x), lattice->parse(y)));
    };
    EXPECT_EQ(product("godel", "0.1", "0.7"), "0.1");
    EXPECT_EQ(product("lukasiewicz", "0.8", "0.7"), "0.5");
    EXPECT_EQ(product("product", "0.1", "0.7"), "0.07");
    EXPECT_EQ(product("chain:n=4", "a3", "6/8"), "0.5");
    EXPECT_EQ(product("tropical", "0.1", "-2"), "-1.9");
    EXPECT_EQ(product("tropical", "Infinity", "3"), "inf");
    EXPECT_EQ(product("max-plus", "0.1", "-2"), "-1.9");
    EXPECT_EQ(product("scores", "-Infinity", "3"), "-inf");
    EXPECT_EQ(product("natural", "4294967296", "4294967296"), "18446744073709551616");
    EXPECT_EQ(product("einstein", "0.5", "0.5"), "0.2");
}

TEST(Lattices, RefuseDegreesThatTheyLack) {
    const std::vector<std::pair<const char*, const char*>> strangers{
        {"boolean", "0.5"},  {"godel", "1.1"},   {"product", "-0.1"}, {"chain:n=4", "0.3"},
        {"chain:n=4", "a5"}, {"natural", "1.5"}, {"natural", "-1"}};
    for (const auto& [lattice, degree] : strangers) {
        EXPECT_THROW(static_cast<void>(host().lattice(lattice)->parse(degree)), InputError)
            << degree;
    }
}

TEST(Lattices, AnswerToEverySpellingOfTheirNames) {
    for (const char* name : {"Gödel", "Goedel", "GÖDEL", "Go\u0308del"}) {
        EXPECT_EQ(host().lattice(name), host().lattice("godel"));
    }
    EXPECT_EQ(host().lattice("Łukasiewicz"), host().lattice("lukasiewicz"));
    EXPECT_EQ(host().lattice("GOGUEN"), host().lattice("product"));
}

TEST(Lattices, KeepTheirLaws) {
    for (const Palette& each : palettes()) {
        for (const LawReport& law : check_lattice(*each.lattice, 1, ample()).laws) {
            EXPECT_NE(law.status, LawReport::Status::broken)
                << each.name << ": " << law.law << " " << law.detail;
        }
    }
}

namespace {

struct Multiplying : UnitInterval {
    static constexpr Laws laws{.commutative = true, .strict = true};
    static Value multiply(const Value& x, const Value& y) { return x * y; }
};

struct WrongDivide : Multiplying {
    static Value divide(const Value& x, const Value& /*y*/) { return x; }
};

struct WrongCosts : Multiplying {
    static auto cost(const Value& x) { return to_fraction(1 - x); }
    static Value with_cost(Fraction cost) { return 1 - to_rational(cost); }
};

/// Nilpotent minimum, but with ≥ in place of >.
struct NearlyNilpotent : UnitInterval {
    static constexpr Laws laws{.commutative = true, .chain = true};
    static Value multiply(const Value& x, const Value& y) {
        return x + y >= 1 ? std::min(x, y) : Value(0);
    }
    static Value residuum(const Value& x, const Value& y) {
        return x <= y ? Value(1) : std::max<Value>(1 - x, y);
    }
};

std::string counterexample(const LatticePtr& lattice, std::string_view name) {
    for (const LawReport& law : check_lattice(*lattice, 1, ample()).laws) {
        if (law.law.starts_with(name)) return law.detail;
    }
    return "";
}

std::string broken_laws(const LatticePtr& lattice) {
    std::string names;
    for (const LawReport& law : check_lattice(*lattice, 1, ample()).laws) {
        if (law.status == LawReport::Status::broken) names += law.law;
    }
    return names;
}

}  // namespace

TEST(Lattices, AreCheckedForTheirDivideAndCosts) {
    EXPECT_EQ(broken_laws(make_lattice<Multiplying>("plain")), "");
    EXPECT_THAT(broken_laws(make_lattice<WrongDivide>("d")), testing::StartsWith("divide:"));
    EXPECT_THAT(broken_laws(make_lattice<WrongCosts>("c")), testing::StartsWith("costs:"));
}

TEST(Lattices, AreShownTheVeryValuesThatBreakALaw) {
    // 0.5 ≤ 0.5 → 0, but 0.5 ⊗ 0.5 is not 0.
    EXPECT_EQ(counterexample(make_lattice<NearlyNilpotent>("n"), "adjunction"),
              "x = 0.5, y = 0, z = 0.5");
    // 0.5 ⊗ divide(0.5, 0.5) is 0.25.
    EXPECT_THAT(counterexample(make_lattice<WrongDivide>("d"), "divide"),
                testing::StartsWith("x = 0.5, y = 0.5"));
}

TEST(Lattices, NeverGetAWrongQuotientIntoAResult) {
    const LatticePtr lattice = make_lattice<WrongDivide>("wrong");
    Builder builder(lattice, {"a"}, ample());
    const State state = builder.add_state();
    builder.add_initial(state);
    builder.add_final(state, lattice->parse("0.5"));
    builder.add_transition(state, Letter{0}, state, lattice->parse("0.5"));
    const Automaton automaton = std::move(builder).build();
    EXPECT_THAT([&] { run("minimal-weighted", automaton); },
                fails_with<Unsupported>("cannot divide"));
    EXPECT_THAT([&] { run("factorization", automaton, {.states = 50}); }, stops_at(Limit::states));
    EXPECT_EQ(decide_equivalence(automaton, automaton, ample()).equivalent, true);
}

TEST(TableLattice, DerivesItsUnitAndLaws) {
    const Lattice& relations = *palette("relations").lattice;
    EXPECT_EQ(relations.print(Degree::zero), "r0");
    EXPECT_EQ(relations.print(Degree::one), "r9");  // The identity relation.
    EXPECT_FALSE(relations.laws().commutative || relations.laws().chain ||
                 relations.laws().no_zero_divisors);
    EXPECT_TRUE(palette("diamond").lattice->laws().commutative);
}

TEST(TableLattice, NamesTheLawThatItsTablesBreak) {
    const auto loading = [](const std::string& tables) {
        return [=] { parse("lattice: {name: table, " + tables + "}\ninitial: []\nfinal: []"); };
    };
    EXPECT_THAT(loading("elements: [o, a, b], order: [[o, a], [o, b]]"),
                fails_with<BrokenLaw>("'a' and 'b' have no join"));
    EXPECT_THAT(loading("elements: [o, a], order: [[o, a], [a, o]]"),
                fails_with<BrokenLaw>("cycle"));
    EXPECT_THAT(
        loading(
            "elements: [o, a, b, c, i], order: [[o, a], [o, b], [o, c], [a, i], [b, i], [c, i]]"),
        fails_with<BrokenLaw>("not distributive"));
    EXPECT_THAT(loading("elements: [o, i], order: [[o, i]], multiply: {o: [o, o], i: [o, o]}"),
                fails_with<BrokenLaw>("no unit"));
    EXPECT_THAT(loading("elements: [o, i], order: [[o, i]], multiply: {o: [o, o]}"),
                fails_with<InputError>("row of 'i' is missing"));
    EXPECT_THAT(loading("elements: [o, i], order: [[o, x]]"),
                fails_with<InputError>("'x' is not an element"));
}

}  // namespace brzo::test
