/// \file
/// What holds for every format: the round trip, the limits, and other tools reading it.
#include "formats/reading.hpp"

namespace brzo::test {
namespace {

/// `plain` with some of `names` for its states, and perhaps without its final states.
Automaton renamed(const Automaton& plain, const std::vector<std::string>& names, std::size_t first,
                  bool keeps_finals) {
    Builder builder(plain.lattice(), plain.alphabet(), ample());
    for (const State state : plain.states()) {
        builder.state(names[(first + std::size_t{7} * index(state)) % names.size()]);
    }
    for (const auto& [state, degree] : plain.initial()) builder.add_initial(state, degree);
    for (const State state : plain.states()) {
        if (keeps_finals) builder.add_final(state, plain.final(state));
        for (const auto [letter, target, degree] : plain.transitions(state)) {
            builder.add_transition(state, letter, target, degree);
        }
    }
    return std::move(builder).build();
}

}  // namespace

class Files : public Saving {};

TEST_F(Files, KeepTheLanguageInEveryFormatWhateverTheNames) {
    const std::vector<std::string> awkward{
        "null",    "no",    "~",    "0",          "010",     "1e3",  "a b",    " ",
        "a\tb",    "\"",    "'",    "\\",         "a\\",     "#x",   "%Final", "@x",
        "a,b",     "->",    "[",    "}",          "x: y",    "- z",  "<<",     "*a",
        "&",       "é",     "中",   "\U0001F600", "\x1b[0m", "a\nb", "\u0085", "\u00A0",
        "${v}",    "@0@",   "true", "\uFEFF",     "=1",      "'=",   "%",      "a?",
        "initial", "final", "from", "1",          "a ",      ";"};
    const std::vector<std::pair<std::string, SaveOptions>> ways{
        {"a.yaml", {}},
        {"a.json", {}},
        {"a.att", {}},
        {"a.mata", {}},
        {"a.ba", {}},
        {"a.csv", {}},
        {"a.tsv", {}},
        {"a.jff", {}},
        {"matrices.yaml", {.matrices = true}},
        {"matrices.json", {.matrices = true}},
        {"matrices.csv", {.matrices = true}},
        {"foma.att", {.dialect = Dialect::foma}},
        {"openfst.att", {.dialect = Dialect::openfst}},
        {"k2.att", {.dialect = Dialect::k2}}};
    std::map<std::string, int> written;
    for (std::uint64_t seed = 0; seed < 184; ++seed) {
        Random random(seed);
        const Palette& colours = seed % 2 == 0 ? palette("boolean") : palettes()[seed / 2 % 11];
        if (colours.name == "einstein") continue;
        const std::size_t first = seed % awkward.size();
        const Automaton plain = random_automaton(
            colours, 4, {awkward[first], awkward[(first + 1 + random.below(9)) % awkward.size()]},
            1, random);
        const Automaton fuzzy = renamed(plain, awkward, first, seed % 10 != 0);
        const Automaton automaton = seed % 4 == 0 ? run("minimal", fuzzy) : fuzzy;
        for (const auto& [name, options] : ways) {
            SCOPED_TRACE(name + " with seed " + std::to_string(seed));
            const bool holds_all = name.ends_with(".yaml") || name.ends_with(".json");
            try {
                saved(automaton, name, options);
            } catch (const InputError&) {
                EXPECT_FALSE(holds_all);
                continue;
            }
            const Automaton reread =
                loaded(name, {.lattice = holds_all ? nullptr : automaton.lattice(),
                              .dialect = options.dialect})
                    .automaton;
            Budget budget({.states = 200});
            const Equivalence outcome = decide_equivalence(automaton, reread, budget);
            EXPECT_TRUE(outcome.equivalent.value_or(outcome.agree_below >= 4)) << read(name);
            if (holds_all || options.matrices) {
                EXPECT_EQ(reread.name(State{0}), automaton.name(State{0}));
            }
            ++written[name];
        }
    }
    for (const auto& [name, options] : ways) {
        EXPECT_GE(written[name], name == "a.jff" ? 3 : 25) << name;
    }
}

TEST_F(Files, HoldAutomataWithoutStatesOrLetters) {
    for (const std::string text :
         {"initial: []\nfinal: []", "alphabet: [a]\ninitial: []\nfinal: []",
          "initial: p\nfinal: p"}) {
        const Automaton automaton = parse(text);
        for (const std::string name : {"a.yaml", "a.json", "a.csv"}) {
            for (const bool matrices : {false, true}) {
                const std::string written = saved(automaton, name, {.matrices = matrices});
                const Automaton back = loaded(name).automaton;
                EXPECT_EQ(back.alphabet(), automaton.alphabet()) << written;
                EXPECT_EQ(back.initial(), automaton.initial()) << written;
            }
        }
    }
}

TEST_F(Files, HoldNamesTooLongForAnImplicitYamlKey) {
    for (const std::size_t size : {1020U, 1022U, 1023U, 1024U, 1025U, 5000U}) {
        const std::string name(size, 's');
        const Automaton automaton = parse(
            fmt::format(
                R"({{"initial": "{0}", "final": "{0}", "transitions": [["{0}", "{0}", "{0}"]]}})",
                name),
            "json");
        for (const bool matrices : {false, true}) {
            saved(automaton, "a.yaml", {.matrices = matrices});
            EXPECT_EQ(loaded("a.yaml").degrees(""), "1");
            EXPECT_EQ(loaded("a.yaml").automaton.alphabet(), Alphabet{name});
        }
    }
}

TEST_F(Files, WithoutAnExtensionAreKnownByTheirContent) {
    const Automaton automaton = parse("initial: p\nfinal: q\ntransitions: [[p, a, q]]");
    for (const std::string format : {"yaml", "json", "att", "mata", "ba", "csv", "tsv", "jflap"}) {
        saved(automaton, "plain", {.format = format});
        EXPECT_EQ(loaded("plain").degrees(" a"), "0 1") << format;
    }
    write(
        "plain",
        "Ops i:0 a:1\n\nAutomaton A\nStates p q\nFinal States q\nTransitions\ni -> p\na(p) -> q\n");
    EXPECT_EQ(loaded("plain").degrees(" a"), "0 1");
    write("plain", "some words\n");
    EXPECT_THAT(refusal("brzo info plain"), HasSubstr("--from"));
}

TEST_F(Files, WithLongDegreesKeepToTheMemoryLimit) {
    SKIP_IF_SANITIZED();
    // Each degree takes 41 KiB as a number, and 98 KiB more as text.
    std::string text;
    for (int arc = 1; arc <= 400; ++arc) {
        text += fmt::format("0 {} a a {}e-99999\n", arc, 2 * arc + 1);
    }
    write("long.att", text);
    EXPECT_LT(succeed("brzo info long.att -l godel --max-memory 30M").size(), 10'000);
    EXPECT_THAT(refusal("brzo eval long.att -l godel --max-memory 8M a", 3),
                HasSubstr("of memory"));
    EXPECT_THAT(refusal("brzo convert long.att -l godel -o a.yaml --max-memory 30M", 3),
                HasSubstr("of memory"));
}

TEST_F(Files, OfEveryFormatAreReadAndWrittenWithinTheBudget) {
    Random random(1);
    const Automaton large = random_automaton(palette("boolean"), 300, {"a", "b"}, 20, random);
    // Its 12,000 transitions are worth several looks at the limits, beyond the first.
    const auto looks_during = [](const std::function<void(Budget&)>& work) {
        int looks = 0;
        Budget budget = ample().share(1, [&] { ++looks; });
        work(budget);
        return looks;
    };
    for (const std::string name :
         {"a.yaml", "a.json", "a.att", "a.mata", "a.ba", "a.csv", "a.jff"}) {
        EXPECT_GT(looks_during([&](Budget& budget) { save(large, {folder / name}, budget); }), 1)
            << name;
        EXPECT_GT(looks_during([&](Budget& budget) { load(folder / name, host(), budget); }), 10)
            << name;
    }
}

TEST_F(Files, HaveTheDocumentedForm) {
    EXPECT_EQ(
        succeed("brzo determinize $CASES/initial-degrees.yaml -q -o - | head -n 8"),
        "format: 1\nlattice: godel\nalphabet: [a, b]\nstates: [q0, q1, q2, q3]\ninitial: {q0: 1}\n"
        "final: {q1: 0.4, q2: 0.7}\ntransitions:\n  - [q0, a, q1, 1]\n");
    const Json result =
        Json::parse(succeed("brzo determinize $CASES/initial-degrees.yaml --trim -o - --to json"));
    EXPECT_EQ(result.at("transitions"),
              Json::parse(R"([["q0", "a", "q1", "1"], ["q0", "b", "q2", "1"]])"));
    succeed("brzo convert $CASES/initial-degrees.yaml -o a.att");
    EXPECT_EQ(read("a.att"), "0\t1\ta\ta\t0.4\n0\t1\tb\tb\t0.7\n1\n");
    EXPECT_EQ(read("a.att.syms"), "@0@\t0\na\t1\nb\t2\n");
}

TEST_F(Files, AreRefusedWhereTheFormatCannotHoldThem) {
    EXPECT_THAT(refusal("brzo convert $CASES/paper.yaml -o a.yaml -o a.ba"),
                HasSubstr("cannot hold the degree '0.5'"));
    write("thirds.yaml", "lattice: godel\ninitial: p\nfinal: {p: 1/3}");
    EXPECT_THAT(refusal("brzo convert thirds.yaml -o a.att"), HasSubstr("'1/3'"));
    write("eps.ba", "<eps>,p->q");
    EXPECT_THAT(refusal("brzo convert eps.ba -o a.json"), HasSubstr("empty word"));
    EXPECT_EQ(succeed("ls -A"), "eps.ba\nthirds.yaml\n");
}

TEST_F(Files, UseTheSymbolTableBesideThem) {
    write("my files/N.ATT", "0 1 2\n1 2 0\n2 3 1\n3\n");
    write("my files/N.ATT.syms", "<eps> 0\ncat 1\nthe 2\n");
    EXPECT_EQ(succeed("brzo eval 'my files/N.ATT' 'the cat' 'cat the'"),
              "1\tthe cat\n0\tcat the\n");
    write("my files/N.ATT.syms", "<eps> 0\ncat 1\n");
    EXPECT_THAT(refusal("brzo info 'my files/N.ATT'"),
                HasSubstr("N.ATT:1:5: error: the label '2' is not in"));
}

TEST_F(Files, AreReadAndWrittenInTheDialectOfTheCommand) {
    write("a.att", "1\t1\t \t \n0\t1\t0\t0\n1\n");
    EXPECT_EQ(succeed("brzo convert a.att --dialect foma -o - --to att"),
              "0\t1\t0\t0\n1\t1\t \t \n1\n");
    EXPECT_EQ(succeed("brzo trim a.att --dialect FOMA --to att"), "0\t1\t0\t0\n1\t1\t \t \n1\n");
    EXPECT_THAT(refusal("brzo info a.att --dialect fomma"), HasSubstr("did you mean 'foma'"));
    EXPECT_THAT(refusal("brzo info a.att --project both"), HasSubstr("input, output"));
}

TEST_F(Files, TakeTheirOptionsInCommandsAndInSteps) {
    write("in/t.att", "0 1 1 2\n1 2 2 0\n2\n");
    write("in/names", "- 0\na 1\nb 2\n");
    const std::string options = " in/t.att --symbols in/names --project ";
    EXPECT_EQ(succeed("brzo eval" + options + "input ab b"), "1\tab\n0\tb\n");
    EXPECT_EQ(
        json("brzo compare -m minimal" + options + "output").at("results").at(0).at("live_states"),
        2);
    write("in/p.yaml", R"(steps:
  - load: {file: t.att, symbols: names, project: output, dialect: openfst}
  - determinize
  - trim
  - save: {file: [m.csv, k2.att], matrices: true, dialect: k2}
  - compare: {automata: t.att, symbols: names, project: input, dialect: openfst, methods: minimal}
)");
    EXPECT_EQ(json("brzo run in/p.yaml").at("steps").at(4).at("results").at(0).at("live_states"),
              3);
    EXPECT_EQ(read("m.csv"), "initial,1,0\nfinal,0,1\na\n0,0\n0,0\nb\n0,1\n0,0\n");
    EXPECT_EQ(read("k2.att"), "0 1 2 0\n1 2 -1 0\n2\n");
    EXPECT_THAT(refusal("brzo convert m.csv --matrices -o a.ba"),
                HasSubstr("matrices need an output"));
}

class Peers : public InFolder {
protected:
    void SetUp() override {
        succeed("brzo generate --states 14 --letters 3 --density 1.3 --seed 3 -o a.yaml -o a.att");
        live_states = json("brzo determinize a.yaml").at("live_states").dump();
        ASSERT_GT(live_states.size(), 1) << "too small to mean anything";
    }

    std::string live_states;
};

TEST_F(Peers, OpenFstReadsWhatWeWriteAndTheOtherWayRound) {
    SKIP_WITHOUT("fstcompile");
    const std::string symbols = " --isymbols=a.att.syms --osymbols=a.att.syms ";
    succeed("fstcompile" + symbols +
            "a.att | fstrmepsilon | fstdeterminize | fstminimize | fstconnect > a.fst");
    EXPECT_EQ(succeed("fstinfo a.fst | awk '/# of states/ { print $NF }'"), live_states + "\n");
    succeed("fstprint" + symbols + "a.fst > named.att && brzo equivalent a.yaml named.att");
    succeed(
        "fstprint --acceptor a.fst > numbered.att && cp a.att.syms numbered.att.syms && brzo "
        "equivalent a.yaml numbered.att");
}

TEST_F(Peers, OpenFstAgreesOnTropicalWeights) {
    SKIP_WITHOUT("fstcompile");
    write("w.yaml",
          "lattice: tropical\ninitial: {p: 0.5, q: 4}\nfinal: {r: 0.25}\ntransitions: [[p, a, q, "
          "1.5], [q, b, r, -1], [p, b, r, 3]]");
    succeed(
        "brzo convert w.yaml -o w.att && fstcompile --isymbols=w.att.syms --osymbols=w.att.syms "
        "--keep_isymbols --keep_osymbols w.att w.fst");
    EXPECT_EQ(
        succeed(
            "fstshortestpath w.fst | fstprint > best.att && brzo eval best.att -l tropical ab -q"),
        "1.25\tab\n");
    succeed("fstprint w.fst > back.att && brzo equivalent w.yaml back.att -l tropical");
}

TEST_F(Peers, FomaReadsWhatWeWriteAndTheOtherWayRound) {
    SKIP_WITHOUT("foma");
    EXPECT_THAT(succeed("foma -e 'read att a.att' -e 'minimize net' -e 'write att > b.att' -s"),
                HasSubstr(" " + live_states + " states"));
    succeed("brzo equivalent a.yaml b.att");
    succeed("foma -e 'regex [a | {b c}]* %0;' -e 'write att > c.att' -s");
    EXPECT_EQ(succeed("brzo eval c.att 'ab c0' a"), "1\tab c0\n0\ta\n");
}

}  // namespace brzo::test
