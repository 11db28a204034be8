/// \file
/// Formats and operations from outside.
#include "support/command.hpp"

#include <brzo/files.hpp>

namespace brzo::test {

class Outsider : public InFolder {
protected:
    void SetUp() override {
        for (const std::string name : {"outsider", "lexicon", "erase"}) {
            write("mine/" + name + ".so", read_file(fixture(name)));
        }
        write("ab.pk", std::string("\0\1\r\n\xFF", 5) + "ab");
        write("a.yaml", "{lattice: godel, expression: <0.5>(ab)}");
    }

    static std::string with_mine(const std::string& script) {
        return "export BRZO_PLUGIN_PATH=$PWD/mine; " + script;
    }
};

TEST_F(Outsider, AReaderGetsBytesByExtensionNameOrContent) {
    for (const char* command : {"brzo best ab.pk", "brzo best - --from PACKED < ab.pk",
                                "brzo best - < ab.pk", "cp ab.pk ab.PK; brzo best ab.PK"}) {
        EXPECT_EQ(succeed(with_mine(command)), "1\tab\n") << command;
    }
    write("bad.pk", read("ab.pk") + "!");
    EXPECT_THAT(refusal(with_mine("brzo info bad.pk")),
                HasSubstr("bad.pk: error: at byte 7: no shouting"));
}

TEST_F(Outsider, AReaderGetsDecodingAndPlaces) {
    write("w.lex",
          "\xEF\xBB\xBF"
          "caf\xC3\xA9 0.9\r\n\r\ntea\r\n");
    EXPECT_EQ(succeed(with_mine("brzo eval w.lex -l godel café tea")), "0.9\tcafé\n1\ttea\n");
    EXPECT_EQ(succeed(with_mine("brzo eval w.lex --ignore-weights café")), "1\tcafé\n");
    EXPECT_THAT(refusal(with_mine("brzo info w.lex --from lexicon:strict -l godel")),
                HasSubstr("w.lex:3:1: error: this word has no degree"));
    write("w.lex", "colour 0.9\ncolor 0,x\n");
    EXPECT_THAT(refusal(with_mine("brzo info w.lex -l godel")), HasSubstr("w.lex:2:7: error"));
}

TEST_F(Outsider, AReaderKeepsTheLimits) {
    EXPECT_THAT(refusal(with_mine("yes word | head -n 3000000 > w.lex; "
                                  "brzo info w.lex --max-memory 32M"),
                        3),
                HasSubstr("memory"));
}

TEST_F(Outsider, AFormatsOptionsFollowColonsOrAreFlags) {
    EXPECT_EQ(succeed(with_mine("brzo best ab.pk --from packed:lead=X")), "1\txab\n");
    EXPECT_EQ(succeed(with_mine("brzo best ab.pk --lead y")), "1\tyab\n");
    EXPECT_EQ(succeed(with_mine("brzo best ab.pk --lead y --from pk:lead=x")), "1\txab\n");
    EXPECT_EQ(succeed(with_mine("brzo trim ab.pk --lead y -q -o b.pk; brzo best b.pk")), "1\ty4\n");
    EXPECT_THAT(succeed(with_mine("brzo trim --help")),
                AllOf(HasSubstr("--lead x|y"), HasSubstr("packed"), Not(HasSubstr("--tail"))));
    EXPECT_THAT(refusal(with_mine("brzo best a.yaml --lead z")), HasSubstr("Valid values: x, y"));
    EXPECT_THAT(refusal(with_mine("brzo best ab.pk --from packed:led=x")),
                HasSubstr("did you mean 'lead'"));
    EXPECT_THAT(refusal(with_mine("brzo trim ab.pk --to packed:tail=t -o b")),
                HasSubstr("unknown option 'tail'"));
}

TEST_F(Outsider, APipelineFindsAFormatsFilesBesideItself) {
    write("work/t.txt", "c\n");
    write("work/p.yaml",
          "plugins: [../mine]\nsteps:\n"
          "- load: {file: ../ab.pk, format: 'packed:tail=t.txt', lead: x}\n- best\n");
    EXPECT_THAT(succeed("brzo run work/p.yaml"), HasSubstr("1\txabc\n"));
}

TEST_F(Outsider, AWriterThatFailsHalfwayLeavesNoFile) {
    write("out/old.leaky", "as it was");
    EXPECT_THAT(
        refusal(with_mine("brzo convert a.yaml -o out/a.json -o out/old.leaky"), 4),
        AllOf(HasSubstr("outsider.so: error"), HasSubstr("format leaky failed: the ink ran out")));
    EXPECT_EQ(succeed("ls -A out"), "old.leaky\n");
    EXPECT_EQ(read("out/old.leaky"), "as it was");
}

TEST_F(Outsider, AFaultNamesThePlugin) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"info a.yaml --from leaky", "the format leaky failed: no glasses"},
        {"info a.yaml --from stubborn -l godel", "stubborn failed: its result is over another"},
        {"stumble a.yaml", "the operation stumble failed"},
        {"unmoved a.yaml", "unmoved failed: its result is over another lattice"}};
    for (const auto& [command, cause] : faults) {
        EXPECT_THAT(refusal(with_mine("brzo " + command), 4), HasSubstr(cause));
    }
    EXPECT_EQ(json(with_mine("brzo info a.yaml --from stubborn")).at("lattice"), "natural");
}

TEST_F(Outsider, TakingANameExtensionOrFlagTwiceIsRefusedWhole) {
    const std::vector<std::pair<std::string, std::string>> clashes{
        {"format", "format name 'att' is already taken by"},
        {"extension", "'vtf' is already taken by"},
        {"own-extension", "'pk' is already taken by"},
        {"no-function", "mine has neither 'read' nor 'write'"},
        {"--dialect", "'--dialect' of the format mine is already taken by the format att"},
        {"--lead", "'--lead' of the format mine is already taken by the format packed"},
        {"--at", "taken by the operation cut"},
        {"-m", "taken by the command determinize"},
        {"--json", "taken by brzo itself"},
        {"no flag", "is no flag"},
        {"union", "operation name 'union' is already taken by"},
        {"eval", "operation name 'eval' is already taken by brzo itself"},
        {"twice", "declares the option 'a' twice"},
        {"threads", "'--threads' of the operation mine is already taken by brzo itself"},
        {"dialect", "taken by the format att"}};
    for (const auto& [clash, cause] : clashes) {
        const std::string command = "CLASH='" + clash + "' brzo plugins --plugins mine";
        EXPECT_THAT(refusal(command + "/outsider.so"),
                    AllOf(HasSubstr("outsider.so: error"), HasSubstr(cause)));
        const Ran found = shell(command);
        EXPECT_THAT(found.err, AllOf(HasSubstr("outsider.so: warning"), HasSubstr(cause)));
        EXPECT_THAT(found.out, AllOf(HasSubstr("erase"), Not(HasSubstr("packed"))));
    }
    EXPECT_EQ(shell("CLASH=eval brzo plugins --plugins mine -q").err, "");
}

TEST_F(Outsider, ContentThatTwoFormatsKnowIsNotGuessed) {
    EXPECT_THAT(refusal(with_mine("CLASH=greedy brzo info - < ab.pk")),
                HasSubstr("could be packed or mine; say which with --from"));
}

TEST_F(Outsider, ShippedFormatsThatKnowTheSameContentAreRanked) {
    for (const char* text : {R"("initial",1,0\n"final",0,1\n"a->b"\n0,1\n0,0\n)",
                             R"(from,letter,to\np,a->b,q\n,,p\nq,,\n)",
                             R"(@NFA-explicit\np a,b->c q\n%%Initial p\n%%Final q\n)",
                             R"(0\na,0->1\n1\n)", R"(a,q-->r\nr\n)"}) {
        EXPECT_EQ(json("printf '" + std::string(text) + "' | brzo info -").at("live_states"), 2)
            << text;
    }
}

TEST_F(Outsider, TheLimitOnStatesIsNotOnWhatAnOperationIsGiven) {
    EXPECT_THAT(succeed("brzo trim $CASES/paper.yaml --max-states 2"), HasSubstr("q2"));
}

TEST_F(Outsider, AnOperationIsACommandAndAStep) {
    EXPECT_EQ(succeed("brzo --plugins=mine erase a.yaml --letter b | brzo best -"), "0.5\ta\n");
    EXPECT_THAT(succeed("brzo --help --plugins mine"), HasSubstr("Erase one letter"));
    EXPECT_THAT(succeed("brzo help erase --plugins mine"), HasSubstr("--letter VALUE REQUIRED"));
    EXPECT_THAT(refusal("brzo erase a.yaml"), HasSubstr("unknown command 'erase'"));
    EXPECT_EQ(succeed(with_mine("brzo repeat-word ab -l tropical | brzo best -")), "0\tabab\n");
    EXPECT_THAT(refusal(with_mine("brzo repeat-word a --times 10")), HasSubstr("from 0 to 9"));
    EXPECT_THAT(refusal(with_mine("brzo repeat-word a -l product | brzo second a.yaml -")),
                HasSubstr("different lattices"));
    EXPECT_THAT(refusal(with_mine("brzo repeat-word abc --max-states 4"), 3), HasSubstr("states"));
    write("p.yaml",
          "plugins: [mine]\nsteps:\n- {repeat-word: {word: bc, times: 3}, as: long}\n"
          "- repeat-word: a\n- second: long\n- erase: b\n- best\n");
    EXPECT_THAT(succeed("brzo run p.yaml"), HasSubstr("1\tccc\n"));
}

TEST_F(Outsider, IsListedWithWhatItDeclares) {
    const Json listed = json("brzo plugins --plugins mine/lexicon.so --plugins mine/erase.so");
    const Json& format = listed.at("formats").back();
    EXPECT_EQ(format.at("extensions"), Json::array({".lex"}));
    EXPECT_EQ(format.at("reads"), true);
    EXPECT_EQ(format.at("writes"), false);
    EXPECT_EQ(listed.at("operations").back().at("options").at(0).at("name"), "letter");
}

TEST_F(Outsider, KeepsItsNameWhereALaterReleaseShipsOne) {
    succeed("cmake --install '" + build_folder().string() + "' --prefix later");
    write("mine/einstein.so", read_file(fixture("einstein")));
    succeed(
        "p=$(echo later/lib*/brzo/plugins); cp mine/einstein.so $p; cp mine/erase.so "
        "$p/operations; "
        "cp mine/lexicon.so $p/formats");
    const Json listed = json(
        "later/bin/brzo plugins --plugins mine/einstein.so --plugins "
        "mine/erase.so --plugins mine/lexicon.so");
    for (const auto& [kind, name] :
         {std::pair("lattices", "einstein"), {"operations", "erase"}, {"formats", "lexicon"}}) {
        std::vector<std::string> paths;
        for (const Json& entry : listed.at(kind)) {
            if (entry.at("name") == name) paths.push_back(entry.at("path"));
        }
        EXPECT_THAT(paths, testing::ElementsAre(HasSubstr("/mine/"))) << name;
    }
}

TEST_F(Outsider, WorksThroughTheLibrary) {
    Host host;
    host.load(folder / "mine");
    Budget budget;
    const Automaton word = load(folder / "ab.pk", host, budget, {.format = "packed:lead=x"});
    save(word, {folder / "b.pk"}, host, budget);
    EXPECT_TRUE(read("b.pk").ends_with("4"));
}

TEST_F(Outsider, ShippedPluginsLoadOnlyWhenTheyAreNeeded) {
    const auto loaded = [&](const std::string& command) {
        return succeed("LD_DEBUG=files brzo " + command +
                       " 2>&1 | grep -oP 'calling init: .*/plugins/\\K.*(?=.so)' | sort | xargs");
    };
    write("a.att", "0 1 a\n1\n");
    EXPECT_EQ(loaded("info - < a.yaml"), "godel\n");
    EXPECT_EQ(loaded("trim a.att --dialect openfst"), "boolean formats/att operations/languages\n");
}

}  // namespace brzo::test
