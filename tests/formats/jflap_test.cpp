/// \file
/// JFLAP's files, and the XML that they are in.
#include "formats/reading.hpp"

#include <set>

namespace brzo::test {
namespace {

/// A file of JFLAP 7 with a transition from the initial to the final state for each label.
std::string jflap_7(const std::vector<std::string>& labels) {
    std::string text =
        "<structure><type>fa</type><automaton>\n"
        "<state id='0' name='p'><x>1.0</x><y>1.0</y><initial/></state>\n"
        "<state id='5' name='q'><final/></state>\n";
    for (const std::string& label : labels) {
        text += fmt::format("<transition><from>0</from><to>5</to><read>{}</read></transition>\n",
                            label);
    }
    return text + "</automaton></structure>";
}

std::string jflap_8(const std::string& type, const std::string& input) {
    return fmt::format(R"(<structure type="editor_panel"><structure type="transition_graph">&#13;
<structure mode="Default mode" type="{0}">
<structure type="input_alph"><symbol>a</symbol><symbol>go</symbol><symbol>z</symbol></structure>
<structure type="state_set"><state>{2}</state><state>{3}</state></structure>
<structure type="final_states"><state>{3}</state></structure>
<structure type="transition_set">
<fsa_trans><input>{1}</input><from>{2}</from><to>{3}</to></fsa_trans></structure>
<structure type="start_state"><state>{2}</state></structure>
</structure></structure></structure>)",
                       type, input, "<name>p</name><id>0</id>", "<name>q</name><id>1</id>");
}

}  // namespace

TEST(Jflap, ReadsLettersRangesPathsAndTheEmptyWord) {
    const Loaded file = load_text("jflap", jflap_7({"", "[b-d]", "abλ", "&lt;", "<![CDATA[&]]>"}));
    EXPECT_EQ(file.degrees(" a b c d ab abλ < &"), "1 0 1 1 1 0 1 1 1");
    EXPECT_EQ(file.warnings, "");
    EXPECT_EQ(load_text("jflap", jflap_7({" ", "\n  x\n"})).automaton.alphabet(),
              (Alphabet{" ", "x"}));
    EXPECT_EQ(load_text("jflap", jflap_7({"[α-&#x3B3;]"})).automaton.alphabet(),
              (Alphabet{"α", "β", "γ"}));
}

TEST(Jflap, IsInTheEncodingThatItDeclares) {
    const Loaded file =
        load_text("jflap", "<?xml version='1.0' encoding='windows-1251'?>" + jflap_7({"\xE6"}));
    EXPECT_EQ(file.automaton.alphabet(), Alphabet{"ж"});
    EXPECT_EQ(file.warnings, "");
}

TEST(Jflap, TellsStatesApartByTheirIds) {
    const Loaded twins = load_text("jflap", replace_all(jflap_7({"a"}), "'q'", "'p'"));
    EXPECT_EQ(twins.degrees(" a aa"), "0 1 0");
    const Loaded taken = load_text("jflap", replace_all(jflap_7({"ab"}), "'q'", "'via'"));
    EXPECT_EQ(taken.degrees("a ab"), "0 1");
}

TEST(Jflap, ReadsOlderAndNewerVersions) {
    const std::string old =
        replace_all(replace_all(jflap_7({"a"}), "<automaton>", ""), "</automaton>", "");
    EXPECT_EQ(load_text("jflap", old).degrees(" a"), "0 1");
    EXPECT_EQ(load_text("jflap", jflap_8("fsa", "")).degrees(" a"), "1 0");
    const Automaton words = load_text("jflap", jflap_8("fsa", "goa")).automaton;
    EXPECT_EQ(words.alphabet(), (Alphabet{"a", "go", "z"}));
    EXPECT_EQ(evaluate(words, {Letter{1}, Letter{0}}, ample()), Degree::one);
}

TEST(Jflap, QuestionsLabelsThatWereMeantOtherwise) {
    const auto warnings = [](const std::string& text) { return load_text("jflap", text).warnings; };
    EXPECT_THAT(warnings(jflap_7({"0,1"})),
                HasSubstr("test:4:37: warning: '0,1' is read as one word"));
    EXPECT_THAT(warnings(jflap_7({"λ"})), HasSubstr("an empty label"));
    EXPECT_THAT(warnings(jflap_7({"[0-9]x"})), HasSubstr("starts a range"));
    EXPECT_THAT(warnings(replace_all(jflap_7({}), "<initial/>", "")),
                HasSubstr("no state is initial"));
    EXPECT_THAT(warnings(replace_all(jflap_7({}), "<final/>", "<initial/>")),
                HasSubstr("second initial"));
}

TEST(Jflap, GivesThePlaceAndTheCause) {
    const std::string good = jflap_7({"a"});
    std::string deep;
    for (int level = 0; level < 100'000; ++level) deep += "<a>";
    deep += replace_all(deep, "<", "</");
    const std::vector<std::array<std::string, 3>> mistakes{
        {"", "1:1", "invalid XML"},
        {"<html/>", "1:1", "expected JFLAP's <structure>"},
        {replace_all(good, ">fa<", ">pda<"), "1:12", "a pushdown automaton"},
        {replace_all(good, ">fa<", ">turing<"), "1:12", "a Turing machine"},
        {jflap_8("mealy_machine", "a"), "2:1", "a Mealy machine"},
        {replace_all(good, "<to>5", "<to>6"), "4:1", "no state has the id '6'"},
        {replace_all(good, "id='5'", "id='0'"), "3:1", "given twice"},
        {replace_all(good, "<read>a</read>", ""), "4:1", "<read> is missing"},
        {replace_all(good, "</read>", "</reed>"), "4:46", "invalid XML"},
        {jflap_7({"[z-a]"}), "4:37", "is empty"},
        {jflap_7({"&lambda;"}), "4:43", "no reference"},
        {jflap_7({"&#0;"}), "4:43", "no reference"},
        {good + good, "5:25", "second document"},
        {"<!DOCTYPE structure [<!ENTITY e SYSTEM 'other.txt'>]>" + jflap_7({"&e;"}), "1:11",
         "entities"},
        {deep, "1:193", "limit of 64 levels"}};
    for (const auto& [text, place, cause] : mistakes) {
        EXPECT_THAT(error_in("jflap", text),
                    AllOf(testing::StartsWith(place + ": "), HasSubstr(cause)));
    }
}

TEST(Jflap, StopsWithinTheParserWhenTheBudgetSaysSo) {
    // The file is cut short, which the parser finds only at its end.
    std::string text = "<structure>";
    for (int tag = 0; tag < 100'000; ++tag) text += "<a/>";
    std::optional<int> looks;
    Budget budget = ample().share(1, [&] {
        if (looks && ++*looks == 5) ample().stop(Limit::seconds);
    });
    InputFile input("test", text, {.format = "jflap"}, host(), budget);
    input.text();
    looks = 0;
    EXPECT_THAT([&] { read_automaton(std::move(input)); }, stops_at(Limit::seconds));
}

class JflapFiles : public Saving {};

TEST_F(JflapFiles, HaveOneInitialStateAndAPositionForEach) {
    const Automaton two =
        parse("initial: [p, '<q>']\nfinal: r\ntransitions: [[p, '&', r], ['<q>', b, r]]");
    const std::string text = saved(two, "a.jff");
    std::set<std::string> positions;
    for (std::size_t at = text.find("<x>"); at != std::string::npos;
         at = text.find("<x>", at + 1)) {
        positions.insert(text.substr(at, text.find("</y>", at) - at));
    }
    EXPECT_EQ(positions.size(), 4);
    const Loaded back = loaded("a.jff");
    EXPECT_EQ(back.degrees(" & b"), "0 1 1");
    EXPECT_THAT(back.states(), testing::Contains("<q>"));
    EXPECT_EQ(back.warnings, "");
}

TEST_F(JflapFiles, HoldNeitherDegreesNorLongLetters) {
    EXPECT_THAT([&] { saved(load_case("paper"), "a.jff"); }, fails_with<InputError>("'0.5'"));
    EXPECT_THAT([&] { saved(parse("initial: p\nfinal: p\ntransitions: [[p, go, p]]"), "a.jff"); },
                fails_with<InputError>("the letter 'go'"));
}

}  // namespace brzo::test
