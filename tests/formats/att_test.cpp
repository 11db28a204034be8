/// \file
/// AT&T text, and where the tools that write it disagree.
#include "formats/reading.hpp"

namespace brzo::test {
namespace {

Loaded as_att(const std::string& text, Dialect dialect = Dialect::unknown,
              LoadOptions options = {}) {
    options.dialect = dialect;
    return load_text("att", text, options);
}

const char* const wildcard_arc = "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n";

}  // namespace

TEST(Att, StartsAtTheFirstLineAndKnowsEveryEmptyLabel) {
    EXPECT_EQ(as_att("5 1 <eps>\n1 2 @0@\n2 3 a\n3 0 @_EPSILON_SYMBOL_@\n0\n7 Infinity\n")
                  .degrees(" a aa"),
              "0 1 0");
    EXPECT_EQ(as_att("0 1 0\n1 2 7\n2\n").automaton.alphabet(), Alphabet{"7"});
    EXPECT_EQ(as_att("0 1 0 0\n1 2 a a\n2\n").automaton.alphabet(), (Alphabet{"0", "a"}));
    EXPECT_EQ(as_att("0\t1\t \t \n1\t2\t@_TAB_@\t@_TAB_@\n2\n").automaton.alphabet(),
              (Alphabet{"\t", " "}));
}

TEST(Att, ResolvesFourFieldsOrSaysWhyNot) {
    LoadOptions tropical = over("tropical");
    EXPECT_EQ(load_text("att", "0 1 3 3\n1 0.5\n", tropical).degrees("3"), "0.5");
    EXPECT_EQ(load_text("att", "0 1 a 0.1\n1 2 a -0.3\n2\n", tropical).degrees("a aa"), "inf -0.2");
    tropical.acceptor = true;
    EXPECT_EQ(load_text("att", "0 1 3 3\n1 0.5\n", tropical).degrees("3"), "3.5");
    EXPECT_EQ(load_text("att", "0 1 a a 0\n1 2.5\n", {.ignore_weights = true}).degrees(" a"),
              "0 1");
    EXPECT_THAT(error_in("att", "0 1 a 0.5\n1\n"), HasSubstr("--ignore-weights"));
    EXPECT_EQ(as_att("0 1 a b\n1\n").degrees("a"), ":b");
    EXPECT_THAT(error_in("att", "0 1 a\n--\n0 1 b\n"), HasSubstr("second automaton"));
}

TEST(Att, TakesTabsAndSpacesTogetherAsOpenFstDoes) {
    EXPECT_EQ(load_text("att", "0\t1\ta 0.5\n1\n", over("tropical")).degrees("a"), "0.5");
    EXPECT_EQ(load_text("att", "0\t1 a\ta 2\n1 \t3\n", over("tropical")).degrees("a"), "5");
    EXPECT_EQ(as_att("0\t1\ta\ta\n1\t2\tb b\n2\n").degrees("ab a"), "1 0");
}

TEST(Att, KeepsTheSpacesInFomasLetters) {
    const Loaded words =
        as_att("0\t2\tNew York\tNew York\n0\t2\t a\t a\n0\t1\ta\ta\n1\t2\tb\tb\n2\n");
    EXPECT_EQ(words.automaton.alphabet(), (Alphabet{" a", "New York", "a", "b"}));
    EXPECT_EQ(words.degrees("a ab"), "0 1");
}

TEST(Att, QuestionsWholeNumbersThatMayBeOutputLabels) {
    const std::string text = "0\t1\t1\t2\n1\t2\t2\t3\n2\n";
    LoadOptions options = over("tropical");
    const Loaded guessed = load_text("att", text, options);
    EXPECT_EQ(guessed.degrees("12"), "5");
    EXPECT_THAT(guessed.warnings, AllOf(HasSubstr("--acceptor"), HasSubstr("--project")));
    options.project = Projection::input;
    EXPECT_EQ(load_text("att", text, options).degrees("12"), "0");
    options.project = Projection::output;
    EXPECT_EQ(load_text("att", text, options).degrees("23"), "0");
    options.project = Projection::none;
    options.acceptor = true;
    EXPECT_EQ(load_text("att", text, options).warnings, "");
}

TEST(Att, ProjectsATransducerOnEitherSide) {
    const std::string text = "0 1 a x 1\n1 2 <eps> y 2\n2 3 b <eps>\n3 4\n";
    LoadOptions options = over("tropical");
    options.project = Projection::input;
    EXPECT_EQ(load_text("att", text, options).degrees("ab a"), "7 inf");
    options.project = Projection::output;
    EXPECT_EQ(load_text("att", text, options).degrees("xy x"), "7 inf");
}

TEST(Att, SaysWhenItTakesZeroForTheEmptyWord) {
    // What foma writes for (0|1)*01.
    const std::string text =
        "0\t1\t0\t0\n0\t0\t1\t1\n1\t1\t0\t0\n1\t2\t1\t1\n2\t1\t0\t0\n2\t0\t1\t1\n2\n";
    EXPECT_EQ(as_att(text).degrees("1"), "1");
    EXPECT_THAT(as_att(text).warnings, HasSubstr("--dialect foma"));
    EXPECT_EQ(as_att(text, Dialect::foma).degrees("1 01 101"), "0 1 1");
    EXPECT_EQ(as_att(text, Dialect::openfst).degrees("1"), "1");
    EXPECT_EQ(as_att(text, Dialect::foma).warnings + as_att(text, Dialect::openfst).warnings, "");
}

TEST(Att, SaysWhenTheFirstStateIsNotZero) {
    const std::string text = "1\t1\tb\tb\n0\t1\ta\ta\n1\n";
    EXPECT_EQ(as_att(text).degrees("a b"), "0 1");
    EXPECT_THAT(as_att(text).warnings, AllOf(HasSubstr("test:1:1"), HasSubstr("--dialect foma")));
    EXPECT_EQ(as_att(text, Dialect::foma).degrees("a b"), "1 0");
    EXPECT_EQ(as_att(text, Dialect::openfst).warnings, "");
}

TEST(Att, ReadsTheFinalArcsOfK2) {
    const std::string text = "0 1 0 0.5\n1 2 7 0.25\n2 3 -1 0\n3\n";
    const Loaded k2 = as_att(text, Dialect::k2, over("max-plus"));
    EXPECT_EQ(k2.degrees("7"), "0.75");
    EXPECT_EQ(k2.warnings, "");
    EXPECT_THAT(load_text("att", text, over("tropical")).warnings, HasSubstr("--dialect k2"));
    EXPECT_EQ(as_att("0 1 7 0\n1 2 -1 -0.0\n2\n", Dialect::k2).degrees(" 7"), "0 1");
    EXPECT_THAT(error_in("att", "0 1 a 0\n", {.dialect = Dialect::k2}),
                HasSubstr("1:5: k2's labels"));
}

TEST(Att, KeepsTheLastFinalWeightOnlyWhenTold) {
    const std::string text = "0 1 a\n1 2\n1 5\n";
    EXPECT_EQ(as_att(text, Dialect::unknown, over("tropical")).degrees("a"), "2");
    EXPECT_THAT(as_att(text, Dialect::unknown, over("tropical")).warnings,
                HasSubstr("only the last"));
    EXPECT_EQ(as_att(text, Dialect::openfst, over("tropical")).degrees("a"), "5");
}

TEST(Att, QuestionsLabelsThatMayBeNoLetters) {
    for (const std::string name : {"<epsilon>", "eps", "<EPS>"}) {
        const Loaded guessed = as_att("0 1 " + name + "\n1 2 a\n2\n");
        EXPECT_EQ(guessed.degrees("a"), "0");
        EXPECT_THAT(guessed.warnings, HasSubstr("--symbols"));
    }
    EXPECT_THAT(as_att("0\t1\t@P.F.ON@\t@P.F.ON@\n1\t2\ta\ta\n2\n").warnings,
                HasSubstr("eliminate flags"));
    EXPECT_THAT(as_att("0\t1\tε\tε\n1\t2\tα\tα\n2\n").warnings, HasSubstr("--dialect foma"));
    EXPECT_THAT(as_att("0 1 <eps> <eps>\n1 2 @0@ @0@\n2\n").warnings, HasSubstr("--dialect foma"));
    EXPECT_EQ(as_att("0\t1\tε\tε\n1\n", Dialect::foma).degrees(" ε"), "0 1");
}

TEST(Att, LetsTheWildcardStandForTheOtherAutomatonsLetters) {
    const auto are_equivalent = [](const std::string& left, const std::string& right) {
        return decide_equivalence(as_att(left).automaton, as_att(right).automaton, ample())
            .equivalent;
    };
    const std::string any = wildcard_arc;
    EXPECT_EQ(are_equivalent(any + "1\n", any + "0\t1\ta\ta\n1\n"), true);
    // Here a is in the alphabet, so the wildcard leaves it out.
    EXPECT_EQ(are_equivalent(any + "1\n", any + "0\t2\ta\ta\n1\n"), false);
    EXPECT_EQ(are_equivalent(any + "1\n", "0\t1\ta\ta\n1\n"), false);
}

class AttFiles : public Saving {};

TEST_F(AttFiles, TakeTheSymbolTableThatIsNamed) {
    write("a.att", "0 1 <epsilon>\n1 2 a\n2\n");
    write("a.att.syms", "not a table\n");
    write("a.isyms", "<epsilon> 0\na 1\n");
    const Loaded named = loaded("a.att", {.symbols = folder / "a.isyms"});
    EXPECT_EQ(named.degrees("a"), "1");
    EXPECT_EQ(named.warnings, "");
}

TEST_F(AttFiles, SpellASpaceAsTheDialectDoes) {
    const Automaton spaced = parse("initial: p\nfinal: q\ntransitions: [[p, ' ', q]]");
    EXPECT_EQ(saved(spaced, "a.att"), "0\t1\t@_SPACE_@\t@_SPACE_@\n1\n");
    EXPECT_THAT(warnings, HasSubstr("--dialect foma"));
    EXPECT_EQ(saved(spaced, "a.att", {.dialect = Dialect::foma}), "0\t1\t \t \n1\n");
    EXPECT_EQ(warnings, "");
    SKIP_WITHOUT("foma");
    EXPECT_THAT(succeed("foma -e 'read att a.att' -e 'regex \" \";' -e 'test equivalent' -s"),
                HasSubstr("1 (1 = TRUE"));
}

TEST_F(AttFiles, ForK2HaveNumbersScoresAndOneFinalState) {
    const std::string head = "lattice: tropical\ninitial: p\nfinal: {p: 2, q: 0}\ntransitions: ";
    EXPECT_EQ(saved(parse(head + "[[p, 7, q, 0.5]]"), "a.att", {.dialect = Dialect::k2}),
              "0 1 7 0.5\n0 2 -1 2\n1 2 -1 0\n2\n");
    EXPECT_EQ(saved(parse(head + "[[p, x, q]]"), "a.att", {.dialect = Dialect::k2}),
              "0 1 1 0\n0 2 -1 2\n1 2 -1 0\n2\n");
    EXPECT_EQ(read("a.att.syms"), "<eps>\t0\nx\t1\n");
}

TEST_F(AttFiles, ForFomaKeepWhatTheWildcardLeavesOut) {
    const Automaton not_a =
        trim(as_att(std::string(wildcard_arc) + "0\t2\ta\ta\n1\n").automaton, ample());
    EXPECT_EQ(saved(not_a, "a.att", {.dialect = Dialect::foma}),
              std::string(wildcard_arc) + "1\n0\t2\ta\ta\n");
}

}  // namespace brzo::test
