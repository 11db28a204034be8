/// \file
/// Writing OpenFst's binary files, and what OpenFst makes of them.
#include "formats/fst_files.hpp"

namespace brzo::test {

class FstOutput : public Saving {
protected:
    /// What a command saves as out.fst, given `file` as in.fst.
    FstFile through(const std::string& command, const FstFile& file) {
        write("in.fst", file.bytes());
        succeed("brzo " + command + " -o out.fst");
        return FstFile::from(read("out.fst"));
    }

    /// Without waiting for a disk.
    static std::string bytes_of(const Automaton& automaton) {
        const Descriptor file = Descriptor::in_memory();
        save(automaton, {fmt::format("/dev/fd/{}", file.number())}, host(), ample(),
             {.format = "fst"});
        return file.contents();
    }

    static FstFile named(FstFile file) {
        file.inputs = {{"<epsilon>", 0}, {"b", 5}, {"a", 2}, {"#", 9}, {"c:\\", 10}, {"idle", 30}};
        file.outputs = {{"-", 0},  {"x", 7},      {"u", 11}, {"v", 12},
                        {"w", 13}, {"<eps>", 14}, {"z", 40}};
        return file;
    }
};

TEST_F(FstOutput, HasTheRelationAndTheTablesOfItsInput) {
    const std::array settings{flags({}), flags({"pairs"}), flags({"keep-epsilon"}),
                              flags({"pairs", "keep-epsilon"})};
    for (std::uint64_t seed = 0; seed < 240 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const bool is_acceptor = seed % 5 == 0;
        FstFile file = random_fst(random, is_acceptor);
        if (seed % 3 != 0) file = named(file);
        if (seed % 3 == 1 || is_acceptor) file.outputs.clear();
        const LoadOptions options{.settings = settings.at(seed % 4)};
        const FstFile back =
            FstFile::from(bytes_of(load_text("fst", file.bytes(), options).automaton));
        EXPECT_EQ(back.relation(4), file.relation(4));
        EXPECT_EQ(back.inputs, file.inputs);
        EXPECT_EQ(back.outputs, file.outputs);
    }
}

TEST_F(FstOutput, KeepsItsNumbersThroughText) {
    for (std::uint64_t seed = 0; seed < 24 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        FstFile file = random_fst(random, false);
        if (seed % 2 == 0) {
            file = named(file);
            file.outputs[5].first = "y";
        }
        LoadOptions options = over("tropical");
        options.settings =
            std::array{flags({}), flags({"pairs"}), flags({"keep-epsilon"})}.at(seed % 3);
        saved(load_text("fst", file.bytes(), options).automaton, "a.att");
        const FstFile back = FstFile::from(bytes_of(loaded("a.att", options).automaton));
        EXPECT_EQ(back.relation(4), file.relation(4));
    }
}

TEST_F(FstOutput, OfADeterministicTransducerIsReadBackAsOne) {
    for (std::uint64_t seed = 0; seed < 40 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const FstFile file = random_lexicon(random, seed % 2 == 0);
        const Automaton result = run("minimal-weighted", load_text("fst", file.bytes()).automaton);
        EXPECT_EQ(FstFile::from(bytes_of(result)).relation(6), file.relation(6));
        const Automaton back = load_text("fst", bytes_of(result)).automaton;
        EXPECT_TRUE(back.is_deterministic());
        EXPECT_LE(back.states().size(), result.states().size() + 1);
    }
}

TEST_F(FstOutput, SharesTheChainsThatEndAlike) {
    const Automaton automaton = parse(R"(
lattice: transducer
initial: p
final: q
transitions: [[p, a, q, ':x y z'], [p, b, q, ':w y z'], [p, c, q, ':y z']])");
    EXPECT_EQ(FstFile::from(saved(automaton, "a.fst")).rows.size(), 4);
    EXPECT_EQ(loaded("a.fst").automaton.alphabet(), automaton.alphabet());
}

TEST_F(FstOutput, SaysWhereItRoundsAWeight) {
    const std::string head = "lattice: tropical\ninitial: p\nfinal: {p: ";
    write("exact.yaml", head + "0.3}");
    write("third.yaml", head + "1/3}");
    EXPECT_THAT(succeed("brzo convert exact.yaml -o a.fst 2>&1"), Not(HasSubstr("rounded")));
    EXPECT_THAT(
        succeed("brzo convert third.yaml -o a.fst 2>&1"),
        HasSubstr("a.fst: weights are rounded to 32-bit floats, such as 1/3 to 0.33333334"));
    EXPECT_THAT(shell("brzo convert third.yaml --to fst -o - > b.fst").err, HasSubstr("rounded"));
    EXPECT_EQ(read("b.fst"), read("a.fst"));
    EXPECT_EQ(json("brzo convert third.yaml -o a.fst")["notes"].size(), 1);
    write("huge.yaml", head + "1e39}");
    EXPECT_THAT(refusal("brzo convert huge.yaml -o c.fst"), HasSubstr("32 bits"));
    EXPECT_THAT(refusal("brzo convert $CASES/paper.yaml -o c.fst"), HasSubstr("are costs"));
    EXPECT_FALSE(exists("c.fst"));
}

TEST_F(FstOutput, HasTheArcsOfItsLatticeAndNoDeadState) {
    EXPECT_EQ(FstFile::from(saved(parse("lattice: log\ninitial: p\nfinal: p"), "a.fst")).arc_type,
              "log");
    const Automaton word = run("nerode", parse("expression: 1 2"));
    const FstFile file = FstFile::from(saved(word, "a.fst"));
    EXPECT_EQ(file.arc_type, "standard");
    EXPECT_EQ(file.rows.size(), 3);
    EXPECT_EQ(file.relation(3), (FstFile::Relation{{{" 1 2", " 1 2"}, 0}}));
    const Automaton nothing =
        run("nerode", parse("states: [p]\ninitial: p\nfinal: []\nalphabet: [a]"));
    EXPECT_TRUE(FstFile::from(saved(trim(nothing, ample()), "a.fst")).relation(2).empty());
    EXPECT_TRUE(FstFile::from(saved(nothing, "a.fst")).relation(2).empty());
}

TEST_F(FstOutput, KeepsItsTablesThroughJobsAndPipelines) {
    Random random(1);
    const FstFile file = named(random_lexicon(random, true));
    write("steps.yaml", R"(steps:
  - load: {file: in.fst, keep-epsilon: true}
  - star
  - trim
  - save: step.fst)");
    for (const char* command :
         {"determinize in.fst --trim --digits 1", "star in.fst", "trim in.fst",
          "concatenate in.fst in.fst", "determinize in.fst --pairs -m factorization"}) {
        const FstFile result = through(command, file);
        EXPECT_EQ(result.inputs, file.inputs) << command;
        EXPECT_EQ(result.outputs, file.outputs) << command;
    }
    succeed("brzo run steps.yaml");
    EXPECT_EQ(FstFile::from(read("step.fst")).outputs, file.outputs);
}

TEST_F(FstOutput, OfSeveralOperandsHasTheSymbolsOfAll) {
    using Table = FstFile::Table;
    const auto letter = [](std::int32_t label, const Table& table) {
        return FstFile{{{.arcs = {{label, label, 0, 1}}}, {.final = 0}}, table, table};
    };
    write("other.fst", letter(1, {{"<eps>", 0}, {"c", 1}, {"a", 2}, {"d", 8}}).bytes());
    write("plain.yaml", "expression: e");
    const FstFile first = letter(4, {{"<eps>", 0}, {"b", 1}, {"a", 4}});
    const FstFile both = through("concatenate plain.yaml in.fst other.fst", first);
    EXPECT_EQ(both.inputs,
              (Table{{"<eps>", 0}, {"b", 1}, {"a", 4}, {"c", 9}, {"d", 8}, {"e", 10}}));
    EXPECT_EQ(both.relation(3), (FstFile::Relation{{{" 10 4 9", " 10 4 9"}, 0}}));
    write("bare.fst", letter(4, {}).bytes());
    EXPECT_THAT(shell("brzo equivalent in.fst bare.fst").err, HasSubstr("fstsymbols"));
}

TEST_F(FstOutput, WarnsOfAFinalOutputBesideAKeptEmptyLabel) {
    // After 1 it may end, having written 7, or go on and have written 8.
    const FstFile file{
        .rows = {{.arcs = {{1, 7, 0, 1}, {1, 8, 0, 2}}}, {.final = 0}, {.arcs = {{0, 0, 0, 1}}}}};
    const Loaded kept = load_text("fst", file.bytes(), {.settings = flags({"keep-epsilon"})});
    const FstFile back = FstFile::from(saved(run("factorization", kept.automaton), "a.fst"));
    EXPECT_THAT(warnings, HasSubstr("not input deterministic: in 1 state"));
    EXPECT_EQ(back.relation(2), file.relation(2));
}

TEST_F(FstOutput, NeverGoesToATerminal) {
    SKIP_WITHOUT("script");
    write("a.yaml", "expression: a");
    for (const char* path : {"-", "/dev/tty"}) {
        const Ran ran =
            shell(fmt::format("script -qec 'brzo convert a.yaml --to fst -o {}' log", path));
        EXPECT_EQ(ran.exit, 2);
        EXPECT_THAT(ran.out, AllOf(HasSubstr("terminal"), Not(HasSubstr("vector"))));
    }
}

TEST_F(FstOutput, IsInputDeterministicToOpenFstAndComposesAsItsSourceDoes) {
    SKIP_WITHOUT("fstcompose");
    // Every word of up to six letters.
    FstFile words = named({.rows = std::vector<FstFile::Row>(7, {.final = 0})});
    words.outputs = words.inputs;
    for (std::int32_t state = 0; state < 6; ++state) {
        for (const std::int32_t label : {2, 5, 9}) {
            words.rows[static_cast<std::size_t>(state)].arcs.push_back(
                {label, label, 0, state + 1});
        }
    }
    write("words.fst", words.bytes());
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        through(std::array{"determinize in.fst -m factorization", "determinize in.fst",
                           "determinize in.fst --pairs -m minimal-weighted"}
                    .at(seed % 3),
                named(random_lexicon(random, seed % 2 == 0)));
        const std::string report = succeed(
            "fstcompose words.fst in.fst want.fst && fstcompose words.fst out.fst got.fst && "
            "fstinfo --fst_verify_properties out.fst");
        if (seed % 3 != 2) {
            EXPECT_THAT(report, testing::ContainsRegex("input deterministic +y"));
        }
        const FstFile::Relation wanted = FstFile::from(read("want.fst")).relation(6);
        EXPECT_GE(wanted.size(), 5);
        EXPECT_EQ(FstFile::from(read("got.fst")).relation(6), wanted);
    }
}

TEST_F(FstOutput, IsWhatOpenFstWroteInEachOfItsTypes) {
    SKIP_WITHOUT("fstconvert");
    Random random(2);
    write("in.fst", named(random_lexicon(random, false)).bytes());
    succeed(R"(set -e
        fstmap --map_type=to_log64 in.fst wide.fst
        fstconvert in.fst | brzo convert - --keep-epsilon -o plain.fst
        fstisomorphic in.fst plain.fst
        for options in '--fst_align=false in.fst' '--fst_align in.fst' '--fst_align wide.fst'; do
            fstconvert --fst_type=const $options const.fst
            brzo convert const.fst -l tropical --keep-epsilon -o a.fst
            cmp a.fst plain.fst
        done)");
}

}  // namespace brzo::test
