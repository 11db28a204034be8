#include "formats/reading.hpp"

#include <brzo/operations.hpp>

namespace brzo::test {

class WordLists : public Saving {
protected:
    static Automaton language(const std::string& expression, const std::string& lattice) {
        return from_expression(expression, host().lattice(lattice), ample());
    }

    /// What saving the language of `expression` says, where it writes nothing.
    std::string why_not(const std::string& expression, const std::string& lattice = "boolean") {
        try {
            return "saved as " + saved(language(expression, lattice), "no.words");
        } catch (const InputError& error) {
            EXPECT_FALSE(exists("no.words"));
            return error.what();
        }
    }
};

TEST_F(WordLists, HaveAWordAndItsDegreeOnEachLine) {
    const Loaded list =
        load_text("words", "cat\t3\ncar\t1,5\ncart\nkäse\t2\n\t7", over("tropical"));
    EXPECT_EQ(list.degrees("cat car cart käse ca "), "3 1.5 0 2 inf 7");
    EXPECT_EQ(list.automaton.alphabet(), (Alphabet{"a", "c", "e", "k", "r", "s", "t", "ä"}));
    EXPECT_EQ(list.warnings, "");
}

TEST_F(WordLists, GiveTheMinimalAutomatonInAnyOrder) {
    Random random(1);
    const std::vector<std::string> letters{"a", "b", "é", "è", "aaaaaaaa"};
    for (int round = 0; round < 40; ++round) {
        std::map<std::string, unsigned> counts;
        std::string text;
        for (int line = 0; line < 20; ++line) {
            std::string word = random.pick(letters);
            while (random.below(3) != 0) word += random.pick(letters);
            ++counts[word];
            text += word + "\n";
        }
        std::vector<std::string> parts;
        parts.reserve(counts.size());
        for (const auto& [word, count] : counts) {
            parts.push_back(fmt::format("<{}>{}", count, word));
        }
        const Automaton read = load_text("words", text, over("natural")).automaton;
        const Automaton expected = language(join(parts, "|"), "natural");
        EXPECT_EQ(decide_equivalence(read, expected, ample()).equivalent, true) << text;
        EXPECT_EQ(read.states().size(), count_live_states(run("minimal", expected), ample()));
    }
}

TEST_F(WordLists, AreReadAsPeopleSaveThem) {
    for (const char* text :
         {"cat\t3\r\ndog\t4\r\n", "\uFEFFcat\t3\n\uFEFFdog\t4",
          "\n cat \t 3 \n\t\n\ndog\u00A0\t\t4\t\n", "Word\tCost\ncat\t3\ndog\t4\n",
          "\"cat\"\t\"3\"\n\"dog\"\t\"4\"", "dog\t4\ncat\t5\ncat\t3\n"}) {
        const Loaded list = load_text("words", text, over("tropical"));
        EXPECT_EQ(saved(list.automaton, "a.words"), "cat\t3\ndog\t4\n") << text;
        EXPECT_EQ(list.warnings, "") << text;
    }
    EXPECT_EQ(load_text("words", {"\xFF\xFE\xE9\0\r\0\n\0", 8}).degrees("é"), "1");
    EXPECT_EQ(load_text("words", "ice cream\nhot dog\nfish and chips\ntea").warnings, "");
}

TEST_F(WordLists, GetTheLineAndColumnOfAMistake) {
    const auto error = [](const char* text) { return error_in("words", text, over("godel")); };
    EXPECT_THAT(error("cat\t1\n\nkäse\t1.5\n"), testing::StartsWith("3:6: "));
    EXPECT_THAT(error("cat\t1\tnoun"), AllOf(HasSubstr("1:7: "), HasSubstr("further column")));
    EXPECT_THAT(error("Wort\tGrad\ncat\t1"), AllOf(HasSubstr("1:6: "), HasSubstr("heading")));
    EXPECT_THAT(error("apple\nbanana\nprice\tvalue\ncherry\t1"), testing::StartsWith("3:7: "));
    EXPECT_THAT(error("My list\n\nword\tcost\ncat\t1"), HasSubstr("any title above it"));
    EXPECT_THAT(error("0.5\tcat"), HasSubstr("the word comes first"));
    EXPECT_THAT(error("\t1\n\t0.5"), HasSubstr("2:1: a second line starts with a tab"));
    EXPECT_THAT(error_in("words", "cat\t3"),
                AllOf(HasSubstr("1:5: "), HasSubstr("-l tropical"), Not(HasSubstr("lattice:"))));
    for (const char* text : {"cat 1\ndog 0.5", "word,degree\ncat,1\ndog,0.5", "  3 cat\n  1 dog"}) {
        EXPECT_THAT(error(text), HasSubstr("need a tab between them")) << text;
    }
}

TEST_F(WordLists, WarnOfWhatWasHardlyMeantAsAWord) {
    for (const auto& [text, warning] : std::map<std::string, std::string>{
             {"cafe\u0301", "combining mark"},
             {"\"cat\"\t1", "with its quotes"},
             {"# pets\ncat", "no comments"},
             {"cat,dog\ncow", "only a tab ends a word"},
             {"cat\ndog\ncow 1\nant", "'cow 1' looks like a word and a degree"},
             {"My pets\ncat\ndog", "'My pets' is read as a word"},
             {"Pets\ncat\t1\ndog\t1", "'Pets' is read as a word"},
             {"word\ncat", "'word' is read as a word"},
             {"ε\ncat", "for the empty word"},
             {"cat\t1\nTotal\t1", "'Total' is read as a word"},
             {"cat\t1\ndog\t\ncow\t1", "the degree of 'dog' is empty"},
             {"cat\t0", "if that is a cost"},
             {"\n", "no words"}}) {
        EXPECT_THAT(load_text("words", text).warnings, HasSubstr(warning));
    }
    EXPECT_THAT(load_text("words", "cat\t0,5\ndog\t1.250", over("tropical")).warnings,
                HasSubstr("thousands"));
}

TEST_F(WordLists, EchoEachWordAsOneSymbol) {
    const std::string text = "cat\t3\ncar\n\t1";
    EXPECT_EQ(load_text("words:echo", text, over("transducer")).degrees("cat car ca "),
              "3:cat :car inf 1");
    EXPECT_EQ(load_text("words:echo", text, over("natural")).degrees("cat car"), "3:cat :car");
    EXPECT_EQ(load_text("words:echo", "cat").automaton.lattice()->name(), "transducer");
    EXPECT_EQ(load_text("words:echo", "cat\t2:noun", over("transducer")).degrees("cat"),
              "2:cat noun");
}

TEST_F(WordLists, AreWrittenSortedWithEachWordOnce) {
    EXPECT_EQ(saved(language("b|ab?|a|é", "boolean"), "a.words"), "a\nab\nb\né\n");
    EXPECT_EQ(saved(language("a?a?", "natural"), "a.words"), "\t1\na\t2\naa\t1\n");
    EXPECT_EQ(saved(language("(<0.5>a)*", "lukasiewicz"), "a.words"), "\t1\na\t0.5\n");
    EXPECT_EQ(saved(language("a | <-1>(a?a) | b", "rational"), "a.words"), "aa\t-1\nb\t1\n");
    EXPECT_EQ(saved(language("∅", "boolean"), "a.words"), "");
}

TEST_F(WordLists, ReadBackAsTheSameLanguage) {
    const auto check = [&](const Automaton& automaton) {
        const std::string text = saved(automaton, "a.words");
        const Loaded back = loaded("a.words", {.lattice = automaton.lattice()});
        EXPECT_EQ(decide_equivalence(automaton, back.automaton, ample()).equivalent, true) << text;
    };
    check(language(R"(ε | route\ 66 | a\,1 | \ε | \#x | \"q\")", "boolean"));
    check(language(R"(<2:a\ b c>x | <:d>x | y)", "transducer"));
    Random random(1);
    for (const Palette& each : palettes()) {
        const auto part = [&] {
            return fmt::format("(<{}>a | <{}>[ab] | ε)",
                               each.lattice->print(random.pick(each.degrees)),
                               each.lattice->print(random.pick(each.degrees)));
        };
        for (int round = 0; round < 3; ++round) {
            check(from_expression(part() + part() + part(), each.lattice, ample()));
        }
    }
}

TEST_F(WordLists, RefuseWhatTheyCannotHold) {
    EXPECT_THAT(why_not("(a|b)*a(a|b){60}"), HasSubstr("which is infinite"));
    EXPECT_THAT(why_not("a*", "rational"), HasSubstr("infinite, unless paths cancel"));
    EXPECT_THAT(why_not("[a-z]{20}"), HasSubstr("at most 100,000,000 words"));
    EXPECT_THAT(why_not("a 'bc'"), HasSubstr("the letter 'bc'"));
    EXPECT_THAT(why_not("a\\tb"), HasSubstr("one printable character"));
    EXPECT_THAT(why_not("a | b\\ "), HasSubstr("the word 'b '"));
    EXPECT_THAT(why_not("\\u{FEFF}a"), HasSubstr("cannot hold the word"));
    EXPECT_THAT(why_not("<:x\\ >a", "transducer"), HasSubstr("cannot hold the degree"));
    EXPECT_THAT(refusal("echo cat | brzo edits - --from words --max 1 --open --to words"),
                HasSubstr("any other"));
    EXPECT_EQ(shell("brzo expression 'a | b\\ ' --to words").out, "");
}

}  // namespace brzo::test
