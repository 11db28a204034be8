#include <brzo/operations.hpp>

#include "operations/series.hpp"

namespace brzo::test {

class Operation : public OverLattices {
protected:
    static const LatticePtr& lattice() { return palette(GetParam()).lattice; }

    /// The second automaton lacks some letters of the first, and has its own in another order.
    static void for_random_pairs(
        const std::function<void(const Automaton&, const Automaton&)>& check) {
        Random random(1);
        for_random_automata(30, 4, [&](const Automaton& first) {
            const Alphabet alphabet =
                random.below(2) == 0 ? Alphabet{"b", "a"} : Alphabet{"c", "a"};
            check(first, random_automaton(palette(GetParam()), 3, alphabet, 1.3, random));
            return true;
        });
    }
};

INSTANTIATE_TEST_SUITE_P(, Operation, all_palettes(), palette_name);

TEST_P(Operation, UnionJoinsTheDegrees) {
    for_random_pairs([](const Automaton& f, const Automaton& g) {
        EXPECT_EQ(Series(unite(f, g, ample())), Series(f) | Series(g));
    });
}

TEST_P(Operation, IntersectionMultipliesTheDegreesWhereTheyCommute) {
    for_random_pairs([](const Automaton& f, const Automaton& g) {
        if (lattice()->laws().commutative) {
            EXPECT_EQ(Series(intersect(f, g, ample())), Series(f) & Series(g));
        } else {
            EXPECT_THAT([&] { intersect(f, g, ample()); }, fails_with<Unsupported>("commutative"));
        }
    });
}

TEST_P(Operation, ConcatenationJoinsOverAllSplits) {
    for_random_pairs([](const Automaton& f, const Automaton& g) {
        const Automaton both = concatenate(f, g, ample());
        EXPECT_EQ(Series(both), Series(f) * Series(g));
        EXPECT_LE(both.states().size(), f.states().size() + g.states().size() + 1);
    });
}

TEST_P(Operation, StarJoinsThePowersWhereTheySettle) {
    for_random_automata(40, 5, [](const Automaton& f) {
        const std::optional<Series> expected = Series(f).star();
        if (!expected) {
            EXPECT_THAT([&] { star(f, ample()); }, fails_with<Unsupported>("settle"));
            return false;
        }
        const Automaton starred = star(f, ample());
        EXPECT_EQ(Series(starred), *expected);
        EXPECT_LE(starred.states().size(), f.states().size() + 1);
        return true;
    });
}

TEST_P(Operation, ScalingMultipliesOnTheLeft) {
    Random random(2);
    for_random_automata(20, 4, [&](const Automaton& f) {
        const Degree degree = random.pick(palette(GetParam()).degrees);
        EXPECT_EQ(Series(scale(f, degree, ample())), degree * Series(f));
        EXPECT_EQ(Series(scale(f, Degree::zero, ample())), Series(lattice()));
        return true;
    });
}

TEST_P(Operation, CutKeepsTheWordsOfEnoughDegree) {
    const LatticePtr boolean = host().lattice("boolean");
    Random random(3);
    for_random_automata(40, 4, [&](const Automaton& f) {
        const std::vector<Degree>& degrees = palette(GetParam()).degrees;
        const Degree factor = random.below(10) == 0 ? Degree::zero : random.pick(degrees);
        const Degree least = lattice()->multiply(factor, random.pick(degrees));
        const bool may_diverge = GetParam() == "negative";
        Budget budget({.states = may_diverge ? 1000 : Limits::most_states});
        if (!lattice()->laws().idempotent) {
            EXPECT_THAT([&] { cut(f, least, boolean, budget); },
                        fails_with<Unsupported>("idempotent"));
            return true;
        }
        const auto is_enough = [&](Degree degree) {
            return lattice()->less_or_equal(least, degree) ? Degree::one : Degree::zero;
        };
        try {
            EXPECT_EQ(Series(cut(f, least, boolean, budget)),
                      Series(f).changed(f.alphabet(), boolean, is_enough));
            return true;
        } catch (const Error& error) {
            EXPECT_TRUE(may_diverge) << error.what();
            return false;
        }
    });
}

TEST_P(Operation, ComplementNegatesWhereThereIsAResiduum) {
    for_random_automata(30, 4, [](const Automaton& f) {
        if (!lattice()->has_residuum()) {
            EXPECT_THAT([&] { complement(f, ample()); }, fails_with<Unsupported>("residuum"));
            return true;
        }
        const auto negate = [](Degree x) { return lattice()->residuum(x, Degree::zero); };
        EXPECT_EQ(Series(complement(f, ample())),
                  Series(f).changed(f.alphabet(), lattice(), negate));
        return true;
    });
}

TEST(Intersection, BuildsOnlyReachablePairs) {
    const LatticePtr boolean = host().lattice("boolean");
    const Automaton ring = from_expression("(a{3000})*", boolean, ample());
    Budget budget({.states = 3001});
    EXPECT_EQ(intersect(ring, ring, budget).states().size(), ring.states().size());
}

TEST(Intersection, MatchesLettersThatShareABitOfTheFilter) {
    const LatticePtr boolean = host().lattice("boolean");
    const Automaton all = from_expression("[!-~] [!-~]", boolean, ample());
    const Automaton few = from_expression(R"(\!` | `\! | ~)", boolean, ample());
    const Automaton both = intersect(all, few, ample());
    EXPECT_EQ(both.transition_count(), 4);
    EXPECT_EQ(degree_of(both, "`!"), "1");
    EXPECT_EQ(degree_of(both, "``"), "0");
}

TEST(Junction, KeepsManyEndsAndBeginningsFromMultiplying) {
    constexpr std::uint32_t words = 1000;
    Builder builder(host().lattice("boolean"), {"a"}, ample());
    for (std::uint32_t word = 0; word < words; ++word) {
        const State begin = builder.add_state();
        const State end = builder.add_state();
        builder.add_initial(begin);
        builder.add_transition(begin, Letter{0}, end);
        builder.add_transition(end, Letter{0}, end);
        builder.add_final(end);
    }
    const Automaton many = std::move(builder).build();
    EXPECT_LE(star(many, ample()).transition_count(), 4 * words);
    EXPECT_LE(concatenate(many, many, ample()).transition_count(), 8 * words);
}

TEST(Operands, MustHaveOneLattice) {
    const Automaton godel = from_expression("a", host().lattice("godel"), ample());
    const Automaton product = from_expression("a", host().lattice("product"), ample());
    for (const auto operation : {unite, intersect, concatenate}) {
        EXPECT_THAT([&] { operation(godel, product, ample()); },
                    fails_with<InputError>("different lattices"));
    }
}

TEST(Cut, EndsWithNegativeCostsOutsideCycles) {
    const LatticePtr tropical = host().lattice("tropical");
    const Automaton refund = from_expression("(<1>a)* (<-2>b)?", tropical, ample());
    const Automaton cheap = cut(refund, tropical->parse("1"), host().lattice("boolean"), ample());
    EXPECT_EQ(degree_of(cheap, "aaab"), "1");
    EXPECT_EQ(degree_of(cheap, "aaaab"), "0");
    EXPECT_EQ(degree_of(cheap, "aa"), "0");
}

TEST(Cut, FollowsNoPathThatMustFallShort) {
    // Each of 2⁶⁰ words has its own cost, and only two are cheap enough.
    const LatticePtr tropical = host().lattice("tropical");
    std::string text;
    for (unsigned bit = 0; bit < 60; ++bit) text += "(a|<" + std::to_string(1ULL << bit) + ">b)";
    const std::string toll = std::to_string(1ULL << 60U);
    const Automaton costly = from_expression(text + "<" + toll + ">c", tropical, ample());
    Budget budget({.states = 200});
    const Degree least = tropical->multiply(tropical->parse(toll), tropical->parse("1"));
    const Automaton cheap = cut(costly, least, host().lattice("boolean"), budget);
    EXPECT_EQ(degree_of(cheap, "b" + std::string(59, 'a') + "c"), "1");
    EXPECT_EQ(degree_of(cheap, "ab" + std::string(58, 'a') + "c"), "0");
}

TEST(Cut, MakesNoLongDegreesOfLongPaths) {
    const LatticePtr product = host().lattice("product");
    const Automaton fading =
        from_expression("(<0.3>a){,10000} | (<0.3>a){10000}b", product, ample());
    const Automaton good = cut(fading, product->parse("0.09"), host().lattice("boolean"), ample());
    EXPECT_EQ(degree_of(good, "aa"), "1");
    EXPECT_EQ(degree_of(good, "aaa"), "0");
}

TEST(Cut, EndsWhereNoCdfaExists) {
    const LatticePtr product = host().lattice("product");
    const Automaton halving = from_expression("(<0.5>a | b)*", product, ample());
    const Automaton good = cut(halving, product->parse("1/8"), host().lattice("boolean"), ample());
    EXPECT_EQ(degree_of(good, "abbaab"), "1");
    EXPECT_EQ(degree_of(good, "abbaaba"), "0");
}

TEST(Cut, EndsWhereACycleMakesWordsBetter) {
    const LatticePtr tropical = host().lattice("tropical");
    const LatticePtr boolean = host().lattice("boolean");
    const auto expect_cut = [&](const char* text, const char* at, const char* words) {
        Budget budget({.states = 100});
        const Automaton kept =
            cut(from_expression(text, tropical, ample()), tropical->parse(at), boolean, budget);
        EXPECT_EQ(
            decide_equivalence(kept, from_expression(words, boolean, ample()), ample()).equivalent,
            true)
            << text;
    };
    expect_cut("(<-1>a)*", "-2", "aa+");
    expect_cut("(<-1>a)* (<3>b | c)", "0", "aaa+b | a*c");
    expect_cut("(<-1>b)* | (<1>a)*", "2", "b* | a{,2}");
}

TEST(Cut, IsSmallWhereOnlyNeedlessPathsHaveManyDegrees) {
    const LatticePtr tropical = host().lattice("tropical");
    // The first has a cdfa, and the second has none.
    for (const std::string rest : {"", " | (<1>b)*"}) {
        const Automaton automaton =
            from_expression("a* | (<0.0000001>a)*" + rest, tropical, ample(), Alphabet{"a", "b"});
        const Automaton kept =
            cut(automaton, tropical->parse("5"), host().lattice("boolean"), ample());
        EXPECT_LT(kept.states().size(), 10);
        EXPECT_EQ(degree_of(kept, "aaaaaaa"), "1");
        EXPECT_EQ(degree_of(kept, "bbbbb"), rest.empty() ? "0" : "1");
        EXPECT_EQ(degree_of(kept, "bbbbbb"), "0");
    }
}

TEST(WideExpression, IsRefusedBeforeItsClassesAreWrittenOut) {
    EXPECT_THAT([] { from_expression("[!-\u2FFF]{5000}", host().lattice("boolean"), ample()); },
                fails_with<InputError>("limit of 50,000,000 letters"));
}

}  // namespace brzo::test
