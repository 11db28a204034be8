/// \file
/// What the README, the manual and `configs/` show really runs.
#include "core/text.hpp"
#include "support/command.hpp"

namespace brzo::test {

class Manual : public InFolder {
protected:
    struct Block {
        std::string language;
        std::string text;
    };

    void SetUp() override {
        std::filesystem::create_directory_symlink(source_folder() / "configs", folder / "configs");
    }

    static std::vector<Block> blocks_of(const std::string& page) {
        std::vector<Block> blocks;
        bool is_inside = false;
        for (const std::string& line : split(read_file(source_folder() / page), '\n')) {
            if (line.starts_with("```")) {
                is_inside = !is_inside;
                if (is_inside) blocks.push_back({line.substr(3), ""});
            } else if (is_inside) {
                blocks.back().text += line + "\n";
            }
        }
        return blocks;
    }

    /// Follows a page as a reader would: runs its `sh` blocks, and saves each plugin's source.
    void follow(const std::string& page) const {
        std::size_t scripts = 0;
        for (const auto& [language, text] : blocks_of(page)) {
            if (language == "cpp" && text.starts_with("// ")) {
                const std::string name = text.substr(3, text.find(".cpp") - 3);
                write((std::filesystem::path(name) / name).string() + ".cpp", text);
            } else if (language == "sh") {
                // This very build stands in for ./dev, and a few samples for an experiment's many.
                std::string script =
                    replace_all(replace_all(text, "./dev run", "brzo run"), "./dev ", ": ");
                succeed("set -e\n" + replace_all(script, "run configs/experiment.yaml",
                                                 "run configs/experiment.yaml --set samples=1"));
                ++scripts;
            }
        }
        EXPECT_GT(scripts, 0) << page;
    }
};

TEST_F(Manual, EveryExamplePipelineRuns) {
    std::size_t count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "configs")) {
        if (entry.path().extension() != ".yaml") continue;
        succeed("brzo run configs/" + entry.path().filename().string() +
                (entry.path().stem() == "experiment" ? " --set samples=1" : ""));
        ++count;
    }
    EXPECT_GE(count, 6);
    EXPECT_THAT(read("out/methods.csv"), AllOf(HasSubstr("nerode,product,3,infinite"),
                                               HasSubstr("brzozowski,product,3,ok,3,")));
}

TEST_F(Manual, TheReadmesCommandsRun) {
    SKIP_IF_SANITIZED();
    follow("README.md");
}

TEST_F(Manual, ThePagesCommandsRun) {
    for (const char* page :
         {"docs/commands.md", "docs/infinity.md", "docs/experiments.md", "docs/operations.md",
          "docs/sums.md", "docs/weighted.md", "docs/transducers.md"}) {
        follow(page);
    }
}

TEST_F(Manual, TheReferencePagesExamplesRun) {
    for (const char* page : {"docs/formats.md", "docs/methods.md", "docs/lattices.md",
                             "docs/learning.md", "docs/approximation.md", "docs/tolerance.md"}) {
        follow(page);
    }
}

TEST_F(Manual, ThePageOnExpressionsWorks) {
    follow("docs/expressions.md");
}

TEST_F(Manual, TheGuideToCheckingAnExerciseWorksInAnEmptyFolder) {
    std::filesystem::remove(folder / "configs");
    follow("docs/guide-exercise.md");
    const std::string page = read_file(source_folder() / "docs/guide-exercise.md");
    const std::string verdict = shell("brzo equivalent mine.yaml exercise.yaml").out;
    EXPECT_THAT(verdict, HasSubstr("'ababb'"));
    EXPECT_THAT(page,
                AllOf(HasSubstr("text\n" + verdict), HasSubstr("text\n" + read("mended.re"))));
    EXPECT_EQ(json("brzo info minimal.yaml")["states"], 4);
}

TEST_F(Manual, ThePageForUsersOfOpenFstWorks) {
    follow("docs/from-openfst.md");
    EXPECT_EQ(succeed("brzo eval best.fst 'r eh d'"), ":read\tr eh d\n");
}

TEST_F(Manual, TheTutorialsWorkFromStartToEnd) {
    SKIP_IF_SANITIZED();
    follow("docs/writing-plugins.md");
    EXPECT_THAT(succeed("brzo run einstein/pipeline.yaml"), HasSubstr("12/17\tab\n"));
}

TEST_F(Manual, ThePageOnPicturesWorks) {
    SKIP_WITHOUT("dot");
    follow("docs/pictures.md");
    EXPECT_THAT(read("dfa.tikz"), HasSubstr("\\{$q_{0}$"));
}

TEST_F(Manual, TheGuideOnComparingWorksInAnEmptyFolder) {
    SKIP_IF_SANITIZED();
    SKIP_WITHOUT("pdflatex");
    std::filesystem::remove(folder / "configs");
    follow("docs/guide-compare.md");
    EXPECT_THAT(read("results.tex"), AllOf(HasSubstr("120 of 120 results were verified"),
                                           HasSubstr("3  median states, by family\n")));
    EXPECT_THAT(read("paper.log"), AllOf(HasSubstr("Output written"), Not(HasSubstr("Overfull"))));
}

TEST_F(Manual, TheTutorialOnFormatsWorks) {
    SKIP_IF_SANITIZED();
    follow("docs/new-formats.md");
    EXPECT_EQ(succeed("brzo eval words.lex color -l godel --plugins lexicon/build"),
              "0.8\tcolor\n");
    EXPECT_THAT(read("out/result.lexicon"), HasSubstr("start 0 1\n"));
}

TEST_F(Manual, TheTutorialOnOperationsWorks) {
    SKIP_IF_SANITIZED();
    follow("docs/new-operations.md");
    EXPECT_EQ(succeed("brzo best us.yaml"), "0.8\tcolor\n");
}

TEST_F(Manual, ThePluginsWithOptionsWork) {
    const std::string plugins = " --plugins '" + fixture("hamacher").string() + "' --plugins '" +
                                fixture("scaled").string() + "'";
    succeed("brzo check hamacher:gamma=0.5" + plugins);
    EXPECT_THAT(refusal("brzo check hamacher:gamma=0" + plugins), HasSubstr("above 0"));
    EXPECT_EQ(
        succeed("brzo determinize $CASES/paper.yaml -l hamacher:gamma=2 -m scaled:by=0.5 -o -" +
                plugins + " | brzo eval - x" + plugins),
        "0.2\tx\n");
}

TEST_F(Manual, TheLibrarysExampleBuildsAndPrintsWhatItSays) {
    std::string program = (build_folder() / "tests/fixtures/example").string();
    if (!is_sanitized) {
        const std::vector<Block> blocks = blocks_of("docs/library.md");
        write("example.cpp", blocks.at(0).text);
        write("CMakeLists.txt", blocks.at(1).text);
        succeed("cmake -S . -B build -DCMAKE_PREFIX_PATH='" + build_folder().string() +
                "' && cmake --build build");
        program = "build/example";
    }
    EXPECT_EQ(succeed("'" + program + "'"), "2 states; xx has degree 1/6\n");
    EXPECT_TRUE(exists("result.yaml"));
}

TEST_F(Manual, BoostsDijkstraFindsTheCheapestWord) {
    EXPECT_EQ(succeed("'" + (build_folder() / "tests/fixtures/cheapest").string() + "'"),
              "bc costs 3.5\n");
}

TEST_F(Manual, TheYamlThatItShowsLoads) {
    for (const char* page : {"README.md", "docs/formats.md"}) {
        for (const Block& block : blocks_of(page)) {
            if (block.language != "yaml" && block.language != "csv") continue;
            write("a." + block.language, block.text);
            const char* const input = block.language == "csv" ? "a.csv -l product" : "a.yaml";
            EXPECT_EQ(succeed(std::string("brzo eval ") + input + " x"), "0.5\tx\n");
        }
    }
    write("bench/paper.yaml", read_file(case_file("paper")));
    write("e.yaml", blocks_of("docs/experiments.md").at(1).text);
    EXPECT_THAT(succeed("brzo run e.yaml"), HasSubstr("44 cells run"));
    write("automata/paper.yaml", read_file(case_file("paper")));
    write("p.yaml", blocks_of("docs/pipelines.md").at(0).text);
    succeed("brzo run p.yaml");
    write("o.yaml", blocks_of("docs/operations.md").at(1).text);
    succeed("brzo run o.yaml");
    write("l.yaml", blocks_of("docs/lattices.md").at(1).text);
    succeed("brzo check l.yaml");
}

}  // namespace brzo::test
