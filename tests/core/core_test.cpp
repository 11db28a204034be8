#include "core/machine.hpp"
#include "core/quantity.hpp"
#include "core/team.hpp"
#include "core/text.hpp"
#include "formats/output.hpp"
#include "support/property.hpp"

#include <brzo/detail/buffer.hpp>
#include <brzo/detail/names.hpp>
#include <brzo/infinity.hpp>

#include <fmt/core.h>
#include <unistd.h>

#include <numeric>

namespace brzo::test {

TEST(Budget, AllowsExactlyItsStates) {
    EXPECT_EQ(run("nerode", nth_from_last(5), {.states = 32}).states().size(), 32);
    EXPECT_THAT([] { run("nerode", nth_from_last(5), {.states = 31}); }, stops_at(Limit::states));
}

TEST(Budget, CountsTheDeadState) {
    const Automaton word = parse("initial: p\nfinal: q\ntransitions: [[p, a, q]]");
    EXPECT_THAT([&] { run("nerode", word, {.states = 2}); }, stops_at(Limit::states));
}

TEST(Budget, HoldsInEveryMethod) {
    const Automaton huge = nth_from_last(40);
    for (const LoadedMethod& method : host().methods()) {
        const std::string name =
            method.name == "approximate" ? "approximate:epsilon=1" : method.name;
        SCOPED_TRACE(name);
        const Automaton input = method.reverses ? reverse(huge, ample()) : huge;
        EXPECT_THAT([&] { run(name, input, {.states = 100}); }, stops_at(Limit::states));
        EXPECT_THROW(run(name, input, {.seconds = 0.02}), LimitReached);
    }
}

TEST(Budget, HoldsInBothOfBrzozowskisPasses) {
    const auto stops_in = [](const char* stage) {
        return testing::Throws<LimitReached>(
            testing::Property(&LimitReached::progress, testing::HasSubstr(stage)));
    };
    const Automaton automaton = nth_from_last(12);
    EXPECT_THAT([&] { run("brzozowski", reverse(automaton, ample()), {.states = 99}); },
                stops_in("first pass"));
    EXPECT_THAT([&] { run("brzozowski", automaton, {.states = 99}); }, stops_in("second pass"));
}

TEST(Budget, StopsAtMemoryAndAtLargeDegrees) {
    const Limits tight{.memory = used_bytes() + (8U << 20U)};
    EXPECT_THAT([&] { run("nerode", nth_from_last(40), tight); }, stops_at(Limit::memory));
    const Automaton doubling = parse("lattice: natural\nexpression: (<2>a){5000}");
    EXPECT_THAT([&] { run("nerode", doubling); }, stops_at(Limit::degree_size));
}

TEST(Budget, HoldsAlongAWordAndWhileAProofIsSetUp) {
    Builder builder(host().lattice("product"), {}, ample());
    constexpr std::uint32_t size = 500;
    while (builder.state_count() < size) builder.add_initial(builder.add_state());
    for (std::uint32_t at = 0; at < size; ++at) {
        builder.add_final(State{at});
        builder.add_transition(State{at}, builder.letter("stay"), State{at});
        builder.add_transition(State{at}, builder.letter(std::to_string(at)), State{at},
                               host().lattice("product")->parse("0.5"));
    }
    const Automaton automaton = std::move(builder).build();
    Budget watched = Budget().share(1, [looks = 0]() mutable {
        if (++looks > 100) throw Interrupted();
    });
    EXPECT_THROW(evaluate(automaton, Word(10'000, Letter{0}), watched), Interrupted);
    // The matrices of all letters would not fit, and the proof needs only the first two.
    Budget tight({.memory = used_bytes() + (48U << 20U)});
    EXPECT_THROW(prove_no_cdfa(automaton, tight), Infinite);
}

TEST(Budget, StopsWhenInterrupted) {
    const Automaton huge = nth_from_last(40);
    set_interrupted(true);
    EXPECT_THROW(run("minimal", huge), Interrupted);
    set_interrupted(false);
}

TEST(Machine, LeavesWhatTheTightestControlGroupDoes) {
    const auto root =
        std::filesystem::temp_directory_path() / ("brzo-machine-" + std::to_string(getpid()));
    write_file(root / "proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:    8000 kB\n");
    EXPECT_EQ(available_bytes(root), 8000 * 1024);

    write_file(root / "proc/self/cgroup", "0::/job/step\n");
    write_file(root / "sys/fs/cgroup/job/step/memory.max", "max\n");
    write_file(root / "sys/fs/cgroup/job/memory.max", "5000\n");
    write_file(root / "sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 3000\n");
    EXPECT_EQ(available_bytes(root), 4000);

    write_file(root / "sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 3000\nshmem 2500\n");
    EXPECT_EQ(available_bytes(root), 1500);

    write_file(root / "proc/self/cgroup", "4:memory:/job\n");
    write_file(root / "sys/fs/cgroup/memory/job/memory.limit_in_bytes", "3000\n");
    EXPECT_EQ(available_bytes(root), 3000);

    write_file(root / "proc/self/cgroup", "0::/pods.slice:cri-containerd:1f\n");
    write_file(root / "sys/fs/cgroup/pods.slice:cri-containerd:1f/memory.max", "2000\n");
    EXPECT_EQ(available_bytes(root), 2000);
    write_file(root / "sys/fs/cgroup/memory.high", "1000\n");
    EXPECT_EQ(available_bytes(root), 1000);
    std::filesystem::remove_all(root);
}

TEST(Machine, HasTheCoresThatTheTightestQuotaPaysFor) {
    const auto root =
        std::filesystem::temp_directory_path() / ("brzo-quota-" + std::to_string(getpid()));
    write_file(root / "proc/self/cgroup", "0::/job/step\n");
    write_file(root / "sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
    EXPECT_EQ(available_cores(root, 8), 8);
    write_file(root / "sys/fs/cgroup/job/cpu.max", "250000 100000\n");
    EXPECT_EQ(available_cores(root, 8), 3);
    EXPECT_EQ(available_cores(root, 2), 2);

    write_file(root / "proc/self/cgroup", "3:cpu,cpuacct:/old\n");
    write_file(root / "sys/fs/cgroup/cpu,cpuacct/old/cpu.cfs_period_us", "100000\n");
    write_file(root / "sys/fs/cgroup/cpu,cpuacct/old/cpu.cfs_quota_us", "-1\n");
    EXPECT_EQ(available_cores(root, 8), 8);
    write_file(root / "sys/fs/cgroup/cpu,cpuacct/old/cpu.cfs_quota_us", "50000\n");
    EXPECT_EQ(available_cores(root, 8), 1);
    std::filesystem::remove_all(root);
}

TEST(Limits, ReadAsPeopleTypeThem) {
    const auto given = [](Limit limit, const char* text) {
        GivenLimits limits;
        limits.set(limit, Options(text));
        return limits;
    };
    EXPECT_EQ(given(Limit::memory, "512MiB").memory, 512U << 20U);
    EXPECT_EQ(given(Limit::memory, "2G").memory, 2U << 30U);
    EXPECT_EQ(given(Limit::memory, "1.5 kB").memory, 1500);
    EXPECT_EQ(given(Limit::seconds, "2min").seconds, 120);
    EXPECT_EQ(given(Limit::states, "1e6").states, 1'000'000);
    for (const Limit limit : all_limits) {
        for (const char* bad : {"", "0", "-1", "nan", "inf", "lots", "1,5"}) {
            EXPECT_THROW(given(limit, bad), InputError) << bad;
        }
    }
}

TEST(Text, SpellsOutWhatATerminalWouldActOn) {
    EXPECT_EQ(printable("a\x1b[31m\n\xff\u00e9"), "a\\x1b[31m\\x0a\\xff\u00e9");
    EXPECT_EQ(display_width("a\u4e2d\u00e9"), 4);
}

TEST(Text, SuggestsTheNearestName) {
    EXPECT_EQ(unknown_name("step", "lod", {"save", "load"}),
              "unknown step 'lod'; did you mean 'load'? Valid steps: save, load");
}

TEST(Text, SuggestsOnlyANameThatIsNear) {
    const std::vector<std::string> commands{"info", "run", "determinize", "generate"};
    for (const char* far : {"union", "x", "", "reverse"}) {
        EXPECT_THAT(unknown_name("command", far, commands),
                    testing::EndsWith("'. Valid commands: info, run, determinize, generate"));
    }
    for (const char* near : {"ifno", "inf", "INFO", "information"}) {
        EXPECT_THAT(unknown_name("command", near, commands), testing::HasSubstr("mean 'info'?"));
    }
}

TEST(Names, TellShortLongAndUnusualOnesApart) {
    Names names;
    std::vector<std::string> all{"",  std::string(1, '\0'), std::string(2, '\0'),
                                 "é", "12345678",           "123456789"};
    for (int number = 0; number < 1000; ++number) {
        all.push_back(std::to_string(number) + (number % 2 == 0 ? "" : " and a long tail"));
    }
    for (const std::string& name : all) names.insert(name);
    ASSERT_EQ(names.size(), all.size());
    for (std::uint32_t id = 0; id < all.size(); ++id) {
        EXPECT_EQ(names.find(all[id]), id);
        EXPECT_EQ(names[id], all[id]);
    }
    EXPECT_EQ(names.find("absent"), std::nullopt);
}

TEST(Names, ThatCountUpAreNumberedLikeAnyOthers) {
    const std::vector<std::string> odd{"", "00", "01", "+1", "-1", "1 ", "x0", "4294967297", "13"};
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Random random(seed);
        const std::string stem = std::array{"", "q", "1", "a long stem "}.at(seed % 4);
        Names names;
        std::map<std::string, std::uint32_t> expected;
        for (int step = 0; step < 60; ++step) {
            const std::uint64_t number =
                std::min(random.below(2 * names.size() + 1), std::uint64_t{names.size()});
            const bool is_odd = random.below(20) == 0;
            const std::string name =
                stem + (is_odd ? odd[random.below(odd.size())] : std::to_string(number));
            ASSERT_EQ(names.find(name).has_value(), expected.contains(name)) << name;
            const std::uint32_t id = expected.emplace(name, names.size()).first->second;
            ASSERT_EQ(names.insert(name), id) << name;
            ASSERT_EQ(names.find(name), id);
            ASSERT_EQ(names[id], name);
        }
    }
}

TEST(Names, InASeriesAndDecimalsAreToldApartInAnyOrder) {
    const std::vector<std::string> stems{"", "q", "[", "ab", "axb", "ayb", "0.", "-", "1/", "é"};
    const std::vector<std::string> ends{"", "", "]", ".", ".5", ".000000", {'\0'}};
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Random random(seed);
        Names names;
        std::map<std::string, std::uint32_t> expected;
        for (int step = 0; step < 1000; ++step) {
            // Some numbers are too far out for the array at first, and within it later.
            const std::uint64_t limit = std::array{9U, 900U, 4'000U, ~0U}.at(random.below(4));
            const std::uint64_t number =
                random.below(limit) / (1 + limit / 200) * (1 + limit / 200);
            const std::uint64_t kind = random.below(3) == 0 ? random.below(70) : seed;
            const std::string name =
                fmt::format("{}{}{}", stems[kind % 10], number, ends[kind % 7]);
            const std::uint32_t id = expected.emplace(name, names.size()).first->second;
            ASSERT_EQ(names.insert(name), id) << name;
            ASSERT_EQ(names[id], name);
        }
    }
}

TEST(Buffer, KeepsItsContentsAsItGrows) {
    Buffer<std::uint64_t> numbers;
    for (std::uint64_t number = 1; number <= 1'000'000; ++number) numbers.push_back(number);
    EXPECT_EQ(std::accumulate(numbers.begin(), numbers.end(), std::uint64_t{0}), 500'000'500'000);
}

TEST(Threads, OfATeamCoverTheWorkOnceAndPassErrorsOn) {
    Team team(3);
    std::vector<int> visits(100'000);
    team.for_pieces(visits.size(), ample(), [&](std::size_t first, std::size_t last) {
        for (std::size_t at = first; at < last; ++at) ++visits[at];
    });
    EXPECT_EQ(visits, std::vector<int>(visits.size(), 1));
    const auto fail_in_a_helper = [](unsigned member) {
        if (member == 2) throw InputError("from a helper");
    };
    EXPECT_THROW(team.run(3, fail_in_a_helper), InputError);
}

}  // namespace brzo::test
