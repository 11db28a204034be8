/// \file
/// Streams, descriptors, mounts and signals.
#include "support/command.hpp"

namespace brzo::test {

class System : public InFolder {
protected:
    void SetUp() override {
        write("a.yaml", read_file(case_file("paper")));
        succeed("brzo generate --states 3000 --letters 4 --density 2 -o big.json");
        // Its cdfa is small, but has 10^8 transitions to show.
        succeed(
            R"(awk 'BEGIN { for (q = 0; q < 1e4; q++) print q, q + 1, "x" q; print q }' > wide.att)");
    }
};

TEST_F(System, NoFileTakesThePlaceOfAClosedStream) {
    EXPECT_THAT(refusal("brzo determinize a.yaml -q -o c.yaml -o - >&-", 4),
                HasSubstr("<stdout>: error: cannot write"));
    EXPECT_FALSE(exists("c.yaml"));
    EXPECT_THAT(refusal("brzo info - <&-"), HasSubstr("cannot read"));

    // Reading this file warns.
    write("latin.yaml", "initial: p\nfinal: p\ntransitions: [[p, \xE9, p]]");
    succeed("brzo convert latin.yaml -o closed.yaml 2>&- && brzo convert latin.yaml -o open.yaml");
    EXPECT_EQ(read("closed.yaml"), read("open.yaml"));
}

TEST_F(System, ADescriptorIsAppendedToUnderEachOfItsNames) {
    const std::string automaton = succeed("brzo convert a.yaml -o -");
    succeed("ln -s /dev/fd/1 link");
    for (const std::string output : {"/dev/fd/1 >>", "/dev/stdout >>", "/proc/self/fd/1 >>",
                                     "link >>", "/dev/stderr 2>>", "/dev/fd/7 7>>"}) {
        write("log", "earlier\n");
        succeed("brzo convert a.yaml --to yaml -o " + output + " log");
        EXPECT_EQ(read("log"), "earlier\n" + automaton) << output;
    }
    EXPECT_THAT(refusal("brzo convert a.yaml -o /dev/fd/1 --json"), HasSubstr("--json"));
    EXPECT_THAT(refusal("brzo convert a.yaml -o /dev/fd/7 7< log", 4),
                HasSubstr("not open for writing"));
}

TEST_F(System, AStreamThatIsCutShortReadsAsNoAutomaton) {
    for (const std::string format : {"yaml", "json", "att", "mata", "ba", "csv", "jflap"}) {
        // The pipe holds the run until it is interrupted.
        EXPECT_THAT(
            refusal(
                "set -m; rm -f pipe; mkfifo pipe; brzo convert big.json -o - --to " + format +
                    " > pipe & exec 3< pipe; head -c 1 <&3 > part; kill -INT $!; wait $!; code=$?; "
                    "cat <&3 >> part; exit $code",
                130),
            HasSubstr("interrupted"));
        EXPECT_THAT(refusal("brzo info part --from " + format), HasSubstr("not a whole automaton"));
    }
}

TEST_F(System, ALimitEndsAHugeOutput) {
    EXPECT_THAT(refusal("brzo determinize wide.att --max-seconds 0.5 -o - > /dev/null", 3),
                HasSubstr("--max-seconds"));
}

TEST_F(System, ALimitEndsEveryWait) {
    // `idle` is open at both ends, and `lonely` at neither.
    succeed("mkfifo idle lonely; yes x | head -n 200000 > words");
    for (const std::string wait :
         {"eval a.yaml <&3", "info - <&3", "info lonely", "run - <&3", "convert a.yaml -o lonely",
          "eval a.yaml < words >&3", "convert big.json -o - >&3", "compare - <&3",
          "check godel lonely"}) {
        EXPECT_THAT(refusal("exec 3<> idle; brzo " + wait + " --max-seconds 0.1", 3),
                    HasSubstr("--max-seconds"))
            << wait;
    }
}

TEST_F(System, AMountedFileIsRefusedBeforeAnotherIsReplaced) {
    succeed("echo old > first.yaml; touch mounted.yaml outside");
    const std::string mounted = "unshare -rm sh -c 'mount --bind outside mounted.yaml && ";
    if (shell(mounted + "true'").exit != 0) GTEST_SKIP() << "this needs a mount namespace";
    EXPECT_THAT(refusal(mounted + "brzo convert a.yaml -o first.yaml -o mounted.yaml'", 4),
                HasSubstr("mount its folder"));
    EXPECT_EQ(read("first.yaml"), "old\n");
}

TEST_F(System, FilesAreTakenBackWhenALaterOneCannotBeNamed) {
    // The pipe holds the run while a folder takes the place of the last file.
    EXPECT_THAT(refusal("echo old > first.yaml; mkfifo pipe; "
                        "brzo convert big.json -o first.yaml -o new.yaml -o last.yaml -o pipe & "
                        "exec 3< pipe; mkdir last.yaml; cat <&3 > /dev/null; wait $!",
                        4),
                HasSubstr("last.yaml: error: cannot write"));
    EXPECT_EQ(read("first.yaml"), "old\n");
    EXPECT_EQ(succeed("ls -A"), "a.yaml\nbig.json\nfirst.yaml\nlast.yaml\npipe\nwide.att\n");
}

TEST_F(System, TheFolderIsSyncedOnceAFileHasItsName) {
    SKIP_IF_SANITIZED();
    if (shell("strace true").exit != 0) GTEST_SKIP() << "this needs strace";
    succeed("mkdir sub; touch sub/b.yaml; strace -yo calls brzo convert a.yaml -o sub/b.yaml");
    EXPECT_THAT(read("calls"), testing::ContainsRegex("rename.*fsync\\([0-9]+<[^>]*/sub>"));
}

TEST_F(System, CtrlCAtATerminalEndsAShellsLoop) {
    SKIP_WITHOUT("script");
    write("loop.sh",
          "for round in 1 2; do\n"
          "  brzo determinize a.yaml --plugins $FAULTY -m waits 2> log; touch went-on; export "
          "GATE=log\n"
          "done");
    const Ran ran = shell(
        "{ await grep -qs waiting log; printf '\\3'; await grep -qs interrupted log; } | "
        "script -qec 'exec bash loop.sh' /dev/null");
    EXPECT_EQ(ran.exit, 130);
    EXPECT_FALSE(exists("went-on"));
}

TEST_F(System, ASentInterruptIsAPlainExitAndAnIgnoredOneStaysIgnored) {
    SKIP_WITHOUT("perl");
    // It answers once it handles signals, and then waits for the next word.
    write("interrupt.sh", R"(echo $$ > pid; exec brzo eval a.yaml > answer)");
    const auto status_after_interrupt = [&](const std::string& handling, const std::string& end) {
        return succeed(
            "rm -f answer; { echo x; await test -s answer; kill -INT $(cat pid); " + end +
            "; } | perl -e '$SIG{INT} = q(" + handling +
            "); exec qw(sh interrupt.sh) unless fork; wait; print $? >> 8, q( ), $? & 127' 2> log");
    };
    EXPECT_EQ(status_after_interrupt("DEFAULT", "await test -s log"), "130 0");
    EXPECT_EQ(status_after_interrupt("IGNORE", "echo x"), "0 0");
}

TEST_F(System, ABinaryFileIsNamedWithItsRemedyWhateverItsExtension) {
    for (const std::string name : {"binary.fsa", "binary.att", "binary", "- < binary"}) {
        succeed(R"(printf '\x5c\xf3\xb2\x7e\x01\0\0\0' | tee binary{,.fsa,.att})");
        EXPECT_THAT(refusal("brzo info " + name),
                    AllOf(HasSubstr("archive"), HasSubstr("farextract")));
    }
    EXPECT_THAT(refusal(R"(printf 'HFST\0\x33\0\0' > a.hfst; brzo info a.hfst)"),
                HasSubstr("hfst-fst2txt"));
    EXPECT_THAT(refusal(R"(printf '\x01\x02a\x03\x04\x05' > b.att; brzo info b.att)"),
                HasSubstr("not a text file"));
}

}  // namespace brzo::test
