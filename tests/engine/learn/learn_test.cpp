#include <brzo/infinity.hpp>
#include <brzo/random.hpp>

#include "automaton/transform.hpp"
#include "support/property.hpp"

#include <atomic>

namespace brzo::test {
namespace {

/// `automaton` with a path for one long word between two of its states. No short test shows it, so
/// the first guesses are wrong, and mending one class outdates others.
Automaton with_hidden_path(const Automaton& automaton, Random& random) {
    const auto below = [&](std::size_t bound) {
        return static_cast<std::uint32_t>(random.below(bound));
    };
    Builder builder = builder_from(automaton, ample());
    State state{below(automaton.states().size())};
    for (std::uint32_t length = 4 + below(5); length > 0; --length) {
        const State next =
            length == 1 ? State{below(automaton.states().size())} : builder.add_state();
        builder.add_transition(state, Letter{below(automaton.letters().size())}, next);
        state = next;
    }
    return std::move(builder).build();
}

/// Whether the textbook's construction ended in some direction.
bool learns_as_the_textbook(const Automaton& automaton, std::size_t most_states) {
    if (!automaton.lattice()->laws().idempotent) {
        EXPECT_THAT([&] { learn(automaton, Direction::forward, ample()); },
                    fails_with<Unsupported>("needs an idempotent join"));
        return true;
    }
    bool has_ended = false;
    for (const Direction direction : {Direction::forward, Direction::backward}) {
        const auto plain = textbook::nerode(automaton, direction, most_states);
        if (!plain) continue;
        has_ended = true;
        EXPECT_EQ(textbook::table_of(learn(automaton, direction, ample())),
                  textbook::minimize(*plain));
    }
    return has_ended;
}

}  // namespace

class Learning : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Learning, all_palettes(), palette_name);

TEST_P(Learning, GivesTheTextbooksMinimalAutomatonInBothDirections) {
    for_random_automata(
        60, 7, [](const Automaton& automaton) { return learns_as_the_textbook(automaton, 100); });
}

TEST_P(Learning, FindsWhatOnlyLongWordsShow) {
    Random random(0);
    for_random_automata(40, 4, [&](const Automaton& automaton) {
        return learns_as_the_textbook(with_hidden_path(automaton, random), 200);
    });
}

TEST(Learner, EndsOnAStrictChainExactlyWhereACdfaExists) {
    std::size_t finite = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Random random(seed);
        const Automaton automaton =
            random_automaton(palette("product"), 4, {"a", "b"}, 1.25, random);
        std::optional<Automaton> minimal;
        try {
            minimal = run("minimal", automaton);
        } catch (const Infinite&) {
            EXPECT_THROW(run("learning", automaton), Infinite) << seed;
            continue;
        }
        ++finite;
        for (const char* method : {"learning:direction=forward", "learning:direction=backward"}) {
            EXPECT_EQ(textbook::table_of(run(method, automaton)), textbook::table_of(*minimal))
                << seed;
        }
    }
    EXPECT_THAT(finite, testing::AllOf(testing::Gt(10), testing::Lt(90)));
}

TEST(Learner, MeetsFewOfTheVectors) {
    const Automaton automaton = needless_detail(30);
    const Degree half = automaton.lattice()->parse("0.5");
    const textbook::Cdfa expected{{{1, 2}, {1, 1}, {2, 2}}, {half, half, Degree::one}};
    const Limits limits{.states = 20'000};
    for (const char* method : {"learning:direction=forward", "learning:direction=backward"}) {
        EXPECT_EQ(textbook::table_of(run(method, automaton, limits)), expected);
    }
    Budget budget(limits);
    const Result result = host().method("minimal")(automaton, budget);
    EXPECT_EQ(textbook::table_of(result.automaton), expected);
    EXPECT_THAT(result.route, testing::AnyOf(testing::EndsWith("learning"), "cuts"));
}

TEST(Learner, DoesNotKeepMinimalWaitingAtTheLimitOnStates) {
    // Full vectors over many degrees are seldom comparable, so antichains grow and spare nothing.
    RandomModel model{.lattice = host().lattice("godel"),
                      .states = 200,
                      .letters = 2,
                      .transitions_a_letter = 2000,
                      .final_states = 1,
                      .degrees = {},
                      .seed = 4};
    for (int at = 1; at <= 1000; ++at) {
        model.degrees.push_back(model.lattice->parse(std::to_string(at) + "/1000"));
    }
    const Automaton automaton = generate(model, ample());
    std::atomic<int> polls = 0;
    Budget budget = Budget({.states = 10'000}).share(2, [&] {
        if (++polls > 30'000) throw Error("it goes on and on");
    });
    EXPECT_THAT([&] { host().method("minimal")(automaton, budget); }, stops_at(Limit::states));
}

TEST(Threads, LearnWhatBrzozowskiBuilds) {
    for (const auto& [name, states] :
         {std::pair("boolean", 40U), {"godel", 16U}, {"relations", 10U}}) {
        std::size_t largest = 0;
        for (std::uint64_t seed = 0; seed < 8; ++seed) {
            Random random(seed);
            const Automaton automaton =
                random_automaton(palette(name), states, {"a", "b"}, 1.25, random);
            const textbook::Cdfa expected = textbook::table_of(run("brzozowski", automaton));
            largest = std::max(largest, expected.final.size());
            const Automaton learnt = run("learning:direction=forward", automaton, {.threads = 4});
            EXPECT_EQ(textbook::table_of(learnt), expected) << name << " " << seed;
        }
        EXPECT_GT(largest, 300) << name << " needs larger batches to have more than one thread";
    }
}

}  // namespace brzo::test
