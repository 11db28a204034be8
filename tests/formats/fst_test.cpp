/// \file
/// Reading OpenFst's binary files, sound and damaged.
#include "formats/fst_files.hpp"

#include <brzo/outputs.hpp>
#include <brzo/rational.hpp>

#include <charconv>

namespace brzo::test {
namespace {

/// Reads 1 and then any number of 2, and writes the same.
FstFile small_fst() {
    return {.rows = {{.arcs = {{1, 1, 0.3, 1}}}, {.arcs = {{2, 2, -1.5, 1}}, .final = 2}}};
}

Loaded as_fst(const FstFile& file, const LoadOptions& options = {}) {
    return load_text("fst", file.bytes(), options);
}

template <class Number>
std::string patched(std::string bytes, std::size_t offset, Number number) {
    std::memcpy(&bytes.at(offset), &number, sizeof number);
    return bytes;
}

}  // namespace

TEST(Fst, ReadsEveryTypeAndPadding) {
    for (const std::string arcs : {"standard", "log", "log64", "tropical64"}) {
        std::vector<FstFile> files(5, small_fst());
        files[1].is_counted = false;
        files[2].type = files[3].type = files[4].type = "const";
        files[3].is_aligned = true;
        files[4].version = 1;
        for (FstFile& file : files) {
            file.arc_type = arcs;
            const Loaded loaded = as_fst(file);
            EXPECT_EQ(loaded.automaton.lattice()->name(), arcs[0] == 'l' ? "log" : "tropical");
            EXPECT_EQ(loaded.degrees("1 2"), "2.3 inf");
            EXPECT_EQ(loaded.automaton.transition_count(), 2);
        }
    }
}

TEST(Fst, ReadsAnAutomatonWithoutAStart) {
    EXPECT_EQ(as_fst({.start = -1}).automaton.states().size(), 0);
    FstFile file = small_fst();
    file.start = -1;
    EXPECT_EQ(as_fst(file).degrees("1"), "inf");
}

TEST(Fst, AFloatIsTheShortestDecimalThatReadsBackAsIt) {
    Random random(1);
    FstFile file;
    std::vector<std::string> decimals;
    while (file.rows.size() < 6000) {
        // Half are of any size, and half as costs usually are. Some have few digits.
        const std::uint64_t bits = file.rows.size() % 2 == 0
                                       ? random.below(1ULL << 32U)
                                       : 0x36000000 + random.below(0x16000000);
        const auto weight =
            std::bit_cast<float>(static_cast<std::uint32_t>(bits >> bits % 24 << bits % 24));
        if (!std::isfinite(weight)) continue;
        file.rows.push_back({.final = weight});
        std::array<char, 32> text{};
        std::to_chars(text.begin(), text.end(), weight, std::chars_format::scientific);
        decimals.emplace_back(text.data());
    }
    for (const char* name : {"tropical", "log", "max-plus"}) {
        const Automaton automaton = as_fst(file, over(name)).automaton;
        const Lattice& lattice = *automaton.lattice();
        for (const State state : automaton.states()) {
            const Rational cost = parse_rational(decimals[index(state)]);
            const Rational number = lattice.name() == "max-plus" ? Rational(-cost) : cost;
            ASSERT_EQ(automaton.final(state), lattice.parse(print_rational(number)))
                << name << " " << decimals[index(state)];
        }
    }
}

TEST(Fst, TakesItsLettersFromTheTableInTheOrderOfTheirNumbers) {
    FstFile file = small_fst();
    file.inputs = {{"<epsilon>", 0}, {"a", 2}, {"z", 1}, {"unused", 2'000'000'000}};
    EXPECT_EQ(as_fst(file).automaton.alphabet(), (Alphabet{"z", "a", "unused"}));
    file.inputs = {{"<eps>", 0}, {"z", 1}};
    EXPECT_EQ(as_fst(file).automaton.alphabet(), (Alphabet{"z", "2"}));
    EXPECT_THAT(as_fst(file).warnings, HasSubstr("lacks 1 label"));
    file.inputs = {{"caf\xE9", 1}, {"b", 2}};
    EXPECT_THAT(as_fst(file).warnings, HasSubstr("not UTF-8"));
    file.inputs = {{"<eps>", 0}, {"2", 1}};
    EXPECT_THAT(error_in("fst", file.bytes()), HasSubstr("fstsymbols"));
}

TEST(Fst, IsATransducerWhereTheLabelsOrTheirNamesDiffer) {
    FstFile file = small_fst();
    EXPECT_EQ(as_fst(file, over("transducer")).degrees("12"), "0.8:1 2");
    file.inputs = file.outputs = {{"<eps>", 0}, {"a", 1}, {"b", 2}};
    EXPECT_EQ(as_fst(file).degrees("ab"), "0.8");
    file.outputs = {{"<eps>", 0}, {"x", 1}, {"y", 2}};
    EXPECT_EQ(as_fst(file).degrees("ab"), "0.8:x y");
    EXPECT_EQ(as_fst(file, {.project = Projection::output}).degrees("xy"), "0.8");
    EXPECT_EQ(as_fst(file, {.project = Projection::input}).degrees("ab"), "0.8");
    EXPECT_EQ(as_fst(file, {.ignore_weights = true}).degrees("ab"), ":x y");
    EXPECT_EQ(as_fst(file, over("log")).automaton.lattice(), host().lattice("transducer:over=log"));
    EXPECT_EQ(as_fst(file, {.settings = flags({"pairs"})}).automaton.alphabet(),
              (Alphabet{"a:x", "b:y"}));
}

TEST(Fst, SaysWhereAnOptionCostsLogArcsTheirType) {
    FstFile file = small_fst();
    const std::array options{over("transducer"), over("transducer:ambiguous=best"),
                             LoadOptions{.ignore_weights = true}};
    for (const LoadOptions& each : options) EXPECT_EQ(as_fst(file, each).warnings, "");
    file.arc_type = "log";
    for (const LoadOptions& each : options) {
        EXPECT_THAT(as_fst(file, each).warnings, HasSubstr("saved as standard"));
    }
    EXPECT_EQ(as_fst(file).warnings + as_fst(file, over("tropical")).warnings, "");
    const Loaded kept = as_fst(file, {.lattice = host().lattice("log"), .ignore_weights = true});
    EXPECT_EQ(kept.automaton.lattice(), host().lattice("log"));
    EXPECT_EQ(kept.warnings, "");
}

TEST(Fst, ItsCostsAreNoOtherDegrees) {
    EXPECT_THAT(error_in("fst", small_fst().bytes(), over("product")),
                AllOf(HasSubstr("at byte 86"), HasSubstr("--ignore-weights")));
    const FstFile crisp{.rows = {{.arcs = {{1, 1, 0, 0}}, .final = 0}}};
    EXPECT_EQ(as_fst(crisp, over("product")).degrees("11"), "1");
    EXPECT_EQ(as_fst(small_fst(), {.ignore_weights = true}).degrees("1 2"), "1 0");
}

TEST(Fst, KeepsTheEmptyLabelAsALetterOnlyWhenTold) {
    const FstFile file{.rows = {{.arcs = {{0, 0, 1, 1}}}, {.arcs = {{3, 3, 0, 1}}, .final = 0}}};
    EXPECT_EQ(as_fst(file).degrees(" 3"), "1 1");
    const Loaded kept = as_fst(file, {.settings = flags({"keep-epsilon"})});
    EXPECT_EQ(kept.automaton.alphabet(), (Alphabet{"<eps>", "3"}));
    EXPECT_EQ(kept.degrees(" 3"), "inf inf");
    EXPECT_EQ(as_fst(file, {.settings = flags({"pairs"})}).automaton.alphabet(), Alphabet{"3:3"});
    EXPECT_EQ(as_fst(file, {.settings = flags({"pairs", "keep-epsilon"})}).automaton.alphabet(),
              (Alphabet{"<eps>:<eps>", "3:3"}));
}

TEST(Fst, ACycleThatOnlyWritesIsRefusedWithBothRemedies) {
    const FstFile file{.rows = {{.arcs = {{1, 0, 0, 1}}}, {.arcs = {{0, 4, 0, 1}}, .final = 0}}};
    EXPECT_THAT(error_in("fst", file.bytes()),
                AllOf(HasSubstr("--keep-epsilon"), HasSubstr("--pairs")));
    EXPECT_EQ(error_in("fst", file.bytes(), {.settings = flags({"pairs"})}), "accepted");
    EXPECT_EQ(error_in("fst", file.bytes(), {.settings = flags({"keep-epsilon"})}), "accepted");
}

TEST(Fst, EveryCutIsRefusedWithAnOffset) {
    for (const std::string type : {"vector", "const"}) {
        FstFile file = small_fst();
        file.type = type;
        file.is_aligned = true;
        file.inputs = {{"<eps>", 0}, {"a", 1}, {"b", 2}};
        const std::string bytes = file.bytes();
        for (std::size_t size = 0; size < bytes.size(); ++size) {
            EXPECT_THAT(error_in("fst", bytes.substr(0, size)),
                        AllOf(HasSubstr("at byte "), HasSubstr("cut short")))
                << type << " " << size;
        }
        EXPECT_THAT(error_in("fst", bytes + bytes),
                    HasSubstr(fmt::format("at byte {}:", bytes.size())));
    }
}

TEST(Fst, EachImpossibleFieldIsRefusedAtItsOffset) {
    constexpr std::int64_t huge = std::int64_t{1} << 60;
    const auto refuses = [](const std::string& bytes, std::size_t offset, auto number) {
        EXPECT_THAT(error_in("fst", patched(bytes, offset, number)),
                    HasSubstr(fmt::format("at byte {}:", offset)))
            << number;
    };
    const std::string rows = small_fst().bytes();
    refuses(rows, 0, 7);
    for (const std::int32_t length : {-1, 1 << 30}) {
        refuses(rows, 4, length), refuses(rows, 14, length);
    }
    refuses(rows, 26, 9);  // The version.
    // The start, the counts of the header, and that of a state's arcs.
    for (const std::size_t offset : {42U, 50U, 58U, 70U}) {
        for (const std::int64_t count : {std::int64_t{-2}, huge, -huge}) {
            refuses(rows, offset, count);
        }
    }
    refuses(rows, 42, std::int64_t{2});
    for (const float weight : {NAN, -INFINITY}) {
        refuses(rows, 66, weight), refuses(rows, 86, weight);
    }
    for (const std::size_t offset : {78U, 82U, 90U}) refuses(rows, offset, -1);
    refuses(rows, 90, 2);  // A target.

    FstFile file = small_fst();
    file.type = "const";
    const std::string arrays = file.bytes();
    for (const std::size_t offset : {49U, 57U}) {
        for (const std::int64_t count : {std::int64_t{-1}, huge}) refuses(arrays, offset, count);
    }
    refuses(arrays, 69, 1);   // The first arc of a state.
    refuses(arrays, 73, -1);  // Its count.
    refuses(arrays, 117, 2);

    file = small_fst();
    file.inputs = {{"a", 1}, {"b", 2}};
    const std::string tables = file.bytes();
    refuses(tables, 66, 7);
    refuses(tables, 70, 1 << 30);
    refuses(tables, 87, huge);
    refuses(tables, 112, 'a');
}

TEST(Fst, OtherKindsAreRefusedByNameWithTheCommandThatConvertsThem) {
    FstFile compact = small_fst();
    compact.type = "compact_acceptor";
    EXPECT_THAT(error_in("fst", compact.bytes()),
                AllOf(HasSubstr("compact_acceptor"), HasSubstr("fstconvert --fst_type=vector")));
    FstFile lattice = small_fst();
    lattice.arc_type = "compactlattice44";
    EXPECT_THAT(error_in("fst", lattice.bytes()),
                AllOf(HasSubstr("Kaldi"), HasSubstr("lattice-to-fst")));
    EXPECT_THAT(error_in("fst", "utterance-1 " + lattice.bytes()),
                AllOf(HasSubstr("archive"), HasSubstr("lattice-to-fst")));
    EXPECT_THAT(error_in("fst", "utterance-1 " + small_fst().bytes()), HasSubstr("fstcopy"));
    lattice.arc_type = "tropical_LT_tropical";
    EXPECT_THAT(error_in("fst", lattice.bytes()),
                AllOf(HasSubstr("tropical_LT"), HasSubstr("fstprint")));
    for (const std::int32_t magic : {2125656924, 5656924}) {
        EXPECT_THAT(error_in("fst", patched(small_fst().bytes(), 0, magic)),
                    HasSubstr("farextract"));
    }
    EXPECT_THAT(error_in("fst", "0 1 a\n1\n"), HasSubstr("--from att"));
    EXPECT_THAT(error_in("att", small_fst().bytes()), HasSubstr("--from fst"));
}

class FstInput : public InFolder {};

TEST_F(FstInput, IsKnownByItsFirstBytesWhateverItsName) {
    for (const char* name : {"a", "a.mod", "a.far", "a.att", "a.yaml", "a.fst"}) {
        write(name, small_fst().bytes());
        EXPECT_EQ(succeed(fmt::format("brzo eval {} 1", name)), "2.3\t1\n");
    }
    EXPECT_EQ(json("gzip < a | brzo info -")["transducer"], false);
    EXPECT_EQ(json("brzo info a -l transducer")["transducer"], true);
    EXPECT_THAT(refusal(R"(printf 'HFST\0\x33\0\0' > b.fst; brzo info b.fst)"),
                HasSubstr("hfst-fst2txt"));
}

}  // namespace brzo::test
