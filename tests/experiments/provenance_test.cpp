/// \file
/// Reports say what measured them, and leave out what says nothing.
#include "experiments/reports/provenance.hpp"

#include "core/text.hpp"
#include "experiments/reports/report.hpp"
#include "support/command.hpp"

namespace brzo::test {

class Provenance : public InFolder {
protected:
    static constexpr std::array prose{"r.md", "r.tex", "r.html", "r.svg"};

    void SetUp() override {
        write("e.yaml", R"(steps:
- compare:
    random: {lattice: godel, states: [3, 6], letters: 2, density: 2, degrees: [0.5, 1], samples: 2}
    methods: [nerode, minimal]
    journal: j)");
    }

    std::string report() const {  // NOLINT(modernize-use-nodiscard)
        return succeed("brzo report j -o r.md -o r.tex -o r.html -o r.svg -o r.csv -o r.json");
    }

    /// Makes the cells so far look as if another machine had measured them.
    void move_journal_to(const std::string& processor) const {
        std::string moved;
        for (const std::string& line : split(succeed("cat j/cells-*; rm j/cells-*"), '\n')) {
            if (line.empty()) continue;
            Json cell = Json::parse(line);
            cell.update({{"version", "0.9"},
                         {"processor", processor},
                         {"cores", 64},
                         {"memory_bytes", std::uint64_t{256} << 30U},
                         {"threads", 8}});
            moved += dump(cell) + "\n";
        }
        write("j/cells-moved.jsonl", moved);
    }
};

TEST_F(Provenance, IsInEveryFormOfReport) {
    succeed("brzo run e.yaml --threads 1 --jobs 2");
    const std::string version(strip(succeed("brzo --version")));
    const auto says_all =
        AllOf(HasSubstr("Measured by " + version + " on "), HasSubstr(" of memory)"),
              HasSubstr("1 thread per run and 2 runs at once."),
              HasSubstr("8 of 8 results were verified."));
    EXPECT_THAT(report(), says_all);
    for (const char* file : prose) EXPECT_THAT(read(file), says_all) << file;

    const Json record = Json::parse(read("r.json"));
    EXPECT_EQ(record.at("verification").at("verified"), 8);
    ASSERT_EQ(record.at("setups").size(), 1);
    const Json& setup = record.at("setups")[0];
    EXPECT_EQ(dump(setup.at("cores")) + "\n", succeed("grep -c ^processor /proc/cpuinfo"));
    EXPECT_EQ(setup.at("cells"), 8);
    EXPECT_EQ(record.at("results")[0].at("processor"), setup.at("processor"));
}

TEST_F(Provenance, InCsvFollowsTheColumnsThatScriptsKnow) {
    succeed("brzo run e.yaml");
    move_journal_to("=Z80");
    report();
    EXPECT_THAT(read("r.csv"),
                AllOf(testing::StartsWith(
                          "automaton,family,method,lattice,input_states,status,states,live_states,"
                          "seconds,peak_bytes,verified,minimal,minimal_states,reversed,limit,"
                          "witness,guarantee,message,max_states,max_seconds,at_least,version,"),
                      testing::EndsWith(",0.9,'=Z80,64,274877906944,8,1\n")));
}

TEST_F(Provenance, NamesTheMachinesThatMeasuredAndNotTheOneThatPrints) {
    succeed("brzo run e.yaml --shard 1/2");
    move_journal_to("Z80 <b>&_");
    const std::string theirs =
        "by brzo 0.9 on Z80 <b>&_ (64 logical cores, 256 GiB of memory), with up to 8 threads";
    EXPECT_THAT(report(), HasSubstr("\nMeasured " + theirs));
    EXPECT_THAT(read("r.html"), HasSubstr("Z80 &lt;b&gt;&amp;_"));
    EXPECT_THAT(read("r.tex"), HasSubstr(R"(Z80 \textless{}b\textgreater{}\&\_)"));

    succeed("brzo run e.yaml");
    EXPECT_THAT(report(), AllOf(HasSubstr("4 runs were measured " + theirs),
                                HasSubstr("4 runs were measured by brzo " BRZO_VERSION)));
}

TEST_F(Provenance, IsNotMadeUpForAnEarlierJournal) {
    for (const char* release : {"release-1", "release-2"}) {
        const std::string command =
            "brzo report '" + (source_folder() / "tests/data" / release / "journal").string() + "'";
        EXPECT_THAT(succeed(command), HasSubstr("Measured by an earlier brzo, which did not"));
        EXPECT_THAT(dump(json(command)), Not(HasSubstr("processor")));
    }
}

TEST_F(Provenance, CountsOnlyWhatWasVerifiedAsVerified) {
    std::vector<Cell> cells(6);
    EXPECT_EQ(provenance_sentences(cells).back(), "No run gave a result to verify.");
    for (std::size_t at = 0; at < 5; ++at) cells[at].status = "ok";
    cells[0].verified = cells[1].verified = true;
    cells[1].guarantee = "within 0.1";
    cells[2].verified = false;
    EXPECT_EQ(provenance_sentences(cells).back(),
              "2 of 5 results were verified (1 only up to a guarantee); 1 is wrong; 2 could not be "
              "checked.");
}

TEST_F(Provenance, KnowsProcessorsOfOtherArchitectures) {
    const auto described = [&](const std::string& processors) {
        write("proc/cpuinfo", processors);
        return describe_machine(folder);
    };
    write("proc/meminfo", "MemTotal:  2048 kB\nMemAvailable: 1 kB\n");
    const Machine xeon =
        described("processor\t: 0\nmodel name\t: Xeon   X5650\n\nprocessor\t: 1\n");
    EXPECT_EQ(xeon.processor, "Xeon X5650");
    EXPECT_EQ(xeon.cores, 2);
    EXPECT_EQ(xeon.memory_bytes, 2 << 20);
    EXPECT_EQ(described("processor : 0\ncpu : POWER9\n").processor, "POWER9");
    EXPECT_THAT(described("processor : 0\nCPU implementer : 0x41\nCPU part : 0xd0c\n").processor,
                testing::EndsWith(" 0x41 0xd0c"));
}

TEST_F(Provenance, ATableWhoseCellsAllSayTheSameBecomesASentenceAndKeepsItsNumber) {
    succeed("brzo run e.yaml");
    report();
    const std::string sentence = "For every family and method, “finished” is 100%.";
    EXPECT_THAT(read("r.md"), AllOf(HasSubstr(sentence), Not(HasSubstr("finished, by family")),
                                    HasSubstr("median states, by family")));
    EXPECT_THAT(read("r.html"), AllOf(HasSubstr(sentence), Not(HasSubstr("<h3>finished"))));
    EXPECT_THAT(read("r.tex"),
                AllOf(HasSubstr("is 100\\%."), HasSubstr("3  median states, by family")));
}

}  // namespace brzo::test
