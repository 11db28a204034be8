#include "core/text.hpp"
#include "support/command.hpp"

#include <fmt/core.h>

#include <sstream>

namespace brzo::test {
namespace {

class Transducing : public InFolder {
protected:
    void make(const std::string& name, const std::string& expression,
              const std::string& lattice = "transducer") const {
        write("text", expression);
        succeed("brzo expression \"$(cat text)\" -l " + lattice + " -o " + name);
    }
};

TEST_F(Transducing, GivesEachCaseItsResult) {
    const std::filesystem::path cases = source_folder() / "tests/data/transducers";
    std::istringstream rows(read_file(cases / "expected.tsv"));
    std::string row;
    std::size_t count = 0;
    for (std::getline(rows, row); std::getline(rows, row); ++count) {
        const std::vector<std::string> fields = split(row, '\t');
        for (const std::size_t column : {1U, 2U}) {
            const std::string& expected = fields[column];
            const Ran ran =
                shell("brzo determinize -l tropical --json '" + (cases / fields[0]).string() +
                      (column == 1 ? "' -m factorization" : "'"));
            const Json record = ran.json();
            std::string found = record["status"] == "ok" ? record["states"].dump() : ran.err;
            if (record["status"] == "infinite") {
                found = record.contains("outputs") ? "two outputs" : "none";
            }
            EXPECT_EQ(found, expected) << row;
        }
    }
    EXPECT_EQ(count, 14);
}

TEST_F(Transducing, KeepsAnySymbolAndItsOptionsInEveryFile) {
    const std::string lattice = "transducer:over=product:ambiguous=best";
    for (const std::string name : {"a.yaml", "a.json", "a.csv"}) {
        make(name, R"(<0.5:<s\> a\|b c:d \\ \ >a | <0.25:x>a)", lattice);
        const std::string choice = name == "a.csv" ? " -l " + lattice : "";
        EXPECT_EQ(succeed(fmt::format("brzo eval {} a{}", name, choice)),
                  R"(0.5:<s> a\|b c:d \\ \ )"
                  "\ta\n");
        EXPECT_THAT(succeed(fmt::format("brzo info {}{}", name, choice)),
                    HasSubstr("transducer:ambiguous=best:over=product"));
    }
}

TEST_F(Transducing, FollowsInTheRationalOperations) {
    make("a.yaml", "<1:x>a");
    make("b.yaml", "<2:y z>a");
    EXPECT_EQ(succeed("brzo union a.yaml b.yaml | brzo eval - a"), "1:x | 2:y z\ta\n");
    EXPECT_EQ(
        succeed("brzo concatenate b.yaml a.yaml | brzo star - | brzo trim - | brzo eval - aaaa"),
        "6:y z x y z x\taaaa\n");
    EXPECT_THAT(refusal("brzo expression '(<:x>() | <:y>())*' -l transducer"),
                HasSubstr("endless outputs"));
}

TEST_F(Transducing, HasItsLawsOverAnyWeightsThatItTakes) {
    for (const std::string options : {"over=product", "over=natural", "ambiguous=best"}) {
        succeed("brzo check transducer:" + options);
    }
    EXPECT_THAT(refusal("brzo check transducer:over=lukasiewicz"), HasSubstr("zero divisors"));
    EXPECT_THAT(refusal("brzo check transducer:over=rational"), HasSubstr("negatives"));
    EXPECT_THAT(refusal("brzo check transducer:over=log:ambiguous=best"),
                HasSubstr("strict chain"));
    EXPECT_THAT(refusal("brzo expression '<cat>a' -l transducer"), HasSubstr(":cat"));
}

TEST_F(Transducing, NamesAnInputWithTwoOutputsAndTheWayOut) {
    make("a.yaml", "<1:red>(red) | <:re ad>(red)");
    const Json record = json("brzo determinize a.yaml", 3);
    EXPECT_EQ(record["status"], "infinite");
    EXPECT_EQ(record["word"], Json::parse(R"(["r", "e", "d"])"));
    EXPECT_EQ(record["outputs"], Json::parse(R"([["red"], ["re", "ad"]])"));
    const std::string advised = "transducer:over=tropical:ambiguous=best";
    EXPECT_THAT(refusal("brzo determinize a.yaml", 3), HasSubstr(advised));
    EXPECT_EQ(succeed("brzo determinize a.yaml -l " + advised + " -o - | brzo eval - red"),
              ":re ad\tred\n");
}

TEST_F(Transducing, SaysWhatDriftsApart) {
    make("outputs.yaml", "(<:x>a)* b | (<:y>a)* c");
    EXPECT_THAT(refusal("brzo determinize outputs.yaml", 3),
                HasSubstr("on a a^n, one path writes x^n, and another y^n"));
    make("weights.yaml", "(<1:x>a)* b | (<2:x>a)* c");
    EXPECT_THAT(refusal("brzo determinize weights.yaml", 3), HasSubstr("grows by 1 a turn"));
    make("worse.yaml", "(<1:x>a)* | (<2:y>a)*", "transducer:ambiguous=best");
    EXPECT_THAT(refusal("brzo determinize worse.yaml -m factorization", 3),
                HasSubstr("minimal-weighted"));
    EXPECT_EQ(json("brzo determinize worse.yaml")["states"], 1);
}

TEST_F(Transducing, RefusesACycleThatOnlyWrites) {
    write("a.yaml", "lattice: transducer\ninitial: p\nfinal: p\ntransitions: [[p, ε, p, ':x']]\n");
    EXPECT_THAT(refusal("brzo info a.yaml"),
                AllOf(HasSubstr("writes 'x'"), HasSubstr("--keep-epsilon"), HasSubstr("--pairs")));
}

TEST_F(Transducing, ReadsChainsBackAsADeterministicTransducer) {
    write("a.yaml",
          "lattice: transducer\ninitial: p\nfinal: f\n"
          "transitions: [[p, a, c, ':x'], [c, ε, p, ':y'], [p, ε, d, ':z'], [d, ε, f, '1:z']]\n");
    EXPECT_EQ(succeed("brzo minimize a.yaml -o - | brzo eval - a"), "1:x y z z\ta\n");
}

TEST_F(Transducing, IsVerifiedInAComparison) {
    make("a.yaml", "(<0.5:x>(ab) | <0.25:y y>(ac))*");
    make("b.yaml", "(<0.5:x>(ab) | <0.25:y y>(ac))*", "transducer:over=log");
    const Json cells = json(
        "brzo compare a.yaml b.yaml -m factorization -m minimal-weighted "
        "-m minimal-weighted:tolerance=0.01")["results"];
    EXPECT_EQ(cells.size(), 6);
    for (const Json& cell : cells) EXPECT_EQ(cell["verified"], true) << cell;
}

TEST_F(Transducing, LabelsArcsWithInputOutputAndWeight) {
    write("a.yaml",
          "lattice: transducer\ninitial: p\nfinal: p\n"
          "transitions: [[p, a, p, '0.5:x y'], [p, b, p, 0]]\n");
    succeed("brzo convert a.yaml -o a.dot");
    EXPECT_THAT(read("a.dot"), HasSubstr("a:x y/0.5, b:ε/0"));
    EXPECT_THAT(succeed("brzo trace a.yaml -m factorization"), HasSubstr("q0 a:x y/0.5"));
}

TEST_F(Transducing, RoundsOnlyItsWeightsToDigits) {
    make("a.yaml", "<1/3:0.123>a");
    EXPECT_EQ(succeed("brzo eval a.yaml a --digits 2"), "0.33:0.123\ta\n");
}

TEST_F(Transducing, ACycleThatWritesIsHarmlessWhereNoPathNeedsIt) {
    write("dead.att", "0 1 a x\n0 2 b x\n2 2 <eps> y\n3 3 <eps> y\n3 1 a x\n1\n");
    EXPECT_EQ(succeed("brzo eval dead.att a b"), succeed("printf '0 1 a x\\n0 2 b x\\n1\\n' | "
                                                         "brzo eval --from att - a b"));
}

TEST_F(Transducing, TwoOutputsOnOneArcAreNotDeterministic) {
    write("two.att", "0 1 a x\n0 1 a y\n1\n");
    EXPECT_EQ(json("brzo info two.att")["deterministic"], false);
}

TEST_F(Transducing, ErrorsNameTheOptionThatHelps) {
    std::string choices;
    for (int state = 0; state < 40; ++state) {
        for (const char* output : {" <eps> x\n", " <eps> y\n"}) {
            choices += std::to_string(state) + " " + std::to_string(state + 1) + output;
        }
    }
    write("choices.att", choices + "40\n");
    EXPECT_THAT(refusal("brzo info choices.att", 3), HasSubstr("transducer:ambiguous=best"));
    succeed("brzo info choices.att -l transducer:ambiguous=best");

    write("empty.att", "0 1 a x\n1 2 <eps> y\n1 3 b z\n2 3 c z\n3\n");
    EXPECT_THAT(refusal("brzo minimize empty.att"), HasSubstr("--keep-epsilon"));
    succeed("brzo minimize empty.att --keep-epsilon");

    write("acceptor.yaml", "{lattice: tropical, initial: p, final: p}");
    EXPECT_THAT(refusal("brzo union empty.att acceptor.yaml"), HasSubstr("-l transducer"));
    succeed("brzo union empty.att acceptor.yaml -l transducer");
}

}  // namespace
}  // namespace brzo::test
