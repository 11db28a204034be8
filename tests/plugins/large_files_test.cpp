/// \file
/// Files that are large enough to be read and written on several threads.
#include "formats/reading.hpp"

#include <brzo/detail/pieces.hpp>

#include <unistd.h>

#include <numeric>
#include <thread>

namespace brzo::test {
namespace {

constexpr std::array thread_counts{1U, 2U, 5U};

std::string saved_on(unsigned threads, const Automaton& automaton, const std::string& format) {
    const std::filesystem::path folder =
        std::filesystem::temp_directory_path() / fmt::format("brzo-large-{}", getpid());
    Budget budget({.threads = threads});
    save(automaton, {folder / "file"}, host(), budget, {.format = format});
    std::string text = read_file(folder / "file");
    std::filesystem::remove_all(folder);
    return text;
}

Automaton loaded_on(unsigned threads, const std::string& text, const std::string& format,
                    const std::string& lattice = "boolean") {
    Budget budget({.threads = threads});
    return read_automaton(
        {"test", text, {.lattice = host().lattice(lattice), .format = format}, host(), budget});
}

/// State n goes to n + 1 on a and somewhere far on b, and each tenth is final.
constexpr std::uint32_t ring_size = 30'000;

std::uint32_t ring_target(std::uint32_t source, std::uint32_t letter) {
    return (letter == 0 ? source + 1 : source * 7919 + 5) % ring_size;
}

/// With `has_costs`, each transition costs the number of its target and a half.
Automaton large_ring(bool has_costs) {
    const LatticePtr lattice = host().lattice(has_costs ? "tropical" : "boolean");
    Builder builder(lattice, {"a", "b"}, ample());
    while (builder.state_count() < ring_size) builder.add_state();
    builder.add_initial(State{0});
    for (std::uint32_t source = 0; source < ring_size; ++source) {
        for (const std::uint32_t letter : {0U, 1U}) {
            const std::uint32_t target = ring_target(source, letter);
            const Degree cost = has_costs ? lattice->with_cost({2 * target + 1, 2}) : Degree::one;
            builder.add_transition(State{source}, Letter{letter}, State{target}, cost);
        }
        if (source % 10 == 0) builder.add_final(State{source});
    }
    return std::move(builder).build();
}

/// The number in the name of each state, in order, if the automaton is that ring.
std::vector<std::uint32_t> numbers_in_ring(const Automaton& read, const Automaton& ring) {
    std::vector<std::uint32_t> numbers;
    for (const State state : read.states()) {
        const std::string name = read.name(state);
        numbers.push_back(
            static_cast<std::uint32_t>(std::stoul(name.substr(name[0] > '9' ? 1 : 0))));
    }
    for (const State state : read.states()) {
        const State own{numbers[index(state)]};
        const auto is_kept = [&](std::uint32_t at) {
            const Transition got = read.transitions(state)[at];
            const Transition meant = ring.transitions(own)[at];
            return got.letter == meant.letter && got.degree == meant.degree &&
                   numbers[index(got.target)] == index(meant.target);
        };
        if (read.final(state) != ring.final(own) || read.transitions(state).size() != 2 ||
            !is_kept(0) || !is_kept(1)) {
            return {};
        }
    }
    return numbers;
}

std::string ring_as_timbuk() {
    std::string text = "Ops a:1 b:1 x:0\nAutomaton ring\nFinal States";
    for (std::uint32_t state = 0; state < ring_size; state += 10) {
        text += fmt::format(" q{}", state);
    }
    text += "\nTransitions\nx -> q0\n";
    for (std::uint32_t source = 0; source < ring_size; ++source) {
        text += fmt::format("a(q{0}) -> q{1}\nb(q{0}) -> q{2}\n", source, ring_target(source, 0),
                            ring_target(source, 1));
    }
    return text;
}

/// Puts `line` in front of the line that has that `number`.
void insert_line(std::string& text, std::size_t number, const std::string& line) {
    std::size_t at = 0;
    while (--number > 0) at = text.find('\n', at) + 1;
    text.insert(at, line + "\n");
}

}  // namespace

TEST(LinePieces, AreWholeLinesThatMakeUpTheText) {
    Random random(1);
    for (int trial = 0; trial < 40; ++trial) {
        // Lines that end at the edge of a piece, just beside it, and several pieces later.
        std::string text;
        while (text.size() < 200'000) {
            text.append(random.below(4) * 16'384, 'x').append(random.below(3), '\n');
            text.resize(text.size() - std::min<std::size_t>(text.size(), random.below(2)));
        }
        const detail::LinePieces pieces(text);
        std::string joined;
        for (std::size_t number = 0; number < pieces.size(); ++number) {
            joined += pieces[number];
            ASSERT_TRUE(joined.ends_with('\n') || joined.size() == text.size());
        }
        ASSERT_TRUE(joined == text);
    }
}

TEST(Pieces, GetNoMoreThreadsThanTheMemoryHasRoomFor) {
    constexpr std::uint64_t mebibyte = 1 << 20U;
    EXPECT_EQ(detail::threads_for(1000, Budget({.memory = 48 * mebibyte, .threads = 16})), 1);
    EXPECT_EQ(detail::threads_for(1000, Budget({.memory = 4096 * mebibyte, .threads = 16})), 16);
}

TEST(Threads, HandOverPiecesInOrderUpToTheFirstError) {
    for (const unsigned threads : thread_counts) {
        std::vector<std::size_t> taken;
        const auto make = [](std::size_t number, std::size_t& piece) {
            piece = number;
            if (number >= 300) throw InputError(std::to_string(number));
        };
        const auto take = [&, caller = std::this_thread::get_id()](std::size_t, std::size_t piece) {
            taken.push_back(piece);
            return std::this_thread::get_id() == caller;
        };
        EXPECT_THAT(
            [&] { detail::in_order<std::size_t>(500, Budget({.threads = threads}), make, take); },
            testing::ThrowsMessage<InputError>(testing::StrEq("300")));
        std::vector<std::size_t> expected(301);
        std::iota(expected.begin(), expected.end(), 0);
        EXPECT_EQ(taken, expected);
    }
}

TEST(Threads, WriteTheSameBytesAndReadTheSameAutomaton) {
    for (const std::string format : {"att", "yaml", "json", "ba", "mata", "timbuk"}) {
        const Automaton ring = large_ring(format == "att" || format == "yaml" || format == "json");
        const std::string text = format == "timbuk" ? ring_as_timbuk() : saved_on(1, ring, format);
        std::vector<std::uint32_t> order;
        for (const unsigned threads : thread_counts) {
            SCOPED_TRACE(fmt::format("{} on {} threads", format, threads));
            if (threads > 1 && format != "timbuk") {
                EXPECT_TRUE(saved_on(threads, ring, format) == text);
            }
            const auto numbers =
                numbers_in_ring(loaded_on(threads, text, format, ring.lattice()->name()), ring);
            ASSERT_EQ(numbers.size(), ring_size);
            if (order.empty()) order = numbers;
            EXPECT_TRUE(numbers == order);
        }
    }
}

TEST(Threads, ReportTheFirstErrorOfALargeFileAtItsPlace) {
    const Automaton ring = large_ring(false);
    const std::vector<std::tuple<std::string, std::string, std::size_t, std::string>> mistakes{
        {"att", "7\t8\ta\ta\t1\t1", 11, "at most five fields"},
        {"att", "7\tq8\ta\ta", 3, "the number of a state"},
        {"att", "7\t8\ta\ta\t0.5", 9, "0.5"},
        {"yaml", "  - [q7, c, q8]", 10, "'c' is not declared"},
        {"yaml", "\t- [q7, a, q8]", 1, "tab"},
        {"json", R"(    ["q7", "a", "p8"],)", 17, "'p8' is not declared"},
        {"json", R"(    ["q7", "a" : "q8"],)", 16, "invalid JSON"},
        {"ba", " a,[7]->", 2, "expected a transition"},
        {"mata", "q7 c q8", 4, "'c' is not declared"},
        {"mata", "q7 \"a q8", 4, "never closed"},
        {"timbuk", "a(q7, q8) -> q9", 1, "tree automaton"}};
    std::map<std::string, std::string> texts{{"timbuk", ring_as_timbuk()}};
    for (const auto& [format, line, column, cause] : mistakes) {
        if (!texts.contains(format)) texts[format] = saved_on(1, ring, format);
        // yaml-cpp is slow, so its error comes early.
        const std::size_t first = line[0] == '\t' ? 3'000 : 20'000;
        std::string text = texts[format];
        for (const std::size_t number : {first + 3'000, first}) insert_line(text, number, line);
        for (const unsigned threads : thread_counts) {
            SCOPED_TRACE(fmt::format("{} in {} on {} threads", line, format, threads));
            try {
                loaded_on(threads, text, format);
                ADD_FAILURE() << "it was accepted";
            } catch (const InputError& error) {
                EXPECT_EQ(error.place().line, first);
                EXPECT_EQ(error.place().column, column);
                EXPECT_THAT(error.what(), HasSubstr(cause));
            }
        }
    }
}

TEST(Threads, ReportTheFirstBadOneAmongManyWeights) {
    std::string text;
    for (int line = 1; line <= 30'000; ++line) {
        const bool is_bad = line == 12'000 || line == 25'000;
        text += fmt::format("0 1 a {}.{:05}\n", is_bad ? 1 : 0, line);
    }
    for (const unsigned threads : thread_counts) {
        EXPECT_THAT([&] { loaded_on(threads, text, "att", "godel"); },
                    testing::ThrowsMessage<InputError>(HasSubstr("'1.12000' lies outside")));
    }
}

TEST(Threads, LetAnyFormatFailWhileItParses) {
    std::string text;
    for (int line = 1; line <= 100'000; ++line) text += line < 50'000 ? "a fine line\n" : "a bad\n";
    for (const unsigned threads : thread_counts) {
        Budget budget({.threads = threads});
        InputFile input("test", text, {}, host(), budget);
        const auto parse_line = [&](std::string_view line) {
            if (line.ends_with("bad")) input.fail(line.substr(2), "this is bad");
            return 1;
        };
        int visited = 0;
        try {
            input.for_each_line(parse_line, [&](int one) { visited += one; });
        } catch (const InputError& error) {
            EXPECT_EQ(error.place().line, 50'000);
            EXPECT_EQ(error.place().column, 3);
        }
        EXPECT_EQ(visited, 49'999);
    }
}

TEST(Threads, WriteATransducerWithItsChains) {
    const LatticePtr lattice = host().lattice("transducer");
    Builder builder(lattice, {"a"}, ample());
    builder.add_initial(builder.add_state());
    for (std::uint32_t source = 0; source < ring_size; ++source) {
        const std::string output = fmt::format(":x{} y{}", source % 7, source % 11);
        builder.add_transition(State{source}, Letter{0}, builder.add_state(),
                               lattice->parse(source % 2 == 0 ? output : ":z"));
        if (source % 100 == 0) builder.add_final(State{source}, lattice->parse(output));
    }
    const Automaton transducer = std::move(builder).build();
    const std::string text = saved_on(1, transducer, "att");
    EXPECT_THAT(text, HasSubstr("\n1\t2\ta\tz\n"));
    EXPECT_TRUE(saved_on(3, transducer, "att") == text);
}

TEST(Threads, WriteLinesTooLongToKeepWaiting) {
    const std::string letter(4'000, 'x');
    Builder builder(host().lattice("boolean"), {"a", letter}, ample());
    builder.add_initial(builder.add_state());
    std::string expected = "[0]\n";
    for (std::uint32_t source = 0; source < ring_size; ++source) {
        const bool is_long = source >= 4'096 && source < 5'500;
        builder.add_transition(State{source}, Letter{is_long ? 1U : 0U}, builder.add_state());
        expected += fmt::format("{},[{}]->[{}]\n", is_long ? letter : "a", source, source + 1);
    }
    EXPECT_TRUE(saved_on(2, std::move(builder).build(), "ba") == expected + "[unreachable]\n");
}

TEST(Threads, ThatReadOrWriteKeepTheLimits) {
    const Automaton ring = large_ring(false);
    const std::string text = saved_on(1, ring, "att");
    // It runs out once the text is decoded and the threads are at work.
    const auto is_stopped = [](const std::function<void(Budget&)>& work) {
        return !Budget({.threads = 3}).try_within(300'000, work);
    };
    EXPECT_TRUE(is_stopped([&](Budget& budget) {
        read_automaton({"test", text, {.format = "att"}, host(), budget});
    }));
    EXPECT_TRUE(is_stopped(
        [&](Budget& budget) { save(ring, {"/dev/null"}, host(), budget, {.format = "att"}); }));
}

}  // namespace brzo::test
