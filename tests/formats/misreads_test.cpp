/// \file
/// Files that another tool, or their author, may mean in another way.
#include "formats/reading.hpp"

namespace brzo::test {

class Misreads : public Saving {};

TEST_F(Misreads, HfstsZeroWeightsAreNoWeights) {
    const std::string cow = "0\t1\tc\tc\t0.000000\n1\t2\to\to\t0.000000\n2\t0.000000\n";
    const Loaded plain = load_text("att", cow);
    EXPECT_EQ(plain.degrees("co c"), "1 0");
    EXPECT_EQ(plain.warnings, "");
    EXPECT_EQ(load_text("att", cow, over("tropical")).warnings, "");
    for (const char* lattice : {"boolean", "godel", "product"}) {
        LoadOptions options = over(lattice);
        EXPECT_THAT(load_text("att", cow, options).warnings, HasSubstr("use --ignore-weights"));
        options.ignore_weights = true;
        EXPECT_EQ(load_text("att", cow, options).degrees("co"), "1");
    }
    EXPECT_THAT(error_in("att", cow + "1\t2\ta\ta\t1.5\n"),
                HasSubstr("4:9: this file has weights"));
}

TEST_F(Misreads, TheAdviceOnK2sScoresLeadsToItsBestWord) {
    write("k2.att", "0 1 1 -0.1\n0 1 2 -2.3\n0 1 1 -4\n1 2 -1 0\n2\n");
    EXPECT_THAT(refusal("brzo best k2.att"), HasSubstr("-l max-plus"));
    EXPECT_THAT(refusal("brzo best k2.att --dialect k2"), HasSubstr("-l max-plus"));
    EXPECT_THAT(shell("brzo best k2.att --dialect k2 -l tropical").err, HasSubstr("-l max-plus"));
    const Ran right = shell("brzo best k2.att --dialect k2 -l max-plus");
    EXPECT_EQ(right.out + right.err, "-0.1\t1\n");
    EXPECT_THAT(shell("brzo expression '<1>a' -l max-plus --dialect openfst -o a.att").err,
                HasSubstr("-l tropical"));
}

TEST_F(Misreads, HfstsSpacesComeBackAsItWritesThem) {
    const std::string text = "0\t1\tw\tw\n1\t2\t@_SPACE_@\t@_SPACE_@\n2\t3\t0\t0\n3\n";
    EXPECT_THAT(load_text("att", text, {.dialect = Dialect::foma}).warnings,
                HasSubstr("--dialect hfst"));
    const Loaded hfst = load_text("att", text, {.dialect = Dialect::hfst});
    EXPECT_EQ(degree_of(hfst.automaton, "w 0"), "1");
    EXPECT_EQ(saved(hfst.automaton, "a.att", {.dialect = Dialect::hfst}), text);
    EXPECT_EQ(hfst.warnings + warnings, "");
}

TEST_F(Misreads, AFreshStartHasArcsOfItsOwn) {
    const Automaton two =
        load_text("att", "0 1 <eps> <eps> 1.5\n1 2 a a 1\n0 2 a a 3\n2 1 b b\n1 4\n2 0.5\n",
                  over("tropical"))
            .automaton;
    EXPECT_THAT(saved(two, "a.att"), Not(HasSubstr("@0@")));
    EXPECT_EQ(loaded("a.att", over("tropical")).degrees(" a ab aba"), "5.5 3 6.5 4");
    // 0.5 ⊗ 0.7 is 7/23 here, which AT&T text cannot hold.
    const Automaton odd =
        parse("{lattice: einstein, initial: {p: 0.5}, final: q, transitions: [[p, a, q, 0.7]]}");
    EXPECT_THAT(saved(odd, "b.att"), HasSubstr("@0@"));
    EXPECT_EQ(loaded("b.att", over("einstein")).degrees("a"), "7/23");
}

TEST_F(Misreads, ATitleHoldsNoDegrees) {
    const std::string rest = "y\n0,1\n1,0\ninitial,1,0\nfinal,0,1\n";
    const std::string edges = "from,letter,to,degree\n,,p,1\np,b,q,0.5\nq,,,1\n";
    for (const std::string& text :
         {"x\n-,0.5\n-,1\n" + rest, "x,A,B\na,0,0.5\nb,0,1\n" + rest, "p,a,q,0.5\n" + edges}) {
        EXPECT_THAT(error_in("csv", text, over("product")), HasSubstr("it holds the degree"));
    }
    EXPECT_THAT(load_text("csv", "p,a,q\n" + edges, over("product")).warnings,
                HasSubstr("1:1: warning: this row is skipped as a title"));
    EXPECT_THAT(load_text("csv", ",,q\n" + edges, over("product")).warnings,
                HasSubstr("1:3: warning: this row is skipped as a title"));
    EXPECT_EQ(load_text("csv", "Saved,2026-01-05\n" + edges, over("product")).warnings, "");
    EXPECT_THAT(
        error_in("csv", "x\n0,,0.5\n,1,\n0,1,0\ninitial,1,0,0\nfinal,0,1,1\n", over("product")),
        AllOf(HasSubstr("3:2: "), HasSubstr("both ends")));
}

TEST_F(Misreads, APointBesideSemicolonsMayMarkThousands) {
    const auto sheet = [](const std::string& a, const std::string& b) {
        return "from;letter;to;degree\n;;p;\np;a;q;" + a + "\np;b;q;" + b + "\nq;;;\n";
    };
    const LoadOptions costs = over("tropical");
    EXPECT_THAT(error_in("csv", sheet("1.250", "900"), costs), HasSubstr("write 1,2500 or 1250"));
    EXPECT_THAT(error_in("csv", sheet("1.250", "900") + "q;1.1;p;0\n", costs),
                HasSubstr("thousands"));
    EXPECT_EQ(load_text("csv", sheet("1,2500", "900"), costs).degrees("a"), "1.25");
    EXPECT_EQ(load_text("csv", sheet("1.250", "0.5"), costs).degrees("a"), "1.25");
    EXPECT_EQ(load_text("csv", sheet("1.000", "0"), over("godel")).degrees("a"), "1");
    EXPECT_THAT(
        saved(parse("{lattice: tropical, expression: <1.125>a|<0.125>b|<1000.125>c}"), "a.csv"),
        AllOf(HasSubstr(",1.1250\n"), HasSubstr(",0.1250\n"), HasSubstr(",1000.1250\n")));
    EXPECT_EQ(loaded("a.csv", costs).degrees("a"), "1.125");
}

TEST_F(Misreads, TruthValuesAreZeroAndOneInEveryLanguage) {
    for (const auto& [yes, no] :
         {std::pair("TRUE", "FALSE"), {"WAHR", "FALSCH"}, {"VRAI", "FAUX"}}) {
        const std::string text =
            fmt::format("from,letter,to,degree\n,,p,{0}\np,a,q,0.5\np,b,q,{1}\nq,,,{0}\n", yes, no);
        EXPECT_EQ(load_text("csv", text, over("godel")).degrees("a b"), "0.5 0");
        EXPECT_NE(error_in("csv", text, over("tropical")), "accepted");
    }
}

TEST_F(Misreads, NamesThatLookLikeMoreAreQuestioned) {
    EXPECT_THAT(load_text("ba", "[0]\nε,[0]->[1]\n[1]\n").warnings,
                HasSubstr("2:1: warning: 'ε' is read as a letter"));
    EXPECT_THAT(load_text("ba", "p,q\na,p->r\na,q->r\nr\n").warnings,
                HasSubstr("'p,q' is read as one state"));
    EXPECT_EQ(load_text("ba", "[1,2]\na,[1,2]->r\nr\n").warnings, "");
    const std::string head = "@NFA-explicit\n%Initial p\n%Final q,r\n";
    EXPECT_THAT(load_text("mata", head + "p a r\np b q\n").warnings,
                HasSubstr("3:8: warning: 'q,r' is read as one state"));
    EXPECT_EQ(load_text("mata", head + "p a q,r\n").warnings, "");
}

TEST_F(Misreads, VatasAlphabetMayGiveArities) {
    const auto alphabet_of = [](const std::string& symbols, const std::string& letter) {
        return load_text("mata", "@NFA\n%Alphabet " + symbols + "\n%Initial p\n%Final q\np " +
                                     letter + " q")
            .automaton.alphabet();
    };
    EXPECT_EQ(alphabet_of("go:1 stop:1 i:0", "go"), (Alphabet{"go", "stop"}));
    EXPECT_EQ(alphabet_of("go:1 go:2", "go:2"), (Alphabet{"go:1", "go:2"}));
    EXPECT_THROW(alphabet_of("go:1 fork:2", "go"), InputError);
}

TEST_F(Misreads, OnlyYamlsOwnTagsPass) {
    for (const char* text : {"expression: !a b", "expression: ! a", "expression: !!a b",
                             "initial: !set [p]\nfinal: p", "!fa {initial: p, final: p}"}) {
        EXPECT_THAT(error_in("yaml", text), HasSubstr("the start of a tag")) << text;
    }
    EXPECT_EQ(load_text("yaml", "expression: '!a'").degrees("!a"), "1");
    EXPECT_EQ(load_text("yaml", "initial: !!python/tuple [p]\nfinal: !!str p").degrees(""), "1");
}

TEST_F(Misreads, JsonMayHaveInfinityAndItsSlipsAreNamed) {
    const std::string text =
        R"({"lattice": "tropical", "initial": [0, Infinity], "final": [Infinity, 2],)"
        R"( "matrices": {"Infinity": [[Infinity, 1], [Infinity, Infinity]]}})";
    const Automaton automaton = load_text("json", text).automaton;
    EXPECT_EQ(automaton.alphabet(), Alphabet{"Infinity"});
    EXPECT_EQ(automaton.lattice()->print(evaluate(automaton, {Letter{0}}, ample())), "3");
    EXPECT_THAT(error_in("json", "{\"a\": Infinity, // none\n}"),
                HasSubstr("1:17: invalid JSON: it has no comments"));
    EXPECT_THAT(error_in("json", "```json\n" + text + "\n```"), HasSubstr("fence of Markdown"));
}

TEST_F(Misreads, ABooleanOperandIsZeroOrTheUnit) {
    write("costs.yaml", "{lattice: tropical, expression: <1>ab | <2>ac | <3>ad}");
    succeed("brzo expression 'ab|ad' -o filter.yaml; brzo expression 'a*a*b' -o twice.yaml");
    for (const char* operands : {"costs.yaml filter.yaml", "filter.yaml costs.yaml",
                                 "costs.yaml filter.yaml -l tropical"}) {
        EXPECT_EQ(succeed(fmt::format("brzo intersect {} | brzo best - --count 5", operands)),
                  "1\tab\n3\tad\n");
    }
    EXPECT_EQ(succeed("brzo expression '<7>aab' -l natural | brzo union - twice.yaml | "
                      "brzo eval - aab ab"),
              "8\taab\n1\tab\n");
    succeed(
        "brzo convert filter.yaml -o filter.csv; "
        "brzo expression '<0>ab|ad' -l tropical | brzo equivalent filter.csv -");
    EXPECT_EQ(load_text("yaml", "{lattice: boolean, expression: <1>a|<0>b}", over("tropical"))
                  .degrees("a b"),
              "0 inf");
    write("p.yaml",
          "steps:\n- {load: costs.yaml, as: costs}\n- load: filter.yaml\n- intersect: costs\n"
          "- expect: {degrees: {ab: 1, ac: inf, ad: 3}}\n");
    succeed("brzo run p.yaml");
    EXPECT_THAT(refusal("brzo expression a -l godel | brzo union filter.yaml - costs.yaml"),
                HasSubstr("different lattices"));
}

TEST_F(Misreads, DoubtfulExpressionsGetOneWarningAndOrdinaryOnesNone) {
    const auto warnings_of = [](const std::string& expression, const std::string& more = "") {
        return load_text("yaml", more + "expression: |\n  " + expression).warnings;
    };
    for (const auto& [expression, start] :
         std::vector<std::pair<std::string, std::string>>{{"a + b + c", "2:5: warning: this '+'"},
                                                          {"(a+b)*abb", "2:5: warning: this '+'"},
                                                          {"(a|λ)bλ", "2:6: warning: 'λ'"},
                                                          {"^[0-9]{2}$", "2:3: warning: '^'"},
                                                          {"a*+b*", "2:5: warning: this '+'"},
                                                          {"a∪b", "a union is |"},
                                                          {"a∗", "the star is *"},
                                                          {"a&~b", "the complement"},
                                                          {"‘if’", "is quoted with"},
                                                          {"a+?b*?", "not lazy"},
                                                          {"[^x]+", "names: none"},
                                                          {".*cat.*", "'a', 'c', 't';"}}) {
        const std::string said = warnings_of(expression);
        EXPECT_THAT(said, HasSubstr(start)) << expression;
        EXPECT_EQ(std::ranges::count(said, '\n'), 1) << said;
    }
    for (const char* ordinary : {"(ab)+c", "a+b", "(a+)b", "(a+b|c)", "(a+b+)*", "([a-z]+@)",
                                 "(a+)?", "a +", R"(\λ\^\$)", "[$~]", "'λ'", "colou?r"}) {
        EXPECT_EQ(warnings_of(ordinary), "") << ordinary;
    }
    EXPECT_EQ(warnings_of("λ.[^λ]", "alphabet: [λ, a]\n"), "");
    EXPECT_THAT(shell("brzo expression 'a + b'").err, HasSubstr("<expression>:1:3: warning"));
}

TEST_F(Misreads, DroppedSpacesAreToldOnce) {
    const Ran ran = shell("brzo expression abc | brzo eval - 'a b c' 'ab c' 'a bc'");
    EXPECT_THAT(ran.err, HasSubstr("the blanks in 'ab c' are dropped"));
    EXPECT_EQ(std::ranges::count(ran.err, '\n'), 1);
}

TEST_F(Misreads, EveryPrintedWordReadsBackAsItself) {
    for (const std::vector<std::string>& letters : {std::vector<std::string>{"a", "a b", "b"},
                                                    {"\t", "\\", "x", "0", "9", " "},
                                                    {"\\x20", " ", "\n", "a\tb"},
                                                    {"\u2028", "\\", "a"}}) {
        // Each word of up to four letters has a cost of its own.
        Json edges = Json::array();
        for (std::size_t at = 0, unit = 1; at < 4; ++at, unit *= 10) {
            for (std::size_t letter = 0; letter < letters.size(); ++letter) {
                edges.push_back({at, letters[letter], at + 1, (letter + 1) * unit});
            }
        }
        write("a.json", dump({{"lattice", "tropical"},
                              {"initial", {{"0", 0}}},
                              {"final", {{"1", 0}, {"2", 0}, {"3", 0}, {"4", 0}}},
                              {"transitions", edges}}));
        const std::string listed = succeed("brzo best a.json --count 2000 | tee best.txt");
        EXPECT_EQ(succeed("cut -f 2 best.txt | brzo eval a.json"), listed);
        EXPECT_EQ(json("brzo best a.json --count 2").at("results").at(1).at("letters"),
                  Json::array({letters[1]}));
    }
}

TEST_F(Misreads, ATikzPictureCompilesInABeamerFrame) {
    SKIP_WITHOUT("pdflatex");
    succeed(R"(brzo convert $CASES/paper.yaml -o a.tex
        { echo '\documentclass{beamer}\usepackage{tikz}\begin{document}\begin{frame}'
          sed -n '/begin{tikzpicture}/,/end{tikzpicture}/p' a.tex | sed '$s/}$//'
          echo '\end{frame}\end{document}'; } > talk.tex
        pdflatex -halt-on-error talk.tex)");
}

}  // namespace brzo::test
