/// \file
/// Pictures as a textbook draws them, the labels of edges, and the files that papers take.
#include "core/text.hpp"
#include "formats/notation.hpp"
#include "formats/pictures/edge_labels.hpp"
#include "support/command.hpp"

#include <random>

namespace brzo::test {

/// Hopcroft, Motwani and Ullman's automaton for the words that end in 01.
class TextbookPictures : public InFolder {
protected:
    void SetUp() override {
        write("nfa.yaml", R"(initial: q0
final: q2
transitions: [[q0, "0", q0], [q0, "1", q0], [q0, "0", q1], [q1, "1", q2]])");
        write("dead.yaml", "{initial: p, final: q, transitions: [[p, a, q]]}");
    }

    [[nodiscard]] std::string typeset(const std::string& document) const {
        write("document.tex", document);
        return succeed("pdflatex -halt-on-error -interaction=nonstopmode document");
    }
};

TEST_F(TextbookPictures, HaveDoubleCirclesAndNoDegrees) {
    EXPECT_THAT(
        succeed("brzo convert nfa.yaml -o - --to dot"),
        AllOf(HasSubstr(R"(2 [label="q2", shape=doublecircle])"), HasSubstr(R"(1 [label="q1"])"),
              HasSubstr(R"(0 -> 0 [label="0, 1")"), Not(HasSubstr("f2")), Not(HasSubstr("/"))));
    EXPECT_THAT(succeed("brzo convert nfa.yaml -o - --to tikz | grep ', final]'"),
                testing::MatchesRegex("[^\n]*q_[{]2[^\n]*\n"));
}

TEST_F(TextbookPictures, AreOnlyForBoolean) {
    EXPECT_THAT(succeed("brzo convert nfa.yaml -l godel -o - --to dot"),
                AllOf(HasSubstr("2 -> f2"), Not(HasSubstr("double"))));
}

TEST_F(TextbookPictures, ShowVectorsAsSets) {
    for (const std::string job : {"determinize -m nerode -o -", "trace"}) {
        const std::string draw = "brzo " + job + " --label vector --to ";
        EXPECT_THAT(succeed(draw + "dot nfa.yaml"),
                    AllOf(HasSubstr(R"("{q0}")"), HasSubstr(R"("{q0, q1}")"),
                          testing::ContainsRegex("[{]q0, q2[}][^\n]*peripheries=2")));
        EXPECT_THAT(succeed(draw + "dot dead.yaml"), HasSubstr(R"("∅")"));
        EXPECT_THAT(succeed(draw + "tikz nfa.yaml"), HasSubstr(R"(\{$q_{0}$, $q_{1}$\})"));
        EXPECT_THAT(succeed(draw + "tikz dead.yaml"), HasSubstr(R"($\emptyset$)"));
    }
}

TEST_F(TextbookPictures, ComeWithTheTableOfTheSubsetConstruction) {
    EXPECT_EQ(succeed("brzo trace nfa.yaml"),
              "nerode over boolean: 3 states, complete\n"
              "state  word  set       final  on 0      on 1\n"
              "s0     ε     {q0}      no     {q0, q1}  {q0}\n"
              "s1     0     {q0, q1}  no     {q0, q1}  {q0, q2}\n"
              "s2     01    {q0, q2}  yes    {q0, q1}  {q0}\n");
    EXPECT_THAT(succeed("brzo trace nfa.yaml --states 1"), HasSubstr("no     …     {q0}\n"));
    EXPECT_THAT(succeed("brzo trace dead.yaml -m factorization"),
                AllOf(HasSubstr("yes    ∅\n"), Not(HasSubstr("degree"))));
    // Scripts read this one.
    EXPECT_THAT(succeed("brzo trace nfa.yaml --to csv"), HasSubstr("\ns1,0,1,1,0,0,s1,s2,true\n"));
}

TEST_F(TextbookPictures, InPdfAndPngAreWholeFilesOfTheSameBytes) {
    SKIP_WITHOUT("dot");
    succeed("brzo convert nfa.yaml -o a.pdf -o a.png && brzo trace nfa.yaml -o t.pdf -o t.png");
    for (const std::string name : {"a", "t"}) {
        EXPECT_THAT(read(name + ".pdf"),
                    AllOf(testing::StartsWith("%PDF-"), testing::EndsWith("%%EOF\n"),
                          Not(HasSubstr("CreationDate"))));
        EXPECT_THAT(read(name + ".png"), AllOf(testing::StartsWith("\x89PNG"), HasSubstr("IEND")));
    }
    succeed("brzo convert nfa.yaml -o - --to png | cmp - a.png");
}

TEST_F(TextbookPictures, InPdfAndPngNeverGoToATerminal) {
    for (const std::string job : {"convert -o /dev/ptmx", "trace -o /dev/ptmx"}) {
        for (const char* format : {"pdf", "png"}) {
            EXPECT_THAT(refusal("brzo " + job + " nfa.yaml --to " + format),
                        AllOf(HasSubstr("not written to a terminal"), HasSubstr("--to dot")));
        }
    }
}

TEST_F(TextbookPictures, InPdfAndPngWriteNothingWhereGraphvizIsMissingFailsOrIsSlow) {
    const std::string save = "$b convert nfa.yaml -o a.dot -o a.png";
    const std::string with_mock = "chmod +x mock/dot; b=brzo; PATH=$PWD/mock:$PATH " + save;
    EXPECT_THAT(refusal("b=$(command -v brzo); PATH=/nowhere " + save, 4),
                AllOf(HasSubstr("PNG needs Graphviz"), HasSubstr("install graphviz")));
    write("mock/dot", "#!/bin/sh\necho half; echo no cairo >&2; exit 1\n");
    EXPECT_THAT(refusal(with_mock, 4), HasSubstr("no cairo"));
    write("mock/dot", "#!/bin/sh\nexec sleep 60\n");
    EXPECT_THAT(refusal(with_mock + " --max-seconds 0.2", 3), HasSubstr("limit"));
    EXPECT_FALSE(exists("a.png") || exists("a.dot"));
}

TEST_F(TextbookPictures, CountGraphvizsMemoryAgainstTheLimit) {
    write("mock/dot",
          "#!/bin/bash\ntext=$(head -c 50000000 /dev/zero | tr '\\0' x)\nwhile :; do sleep 0.1; "
          "done\n");
    EXPECT_THAT(refusal("chmod +x mock/dot; PATH=$PWD/mock:$PATH brzo convert nfa.yaml -o a.png "
                        "--max-memory 40MiB",
                        3),
                HasSubstr("40 MiB of memory"));
}

TEST_F(TextbookPictures, InTikzFitAnArticleAndABeamerFrame) {
    SKIP_WITHOUT("pdflatex");
    write("odd.yaml", R"(initial: ["#1", '\fi}']
final: '\fi}'
transitions: [["#1", " ", "#1"], ["#1", '\else%', '\fi}'], ["#1", "@_IDENTITY_SYMBOL_@", '\fi}']])");
    succeed(R"(set -e
brzo determinize odd.yaml -m nerode --label vector -o odd.tikz
brzo trace odd.yaml -o table.tex
brzo expression 'abcdefghijklmnop[a-z]' -o long.tex
b=$(command -v brzo); PATH=/nowhere $b convert nfa.yaml -o round.tex)");
    EXPECT_THAT(
        typeset(R"(\documentclass{article}\usepackage{tikz,booktabs}\begin{document}
\begin{figure}\centering\input{odd.tikz}\caption{One}\end{figure}
\input{long}\par\input{round}\par\noindent\input{table}\newpage The end.\end{document})"),
        AllOf(HasSubstr("(2 pages"), Not(HasSubstr("Overfull")), Not(HasSubstr("\\end occ"))));
    EXPECT_THAT(typeset(R"(\documentclass{beamer}\usepackage{tikz}\begin{document}
\begin{frame}{One}\input{odd.tikz}\end{frame}\begin{frame}{Two}\input{long}\end{frame}
\begin{frame}{Three}\input{round}\end{frame}\end{document})"),
                AllOf(HasSubstr("(3 pages"), Not(HasSubstr("Overfull"))));
    EXPECT_THAT(typeset(read("odd.tikz")),
                AllOf(HasSubstr("(1 page"), Not(HasSubstr("\\end occ"))));
}

TEST_F(TextbookPictures, AndTablesCallAnyOtherLetterOther) {
    succeed("brzo expression '[^ab]' --open -o open.yaml");
    for (const std::string job : {"convert -o - --to dot", "trace", "determinize"}) {
        EXPECT_THAT(succeed("brzo " + job + " open.yaml 2>&1"),
                    AllOf(HasSubstr("other"), Not(HasSubstr("IDENTITY"))));
    }
}

TEST_F(TextbookPictures, BreakLongLabelsIntoLines) {
    EXPECT_THAT(succeed("brzo expression '[acegikmoqsuwyACEG][bdfhjlnprtvxzBDFHJL]' --to dot"),
                HasSubstr(",\\n"));
}

TEST(SetsInLatex, HaveFormulasOnlyForNamesThatAreSuch) {
    EXPECT_EQ(tex_states("{q0, a_b}"), R"(\{$q_{0}$, a\_b\})");
    EXPECT_EQ(tex_states("q1 and q2"), "q1 and q2");
    EXPECT_EQ(tex_letters("a–z, go, %"), R"($a$\textendash{}$z$, go, \%)");
}

class EdgeLabels : public testing::Test {
protected:
    static Alphabet letters_of(std::string_view text) {
        const auto each = characters(text);
        return {each.begin(), each.end()};
    }

    /// The label of an edge that has all of `alphabet` but `missing`.
    static std::string label(const Alphabet& alphabet, const Alphabet& missing = {}) {
        std::vector<Transition> transitions;
        for (std::uint32_t at = 0; at < alphabet.size(); ++at) {
            if (std::ranges::count(missing, alphabet[at]) != 0) continue;
            transitions.push_back({Letter{at}, State{}, Degree::one});
        }
        return edge_label(transitions, alphabet,
                          [](const std::string& text, Degree) { return text; });
    }
};

TEST_F(EdgeLabels, AreRangesFromFiveCharactersOn) {
    EXPECT_EQ(label(letters_of("abcd")), "a, b, c, d");
    EXPECT_EQ(label(letters_of("edcba_01234αβγδε")), "a–e, _, 0–4, α–ε");
    EXPECT_EQ(label(letters_of("abcdefgh"), {"b"}), "a, c–h");
}

TEST_F(EdgeLabels, NameWhatIsMissingWhereThatIsShorter) {
    const std::string other(any_other_letter);
    EXPECT_EQ(label({"a", "b", other}), "Σ");
    EXPECT_EQ(label({"a", "b", other}, {"a"}), "Σ − {a}");
    EXPECT_EQ(label({"a", "b", other}, {"a", "b"}), "other");
    EXPECT_EQ(label(split("do re mi fa so la ti ut", ' '), {"fa"}), "Σ − {fa}");
}

TEST_F(EdgeLabels, QuoteLettersThatLookLikeTheirSigns) {
    EXPECT_EQ(label({"other", "Σ", ",", " ", "␣"}), "'other', 'Σ', ',', ␣, '␣'");
}

TEST_F(EdgeLabels, KeepEachLettersDegree) {
    std::vector<Transition> transitions(8);
    for (std::uint32_t at = 0; at < 8; ++at) {
        transitions[at] = {Letter{at}, State{}, Degree{at == 5 ? 2U : 1U}};
    }
    const auto with_degree = [](const std::string& text, Degree degree) {
        return text + "/" + std::to_string(index(degree));
    };
    EXPECT_EQ(edge_label(transitions, letters_of("abcdefgh"), with_degree), "a–e/1, f/2, g/1, h/1");
}

TEST_F(EdgeLabels, ReadBackAsTheirLetters) {
    const auto expanded = [](const std::string& list) {
        std::set<std::string> letters;
        for (const std::string& part : split(list, ',')) {
            const std::string_view range = strip(part);
            if (range.empty()) continue;
            for (char c = range.front(); c <= range.back(); ++c) letters.emplace(1, c);
        }
        return letters;
    };
    std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): tests repeat
    Alphabet alphabet = letters_of("abcdefghijklmnpqrstuvwxyzABCEGIK0123456");
    for (unsigned round = 0; round < 300; ++round) {
        std::ranges::shuffle(alphabet, random);
        const auto cut = alphabet.begin() + round % 30;
        const std::string text = label(alphabet, {alphabet.begin(), cut});
        if (text.starts_with("Σ")) {
            const std::size_t brace = text.find('{');
            const std::string list =
                brace == std::string::npos ? "" : text.substr(brace + 1, text.size() - brace - 2);
            EXPECT_EQ(expanded(list), std::set(alphabet.begin(), cut)) << text;
        } else {
            EXPECT_EQ(expanded(text), std::set(cut, alphabet.end())) << text;
        }
    }
}

}  // namespace brzo::test
