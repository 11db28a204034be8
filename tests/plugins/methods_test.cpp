#include "automaton/transform.hpp"
#include "support/property.hpp"

#include <brzo/quasi_order.hpp>

namespace brzo::test {
namespace {

/// Nothing where the method does not end soon, or the lattice does not support it.
std::optional<Automaton> attempt(const std::string& method, const Automaton& automaton) {
    try {
        return run(method, automaton, {.states = 1500, .degree_size = 100, .threads = 1});
    } catch (const LimitReached&) {
        return std::nullopt;
    } catch (const Infinite&) {
        return std::nullopt;
    } catch (const Unsupported&) {
        EXPECT_FALSE(automaton.lattice()->has_residuum()) << method;
        return std::nullopt;
    }
}

}  // namespace

class Methods : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Methods, all_palettes(), palette_name);

TEST_P(Methods, AllRecognizeTheLanguageAndTheMinimalOnesAreIdentical) {
    for_random_automata(30, 5, [](const Automaton& automaton) {
        const auto plain = textbook::nerode(automaton, Direction::forward, 100);
        if (!plain) return false;
        const textbook::Cdfa minimal = textbook::minimize(*plain);
        EXPECT_EQ(textbook::table_of(run("nerode", automaton)), *plain);
        EXPECT_EQ(textbook::table_of(run("minimal", automaton)), minimal);
        for (const std::string method : {"brzozowski", "inclusion-degrees", "learning"}) {
            const auto result = attempt(method, automaton);
            EXPECT_EQ(result ? textbook::table_of(*result) : minimal, minimal) << method;
        }
        for (const std::string method :
             {"reduced-nerode", "li-pedrycz", "belohlavek", "right-invariant",
              "weakly-right-invariant", "right-invariant:children=true",
              "weakly-right-invariant:children=true"}) {
            const auto result = attempt(method, automaton);
            if (!result) continue;
            EXPECT_EQ(textbook::minimize(textbook::table_of(*result)), minimal) << method;
            EXPECT_EQ(decide_equivalence(automaton, *result, ample()).equivalent, true) << method;
        }
        return true;
    });
}

TEST_P(Methods, ReverseNerodeIsTheTextbooksAndBrzozowskiEndsWithIt) {
    for_random_automata(30, 5, [](const Automaton& automaton) {
        const auto plain = textbook::nerode(automaton, Direction::backward, 100);
        if (!plain) return false;
        const Automaton reversed = run("reverse-nerode", automaton);
        EXPECT_EQ(textbook::table_of(reversed), *plain);
        EXPECT_EQ(decide_equivalence(mirror(automaton, ample()), reversed, ample()).equivalent,
                  true);
        const auto twice = textbook::nerode(reversed, Direction::backward, 300);
        if (twice) {
            EXPECT_EQ(textbook::table_of(run("brzozowski", automaton)), *twice);
        }
        return twice.has_value();
    });
}

TEST_P(Methods, GrowFromMinimalToBelohlavek) {
    for_random_automata(30, 3, [](const Automaton& automaton) {
        std::vector<std::size_t> sizes;
        for (const char* method :
             {"minimal", "reduced-nerode", "nerode", "li-pedrycz", "belohlavek"}) {
            if (const auto result = attempt(method, automaton)) {
                sizes.push_back(result->states().size());
            }
        }
        EXPECT_TRUE(std::is_sorted(sizes.begin(), sizes.end())) << testing::PrintToString(sizes);
        return sizes.size() >= 3;
    });
}

TEST(Brzozowski, IsFiniteWhereNerodeIsNot) {
    const Automaton paper = load_case("paper");
    EXPECT_THROW(run("nerode", paper), Infinite);
    const textbook::Cdfa figure_two{{{1}, {2}, {2}},
                                    {Degree::zero, paper.lattice()->parse("0.5"), Degree::one}};
    EXPECT_EQ(textbook::table_of(run("brzozowski", paper)), figure_two);
}

TEST(Baselines, TakeTheWholeLatticeOrOnlyWhatIsGenerated) {
    const Automaton automaton =
        parse("lattice: {name: chain, n: 4}\ninitial: p\nfinal: q\ntransitions: [[p, a, q, a2]]");
    EXPECT_EQ(run("li-pedrycz", automaton).states().size(), 3 * 3);
    EXPECT_EQ(run("belohlavek", automaton).states().size(), 5 * 5);
}

TEST(Baselines, SayTheirSizeWhereItPassesALimit) {
    Random random(1);
    Palette tenths{
        "", host().lattice("lukasiewicz"), {host().lattice("lukasiewicz")->parse("0.9")}};
    const Automaton automaton = random_automaton(tenths, 20, {"a"}, 0.2, random);
    EXPECT_THAT([&] { run("li-pedrycz", automaton); },
                fails_with<LimitReached>("would have 11^20 states"));
}

TEST(QuasiOrder, GreatestRightInvariantIsWhereThePapersIterationSettles) {
    const auto iterated = [](const Automaton& automaton) {
        QuasiOrder order(automaton, ample());
        order.restrict_by(final_vector(automaton));
        for (bool changed = true; std::exchange(changed, false);) {
            for (const Letter x : automaton.letters()) {
                const std::vector<Vector> reach = order.after(x);
                for (const State b : automaton.states()) {
                    for (const Transition move : automaton.transitions(b, x)) {
                        // φ(a, b) ≤ δx(b, c) → (δx ∘ φ)(a, c)
                        changed |= order.restrict(b, move.degree, reach[index(move.target)]);
                    }
                }
            }
        }
        return order;
    };
    for (const Palette& colours : palettes()) {
        if (!colours.lattice->has_residuum() || colours.lattice->laws().strict) continue;
        for (std::uint64_t seed = 0; seed < 30; ++seed) {
            Random random(seed);
            const Automaton automaton =
                random_automaton(colours, 1 + seed % 8, {"a", "b"}, 1.25, random);
            const QuasiOrder expected = iterated(automaton);
            const QuasiOrder found = QuasiOrder::greatest_right_invariant(automaton, ample());
            for (const State a : automaton.states()) {
                for (const State b : automaton.states()) {
                    ASSERT_EQ(found(a, b), expected(a, b)) << colours.name << " " << seed;
                }
            }
        }
    }
}

TEST(Children, MergeWhatTheQuasiOrderLeavesApart) {
    const Automaton automaton = load_case("random-lukasiewicz-16");
    for (const std::string method : {"right-invariant", "weakly-right-invariant"}) {
        const textbook::Cdfa plain = textbook::table_of(run(method, automaton));
        const textbook::Cdfa merged = textbook::table_of(run(method + ":children=true", automaton));
        EXPECT_EQ(merged, textbook::merge_children(plain));
        EXPECT_LT(merged.final.size(), plain.final.size());
    }
}

TEST(Method, NamesWhatTheLatticeLacks) {
    const Automaton counting = parse("lattice: natural\ninitial: p\nfinal: p");
    EXPECT_THAT([&] { run("inclusion-degrees", counting); },
                fails_with<Unsupported>("inclusion-degrees needs a residuum"));
    EXPECT_THAT([&] { run("approximate:epsilon=1", counting); },
                fails_with<Unsupported>("needs a chain"));
    const Automaton gaining =
        parse("lattice: tropical\ninitial: p\nfinal: p\ntransitions: [[p, a, p, -1]]");
    EXPECT_THAT([&] { run("approximate:epsilon=5", gaining); },
                fails_with<Unsupported>("no degree above"));
}

TEST(Method, HandlesAutomataWithoutStatesOrLetters) {
    for (const LoadedMethod& method : host().methods()) {
        const std::string name =
            method.name == "approximate" ? "approximate:epsilon=1" : method.name;
        EXPECT_EQ(run(name, parse("alphabet: [a]\ninitial: []\nfinal: []")).states().size(),
                  method.weighted ? 0 : 1)
            << name;
        EXPECT_EQ(degree_of(run(name, parse("initial: p\nfinal: p")), ""), "1") << name;
    }
}

}  // namespace brzo::test
