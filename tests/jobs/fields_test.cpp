/// \file
/// The commands, over the rationals and over a plugin's field.
#include "core/text.hpp"
#include "support/command.hpp"

namespace brzo::test {

class Fields : public InFolder {};

TEST_F(Fields, TheCasesHaveTheirSizesAndWitnesses) {
    const std::string table = read_file(source_folder() / "tests/data/cases/sums/expected.tsv");
    std::size_t count = 0;
    for (const std::string& line : split(table, '\n')) {
        const std::vector<std::string> row = split(line, '\t');
        if (row.size() != 4 || row[0] == "file") continue;
        SCOPED_TRACE(line);
        ++count;
        const std::string file = " $CASES/sums/" + row[0];
        succeed("brzo reduce -o least.yaml" + file);
        succeed("brzo equivalent least.yaml" + file);
        EXPECT_EQ(json("brzo info least.yaml").at("states"), std::stoi(row[2]));
        if (row[3].starts_with("none: ")) {
            const Json verdict = json("brzo determinize" + file, 3);
            EXPECT_EQ(verdict.at("scope"), "every-method");
            EXPECT_EQ(verdict.at("weighted"), true);
            const auto bare = [](std::string text) {
                std::erase_if(text,
                              [](char sign) { return sign == ' ' || sign == '(' || sign == ')'; });
                return text;
            };
            EXPECT_THAT(bare(verdict.at("witness")), HasSubstr("after" + bare(row[3].substr(6))));
        } else {
            EXPECT_EQ(json("brzo determinize -o made.yaml" + file).at("states"), std::stoi(row[3]));
            succeed("brzo equivalent made.yaml" + file);
            // The pushed form depends on the language alone.
            EXPECT_EQ(succeed("brzo determinize least.yaml -o - | grep -v name:"),
                      succeed("grep -v name: made.yaml"));
        }
    }
    EXPECT_EQ(count, 12);
}

TEST_F(Fields, DecideWhatCountsOfPathsAgree) {
    EXPECT_EQ(succeed("brzo equivalent $CASES/sums/nat-a.yaml $CASES/sums/nat-b.yaml"),
              "equivalent\n");
}

TEST_F(Fields, AddUpTheProbabilitiesOfPaths) {
    for (const std::string name : {"rational", "real", "probability"}) {
        EXPECT_EQ(succeed("brzo eval $CASES/sums/probabilities.att ab -l " + name), "0.3\tab\n");
    }
}

TEST_F(Fields, AreTheAdviceWhereNaturalNumbersCannotBeDivided) {
    const std::string command = "brzo determinize $CASES/sums/sum-weights.yaml";
    EXPECT_THAT(refusal(command + " -m minimal-weighted"), HasSubstr("with -l rational\n"));
    const Json result = json(command + " -l rational");
    EXPECT_EQ(result.at("method"), "minimal-weighted");
    EXPECT_EQ(result.at("states"), 3);
    EXPECT_THAT(refusal(command + " -l rational -m minimal", 3),
                AllOf(HasSubstr("a d^n"), HasSubstr("try the method minimal-weighted")));
}

TEST_F(Fields, RefuseWhatNeedsAnOrderOrACost) {
    const std::string file = " $CASES/sums/hidden-3.yaml";
    EXPECT_THAT(refusal("brzo determinize -m learning" + file), HasSubstr("idempotent"));
    EXPECT_THAT(refusal("brzo determinize -m inclusion-degrees" + file), HasSubstr("residuum"));
    EXPECT_THAT(refusal("brzo determinize -m factorization:tolerance=0.1" + file),
                HasSubstr("cost"));
    EXPECT_THAT(refusal("brzo best" + file), HasSubstr("chain"));
    EXPECT_THAT(refusal("brzo complement" + file), HasSubstr("residuum"));
    EXPECT_THAT(refusal("brzo minimize" + file), HasSubstr("determinize"));
    EXPECT_THAT(refusal("brzo expression '<NaN>a' -l rational"), HasSubstr("not a number"));
}

TEST_F(Fields, TheManualsOwnIsOneOnlyModuloAPrime) {
    const std::string with = " --plugins '" + fixture("modular").string() + "'";
    succeed("brzo check modular:p=7" + with);
    EXPECT_THAT(shell("brzo check modular:p=6" + with).out,
                HasSubstr("broken   field: y ⊗ divide"));
    // Fibonacci's numbers repeat after 16 modulo 7, and after 8 up to a factor.
    write("f.yaml", "initial: p\nfinal: q\ntransitions: [[p, a, p], [p, a, q], [q, a, p]]");
    const std::string command = "brzo determinize f.yaml -l modular:p=7" + with;
    EXPECT_EQ(json(command).at("states"), 8);
    EXPECT_EQ(json(command + " -m minimal").at("states"), 16);
}

}  // namespace brzo::test
