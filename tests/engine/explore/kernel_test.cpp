#include "automaton/transform.hpp"
#include "core/machine.hpp"
#include "engine/decide/stepper.hpp"
#include "engine/explore/kernels/dense.hpp"
#include "engine/explore/kernels/gather.hpp"
#include "engine/explore/kernels/ranked.hpp"
#include "engine/explore/kernels/simd.hpp"
#include "engine/explore/kernels/sparse.hpp"
#include "engine/explore/vector_search.hpp"
#include "support/property.hpp"

#include <map>

namespace brzo::test {
namespace {

/// Every kernel that can explore `automaton`, by name.
std::map<std::string, std::unique_ptr<Kernel>> kernels_for(const Automaton& automaton) {
    std::map<std::string, std::unique_ptr<Kernel>> kernels;
    kernels["general"] = sparse_kernel(automaton, std::nullopt, ample());
    kernels["normalizing"] = normalizing_kernel(automaton, std::identity{}, ample());
    if (can_gather(automaton, ample())) {
        kernels["gather"] = gather_kernel(automaton, false, ample());
        kernels["squeezing gather"] = gather_kernel(automaton, true, ample());
    }
    if (const std::optional<Ranks> ranks = rank_degrees(automaton, {}, ample())) {
        kernels["sparse ranks"] = sparse_ranked_kernel(automaton, *ranks, ample());
        for (const unsigned bits :
             ranks->fit_16_bits() ? std::vector{16U, 32U} : std::vector{32U}) {
            kernels["ranks " + std::to_string(bits)] =
                ranked_kernel(automaton, *ranks, RankedLayout(automaton, bits), ample());
        }
    }
    const std::optional<Codes> codes = compile_codes(automaton, {}, ample());
    if (!codes) return kernels;
    kernels["sparse"] = sparse_kernel(automaton, codes, ample());
    const std::optional<ByteCoding> coding = byte_coding(*codes);
    if (!coding) return kernels;
    for (const unsigned bits : codes->is_two_valued() ? std::vector{1U, 4U, 8U} : std::vector{8U}) {
        const DenseLayout layout(automaton, *codes, *coding, bits);
        kernels["dense " + std::to_string(bits)] =
            dense_kernel(automaton, *codes, *coding, layout, ample());
    }
    return kernels;
}

textbook::Cdfa table_by(std::unique_ptr<Kernel> kernel, const Automaton& automaton,
                        unsigned threads = 1) {
    VectorSearch search(std::move(kernel), threads, ample());
    search.add(automaton.initial());
    while (!search.done()) search.advance();
    Team team(threads);
    return textbook::table_of(to_automaton(std::move(search).finish(), automaton, team, ample()));
}

/// False where the Nerode automaton is too large to check.
bool expect_textbook_result(const Automaton& automaton, std::size_t most_states,
                            unsigned threads = 1) {
    const auto expected = textbook::nerode(automaton, Direction::forward, most_states);
    if (!expected) return false;
    for (auto& [name, kernel] : kernels_for(automaton)) {
        EXPECT_EQ(kernel->decode(kernel->encode(automaton.initial())), automaton.initial()) << name;
        EXPECT_EQ(table_by(std::move(kernel), automaton, threads), *expected) << name;
    }
    return true;
}

/// A cdfa read backwards. Its letters shift a register and rotate it, so it has few vectors.
Automaton mirrored_ring(const Palette& colours, std::uint32_t states, Random& random) {
    Builder builder(colours.lattice, {"a", "b"}, ample());
    while (builder.state_count() < states) {
        builder.add_final(builder.add_state(),
                          random.below(3) == 0 ? Degree::zero : random.pick(colours.degrees));
    }
    builder.add_initial(State{0});
    for (std::uint32_t state = 0; state < states; ++state) {
        builder.add_transition(State{state}, Letter{0}, State{(state + 1) % states});
        builder.add_transition(State{state}, Letter{1}, State{states - 1 - state});
    }
    return mirror(std::move(builder).build(), ample());
}

/// 0 … 40, cut at 10, 11 and 30 into stretches that are Łukasiewicz chains.
struct Stretches {
    using Value = int;
    static constexpr Laws laws{.commutative = true, .chain = true};
    static Value zero() { return 0; }
    static Value one() { return 40; }
    static Value join(Value x, Value y) { return std::max(x, y); }
    static Value multiply(Value x, Value y) {
        for (const auto& [bottom, top] : {std::pair{0, 10}, {11, 30}, {30, 40}}) {
            if (std::min(x, y) >= bottom && std::max(x, y) <= top) {
                return std::max(x + y - top, bottom);
            }
        }
        return std::min(x, y);
    }
    static Value parse(std::string_view text) { return std::stoi(std::string(text)); }
    static std::string print(Value x) { return std::to_string(x); }
};

/// The nilpotent minimum, whose products stay among any degrees, but not as in `Ranks`.
struct NilpotentMinimum : Stretches {
    static Value multiply(Value x, Value y) { return x + y > one() ? std::min(x, y) : 0; }
};

/// The degrees from `first` to `last`, each followed by `suffix`.
Palette numbers(const LatticePtr& lattice, int first, int last, const std::string& suffix = "") {
    Palette all{lattice->name(), lattice, {}};
    for (int at = first; at <= last; ++at) {
        all.degrees.push_back(lattice->parse(std::to_string(at) + suffix));
    }
    return all;
}

/// `automaton` with a state out of reach for each degree of `colours`.
Automaton with_all_degrees(const Automaton& automaton, const Palette& colours) {
    Builder builder = builder_from(automaton, ample());
    for (const Degree degree : colours.degrees) builder.add_final(builder.add_state(), degree);
    return std::move(builder).build();
}

}  // namespace

class Kernels : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Kernels, all_palettes(), palette_name);

TEST_P(Kernels, BuildTheTextbooksNerodeAutomaton) {
    for_random_automata(
        40, 8, [](const Automaton& automaton) { return expect_textbook_result(automaton, 150); });
}

TEST_P(Kernels, HandleVectorsOfManyLimbs) {
    std::size_t useful = 0;
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        Random random(seed);
        useful += expect_textbook_result(random_automaton(palette(GetParam()), 61 + 37 * seed,
                                                          {"a", "b"}, 0.45, random),
                                         150)
                      ? 1U
                      : 0U;
    }
    EXPECT_GE(useful, 2);
}

TEST_P(Kernels, ReadACdfaBackwards) {
    Random random(1);
    for (const std::uint32_t states : {1U, 5U, 64U, 65U}) {
        EXPECT_TRUE(
            expect_textbook_result(mirrored_ring(palette(GetParam()), states, random), 200));
    }
}

TEST(Kernel, ThatIsSparseStepsAlikeBeforeAndAfterItHasSetUpItsArrivals) {
    const Palette costs = numbers(host().lattice("log"), 1, 99, "e-1");
    for (const Palette& colours : {palette("boolean"), palette("natural"), costs}) {
        Random random(10);
        const Automaton automaton = random_automaton(colours, 300, {"a", "b", "c"}, 3, random);
        Vector vector;
        for (std::uint32_t state = 0; state < 77; state += 7) {
            vector.push_back({State{state}, random.pick(colours.degrees)});
        }
        Stepper stepper = colours.lattice->is_inexact()
                              ? Stepper(factorizing_kernel(automaton, ample(), 0.001))
                              : Stepper(automaton, ample());
        const auto successors = [&] {
            stepper.take(vector);
            std::vector<Vector> all;
            for (const Successor& next : stepper.successors()) all.push_back(stepper.vector(next));
            return all;
        };
        const std::vector<Vector> merged = successors();
        ASSERT_EQ(merged.size(), 3);
        for (int again = 0; again < 200; ++again) ASSERT_EQ(successors(), merged) << colours.name;
    }
}

TEST(Kernel, ThatIsSparseSetsUpLittleForANearlyDeterministicAutomaton) {
    constexpr std::uint32_t length = 50'000;
    Builder builder(host().lattice("boolean"), {"a"}, ample());
    while (builder.state_count() < length) builder.add_state();
    for (std::uint32_t at = 0; at + 1 < length; ++at) {
        builder.add_transition(State{at}, Letter{0}, State{at + 1});
    }
    builder.add_initial(State{0});
    builder.add_initial(State{1});
    const Automaton chain = std::move(builder).build();
    Budget budget;
    Stepper stepper(chain, budget);
    const std::uint64_t before = budget.steps();
    stepper.take(chain.initial());
    EXPECT_EQ(stepper.vector(stepper.successors()[0]),
              (Vector{{State{1}, Degree::one}, {State{2}, Degree::one}}));
    EXPECT_LT(budget.steps() - before, 100);
}

TEST(Kernel, ThatGathersHandlesSeveralTiles) {
    Random random(2);
    EXPECT_TRUE(expect_textbook_result(mirrored_ring(palette("godel"), 300, random), 1000));
}

TEST(Kernel, ThatGathersJoinsSubsetsAcrossTiles) {
    // Most of its 1,100 states are never reached, which keeps the subsets few.
    constexpr std::uint32_t spacing = 73;
    constexpr std::uint32_t used = 15;
    Random random(6);
    Builder builder(host().lattice("boolean"), {"a", "b", "c"}, ample());
    while (builder.state_count() < 1100) builder.add_state();
    const auto any_state = [&] {
        return State{spacing * static_cast<std::uint32_t>(random.below(used))};
    };
    builder.add_initial(State{0});
    for (std::uint32_t at = 0; at < 4 * used; ++at) {
        if (at < 3) builder.add_final(any_state());
        builder.add_transition(State{at % used * spacing}, Letter{at / used % 3}, any_state());
        if (at % 4 == 0) {
            builder.add_transition(State{at % used * spacing}, Letter{at % 3}, any_state());
        }
    }
    const Automaton automaton = std::move(builder).build();
    ASSERT_TRUE(can_gather(automaton, ample()));
    EXPECT_GT(explore(automaton, Direction::forward, ample()).states().size(), 200);
    EXPECT_TRUE(expect_textbook_result(automaton, 5000));
}

TEST(Ranks, MultiplyAsTheLatticeDoesOrAreRefused) {
    for (const LatticePtr& lattice : {make_lattice<Stretches>("stretches"),
                                      make_lattice<NilpotentMinimum>("nilpotent-minimum")}) {
        const Palette all = numbers(lattice, 1, 40);
        std::size_t ranked = 0;
        for (std::uint64_t seed = 0; seed < 400; ++seed) {
            Random random(seed);
            const Automaton automaton =
                random_automaton(all, 1 + seed % 7, {"a"}, seed % 2 == 0 ? 1 : 12, random);
            const std::optional<Ranks> ranks = rank_degrees(automaton, {}, ample());
            if (!ranks) continue;
            ++ranked;
            for (const Degree x : ranks->degrees) {
                for (const Degree y : ranks->degrees) {
                    ASSERT_EQ(ranks->degrees.at(ranks->multiply(ranks->rank(x), ranks->rank(y))),
                              lattice->multiply(x, y));
                    ASSERT_EQ(ranks->rank(x) <= ranks->rank(y), lattice->less_or_equal(x, y));
                }
            }
            expect_textbook_result(automaton, 60);
        }
        EXPECT_THAT(ranked, testing::AllOf(testing::Gt(20), testing::Lt(400)));
    }
}

TEST(Ranks, ServeChainsWithThousandsOfDegrees) {
    Random random(7);
    for (const char* name : {"godel", "lukasiewicz", "chain:n=2000"}) {
        const Palette all = numbers(host().lattice(name), 1, 2000, "/2000");
        const Palette high = numbers(all.lattice, 1700, 2000, "/2000");
        const Automaton automaton =
            with_all_degrees(random_automaton(high, 4, {"a", "b"}, 1, random), all);
        EXPECT_FALSE(compile_codes(automaton, {}, ample()));
        EXPECT_EQ(rank_degrees(automaton, {}, ample()).value().degrees.size(), 2001);
        EXPECT_TRUE(expect_textbook_result(automaton, 3000)) << name;
    }
}

TEST(Ranks, TakeMoreBitsWhereSixteenAreTooFew) {
    const Palette all = numbers(host().lattice("chain:n=70000"), 1, 70'000, "/70000");
    Random random(8);
    const Automaton automaton = random_automaton(numbers(all.lattice, 30'000, 70'000, "/70000"), 6,
                                                 {"a", "b"}, 1.5, random);
    const Ranks ranks = rank_degrees(automaton, all.degrees, ample()).value();
    EXPECT_FALSE(ranks.fit_16_bits());
    const textbook::Cdfa expected = textbook::nerode(automaton, Direction::forward, 5000).value();
    EXPECT_EQ(table_by(sparse_ranked_kernel(automaton, ranks, ample()), automaton), expected);
    EXPECT_EQ(
        table_by(ranked_kernel(automaton, ranks, RankedLayout(automaton, 32), ample()), automaton),
        expected);
}

TEST(Ranks, AreChosenForFullVectorsOverThousandsOfDegrees) {
    Random random(9);
    const Palette all = numbers(host().lattice("godel"), 1, 5000, "e-4");
    const Automaton automaton = random_automaton(all, 100, {"a", "b"}, 20, random);
    EXPECT_EQ(choose_kernel(automaton, {}, ample())->width(), 100 / (limb_bits / 16));
}

TEST(Kernel, LoopsAgreeForEveryInstructionSet) {
    Random random(3);
    std::vector<Limb> noise(std::size_t{8} * 256 * 20);
    for (Limb& limb : noise) limb = random.below(~Limb{0}) & random.below(~Limb{0});
    const auto results = [&](const SimdLoops& loops) {
        std::vector<Limb> out(256);
        loops.transpose_tile(noise.data(), simd_limbs, out.data(), simd_limbs);
        EXPECT_EQ((out[5 * simd_limbs + 1] >> 9U) & 1U, (noise[9 * simd_limbs + 1] >> 5U) & 1U);
        const std::array<Limb, 4> bits{0x0007'0000'0000'0005, 0, 0, 0x0100'0000};
        std::array<std::uint8_t, 2> mask{};
        std::array<std::uint8_t, 32> kept{};
        EXPECT_EQ(loops.drop_zeros(bits.data(), bits.size(), mask.data(), kept.data()), 3);
        EXPECT_THAT(mask, testing::ElementsAre(0b1001, 0b10'0000));
        EXPECT_THAT(std::vector(kept.begin(), kept.begin() + 6),
                    testing::ElementsAre(5, 0, 7, 0, 0, 1));
        std::array<std::uint32_t, 65> scratch{};
        for (const RowTable& table : {RowTable{noise.data(), 20, 1, 8, 256, 8, true},
                                      RowTable{noise.data(), 20, 1, 16, 16, 4, false}}) {
            out.resize(out.size() + 60);
            loops.join_rows(table, noise.data(), 3, &out[out.size() - 60], scratch.data());
        }
        const std::array<RankTerm, 2> terms{
            {{noise.data(), 40'000, 900, 5000}, {&noise[100], 9000, 30, 8000}}};
        for (const RankRows& shape : {RankRows{28, 16, true}, RankRows{28, 16, false},
                                      RankRows{28, 32, true}, RankRows{28, 32, false}}) {
            out.resize(out.size() + 28);
            loops.join_products(shape, terms.data(), terms.size(), &out[out.size() - 28]);
        }
        return out;
    };
    for (const SimdLoops& loops : simd_loops()) {
        EXPECT_EQ(results(loops), results(simd_loops().front()));
    }
}

TEST(Kernel, FollowsFromTheDegreesNotFromTheLatticesName) {
    const auto coding_of = [](const std::string& name) {
        Random random(4);
        const auto codes =
            compile_codes(random_automaton(palette(name), 20, {"a", "b"}, 2, random), {}, ample());
        const auto coding = codes ? byte_coding(*codes) : std::nullopt;
        if (!coding) return codes ? "tables" : "none";
        return coding->by_rank ? "ranks" : "bits";
    };
    EXPECT_STREQ(coding_of("lukasiewicz"), "ranks");
    EXPECT_STREQ(coding_of("diamond"), "bits");
    EXPECT_STREQ(coding_of("modulo_two"), "tables");
    EXPECT_STREQ(coding_of("product"), "none");
    EXPECT_TRUE(compile_codes(
        parse("lattice: product\ninitial: {p: 0.5}\nfinal: p\ntransitions: [[p, a, p]]"), {},
        ample()));
}

TEST(Kernel, MergesLettersThatBehaveAlike) {
    const Automaton automaton = parse(
        "initial: p\nfinal: r\ntransitions: [[p, a, q], [p, c, q], [p, e, q], [p, b, r], [p, d, "
        "r], [q, b, p], [q, d, p], [q, b, q], [q, d, q]]");
    EXPECT_EQ(textbook::table_of(explore(automaton, Direction::forward, ample())),
              textbook::nerode(automaton, Direction::forward, 100));
}

TEST(Kernel, NeedsNoTableOfStatesByLettersForALexicon) {
    constexpr std::uint32_t length = 60'000;
    Builder builder(host().lattice("boolean"), {}, ample());
    State last = builder.add_state();
    builder.add_initial(last);
    for (std::uint32_t at = 0; at < length; ++at) {
        const State source = std::exchange(last, builder.add_state());
        builder.add_transition(source, builder.letter(std::to_string(at)), last);
    }
    builder.add_final(last);
    const Automaton lexicon = std::move(builder).build();
    EXPECT_EQ(run("brzozowski", lexicon, {.memory = used_bytes() + (300U << 20U)}).states().size(),
              length + 2);
}

TEST(Threads, GiveEachKernelTheTextbooksNumbering) {
    EXPECT_TRUE(expect_textbook_result(nth_from_last(14), 20'000, 3));
}

TEST(Threads, DoNotChangeAnyResult) {
    Random random(5);
    const Automaton automaton =
        random_automaton(palette("godel"), 30, {"a", "b", "c"}, 1.5, random);
    for (const char* method : {"nerode", "reduced-nerode", "brzozowski", "minimal"}) {
        const textbook::Cdfa alone = textbook::table_of(run(method, automaton, {.threads = 1}));
        EXPECT_GT(alone.final.size(), 1000) << "too small to use a second thread";
        for (const unsigned threads : {2U, 5U}) {
            EXPECT_EQ(textbook::table_of(run(method, automaton, {.threads = threads})), alone)
                << method;
        }
    }
}

}  // namespace brzo::test
