/// \file
/// CSV and TSV, as people type them and spreadsheets save them.
#include "formats/reading.hpp"

namespace brzo::test {
namespace {

/// The paper's example, in which ε, x and xx have the degrees 0, 0.5 and 1.
const char* const paper_edges =
    "from,letter,to,degree\n,,a0,1\na0,x,a1,0.5\na0,x,a2,1\na1,x,a1,1\na2,x,a1,1\na2,x,a2,0.5\na1,,"
    ",1\n";
const char* const paper_matrices = "initial,1,0,0\nfinal,0,1,0\nx\n0,0.5,1\n0,1,0\n0,1,0.5\n";
const char* const paper_named =
    "initial,1,0,0\nfinal,0,1,0\nx,a0,a1,a2\na0,0,0.5,1\na1,0,1,0\na2,0,1,0.5\n";

Loaded as_csv(const std::string& text, const std::string& lattice = "product") {
    return load_text("csv", text, over(lattice));
}

/// `text` with each cell changed, in rows of at least `width` cells.
std::string resaved(
    const std::string& text, const std::string& separator, std::size_t width,
    const std::function<std::string(const std::string&)>& change = std::identity{}) {
    std::string result;
    for (const std::string& line : split(text, '\n')) {
        std::vector<std::string> cells = split(line, ',');
        cells.resize(std::max(cells.size(), width));
        for (std::string& cell : cells) cell = change(cell);
        result += join(cells, separator) + "\r\n";
    }
    return result;
}

}  // namespace

TEST(Csv, ReadsTheSameHoweverASpreadsheetSavedIt) {
    const auto comma = [](const std::string& cell) { return replace_all(cell, ".", ","); };
    for (const std::string text : {paper_edges, paper_matrices, paper_named}) {
        const std::vector<std::string> variants{
            text,
            "\xEF\xBB\xBF" + resaved(text, ";", 4, comma),
            resaved(text, "\t", 7, comma),
            resaved(text, ",", 4, [&](auto cell) { return '"' + comma(cell) + '"'; }),
            resaved(text, ",", 0, [](auto cell) { return "  " + cell + "\u00A0 "; }),
            resaved(text, ";", 0, [](auto cell) { return cell == "1" ? "1,000" : cell; }),
            resaved(text, ",", 0, [](auto cell) { return cell == "0.5" ? "50%" : cell; }),
            resaved(replace_all(text, "\n", "\n\n"), ",", 6),
            "," + replace_all(text, "\n", "\n,"),
            "sep=;\n" + resaved(text, ";", 0),
            "Example 1, from the paper; final version\n2026\n\n" + resaved(text, ";", 4),
            "\"A \"\"long\"\"\ntitle\",,,\nSaved,2026-01-02\n" + text,
            replace_all(replace_all(text, "from,letter", "FROM,Letter"), "initial", "Initial")};
        for (const std::string& variant : variants) {
            const Loaded sheet = as_csv(variant);
            EXPECT_EQ(sheet.degrees(" x xx"), "0 0.5 1") << variant;
            EXPECT_EQ(sheet.warnings, "") << variant;
        }
    }
}

TEST(Csv, FindsItsColumnsByTheirHeadings) {
    const Loaded sheet =
        as_csv("note,Weight,to,from,letter\nstart,,p\n,0.5,q,p,a\n,,r,q,ε\n,0.2,,r\n");
    EXPECT_EQ(sheet.degrees(" a"), "0 0.1");
    EXPECT_THAT(sheet.warnings, HasSubstr("the column 'note' is ignored"));
    EXPECT_EQ(load_text("csv", "from,letter,to\n,,p\np,a,q\nq\n").degrees(" a"), "0 1");
    EXPECT_EQ(load_text("csv", "initial,TRUE\nfinal,TRUE\na\nFALSE\n").degrees(" a"), "1 0");
    EXPECT_EQ(load_text("csv", paper_matrices, {.ignore_weights = true}).degrees(" x"), "0 1");
}

TEST(Csv, PlacesNamedRowsAndColumnsByName) {
    const std::string x = "x,a2,a0,a1\na1,0,0,1\na2,0.5,0,1\na0,1,0,0.5\n";
    const Loaded headed = as_csv(",a0,a1,a2\ninitial,1,0,0\nfinal,0,1,0\n" + x);
    EXPECT_EQ(headed.degrees(" x xx"), "0 0.5 1");
    EXPECT_EQ(headed.states(), (std::vector<std::string>{"a0", "a1", "a2"}));
    EXPECT_EQ(as_csv("Title\n" + x + "final,0,0,1\ninitial,0,1,0\n").degrees(" x xx"), "0 0.5 1");
    EXPECT_EQ(as_csv("initial,1,0\nfinal,0,1\nx\n,p,q\np,0,0.5\nq,0,0\n").degrees("x"), "0.5");
    const Loaded sparse = as_csv("initial,1,0\nfinal,0,1\nx,p,q\np,,0.5\nq,,\n");
    EXPECT_EQ(sparse.degrees("x xx"), "0.5 0");
    EXPECT_THAT(sparse.warnings, HasSubstr("an empty cell"));
}

TEST(Csv, TellsLettersFromDegreesByTheirPlace) {
    EXPECT_EQ(as_csv("initial,1\nfinal,1\n0\n0.5\n1\n0.25\n").degrees("0 1 01"), "0.5 0.25 0.125");
    EXPECT_EQ(as_csv("x\n0,0.5\n0,0\ninitial,1,0\nfinal,0,1\n").degrees("x"), "0.5");
}

TEST(Csv, GuessesNoThousands) {
    const std::string head = "from;letter;to;degree\n;;p;0\np;;;0\np;a;p;";
    EXPECT_THAT(error_in("csv", head + "1,250\n", over("tropical")),
                HasSubstr("decimals or thousands"));
    EXPECT_EQ(as_csv(head + "1,250\np;b;p;0,5\n", "tropical").degrees("a"), "1.25");
    EXPECT_EQ(as_csv(replace_all(head, ";", ",") + "1.250\n", "tropical").degrees("a"), "1.25");
    EXPECT_THAT(error_in("csv", head + "1.250\np;b;p;0,5\n", over("tropical")),
                HasSubstr("may mark thousands"));
}

TEST(Csv, GivesThePlaceAndTheCause) {
    const std::string edges = "from,letter,to,degree\n,,p,1\n";
    const std::string vectors = "initial,1,0\nfinal,0,1\n";
    const std::vector<std::array<std::string, 3>> mistakes{
        {"", "1:1", "expected the header"},
        {"p,a,q\n", "1:1", "expected the header"},
        {"Title\nfrom,to,degree\n", "2:1", "'letter' is missing"},
        {"from,letter,to,to\n", "1:16", "twice"},
        {"from,letter,to,degre\np,a,q,0.5\n", "1:16", "call it 'degree'"},
        {edges + "p,a,q,0,5\n", "3:9", "decimal comma"},
        {edges + "p,a,q,1.5\n", "3:7", "outside [0, 1]"},
        {edges + "p,a,q,03-Jan\n", "3:7", "date of a fraction"},
        {edges + "p,,q,1\n", "3:1", "no letter"},
        {edges + ",a,q,1\n", "3:2", "only 'to'"},
        {edges + "p,\"a,q\n", "3:3", "never closed"},
        {edges + "p,\"a\"b,q\n", "3:3", "after its closing quote"},
        {edges + std::string(20'000, ','), "3:16386", "limit of 16,384 columns"},
        {"initial,1,0\nx\n0,1\n0,0\n", "1:1", "'final' is missing"},
        {"initial,1,0\nfinal,1\n", "2:1", "1 degree, but the automaton has 2 states"},
        {vectors + "x\n0,1\n", "3:1", "has 1 row"},
        {vectors + "x\n0,1\ny\n0,1\n0,0\n", "3:1", "has 1 row"},
        {vectors + "x\n0,1\n0,0\n1,1\n", "6:1", "expected a letter"},
        {vectors + "x\n0,0,5\n0,0\n", "4:1", "decimal comma"},
        {vectors + "x\n0,1\n0,0\nx\n0,1\n0,0\n", "6:1", "a matrix already"},
        {vectors + "x,p,q\np,0,1\nr,0,0\n", "5:1", "'r' is not among the states"},
        {vectors + "x,p,q\np,0,1\np,0,0\n", "5:1", "named twice"},
        {"initial\n1,0\nfinal\n0,1\n", "2:1", "beside those words"},
        {"0,1\n0,0\n" + vectors, "1:1", "expected a letter"}};
    for (const auto& [text, place, cause] : mistakes) {
        EXPECT_THAT(error_in("csv", text, over("product")),
                    AllOf(testing::StartsWith(place + ": "), HasSubstr(cause)));
    }
}

TEST(Csv, WarnsOfSlipsThatMakeAnotherAutomaton) {
    const std::string edges = paper_edges;
    EXPECT_THAT(as_csv(edges + "a1,x,A2\n").warnings,
                HasSubstr("test:9:6: warning: the state 'A2'"));
    EXPECT_THAT(as_csv(edges + "a1,λ,a2\n").warnings, HasSubstr("'λ' is read as a letter"));
    EXPECT_THAT(as_csv(edges + "a1,\"x \",a2\n").warnings, HasSubstr("part of the name"));
    EXPECT_THAT(as_csv("from,letter,to\n,,p\np,a,p\n").warnings, HasSubstr("no state is final"));
    EXPECT_THAT(load_text("csv", "from,letter,to,degree\n,,p,0\np,,,0\n").warnings,
                HasSubstr("-l tropical"));
}

class Sheets : public Saving {};

TEST_F(Sheets, HaveTheDocumentedForms) {
    const Automaton named = as_csv(paper_named).automaton;
    EXPECT_EQ(
        saved(named, "a.csv"),
        "from,letter,to,degree\n,,a0,1\na0,x,a1,0.5\na0,x,a2,1\na1,x,a1,1\na1,,,1\na2,x,a1,1\n"
        "a2,x,a2,0.5\n");
    EXPECT_EQ(saved(named, "a.csv", {.matrices = true}), paper_named);
    EXPECT_EQ(saved(as_csv(paper_matrices).automaton, "a.tsv", {.matrices = true}),
              replace_all(paper_matrices, ",", "\t"));
}

TEST_F(Sheets, HoldNoFormulaAndReadBack) {
    const Automaton formulas = parse(
        "lattice: tropical\ninitial: {=1+1: -2}\nfinal: {\"'-x\": -1/3}\n"
        "transitions: [[=1+1, '@a', \"'-x\"], [=1+1, ' +', \"'b\"], [\"'b\", ' +', \"'b\"]]");
    EXPECT_EQ(saved(formulas, "a.csv"),
              "from,letter,to,degree\n,,'=1+1,-2\n'=1+1,' +,'b,0\n'=1+1,'@a,''-x,0\n''-x,,,'-1/3\n"
              "'b,' +,'b,0\n");
    const Loaded back = loaded("a.csv", over("tropical"));
    EXPECT_THAT(back.states(), testing::UnorderedElementsAre("=1+1", "'-x", "'b"));
    EXPECT_EQ(back.automaton.alphabet(), (Alphabet{" +", "@a"}));
}

TEST_F(Sheets, KeepStatesAndLettersThatAreOnNoTransition) {
    saved(parse("alphabet: [b, a]\nstates: [p, q]\ninitial: p\nfinal: p\ntransitions: [[p, a, p]]"),
          "a.csv");
    const Loaded back = loaded("a.csv");
    EXPECT_EQ(back.automaton.alphabet(), (Alphabet{"b", "a"}));
    EXPECT_EQ(back.states(), (std::vector<std::string>{"p", "q"}));
    EXPECT_EQ(back.warnings, "");
}

}  // namespace brzo::test
