/// \file
/// Transducers, pairs and the kept empty label in AT&T text.
#include "formats/fst_files.hpp"

namespace brzo::test {
namespace {

LoadOptions with_flag(const char* name, Dialect dialect = Dialect::unknown) {
    return {.dialect = dialect, .settings = flags({name})};
}

}  // namespace

TEST(AttTransducer, HasTheWeightsThatAnAcceptorWouldHave) {
    const Loaded plain = load_text("att", "0 1 a x 0\n1 2 <eps> y 0\n2 3 b <eps>\n3\n");
    EXPECT_EQ(plain.automaton.lattice(), host().lattice("transducer:over=boolean"));
    EXPECT_EQ(plain.degrees("ab"), ":x y");
    const std::string weighted = "0 1 a x 0.5\n1 0.25\n";
    EXPECT_THAT(error_in("att", weighted), HasSubstr("-l tropical"));
    EXPECT_EQ(load_text("att", weighted, over("tropical")).degrees("a"), "0.75:x");
    EXPECT_EQ(load_text("att", weighted, over("transducer")).degrees("a"), "0.75:x");
    EXPECT_EQ(load_text("att", weighted, over("product")).degrees("a"), "0.125:x");
    EXPECT_EQ(load_text("att", weighted, {.ignore_weights = true}).degrees("a"), ":x");
    EXPECT_THAT(error_in("att", "0 1 a x :y\n", over("transducer")), HasSubstr("1:9"));
}

TEST(AttTransducer, AFourthFieldStaysAWeightUnlessTheUserSaysOtherwise) {
    const std::string text = "0 1 1 2\n1\n";
    EXPECT_EQ(load_text("att", text, over("tropical")).degrees("1"), "2");
    EXPECT_THAT(load_text("att", text, over("tropical")).warnings, HasSubstr("-l transducer"));
    EXPECT_EQ(load_text("att", text, over("transducer")).degrees("1"), ":2");
    EXPECT_EQ(load_text("att", text, with_flag("pairs")).automaton.alphabet(), Alphabet{"1:2"});
    EXPECT_EQ(load_text("att", "0 1 1 2\n1 2 3 3 1\n2\n", over("tropical")).degrees("13"), "1:2 3");
    EXPECT_EQ(load_text("att", "0 1 a\n1 2 b 2\n2\n", over("transducer")).degrees("ab"), "2:a b");
}

TEST(AttTransducer, MayWriteASpaceAsFomaDoes) {
    EXPECT_EQ(load_text("att", "0\t1\ta\t \n1\t2\tb\tc\n2\n").degrees("ab"), ":\\  c");
}

TEST(AttTransducer, WithWildcardsIsReadOnlyAsPairs) {
    const std::string text =
        "0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t0\t@_UNKNOWN_SYMBOL_@\tb\n0\n";
    EXPECT_THAT(error_in("att", text), AllOf(HasSubstr("--pairs"), HasSubstr("--project")));
    EXPECT_EQ(load_text("att", text, with_flag("pairs")).automaton.alphabet(),
              (Alphabet{"@_IDENTITY_SYMBOL_@:@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@:b"}));
}

TEST(AttTransducer, TheFinalArcsOfK2AreNeverLetters) {
    const Loaded kept =
        load_text("att", "0 1 0 0\n1 2 7 0\n2 3 -1 0\n3\n", with_flag("keep-epsilon", Dialect::k2));
    EXPECT_EQ(evaluate(kept.automaton, {Letter{0}, Letter{1}}, ample()), Degree::one);
}

class AttTransducerFiles : public Saving {};

TEST_F(AttTransducerFiles, WriteALongOutputAsAChain) {
    const Automaton automaton = parse(
        "lattice: transducer\ninitial: p\nfinal: {q: '2:z'}\ntransitions: [[p, a, q, '0.5:x y']]");
    EXPECT_EQ(saved(automaton, "a.att", {.dialect = Dialect::openfst}),
              "0\t2\ta\tx\t0.5\n1\t3\t<eps>\tz\t2\n2\t1\t<eps>\ty\n3\n");
    EXPECT_EQ(read("a.att.syms"), "<eps>\t0\na\t1\ny\t2\nx\t3\nz\t4\n");
    EXPECT_EQ(loaded("a.att", over("tropical")).degrees("a"), "2.5:x y z");
}

TEST_F(AttTransducerFiles, AreNeverTakenForAcceptorsWithWeights) {
    saved(parse("lattice: transducer\ninitial: p\nfinal: q\ntransitions: [[p, a, q, ':7']]"),
          "a.att");
    EXPECT_EQ(loaded("a.att", over("tropical")).degrees("a"), ":7");
}

TEST_F(AttTransducerFiles, GivePairsAndTheEmptyLabelBackAsTheyWere) {
    for (const std::string text :
         {"0\t1\t<eps>\t:\n1\t2\ta\\\t<eps>\n2\n", "0\t1\t@0@\tx\n1\t2\ta\t@0@\n2\n",
          "0\t1\t0\t4\t0\n1\t2\t3\t0\n2\n", "0\t1\t<eps>\t<eps>\n1\t2\ta\ta\n2\n"}) {
        const LoadOptions both{.settings = flags({"pairs", "keep-epsilon"})};
        EXPECT_EQ(saved(load_text("att", text, both).automaton, "a.att"), text);
    }
    const std::string acceptor = "0\t1\t<eps>\t<eps>\n1\t2\ta\ta\n2\n";
    const Automaton kept = load_text("att", acceptor, with_flag("keep-epsilon")).automaton;
    EXPECT_EQ(saved(kept, "a.att"), acceptor);
    saved(kept, "a.yaml");
    EXPECT_EQ(loaded("a.yaml").degrees("a"), "1");
}

TEST_F(AttTransducerFiles, SplitLettersIntoPairsOnlyWhenTold) {
    const Automaton automaton = parse("initial: p\nfinal: q\ntransitions: [[p, 'a:b', q]]");
    EXPECT_EQ(saved(automaton, "a.att"), "0\t1\ta:b\ta:b\n1\n");
    EXPECT_EQ(saved(automaton, "a.att", {.settings = flags({"pairs"})}), "0\t1\ta\tb\n1\n");
    const Automaton twice = parse("initial: p\nfinal: q\ntransitions: [[p, 'a:a', q], [p, a, p]]");
    EXPECT_THAT([&] { saved(twice, "a.att", {.settings = flags({"pairs"})}); },
                fails_with<InputError>("the same pair"));
}

TEST_F(AttTransducerFiles, KeepATableForEachSide) {
    write("a.att", "0 1 1 1\n1\n");
    write("in.txt", "<eps> 0\na 1\nb 5\n");
    write("out.txt", "<eps> 0\nx 1\n");
    succeed("brzo convert a.att --symbols in.txt --output-symbols out.txt -o b.att");
    EXPECT_EQ(read("b.att"), "0\t1\ta\tx\n1\n");
    EXPECT_EQ(read("b.att.syms") + read("b.att.osyms"), "<eps>\t0\na\t1\nb\t5\n<eps>\t0\nx\t1\n");
    EXPECT_EQ(loaded("b.att").degrees("a"), ":x");
    EXPECT_THAT(refusal("brzo info - --symbols in.txt < b.att"), HasSubstr("--output-symbols"));
    // The second table must not outlive its automaton.
    saved(parse("lattice: transducer\nexpression: '<:y>c'"), "b.att");
    EXPECT_EQ(loaded("b.att").degrees("c"), ":y");
}

TEST_F(AttTransducerFiles, GoThroughFomaAsPairs) {
    SKIP_WITHOUT("foma");
    const std::string regex = "-e 'regex a -> b c || d _ ;'";
    succeed("foma " + regex + " -e 'write att a.att' -s");
    succeed("brzo determinize a.att --pairs --dialect foma --trim -o b.att");
    EXPECT_THAT(succeed("foma -e 'read att b.att' " + regex + " -e 'test equivalent' -s"),
                HasSubstr("1 (1 = TRUE"));
}

TEST_F(AttTransducerFiles, RoundWhatTheStartMultipliesIn) {
    write("a.yaml",
          "lattice: tropical\ninitial: {p: 0.0001}\nfinal: q\ntransitions: [[p, a, q, 1/3]]");
    EXPECT_THAT(refusal("brzo convert a.yaml -o a.att"), HasSubstr("--digits 9"));
    succeed("brzo convert a.yaml --digits 2 -o a.att");
    EXPECT_EQ(read("a.att"), "0\t1\ta\ta\t0.33\n1\n");
}

}  // namespace brzo::test
