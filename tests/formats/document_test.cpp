/// \file
/// YAML and JSON, and the decoding that all formats share.
#include "core/text.hpp"
#include "core/warning.hpp"
#include "formats/document/tree_builder.hpp"
#include "formats/reading.hpp"
#include "support/folders.hpp"
#include "support/property.hpp"

#include <fmt/core.h>

namespace brzo::test {
namespace {

std::string complaint(const std::string& text, const std::string& format = "yaml") {
    return error_in(format, text);
}

std::string outline(Node node) {
    const std::string at = fmt::format("@{}:{}", node.place().line, node.place().column);
    if (node.is_scalar()) return at + quote(node.text()) + (node.is_null() ? "!" : "");
    std::string text = at + (node.is_map() ? "{" : "[");
    if (node.is_map()) {
        for (const auto& [key, value] : node.entries()) text += outline(key) + outline(value);
    } else {
        for (const Node item : node) text += outline(item);
    }
    return text + ")";
}

std::string utf16(const std::string& text, bool is_little) {
    std::string bytes;
    for (const std::string_view character : characters(text)) {
        const auto low = static_cast<char>(code_point(character) & 0xFFU);
        const auto high = static_cast<char>(code_point(character) >> 8U);
        bytes += is_little ? std::string{low, high} : std::string{high, low};
    }
    return bytes;
}

}  // namespace

TEST(Reading, GivesThePlaceAndTheCause) {
    const std::string edges = "lattice: godel\ninitial: p\nfinal: q\ntransitions:\n";
    const std::string matrices =
        "lattice: godel\ninitial: [1, 0]\nfinal: [0, 1]\nmatrices:\n  x:\n";
    const std::vector<std::array<std::string, 3>> mistakes{
        {edges + "  - [p, a, q, 0,5]", "5:17", "decimal comma"},
        {"lattice: godel\ninitial: {p: 0,5}\nfinal: p", "2:16", "decimal comma"},
        {matrices + "    - [0,5, 1]\n    - [0, 1]", "6:10", "decimal comma"},
        {matrices + "    - [0, 1]\n    - [0]", "7:7", "1 degree, but the automaton has 2 states"},
        {matrices + "    - [0 0.5]\n    - [0, 1]", "6:8", "put commas"},
        {matrices + "    [0 0.5; 1 0]", "6:6", "put commas"},
        {edges + "  x: [[0, 1], [1, 0]]", "5:3", "goes under 'matrices'"},
        {edges + "  - [p, a, q, 1.5]", "5:15", "outside [0, 1]"},
        {edges + "  - [p, a, q, 1/0]", "5:15", "divides by zero"},
        {edges + "  - [p, a]", "5:5", "[from, letter, to]"},
        {edges + "\t- [p, a, q]", "5:1", "tab"},
        {edges + "  - [p, \"a, q]\n", "5:9", "never closed"},
        {edges + "  - [p, a, q]\n---\ninitial: p", "6:1", "second document"},
        {edges + "  - {from: p, leter: a, to: q}", "5:15", "did you mean 'letter'"},
        {"states: [p]\n" + edges + "  - [p, a, é]", "6:12", "'é' is not declared"},
        {"alphabet: [b]\n" + edges + "  - [p, a, q]", "6:9", "'a' is not declared"},
        {"initial: p\nfinall: p", "2:1", "did you mean 'final'"},
        {"initial: p\nfinal: p\ninitial: q", "3:1", "repeated"},
        {"initial: p", "1:1", "'final' is missing"},
        {"lattice: godle\ninitial: p\nfinal: p", "1:10", "did you mean 'godel'"},
        {"initial: [1, 0]\nfinal: q\ntransitions: [[p, a, q]]", "1:10", "looks like a vector"},
        {"format: 2\nnovelty: 1", "1:9", "format 2"},
        {"initial: &a [*a]", "1:14", "contains it"},
        {edges + "  - [p,\u00A0a, q]", "5:8", "no-break space"},
        {edges + "  - [p, “a”, q]", "5:9", "typographic quote"},
        {",", "1:1", "unexpected text"},
        {"# nothing\n", "1:1", "empty"},
        {std::string("initial: p\nfinal: \0", 19), "2:8", "control character"},
        {"initial: é\nfinal: \xE9", "2:8", "not UTF-8"},
    };
    for (const auto& [text, place, cause] : mistakes) {
        EXPECT_THAT(complaint(text),
                    testing::AllOf(testing::StartsWith(place + ": "), testing::HasSubstr(cause)))
            << text;
    }
    EXPECT_THAT(complaint("{\"initial\": \"p\",\n \"final\": [1, }", "json"),
                testing::StartsWith("2:15: invalid JSON"));
    EXPECT_THAT(complaint("{\"initial\": [],\n \"final\": {\"p\": 7}}", "json"),
                testing::StartsWith("2:17: the degree '7'"));
}

TEST(Reading, WarnsOfSlipsThatMakeAnotherAutomaton) {
    const auto warnings = [](const std::string& initial, const std::string& edge,
                             const std::string& more = "") {
        std::string all;
        watch_warnings([&](const std::string& warning) { all += warning; });
        parse(fmt::format(
            "lattice: godel\ninitial: {}\nfinal: q\ntransitions:\n- [p, x, q]\n- [{}]\n{}", initial,
            edge, more));
        watch_warnings({});
        return all;
    };
    using testing::HasSubstr;
    EXPECT_EQ(warnings("p", "r, x, q", "- [r, y, q]"), "");
    EXPECT_EQ(warnings("&s r", "*s, x, q", "- [q, x, p]"), "");
    EXPECT_THAT(warnings("p, q", "q, x, p"),
                HasSubstr(":2:10: warning: the state 'p, q' is named only here"));
    EXPECT_THAT(warnings("[p, 0.3]", "q, x, p"), HasSubstr("'0.3' is named only here"));
    EXPECT_THAT(warnings("p", "q, x, p 0.9"), HasSubstr(":6:10: warning: the state 'p 0.9'"));
    EXPECT_THAT(warnings("p", "q, p, x, 0.9"), HasSubstr("the state 'x'"));
    EXPECT_THAT(warnings("p", "q, x/0.9, p"), HasSubstr("a degree comes last"));
    EXPECT_THAT(warnings("p", "q, eps, p"), HasSubstr("the empty word is"));
    EXPECT_EQ(warnings("p", "q, eps, r", "states: [p, q, r]\nalphabet: [x, eps]"), "");
}

TEST(Reading, WarnsOfAMisspeltEmptyWordAmongMatrices) {
    std::string all;
    watch_warnings([&](const std::string& warning) { all += warning; });
    parse("initial: [1]\nfinal: [1]\nmatrices: {eps: [[1]]}");
    watch_warnings({});
    EXPECT_THAT(all, testing::HasSubstr("the empty word is"));
}

TEST(Reading, WarnsOfALambdaThatIsReadAsALetter) {
    const Loaded file =
        load_text("yaml", "initial: s\nfinal: [t]\ntransitions: [[s, λ, m], [m, a, t]]");
    EXPECT_EQ(file.degrees("a λa"), "0 1");
    EXPECT_THAT(file.warnings, HasSubstr("'λ' is read as a letter"));
}

TEST(Reading, TakesEveryValidBareWord) {
    EXPECT_EQ(
        parse(
            "initial: p\nfinal: q\ntransitions:\n- [p, coin?, q]\n- [q, tea!, p]\n- [q, a ? b, p]")
            .alphabet(),
        (Alphabet{"a ? b", "coin?", "tea!"}));
    const Loaded folded =
        load_text("yaml",
                  "initial: p\nfinal: q\nstates:\n- p\n- q\n- long name\n  'til more\n"
                  "transitions:\n- [p, x, q]\n");
    EXPECT_EQ(folded.degrees("x"), "1");
    EXPECT_EQ(folded.states().back(), "long name 'til more");
}

TEST(Reading, TakesJsonNumbersOfAnySize) {
    const std::string large = "1" + std::string(400, '0');
    for (const std::string& number : {std::string("1e400"), large}) {
        const std::string text =
            R"({"lattice":"tropical","initial":{"p":0},"final":{"q":0},"transitions":[["p","x","q",)";
        EXPECT_EQ(load_text("json", text + number + "]]}").degrees("x"), large);
    }
    EXPECT_THAT(complaint("{\"initial\": 123456789 x}", "json"),
                testing::StartsWith("1:23: invalid JSON"));
}

TEST(Reading, RefusesWhatPassesItsLimits) {
    std::string bomb = "states:\n- &a0 [x, x, x, x, x, x, x, x]\n";
    for (int level = 1; level < 20; ++level) {
        bomb += fmt::format("- &a{1} [*a{0}, *a{0}, *a{0}, *a{0}, *a{0}]\n", level - 1, level);
    }
    EXPECT_THAT(complaint(bomb), testing::HasSubstr("aliases expand"));
    std::string dashes;
    for (int level = 0; level < 100'000; ++level) dashes += "- ";
    for (const std::string& deep : {std::string(1'000'000, '['), dashes}) {
        EXPECT_THAT(complaint(deep), testing::HasSubstr("nesting"));
    }
    EXPECT_THAT(complaint(std::string(1'000'000, '['), "json"), testing::HasSubstr("nesting"));
    EXPECT_THAT(complaint("@NFA-explicit\n%Initial " + std::string(1'000'000, '('), "mata"),
                testing::HasSubstr("nesting"));
}

TEST(Reading, KeepsNamesAsTyped) {
    const Automaton automaton = parse(
        "states: [on, no, 010, 1.10, 1.1, null, ~, Null, '8']\ninitial: null\nfinal: {~: "
        "1}\ntransitions:\n- [null, null, ~]");
    std::vector<std::string> names;
    for (const State state : automaton.states()) names.push_back(automaton.name(state));
    EXPECT_EQ(join(names, " "), "on no 010 1.10 1.1 null ~ Null 8");
    EXPECT_EQ(evaluate(automaton, {Letter{0}}, ample()), Degree::one);
}

TEST(Reading, TakesJsonNumbersExactly) {
    const Automaton automaton = parse(
        R"({"lattice": "product", "initial": [0.1], "final": [1e-400], "matrices": {"\ud83d\ude00": [[0.30000000000000000001]]}})",
        "json");
    EXPECT_EQ(degree_of(automaton, "\U0001F600"),
              "0." + std::string(401, '0') + "30000000000000000001");
}

TEST(Reading, FollowsAnchorsAndMergeKeys) {
    const Automaton automaton = parse(
        "lattice: product\ninitial: p\nfinal: p\ntransitions:\n"
        "- &loop {from: p, letter: a, to: p, degree: &half 0.5}\n- {<<: *loop, letter: b}\n- [p, "
        "c, p, *half]\n");
    EXPECT_EQ(degree_of(automaton, "abc"), "0.125");
}

TEST(Reading, GivesOneResultHoweverTheFileWasSaved) {
    const std::map<std::string, std::string> samples{
        {"yaml", "initial: p\nfinal: q\ntransitions:\n  - [p, é, q]\n  - [q, b, p]\n"},
        {"json",
         "{\"initial\": \"p\", \"final\": \"q\",\n\"transitions\": [[\"p\", \"é\", "
         "\"q\"],\n[\"q\", \"b\", \"p\"]]}\n"},
        {"att", "0\t1\té\té\n1\t0\tb\tb\n1\n"},
        {"mata", "@NFA-explicit\n%Initial p\n%Final q\np é q\nq b p\n"},
        {"ba", "p\né,p->q\nb,q->p\nq\n"},
        {"timbuk",
         "Ops é:1 b:1 x:0\nAutomaton A\nStates p q\nFinal States q\nTransitions\nx -> p\né(p) -> "
         "q\nb(q) -> p\n"}};
    for (const auto& [format, text] : samples) {
        const std::string crlf = replace_all(text, "\n", "\r\n");
        for (const std::string& bytes :
             {text, "\uFEFF" + crlf, utf16("\uFEFF" + crlf, true), utf16("\uFEFF" + text, false),
              utf16(text, true), replace_all(text, "é", "\xE9"), replace_all(text, "\n", "\r"),
              "\n" + replace_all(text, "\n", "  \n\n"), replace_all(text, "\n", "\t\n"),
              text.substr(0, text.size() - 1)}) {
            const Automaton automaton = parse(bytes, format);
            EXPECT_EQ(automaton.alphabet(), (Alphabet{"b", "é"}))
                << format << ": " << printable(bytes);
            EXPECT_EQ(degree_of(automaton, "ébé") + degree_of(automaton, "éb"), "10")
                << format << ": " << printable(bytes);
        }
    }
}

TEST(PlainYaml, GivesYamlCppsTreeOrDeclines) {
    const std::string sample =
        "a: b-1 # c\nlist: [x, \"y z\", -1, .5, null]\nmap: {p: 1/2, \"q\": [é]}\nrows:\n  - [p, "
        "a]\n\n  - q\nmore:\n- {}\nin:\n  x:\n    - [0, 1]\n  y:\n  - 1\n  z:\n   k: v\nend: 1\n";
    const std::string marks = " \n-:,#[]{}\"'a&*?|.\t";
    std::size_t accepted = 0;
    Random random(1);
    for (int trial = 0; trial < 3000; ++trial) {
        std::string text = sample;
        for (int edit = 0; edit < trial % 3; ++edit) {
            text.replace(random.below(text.size()), random.below(2), random.below(2),
                         random.pick(marks));
        }
        try {
            Document both(Source("test", text), Document::Syntax::yaml, ample());
            if (!parse_plain_yaml(TreeBuilder(both, ample()))) continue;
            const std::string fast = outline(both.root());
            EXPECT_NO_THROW(parse_yaml(TreeBuilder(both, ample()))) << text;
            ASSERT_EQ(fast, outline(both.root())) << text;
            ++accepted;
        } catch (const InputError&) {
            continue;  // Both refused it, or it repeats a key.
        }
    }
    EXPECT_GT(accepted, 1300);
}

TEST(PlainJson, GivesNlohmannsTreeOrDeclines) {
    const std::string sample = R"({"a": "b", "list": ["y z", -1, 0.5, 10, []],)"
                               "\n"
                               R"( "map": {"p": "1/2", "é": {}}})";
    const std::string marks = " \n\t-:,[]{}\"\\0.e";
    std::size_t accepted = 0;
    Random random(1);
    Budget& budget = ample();
    for (int trial = 0; trial < 3000; ++trial) {
        std::string text = sample;
        for (int edit = 0; edit < trial % 3; ++edit) {
            text.replace(random.below(text.size()), random.below(2), random.below(2),
                         random.pick(marks));
        }
        try {
            Document both(Source("test", text), Document::Syntax::json, budget);
            if (!parse_plain_json(TreeBuilder(both, budget))) continue;
            const std::string fast = outline(both.root());
            ASSERT_NO_THROW(parse_json(TreeBuilder(both, budget))) << text;
            ASSERT_EQ(fast, outline(both.root())) << text;
            ++accepted;
        } catch (const InputError&) {
            continue;  // Both refused it, or it repeats a key.
        }
    }
    EXPECT_GT(accepted, 1300);
}

TEST(PlainRows, OfALongListGiveTheSameTree) {
    const std::vector<std::string> odd{"[]", "[[1], 2]", R"({"k": 1})", "7", "[ 1 ,2 ] ", "[1]\n"};
    std::string yaml = "rows:";
    std::string json = "[";
    for (std::size_t at = 0; at < (odd.size() + 1) * (TreeBuilder::long_list + 50); ++at) {
        const std::size_t round = at / (TreeBuilder::long_list + 50);
        const bool is_odd = round > 0 && at % (TreeBuilder::long_list + 50) == 0;
        const std::string row = is_odd ? odd[round - 1] : fmt::format(R"([{}, "a"])", at);
        yaml += "\n  - " + row;
        json += fmt::format("{}\n  {}", at == 0 ? "" : ",", row);
    }
    Document document(Source("test", yaml + "\nend:\n  - [1]"), Document::Syntax::yaml, ample());
    ASSERT_TRUE(parse_plain_yaml(TreeBuilder(document, ample())));
    const std::string from_yaml = outline(document.root());
    parse_yaml(TreeBuilder(document, ample()));
    EXPECT_TRUE(from_yaml == outline(document.root()));

    Document other(Source("test", json + "]"), Document::Syntax::json, ample());
    ASSERT_TRUE(parse_plain_json(TreeBuilder(other, ample())));
    const std::string from_json = outline(other.root());
    parse_json(TreeBuilder(other, ample()));
    EXPECT_TRUE(from_json == outline(other.root()));
}

}  // namespace brzo::test
