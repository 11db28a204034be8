/// \file
/// Mata, .ba and Timbuk, which hold automata without degrees.
#include "formats/reading.hpp"

namespace brzo::test {

TEST(Mata, ReadsFormulasQuotesCommentsAndContinuations) {
    const Loaded file =
        load_text("mata",
                  "# about\n@NFA-explicit\n%Alphabet-auto\n%Initial q0 | q9\n%Initial \\\n q3\n"
                  "%Final !q0 & !(q9 | q3)\n"
                  "q0 a q1 # remark\nq3 \"#\" q1\nq9 e q0\nq1 b q3# remark\n%Epsilon e\n");
    EXPECT_EQ(file.degrees(" a # ab ab#"), "0 1 1 0 1");
    EXPECT_EQ(parse("@NFA-explicit\nq0 0010 q1\nq0 10 q1\n", "mata").alphabet(),
              (Alphabet{"0010", "10"}));
    EXPECT_THAT(error_in("mata", "@NFA-bits\n"), HasSubstr("@NFA-bits"));
    EXPECT_THAT(error_in("mata", "@NFA-explicit\n%Intial q0\n"),
                HasSubstr("did you mean '%Initial'"));
}

TEST(Mata, TakesDisjunctionsOfLetters) {
    const std::string head = "@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q2\n";
    for (const std::string epsilons : {"e1|e2", "e2 | e1", "(e1|e2)", "e2 e1"}) {
        EXPECT_EQ(
            load_text("mata", fmt::format("{}%Epsilon {}\nq0 e1 q1\nq1 a q2\n", head, epsilons))
                .degrees("a"),
            "1");
    }
    EXPECT_EQ(load_text("mata", head + "q0 (a | b) q2\n").degrees("a b"), "1 1");
    EXPECT_THAT(load_text("mata", head + "q0 eps q2\n").warnings, HasSubstr("%Epsilon"));
}

TEST(Mata, PassesOverKeysThatSayNothingOfTheLanguage) {
    const std::string rest = "%Initial q0\n%Final q1\nq0 a q1\n";
    const Loaded known =
        load_text("mata", "@NFA-explicit\n%Nodes-marked\n%Attribute q0 red\n" + rest);
    EXPECT_EQ(known.degrees("a"), "1");
    EXPECT_EQ(known.warnings, "");
    EXPECT_THAT(load_text("mata", "@NFA\n%Author me\n" + rest).warnings,
                HasSubstr("'%Author' is ignored"));
}

TEST(Mata, ReadsThePlainNfaOfVtf) {
    EXPECT_EQ(load_text("mata", "@NFA\n%Initial q0\n%Final q1\nq0 a q1\n").degrees("a"), "1");
    const Loaded file = load_text("vtf",
                                  "@NFA # kind\n %Alphabet a b\n%Initial \"the start\"# remark\n"
                                  "%Final r\n\"the start\" () q\nq a r\n");
    EXPECT_EQ(file.degrees(" a b"), "0 1 0");
}

class MataFiles : public Saving {};

TEST_F(MataFiles, NameNoStateLikeALetter) {
    EXPECT_EQ(saved(parse("initial: p\nfinal: p\ntransitions: [[p, q0, p]]"), "a.mata"),
              "@NFA-explicit\n%Alphabet-enum q0\n%Initial qq0\n%Final qq0\nqq0 q0 qq0\n");
}

TEST(Ba, HasDefaultsForInitialAndFinalStates) {
    EXPECT_EQ(load_text("ba", "0,[1 0][0]->[2, 1]\n1,[2, 1]->[1 0][0]\n").degrees(" 0 1 01"),
              "1 1 0 1");
    EXPECT_EQ(load_text("ba", "q\na,p->q\nb,q->p\np\n").degrees(" a b"), "0 0 1");
    EXPECT_THAT(error_in("ba", "p\na,p->q\nb,q-p\n"), HasSubstr("LETTER,FROM->TO"));
}

TEST(Ba, SkipsCommentsAsRabitDoes) {
    const Loaded file =
        load_text("ba", "% a comment\n[0]\na,[0]->[1]\n% no final states: all accept\n");
    EXPECT_EQ(file.degrees(" a"), "1 1");
    EXPECT_EQ(file.warnings, "");
    const Loaded disabled = load_text("ba", "[0]\na,[0]->[1]\n%b,[0]->[1]\n");
    EXPECT_EQ(disabled.automaton.alphabet(), Alphabet{"a"});
    EXPECT_THAT(disabled.warnings, HasSubstr("skipped as comments"));
}

class BaFiles : public Saving {};

TEST_F(BaFiles, WarnOfLettersThatRabitWouldMisread) {
    for (const std::string letter : {"x-ray", "<go>", "%", "%x"}) {
        saved(parse("initial: p\nfinal: q\ntransitions: [[p, '" + letter + "', q]]"), "a.ba");
        EXPECT_THAT(warnings, HasSubstr("RABIT would misread the letter " + quote(letter)));
        EXPECT_EQ(loaded("a.ba").automaton.alphabet(), Alphabet{letter});
    }
}

TEST(Timbuk, ReadsWordAutomataOnly) {
    const std::string head = "Automaton A\nStates p:0 q:0\nFinal States q\nTransitions\n";
    for (const std::string ops : {"Ops a:1 x:0\n", "Ops x:0 a: 1\n", "Ops a : 1 x :0\n"}) {
        EXPECT_EQ(load_text("timbuk", ops + head + "x() -> p\na( p ) -> q\n").degrees(" a aa"),
                  "0 1 0");
    }
    EXPECT_THAT(error_in("timbuk", "Ops f:2\n" + head), HasSubstr("tree automaton"));
    EXPECT_THAT(error_in("timbuk", "Ops a:1\n" + head + "a(p) -> r\n"),
                HasSubstr("'r' is not declared"));
}

TEST(Timbuk, ReadsARuleBetweenStatesAsTheEmptyWord) {
    const std::string head =
        "Ops a:1 x:0\nAutomaton A\nStates p q r x\nFinal States r\nTransitions\n";
    EXPECT_EQ(load_text("timbuk", head + "x -> p\na(p) -> q\nq -> r\n").degrees(" a"), "0 1");
}

}  // namespace brzo::test
