/// \file
/// AT&T text, Mata, .ba and Timbuk; and the round trip through every writer.
#include "core/text.hpp"
#include "formats/formats.hpp"
#include "support/command.hpp"
#include "support/property.hpp"

namespace brzo::test {
namespace {

/// The degrees of some words, run together.
std::string degrees_on(const Automaton& automaton, const std::string& words) {
    std::vector<std::string> degrees;
    for (const std::string& word : split(words, ' ')) degrees.push_back(degree_of(automaton, word));
    return join(degrees, " ");
}

Automaton parse_att(const std::string& text, LoadOptions options) {
    options.format = "att";
    return read_automaton(Source("test", text), {"-", options, &host(), &ample()});
}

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

TEST(Att, StartsAtTheFirstLineAndKnowsEveryEmptyLabel) {
    EXPECT_EQ(degrees_on(parse("5 1 <eps>\n1 2 @0@\n2 3 a\n3 0 @_EPSILON_SYMBOL_@\n0\n7 Infinity\n",
                               "att"),
                         " a aa"),
              "0 1 0");
    EXPECT_EQ(parse("0 1 0\n1 2 7\n2\n", "att").alphabet(), Alphabet{"7"});
    EXPECT_EQ(parse("0 1 0 0\n1 2 a a\n2\n", "att").alphabet(), (Alphabet{"0", "a"}));
    EXPECT_EQ(parse("0\t1\t \t \n1\t2\t@_TAB_@\t@_TAB_@\n2\n", "att").alphabet(),
              (Alphabet{"\t", " "}));
}

TEST(Att, ResolvesFourFieldsOrSaysWhyNot) {
    const LatticePtr tropical = host().lattice("tropical");
    EXPECT_EQ(degrees_on(parse_att("0 1 3 3\n1 0.5\n", {.lattice = tropical}), "3"), "0.5");
    EXPECT_EQ(
        degrees_on(parse_att("0 1 3 3\n1 0.5\n", {.lattice = tropical, .acceptor = true}), "3"),
        "3.5");
    EXPECT_EQ(degrees_on(parse_att("0 1 a 0.1\n1 2 a -0.3\n2\n", {.lattice = tropical}), "a aa"),
              "inf -0.2");
    EXPECT_EQ(degrees_on(parse_att("0 1 a a 0\n1 2.5\n", {.ignore_weights = true}), " a"), "0 1");
    EXPECT_THAT([] { parse("0 1 a 0.5\n1\n", "att"); }, fails_with<InputError>("--ignore-weights"));
    EXPECT_THAT([] { parse("0 1 a b\n1\n", "att"); }, fails_with<InputError>("transducer"));
    EXPECT_THAT([] { parse("0 1 a\n--\n0 1 b\n", "att"); },
                fails_with<InputError>("second automaton"));
}

TEST(Mata, ReadsFormulasQuotesCommentsAndContinuations) {
    const Automaton automaton = parse(
        "# about\n@NFA-explicit\n%Alphabet-auto\n%Initial q0 | q9\n%Initial \\\n q3\n%Final !q0 & "
        "!(q9 | q3)\n"
        "q0 a q1 # remark\nq3 \"#\" q1\nq9 e q0\nq1 b q3\n%Epsilon e\n",
        "mata");
    EXPECT_EQ(degrees_on(automaton, " a # ab ab#"), "0 1 1 0 1");
    EXPECT_EQ(parse("@NFA-explicit\nq0 0010 q1\nq0 10 q1\n", "mata").alphabet(),
              (Alphabet{"0010", "10"}));
    EXPECT_THAT([] { parse("@NFA-bits\n", "mata"); }, fails_with<InputError>("@NFA-bits"));
    EXPECT_THAT([] { parse("@NFA-explicit\n%Intial q0\n", "mata"); },
                fails_with<InputError>("did you mean '%Initial'"));
}

TEST(Ba, HasDefaultsForInitialAndFinalStates) {
    EXPECT_EQ(degrees_on(parse("0,[1 0][0]->[2, 1]\n1,[2, 1]->[1 0][0]\n", "ba"), " 0 1 01"),
              "1 1 0 1");
    EXPECT_EQ(degrees_on(parse("q\na,p->q\nb,q->p\np\n", "ba"), " a b"), "0 0 1");
    EXPECT_THAT([] { parse("p\na,p->q\nb,q-p\n", "ba"); },
                fails_with<InputError>("LETTER,FROM->TO"));
}

TEST(Timbuk, ReadsWordAutomataOnly) {
    const std::string head = "Automaton A\nStates p:0 q:0\nFinal States q\nTransitions\n";
    EXPECT_EQ(
        degrees_on(parse("Ops a:1 x:0\n" + head + "x() -> p\na( p ) -> q\n", "timbuk"), " a aa"),
        "0 1 0");
    EXPECT_THAT([&] { parse("Ops f:2\n" + head, "timbuk"); },
                fails_with<InputError>("tree automaton"));
    EXPECT_THAT([&] { parse("Ops a:1\n" + head + "a(p) -> r\n", "timbuk"); },
                fails_with<InputError>("'r' is not declared"));
}

class Files : public InFolder {};

TEST_F(Files, KeepTheLanguageInEveryFormatWhateverTheNames) {
    const std::vector<std::string> awkward{
        "null",       "no",      "~",    "0",      "010",    "1e3",    "a b", " ",    "a\tb",
        "\"",         "'",       "\\",   "a\\",    "#x",     "%Final", "@x",  "a,b",  "->",
        "[",          "}",       "x: y", "- z",    "<<",     "*a",     "&",   "é",    "中",
        "\U0001F600", "\x1b[0m", "a\nb", "\u0085", "\u00A0", "${v}",   "@0@", "true", "\uFEFF"};
    std::map<std::string, int> written;
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        Random random(seed);
        const Palette& colours = seed % 2 == 0 ? palette("boolean") : palettes()[seed / 2 % 11];
        if (colours.name == "einstein") continue;
        const std::size_t first = seed % awkward.size();
        const Automaton plain = random_automaton(
            colours, 4, {awkward[first], awkward[(first + 1 + random.below(9)) % awkward.size()]},
            1, random);
        const Automaton fuzzy = renamed(plain, awkward, first, seed % 10 != 0);
        const Automaton automaton = seed % 4 == 0 ? run("minimal", fuzzy) : fuzzy;
        for (const std::string format : {"yaml", "json", "att", "mata", "ba"}) {
            SCOPED_TRACE(format + " with seed " + std::to_string(seed));
            const std::filesystem::path path = folder / ("automaton." + format);
            const bool holds_all = format == "yaml" || format == "json";
            try {
                save(automaton, {path}, ample());
            } catch (const InputError&) {
                EXPECT_FALSE(holds_all);
                continue;
            }
            const Automaton reread =
                load(path, host(), ample(), {.lattice = holds_all ? nullptr : automaton.lattice()});
            Budget budget({.states = 200});
            const Equivalence outcome = decide_equivalence(automaton, reread, budget);
            EXPECT_TRUE(outcome.equivalent.value_or(outcome.agree_below >= 4)) << read_file(path);
            if (holds_all) {
                EXPECT_EQ(reread.name(State{0}), automaton.name(State{0}));
            }
            ++written[format];
        }
    }
    for (const auto& [format, count] : written) EXPECT_GE(count, 25) << format;
    EXPECT_EQ(written.size(), 5);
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
    EXPECT_EQ(read("a.att"),
              "0\t1\t@0@\t@0@\t0.4\n0\t2\t@0@\t@0@\t0.9\n1\t3\ta\ta\n2\t3\tb\tb\t0.7\n3\n");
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
