/// \file
/// What users wrote for a release, or stored with it, keeps working.
#include "core/text.hpp"
#include "formats/escape.hpp"
#include "support/command.hpp"

#include <set>

namespace brzo::test {

class Released : public InFolder {
protected:
    static std::string data(const std::string& name) {
        return shell_word((source_folder() / "tests/data" / name).string());
    }

    static std::string with(const std::string& plugin) {
        return " --plugins " + shell_word(fixture("released-" + plugin).string());
    }

    /// Adds "PATH TYPE" for each value within `json`. The items of a list share a path.
    static void add_keys(const Json& json, const std::string& path, std::set<std::string>& keys) {
        if (json.is_primitive()) {
            keys.insert(path + " " + json.type_name());
            return;
        }
        for (const auto& item : json.items()) {
            add_keys(item.value(), path + "/" + (json.is_array() ? "*" : item.key()), keys);
        }
    }

    /// Runs the `count` commands of a release, for which `$STORED` is the folder `stored`.
    void replay(const std::string& release, const std::string& stored, std::size_t count) const {
        const std::string text =
            read_file(source_folder() / "tests/data" / release / "commands.jsonl");
        const std::vector<std::string> lines = split(strip(text), '\n');
        ASSERT_EQ(lines.size(), count);
        for (const std::string& line : lines) {
            const Json then = Json::parse(line);
            const std::string command = then.at("command");
            const Ran now =
                shell("cd $(mktemp -dp .); STORED=" + data(stored) + "\n" + command + " --json");
            EXPECT_EQ(now.exit, then.at("exit")) << command << "\n" << now.err;
            std::set<std::string> keys;
            if (!now.out.empty()) add_keys(now.json(), "", keys);
            EXPECT_THAT(keys,
                        testing::IsSupersetOf(then.at("keys").get<std::vector<std::string>>()))
                << command;
        }
    }
};

TEST_F(Released, CommandsKeepTheirFlagsExitCodesAndKeys) {
    replay("release-1", "format-1", 47);
    replay("release-2", "release-2", 48);
}

TEST_F(Released, LatticesCompileAndComputeAsTheyDid) {
    write("a.yaml", "{initial: p, final: r, transitions: [[p, a, q, 0.8], [q, b, r, 0.9]]}");
    const auto degree = [&](const std::string& lattice, const std::string& plugin) {
        succeed("brzo check " + lattice + with(plugin));
        return succeed("brzo determinize a.yaml -o - -l " + lattice + with(plugin) +
                       " | brzo eval - ab" + with(plugin));
    };
    EXPECT_EQ(degree("einstein", "einstein"), "12/17\tab\n");
    EXPECT_EQ(degree("hamacher:gamma=1", "hamacher"), "0.72\tab\n");
    EXPECT_EQ(degree("mine", "mine"), "0.8\tab\n");
    EXPECT_EQ(degree("mine", "mine-2"), "0.8\tab\n");
    EXPECT_EQ(degree("yager", "yager"), "1-√0.05\tab\n");
}

TEST_F(Released, MethodsCompileAndComputeAsTheyDid) {
    for (const std::string method : {"twice-reduced", "own"}) {
        EXPECT_EQ(json("brzo compare $CASES/exact-product.yaml -m " + method + with(method))
                      .at("results")
                      .at(0)
                      .at("verified"),
                  true);
    }
    EXPECT_EQ(succeed("brzo determinize $CASES/paper.yaml -m scaled:by=0.5 -o -" + with("scaled") +
                      " | brzo eval - x"),
              "0.25\tx\n");
}

TEST_F(Released, ProgramsCompileAndComputeAsTheyDid) {
    EXPECT_EQ(succeed(shell_word((build_folder() / "tests/fixtures/released-example").string())),
              "2 states; xx has degree 1/6\n");
    EXPECT_EQ(succeed("brzo eval result.yaml xx"), "1/6\txx\n");
}

TEST_F(Released, AutomataAndPipelinesOpen) {
    for (const char* pipeline : {"format-1/pipeline.yaml", "release-2/pipeline.yaml"}) {
        EXPECT_THAT(succeed("brzo run " + data(pipeline)), HasSubstr("expectations met"));
    }
}

TEST_F(Released, FormatsAreWrittenAsTheyWere) {
    succeed("brzo run " + data("release-2/save.yaml") + " && diff -r saved " +
            data("release-2/saved"));
}

TEST_F(Released, JournalsOpen) {
    const Json report = json("brzo report " + data("format-1/journal"));
    EXPECT_EQ(report.at("results").size(), 4);
    EXPECT_EQ(report.at("results").at(1).at("states"), 3);
    succeed("brzo report " + data("release-1/journal") + " -o report.tex");
    EXPECT_THAT(read("report.tex"), HasSubstr("godel, 3 states"));
}

TEST_F(Released, JournalsResumeWithoutRunningACellAgain) {
    for (const auto& [name, cells] :
         {std::pair("format-1", 4), std::pair("release-1", 40), std::pair("release-2", 25)}) {
        const Json step = json("rm -rf journal; cp -r " + data(name) + "/journal . && brzo run " +
                               data(name) + "/experiment.yaml")
                              .at("steps")
                              .at(0);
        EXPECT_EQ(step.at("cells_run"), 0);
        EXPECT_EQ(step.at("cells_restored"), cells);
    }
}

}  // namespace brzo::test
