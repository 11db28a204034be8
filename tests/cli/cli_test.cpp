#include "support/command.hpp"

namespace brzo::test {

class Cli : public InFolder {
protected:
    void SetUp() override { write_with_2_to_the(40, "huge.yaml"); }

    /// An automaton whose minimal cdfa has 2^`n` states.
    void write_with_2_to_the(int n, const std::string& name) const {
        std::string text = "initial: q0\nfinal: q" + std::to_string(n) +
                           "\ntransitions:\n- [q0, a, q0]\n- [q0, b, q0]\n- [q0, a, q1]\n";
        for (int at = 1; at < n; ++at) {
            for (const char* letter : {", a, q", ", b, q"}) {
                text += "- [q" + std::to_string(at) + letter + std::to_string(at + 1) + "]\n";
            }
        }
        write(name, text);
    }
};

TEST_F(Cli, HelpShowsAnExampleForEveryCommand) {
    for (const std::string command :
         {"", "run", "determinize", "compare", "eval", "equivalent", "convert", "info", "generate",
          "report", "plugins", "check", "new"}) {
        EXPECT_THAT(succeed("brzo " + command + " --help"),
                    HasSubstr("Example:\n  brzo " + command));
    }
    EXPECT_THAT(succeed("brzo --version"), testing::MatchesRegex("brzo [0-9.]+\n"));
}

TEST_F(Cli, BadUsageGetsTheNearestName) {
    EXPECT_THAT(refusal("brzo"), HasSubstr("name a command"));
    EXPECT_THAT(refusal("brzo determinise a"), HasSubstr("did you mean 'determinize'"));
    EXPECT_THAT(refusal("brzo info huge.yaml --latice godel"),
                HasSubstr("did you mean '--lattice'"));
    EXPECT_THAT(refusal("brzo determinize huge.yaml -m brzozowsky"),
                AllOf(HasSubstr("did you mean 'brzozowski'"), HasSubstr("nerode")));
    EXPECT_THAT(refusal("brzo determinize huge.yaml -m approximate"),
                HasSubstr("needs the option 'epsilon'"));
    EXPECT_THAT(refusal("brzo determinize huge.yaml -m right-invariant:child=true"),
                HasSubstr("did you mean 'children'"));
    EXPECT_THAT(refusal("brzo determinize huge.yaml -m right-invariant -l natural"),
                HasSubstr("needs a residuum"));
    EXPECT_THAT(refusal("brzo determinize huge.yaml -o a.yam"), HasSubstr("did you mean 'yaml'"));
    EXPECT_THAT(refusal("brzo determinize huge.yaml --max-memory lots"),
                HasSubstr("--max-memory: error"));
    EXPECT_THAT(refusal("brzo determinize huge.yaml -o - --json"), HasSubstr("--json"));
    EXPECT_THAT(refusal("brzo info absent.yaml"), HasSubstr("absent.yaml: error: cannot read"));
}

TEST_F(Cli, DeterminizeSumsUpAsTextOrJson) {
    EXPECT_THAT(succeed("brzo determinize $CASES/paper.yaml"),
                AllOf(HasSubstr("minimal over product: 3 states"), HasSubstr(" route"),
                      HasSubstr("q1     0.5     q2")));
    const Json result = json("brzo determinize - -m nerode < $CASES/exact-product.yaml");
    EXPECT_EQ(result.at("method"), "nerode");
    EXPECT_EQ(result.at("lattice"), "product");
    EXPECT_EQ(result.at("status"), "ok");
    EXPECT_EQ(result.at("states"), 5);
    EXPECT_EQ(result.at("live_states"), 4);
    EXPECT_TRUE(result.at("seconds").is_number());
    EXPECT_EQ(succeed("brzo determinize $CASES/paper.yaml --quiet"), "");
}

TEST_F(Cli, MinimalMethodsWriteTheSameBytes) {
    const std::string command = "brzo determinize $CASES/random-lukasiewicz-16.yaml -o - ";
    const std::string expected = succeed(command + "-m brzozowski --threads 1");
    for (const char* options :
         {"-m inclusion-degrees", "-m learning", "--threads 1", "--threads 4"}) {
        EXPECT_EQ(succeed(command + options), expected);
    }
}

TEST_F(Cli, ALimitIsNamedWithItsRemedyAndWritesNothing) {
    write("doubling.yaml", "lattice: natural\nexpression: (<2>a){5000}");
    const std::map<std::string, std::string> runs{{"states", "huge.yaml --max-states 1000"},
                                                  {"seconds", "huge.yaml --max-seconds 0.05"},
                                                  {"memory", "huge.yaml --max-memory 40MiB"},
                                                  {"degree-size", "doubling.yaml"}};
    for (const auto& [limit, arguments] : runs) {
        const Ran ran = shell("brzo determinize -o result.yaml --json " + arguments);
        EXPECT_EQ(ran.exit, 3);
        EXPECT_EQ(ran.json().at("status"), "limit");
        EXPECT_EQ(ran.json().at("limit"), limit);
        EXPECT_FALSE(ran.json().contains("states"));
        EXPECT_THAT(ran.err, AllOf(HasSubstr("--max-" + limit), HasSubstr("after"),
                                   Not(HasSubstr("finite"))));
        EXPECT_FALSE(exists("result.yaml"));
    }
}

TEST_F(Cli, MinimalEndsWhereOnlyRefinementLacksMemory) {
    SKIP_IF_SANITIZED();
    write_with_2_to_the(19, "large.yaml");
    // Which route wins the race varies, and only the forward one refines.
    for (int run = 0; run < 3; ++run) {
        EXPECT_EQ(json("brzo determinize large.yaml --threads 1 --max-memory 36M").at("states"),
                  1 << 19);
    }
}

TEST_F(Cli, ARaceEndsWhereMemoryIsShortAndNoThreadCanStart) {
    SKIP_IF_SANITIZED();
    const std::string run =
        "ulimit -s 4000000; ulimit -v 1000000; timeout 60 brzo determinize h.yaml --threads 2 "
        "--max-memory ";
    succeed(
        "brzo generate -l godel --states 200 --letters 2 --density 1.5 --degrees 0.4,0.7,1 -o "
        "h.yaml");
    for (const std::string limit : {"1M", "6M"}) {
        EXPECT_EQ(shell(run + limit).exit, 3) << limit;
    }
}

TEST_F(Cli, AnUnknownOptionGetsTheListOfAll) {
    for (const std::string typed : {"-q=1", "-q -z", "-q --zzz"}) {
        EXPECT_THAT(refusal("brzo determinize huge.yaml " + typed), HasSubstr("--max-states"));
    }
}

TEST_F(Cli, DefaultsFollowTheAddressSpace) {
    SKIP_IF_SANITIZED();
    for (const std::string method : {"nerode", "minimal"}) {
        EXPECT_EQ(json("ulimit -v 200000; brzo determinize huge.yaml -m " + method, 3).at("limit"),
                  "memory");
    }
    EXPECT_THAT(refusal("truncate -s 3G vast.yaml; ulimit -v 200000; brzo info vast.yaml"),
                HasSubstr("larger than the limit"));
}

TEST_F(Cli, AdvisesRaisingALimitOnlyWhereThatCanHelp) {
    const auto message = [&](const std::string& states) {
        return refusal("brzo generate --letters 1 --density 1 --states " + states +
                           " | brzo determinize - -m belohlavek --max-states 100",
                       3);
    };
    EXPECT_THAT(message("10"), AllOf(HasSubstr("2^10 states"), HasSubstr("--max-states")));
    EXPECT_THAT(message("40"), AllOf(HasSubstr("2^40 states"), Not(HasSubstr("--max-states"))));
}

TEST_F(Cli, AProofOfInfinityPointsToWhatMayHelp) {
    EXPECT_THAT(refusal("brzo determinize $CASES/paper.yaml -m nerode", 3),
                AllOf(HasSubstr("this method only"), HasSubstr("the method minimal")));
    const Ran ran = shell("brzo determinize $CASES/geometric.yaml --json");
    EXPECT_EQ(ran.json().at("status"), "infinite");
    EXPECT_EQ(ran.json().at("witness"), "the degrees of a^n tend to 0 without reaching it");
    EXPECT_THAT(ran.err, HasSubstr("approximate"));
    EXPECT_THAT(succeed("brzo determinize $CASES/geometric.yaml -m approximate:epsilon=0.1"),
                HasSubstr("degrees of 0.1 and above are exact"));
}

TEST_F(Cli, TheAdviceAfterAProofWorksInTheLatticesOwnTerms) {
    const auto follow_advice = [&](const std::string& input) {
        const std::string message = refusal("brzo determinize " + input, 3);
        const std::string method = message.substr(message.rfind(' '));
        return succeed("brzo determinize " + input + " -o near.yaml -m" + method);
    };
    write("costly.att", "0 0 a 1\n0 1 b 2\n1\n");
    EXPECT_THAT(follow_advice("costly.att -l tropical"),
                HasSubstr("degrees of 4 and below are exact; those above 4 are inf"));
    EXPECT_EQ(succeed("brzo eval near.yaml b aab aaab"), "2\tb\n4\taab\ninf\taaab\n");
    write("faint.att", "0 0 a a 0.5\n0 1 b b 0.001\n1\n");
    follow_advice("faint.att -l product");
    EXPECT_EQ(succeed("brzo eval near.yaml b ab"), "0.001\tb\n0.0005\tab\n");
}

TEST_F(Cli, MemoryThatTheSystemDeniesIsALimitThatCannotBeRaised) {
    SKIP_IF_SANITIZED();
    // Here it is GMP that asks for the memory.
    write("growing.yaml", "lattice: natural\nexpression: (<1e1000>x){3000}");
    for (const std::string run : {"growing.yaml --max-degree-size 100000000", "huge.yaml"}) {
        const Ran ran =
            shell("ulimit -v 60000; brzo determinize -m nerode --max-memory 1G --json " + run);
        EXPECT_EQ(ran.exit, 3);
        EXPECT_EQ(ran.json().at("limit"), "memory");
        EXPECT_THAT(ran.err, AllOf(Not(HasSubstr("plugin")), Not(HasSubstr("--max-memory"))));
    }
}

TEST_F(Cli, AnOptionIsUsedOrSpokenOf) {
    const std::string command = "brzo determinize $CASES/paper.yaml ";
    for (const char* outputs : {"", " -o a.yaml"}) {
        EXPECT_THAT(refusal(command + "--label word" + outputs), HasSubstr("only a picture"));
    }
    succeed(command + "--label word -o a.yaml -o a.dot");
    EXPECT_THAT(refusal(command + "--to dot", 0), HasSubstr("--to has no effect"));
}

TEST_F(Cli, CtrlCStopsARunEvenInAPluginThatIgnoresIt) {
    for (const std::string command : {"determinize", "compare"}) {
        EXPECT_THAT(refusal("set -m; rm -f log; brzo " + command +
                                " huge.yaml --plugins $FAULTY -m waits -o a.json 2> log & "
                                "await grep -qs waiting log; kill -INT $!; wait $!; code=$?; cat "
                                "log >&2; exit $code",
                            130),
                    HasSubstr("interrupted"));
        EXPECT_FALSE(exists("a.json"));
    }
}

TEST_F(Cli, ProgressShowsOnATerminalOnly) {
    SKIP_WITHOUT("script");
    write("slow.sh", "brzo determinize huge.yaml -m nerode --threads 1 --max-seconds 1.2");
    EXPECT_THAT(shell("script -qec 'sh slow.sh' /dev/null").out, HasSubstr("\r\x1b[K"));
    EXPECT_THAT(refusal("sh slow.sh", 3), Not(HasSubstr("\r")));
}

TEST_F(Cli, AFaultyPluginFailsTheRun) {
    const std::string command = "brzo determinize $CASES/paper.yaml --plugins $FAULTY -m ";
    EXPECT_THAT(refusal(command + "throws", 4), HasSubstr("out of ideas"));
    EXPECT_THAT(refusal(command + "crashes", 4), HasSubstr("crashed"));
}

TEST_F(Cli, EvalReadsWordsAsTyped) {
    succeed("brzo determinize $CASES/paper.yaml -o crisp.yaml");
    for (const std::string file : {"$CASES/paper.yaml", "crisp.yaml"}) {
        EXPECT_EQ(succeed("brzo eval " + file + " '' x 'x x'"), "0\t\n0.5\tx\n1\tx x\n");
        const Ran ran = shell(R"(printf '\xef\xbb\xbfx\r\n\r\nxy\nz\nxx' | brzo eval )" + file);
        EXPECT_EQ(ran.out, "0.5\tx\n0\t\n0\txy\n0\tz\n1\txx\n");
        EXPECT_EQ(std::count(ran.err.begin(), ran.err.end(), '\n'), 1) << ran.err;
    }
    EXPECT_EQ(succeed("yes xx | head -n 100000 | brzo eval crisp.yaml | uniq -c | tr -s ' '"),
              " 100000 1\txx\n");
    EXPECT_EQ(succeed(R"(printf '\xff\xfex\0\r\0\n\0' | brzo eval crisp.yaml)"), "0.5\tx\n");
    EXPECT_EQ(succeed("brzo eval $CONFIGS/automata/release-process.yaml 'scan ship' scanship -q"),
              "security\tscan ship\nnobody\tscanship\n");
}

TEST_F(Cli, ArgumentsAreNeitherListsNorCommandsByTheirLooks) {
    write("[a]", "{initial: p, final: q, transitions: [[p, '[noise]', q], [p, noise, p]]}");
    EXPECT_EQ(succeed("brzo eval '[a]' --from yaml '[noise]' noise"), "1\t[noise]\n0\tnoise\n");
    succeed(
        "mkdir trim; brzo --plugins trim --journal reverse --from yaml compare '[a]' -m nerode");
    succeed("cp $CASES/paper.yaml ./-b.yaml; brzo compare -m minimal ./-b.yaml -- -b.yaml");
    EXPECT_EQ(succeed("brzo eval -q ./-b.yaml x -- -x --"), "0.5\tx\n0\t-x\n0\t--\n");
}

TEST_F(Cli, EvalAnswersEachLineBeforeTheNextArrives) {
    EXPECT_EQ(
        succeed(
            "coproc brzo eval $CASES/paper.yaml; echo x >&${COPROC[1]}; head -n 1 <&${COPROC[0]}"),
        "0.5\tx\n");
}

TEST_F(Cli, EquivalentSaysYesNoOrUndecided) {
    EXPECT_EQ(json("brzo equivalent $CASES/paper.yaml $CASES/paper-reversed.yaml").at("equivalent"),
              true);
    const Json different =
        json("brzo equivalent $CASES/geometric.yaml $CASES/both-diverge.yaml", 1);
    EXPECT_EQ(different.at("word"), Json::array({"a"}));
    EXPECT_EQ(different.at("degrees"), Json::array({"0.5", "1"}));
    EXPECT_EQ(succeed("brzo equivalent $CASES/geometric.yaml $CASES/geometric.yaml"),
              "equivalent\n");
    write(
        "skewed.yaml",
        "lattice: product\ninitial: [1, 0.5]\nfinal: [1, 1]\nmatrices: {a: [[0.5, 0], [0, 0.25]]}");
    EXPECT_EQ(succeed("brzo equivalent $CASES/geometric.yaml skewed.yaml"), "equivalent\n");
    succeed("sed s/0.25/0.125/ skewed.yaml > other.yaml");
    EXPECT_EQ(succeed("brzo equivalent other.yaml skewed.yaml"), "equivalent\n");
    const std::string rarer = "0 1 c 0\n1 1 a 2\n1 1 b 0\n1\n0 2 c 0\n2 2 a 0\n2 2 b 2\n2\n";
    write("rarer.att", rarer);
    write("or-mean.att", rarer + "0 3 c 0\n3 3 a 1\n3 3 b 1\n3\n");
    const Json open = json("brzo equivalent rarer.att or-mean.att -l tropical --max-states 99", 3);
    EXPECT_TRUE(open.at("equivalent").is_null());
    EXPECT_THAT(open.at("message").get<std::string>(),
                HasSubstr("undecided: all words up to length"));
}

TEST_F(Cli, IncludedSaysYesNoOrUndecided) {
    EXPECT_EQ(succeed("brzo included $CASES/geometric.yaml $CASES/both-diverge.yaml"),
              "included\n");
    const std::string backwards = "brzo included $CASES/both-diverge.yaml $CASES/geometric.yaml";
    EXPECT_THAT(shell(backwards).out, HasSubstr("not included: the word 'a' has degree 1 in"));
    const Json excess = json(backwards, 1);
    EXPECT_EQ(excess.at("included"), false);
    EXPECT_EQ(excess.at("word"), Json::array({"a"}));
    EXPECT_EQ(excess.at("degrees"), Json::array({"1", "0.5"}));
    write("early.att", "0 1 a 1\n1 0 b 0\n0\n");
    write("late.att", "0 1 a 0\n1 0 b 1\n0 2 a 0\n2 0 b 2\n0\n");
    EXPECT_EQ(succeed("brzo included early.att late.att -l tropical"), "included\n");
    write("mean.att", "0 1 c 0\n1 1 a 1\n1 1 b 1\n1\n");
    write("rarer.att", "0 1 c 0\n1 1 a 2\n1 1 b 0\n1\n0 2 c 0\n2 2 a 0\n2 2 b 2\n2\n");
    EXPECT_TRUE(json("brzo included mean.att rarer.att -l tropical --max-states 99", 3)
                    .at("included")
                    .is_null());
    write("p.yaml",
          "steps: [{load: {file: late.att, lattice: tropical}, as: late}, determinize: "
          "'approximate:epsilon=3', included: late]");
    EXPECT_THAT(succeed("brzo run p.yaml"), HasSubstr("included in late"));
}

TEST_F(Cli, LearningNamesItsRouteAndWhatItNeeds) {
    const std::string command = "brzo determinize $CASES/paper.yaml -m learning";
    EXPECT_EQ(json(command + ":direction=backward").at("route"), "backward");
    EXPECT_THAT(refusal(command + ":direction=up"), HasSubstr("'forward' or 'backward'"));
    EXPECT_THAT(refusal("brzo determinize huge.yaml -m learning -l natural"),
                HasSubstr("learning needs an idempotent join"));
}

TEST_F(Cli, InfoCountsAndKeepsNamesFromTheTerminal) {
    write("a.yaml", R"({initial: p, final: q, transitions: [[p, "\e[2J", q], [p, b, lost]]})");
    EXPECT_THAT(succeed("brzo info a.yaml"), AllOf(HasSubstr("3 (1 initial, 1 final, 2 live)"),
                                                   HasSubstr("\\x1b[2J"), Not(HasSubstr("\x1b"))));
    EXPECT_EQ(json("brzo info a.yaml").at("transitions"), 2);
}

}  // namespace brzo::test
