#include "core/text.hpp"
#include "engine/decide/gaps.hpp"
#include "engine/outputs/delay_search.hpp"
#include "engine/outputs/plain_transducer.hpp"
#include "support/property.hpp"

#include <brzo/tolerance.hpp>

namespace brzo::test {
namespace {

using Plain = PlainTransducer;

constexpr const char* best_of_tropical = "transducer:ambiguous=best";
/// Plain constructions on so few states that end, end far below this.
constexpr int most_plain_states = 60;

void for_random_transducers(std::uint64_t count, int costs,
                            const std::function<void(const Plain&)>& check,
                            bool has_empty_arcs = false) {
    for (std::uint64_t seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        Random random(seed);
        check(Plain::random(random, costs, has_empty_arcs));
    }
}

Word input_of(const std::string& text) {
    Word word;
    for (const char letter : text) word.push_back(Letter{letter == 'a' ? 0U : 1U});
    return word;
}

std::string input_text(const Word& word) {
    std::string text;
    for (const Letter letter : word) text += static_cast<char>('a' + index(letter));
    return text;
}

/// Over `log` to within `tolerance`, and else exactly.
void expect_outputs_of(const Plain& plain, const Automaton& transducer, double tolerance = 1e-9) {
    const Lattice& lattice = *transducer.lattice();
    Arithmetic arithmetic(lattice, ample());
    for (const std::string& input : inputs_up_to(4)) {
        const Degree own = evaluate(transducer, input_of(input), ample());
        const Degree expected = plain.degree(input, lattice);
        ASSERT_TRUE(own == expected ||
                    (lattice.is_inexact() && !is_beyond(gap_between(own, expected, arithmetic),
                                                        2 * tolerance, input.size())))
            << input << " gets " << lattice.print(own) << " for " << lattice.print(expected);
    }
}

/// A result, a proof, or at a limit neither.
struct Verdict {
    std::optional<Automaton> result;
    std::optional<Infinite> proof;
};

Verdict verdict_of(const std::string& method, const Automaton& transducer) {
    try {
        return {run(method, transducer, {.states = 500, .degree_size = 48}), {}};
    } catch (const Infinite& proof) {
        return {{}, proof};
    } catch (const LimitReached&) {
        return {};
    }
}

void expect_shortest_with_two_outputs(const Infinite& proof, const Plain& plain) {
    const std::string input = join(proof.word, "");
    ASSERT_EQ(proof.outputs.size(), 2);
    EXPECT_NE(proof.outputs[0], proof.outputs[1]);
    for (const auto& output : proof.outputs) {
        EXPECT_TRUE(plain.paths(input).contains(join(output, "")));
    }
    for (const std::string& other : inputs_up_to(input.size())) {
        EXPECT_TRUE(other.size() == input.size() || plain.paths(other).size() < 2) << other;
    }
}

/// Both paths exist, and what one has written beyond the other changes with a turn.
void expect_parting_in(const Plain& plain, const Parting& parting, const Outputs& outputs) {
    std::vector<std::string> written;
    for (const auto side : {&StringPair::left, &StringPair::right}) {
        const std::string before = join(outputs.names(parting.before.written.*side), "");
        const std::string turn = join(outputs.names(parting.loop.written.*side), "");
        bool exists = false;
        for (int state = 0; state < plain.size && !exists; ++state) {
            exists = plain.paths(input_text(parting.before.word), Plain::outside, state)
                         .contains(before) &&
                     plain.paths(input_text(parting.loop.word), state, state).contains(turn);
        }
        EXPECT_TRUE(exists);
        written.insert(written.end(), {before, before + turn});
    }
    const auto delay = [](const std::string& left, const std::string& right) {
        const auto [own, other] = std::ranges::mismatch(left, right);
        return std::pair(std::string(own, left.end()), std::string(other, right.end()));
    };
    EXPECT_NE(delay(written[0], written[2]), delay(written[1], written[3]));
}

TEST(Transducers, WithoutWeightsAlwaysGetAResultOrAWitness) {
    std::map<std::string, int> seen;
    for_random_transducers(500, 1, [&](const Plain& plain) {
        const Automaton transducer = plain.over("transducer:over=boolean");
        const auto [result, proof] = verdict_of("factorization", transducer);
        const std::optional<Plain> expected = plain.determinized(false, most_plain_states);
        ASSERT_EQ(result.has_value(), expected.has_value());
        DelaySearch pairs(trim(transducer, ample()), ample());
        pairs.search_until(~std::uint64_t{0});
        ASSERT_EQ(pairs.ambiguous_input() || pairs.parting(), !expected);
        if (expected) {
            ++seen["result"];
            EXPECT_EQ(result->states().size(), expected->size);
            return;
        }
        ASSERT_TRUE(proof && proof->scope() == Infinite::Scope::every_method);
        ASSERT_EQ(proof->outputs.empty(), !pairs.ambiguous_input());
        if (!proof->outputs.empty()) {
            ++seen["two outputs"];
            expect_shortest_with_two_outputs(*proof, plain);
            return;
        }
        ++seen["drift"];
        expect_parting_in(plain, *pairs.parting(), *transducer.lattice()->outputs());
        for (const std::string& input : inputs_up_to(6)) EXPECT_LT(plain.paths(input).size(), 2);
    });
    for (const char* kind : {"result", "two outputs", "drift"}) EXPECT_GE(seen[kind], 5) << kind;
}

TEST(Transducers, GetTheStatesAndOutputsOfThePlainConstructions) {
    for (const std::string lattice : {"transducer", "transducer:over=product", best_of_tropical}) {
        SCOPED_TRACE(lattice);
        int results = 0;
        for_random_transducers(150, 3, [&](const Plain& plain) {
            const auto expected =
                plain.determinized(lattice == best_of_tropical, most_plain_states);
            if (!expected) return;
            ++results;
            const Automaton factorized = run("factorization", plain.over(lattice));
            EXPECT_TRUE(factorized.is_deterministic());
            EXPECT_EQ(factorized.states().size(), expected->size);
            const Automaton minimal = run("minimal-weighted", plain.over(lattice));
            EXPECT_EQ(minimal.states().size(), expected->fewest_states());
            expect_outputs_of(plain, minimal);
            EXPECT_EQ(decide_equivalence(plain.over(lattice), factorized, ample()).equivalent,
                      true);
        });
        EXPECT_GE(results, 40);
    }
}

TEST(Transducers, GetAWitnessOnlyWhereThePlainConstructionFails) {
    for (const std::string lattice : {"transducer", best_of_tropical}) {
        SCOPED_TRACE(lattice);
        int by_weights = 0;
        for_random_transducers(300, 3, [&](const Plain& plain) {
            const bool keeps_best = lattice == best_of_tropical;
            const auto [result, proof] = verdict_of("factorization", plain.over(lattice));
            if (!proof) return;
            EXPECT_FALSE(plain.determinized(keeps_best, most_plain_states));
            if (!proof->outputs.empty()) {
                ASSERT_FALSE(keeps_best);
                expect_shortest_with_two_outputs(*proof, plain);
            }
            if (proof->scope() == Infinite::Scope::every_method) return;
            const Verdict other = verdict_of("minimal-weighted", plain.over(lattice));
            if (!other.result) return;
            ++by_weights;
            EXPECT_TRUE(other.result->is_deterministic());
            expect_outputs_of(plain, *other.result);
        });
        EXPECT_GE(by_weights, 3);
    }
}

TEST(Transducers, KeepTheGuaranteeOfATolerance) {
    for (const auto& [lattice, tolerance] :
         {std::pair("transducer:over=log", 0.01), std::pair("transducer", 1.5)}) {
        SCOPED_TRACE(lattice);
        const Tolerance within{tolerance};
        int results = 0;
        for_random_transducers(80, 3, [&](const Plain& plain) {
            const Automaton transducer = plain.over(lattice);
            const std::string method = "minimal-weighted:tolerance=" + std::to_string(within.cost);
            const std::optional<Automaton> result = verdict_of(method, transducer).result;
            if (!result) return;
            ++results;
            if (transducer.lattice()->is_inexact()) expect_outputs_of(plain, *result, within.cost);
            EXPECT_EQ(decide_equivalence_within(transducer, *result, within, ample()).equivalent,
                      true);
            Plain other = plain;
            other.arcs[0].output += 'z';
            if (result->states().empty()) return;
            const Automaton both = other.over(lattice);
            const bool differs = std::ranges::any_of(
                inputs_up_to(4),
                [&](const std::string& input) { return plain.paths(input) != other.paths(input); });
            if (!differs) return;
            EXPECT_EQ(decide_equivalence_within(both, *result, within, ample()).equivalent, false);
        });
        EXPECT_GE(results, 20);
    }
}

TEST(Transducers, DifferOnAShortestInputWhereverThePlainOnesDo) {
    for (const std::string lattice : {"transducer", best_of_tropical}) {
        SCOPED_TRACE(lattice);
        std::map<bool, int> answers;
        Random random(1);
        for_random_transducers(100, 2, [&](const Plain& plain) {
            Plain other = plain;
            Plain::Arc& arc = other.arcs[random.below(other.arcs.size())];
            if (random.below(2) == 0) {
                arc.output += 'x';
            } else {
                ++arc.cost;
            }
            Budget budget({.states = 2000, .memory = default_memory_limit(), .degree_size = 64});
            const Automaton left = plain.over(lattice);
            const auto differs = [&](const std::string& input) {
                return plain.degree(input, *left.lattice()) != other.degree(input, *left.lattice());
            };
            const std::vector<std::string> inputs = inputs_up_to(5);
            const auto first = std::ranges::find_if(inputs, differs);
            // Else it may be one of those that nothing decides.
            if (first == inputs.end() && !plain.determinized(false, most_plain_states)) return;
            const Equivalence outcome = decide_equivalence(left, other.over(lattice), budget);
            ASSERT_TRUE(outcome.equivalent);
            ++answers[*outcome.equivalent];
            EXPECT_TRUE(*outcome.equivalent || differs(join(outcome.word, "")));
            if (first != inputs.end()) {
                EXPECT_EQ(outcome.word.size(), first->size());
                EXPECT_FALSE(*outcome.equivalent);
            }
        });
        EXPECT_GE(std::min(answers[true], answers[false]), 10);
    }
}

TEST(Transducers, KeepTheirOutputsWhenTheEmptyWordIsRemoved) {
    for (const char* lattice : {"transducer", "transducer:over=log", best_of_tropical}) {
        SCOPED_TRACE(lattice);
        const auto check = [&](const Plain& plain) {
            expect_outputs_of(plain, plain.over(lattice));
        };
        for_random_transducers(60, 3, check, true);
    }
}

/// Two paths start with each of `delays` between them, and go round a long cycle that writes x.
Plain long_cycles_after(const std::vector<std::string>& delays) {
    constexpr int length = 70;
    Plain plain{2 * length + static_cast<int>(delays.size()), {{-1, 0, 2 * length, ""}}};
    for (int at = 0; at < std::ssize(delays); ++at) {
        const int entry = 2 * length + at;
        if (at > 0) plain.arcs.push_back({entry - 1, 'b', entry, ""});
        plain.arcs.push_back({entry, 'a', 0, delays[static_cast<std::size_t>(at)]});
        plain.arcs.push_back({entry, 'a', length, ""});
    }
    for (int at = 0; at < 2 * length; ++at) {
        const int next = at / length * length + (at + 1) % length;
        plain.arcs.push_back({at, 'a', next, at % length == 0 ? "x" : ""});
    }
    plain.arcs.push_back({0, 0, Plain::outside, ""});
    plain.arcs.push_back({length + 1, 0, Plain::outside, ""});
    return plain;
}

TEST(DelaySearch, FindsTheOneDelayAmongManyThatALongCycleChanges) {
    for (const std::string last : {"xxx", "y"}) {
        const Plain plain = long_cycles_after({"", "x", "xx", last});
        const Automaton transducer = plain.over("transducer");
        DelaySearch pairs(transducer, ample());
        pairs.search_until(~std::uint64_t{0});
        EXPECT_FALSE(pairs.ambiguous_input());
        ASSERT_EQ(pairs.parting().has_value(), last == "y");
        if (!pairs.parting()) continue;
        expect_parting_in(plain, *pairs.parting(), *transducer.lattice()->outputs());
    }
}

TEST(Transducers, AreMinimizedWhereSweepsWouldTakeTooLong) {
    for_random_transducers(15, 3, [](const Plain& random) {
        std::optional<Plain> plain = random.determinized(true, most_plain_states);
        if (!plain || plain->size == 0) return;
        // Every path ends in a long tail, whose states are numbered against its direction.
        constexpr int tail = 35;
        const int last = plain->size;
        for (Plain::Arc& arc : plain->arcs) {
            if (arc.target == Plain::outside) {
                arc = {arc.source, 'c', last + tail, arc.output, arc.cost};
            }
        }
        for (int at = last + tail; at > last; --at) {
            plain->arcs.push_back({at, 'a', at - 1, at % 16 == 0 ? "x" : "", at % 2});
        }
        plain->arcs.push_back({last, Plain::nothing, Plain::outside, ""});
        plain->size += tail + 1;
        const Automaton transducer = plain->over("transducer");
        const Automaton minimal = minimize_weighted(transducer, ample());
        EXPECT_EQ(minimal.states().size(), plain->fewest_states());
        EXPECT_EQ(decide_equivalence(transducer, minimal, ample()).equivalent, true);
    });
}

TEST(Transducers, PushALongChainWithoutSpellingOutEachPrefix) {
    constexpr int length = 5000;
    Plain chain{length + 1, {{Plain::outside, 0, 0, ""}, {length, 0, Plain::outside, ""}}};
    for (int at = 0; at < length; ++at) {
        chain.arcs.push_back({at, 'a', at + 1, at % 7 < 3 ? "x" : "y"});
    }
    const Automaton transducer = chain.over("transducer");
    const Outputs& outputs = *transducer.lattice()->outputs();
    const auto fresh = [&](const char* name) {
        return index(outputs.append({}, outputs.symbol(name)));
    };
    const std::uint32_t before = fresh("before the chain");
    const Automaton pushed = minimize_weighted(transducer, ample());
    EXPECT_LE(fresh("after the chain") - before, 2 * length);
    EXPECT_EQ(outputs.length(outputs.terms(pushed.initial()[0].degree)[0].string), length);
}

/// The nth letter from the end is a. Each letter but that writes x, and one arc also `clash`.
Automaton wide_transducer(int n, const std::string& clash) {
    Plain plain{n + 1,
                {{Plain::outside, 0, 0, ""}, {n, 0, Plain::outside, ""}, {0, 'a', 1, "", 1}}};
    for (int state = 0; state < n; ++state) {
        const int next = state == 0 ? 0 : state + 1;
        plain.arcs.push_back({state, 'a', next, "x", state % 3});
        plain.arcs.push_back({state, 'b', next, "x", state % 2});
    }
    if (!clash.empty()) plain.arcs.push_back({n - 1, 'b', n, clash});
    return plain.over("transducer");
}

TEST(Threads, GiveATransducerTheSameResultAndWitness) {
    const auto described = [](const Automaton& transducer, unsigned threads) {
        try {
            const Automaton result = run("minimal-weighted", transducer, {.threads = threads});
            std::vector<std::uint32_t> numbers;
            for (const State state : result.states()) {
                for (const auto [letter, target, degree] : result.transitions(state)) {
                    numbers.insert(numbers.end(), {index(letter), index(target), index(degree)});
                }
            }
            return std::to_string(numbers.size()) + " " +
                   std::to_string(hash_of<std::uint32_t>(numbers));
        } catch (const Infinite& proof) {
            return std::string(proof.what());
        }
    };
    for (const char* clash : {"", "y"}) {
        const Automaton transducer = wide_transducer(14, clash);
        EXPECT_EQ(described(transducer, 4), described(transducer, 1));
    }
}

}  // namespace
}  // namespace brzo::test
