#include "support/command.hpp"

namespace brzo::test {

class Experiments : public InFolder {
protected:
    static constexpr int cell_count = (2 + 2 * 2 * 2) * 3;

    void SetUp() override {
        write("bench/paper.yaml", read_file(case_file("paper")));
        write("bench/geometric.yaml", read_file(case_file("geometric")));
        write("gate", "");
        write("e.yaml", R"(vars: {journal: j, last: reverse-nerode}
limits: {states: 40}
steps:
  - compare:
      automata: [bench/*.yaml]
      random: {lattice: [godel, product], states: [4, 7], letters: 2, density: 1.5, degrees: [0.5, 1], seed: 3, samples: 2}
      methods: [nerode, minimal, "${last}"]
      journal: ${journal}
      report: ${journal}.csv
)");
    }

    /// The cells of a journal, without what a clock or the system decides.
    [[nodiscard]] Json cells_of(const std::string& journal) const {
        Json cells = json("brzo report " + journal).at("results");
        for (Json& cell : cells) {
            cell.erase("seconds");
            cell.erase("peak_bytes");
            cell.erase("threads");
            cell.erase("jobs");
        }
        return cells;
    }

    [[nodiscard]] Json plain_cells(const std::string& options = "") const {
        succeed("GATE=gate brzo run e.yaml --set journal=plain " + options);
        Json cells = cells_of("plain");
        EXPECT_EQ(cells.size(), cell_count);
        return cells;
    }

    [[nodiscard]] int cells_run(const std::string& options = "",
                                const std::string& environment = "") const {
        return json(environment + " brzo run e.yaml " + options).at("steps").at(0).at("cells_run");
    }
};

TEST_F(Experiments, GiveTheSameCellsWithTwoJobs) {
    succeed("brzo run e.yaml --jobs 2");
    EXPECT_EQ(cells_of("j"), plain_cells());
}

TEST_F(Experiments, GiveTheSameCellsInThreeShards) {
    succeed("brzo run e.yaml --shard 1/3 & brzo run e.yaml --shard 3/3 && wait $!");
    EXPECT_FALSE(exists("j.csv"));
    EXPECT_EQ(json("brzo report j").at("missing").size(), cell_count / 3);
    EXPECT_THAT(succeed("brzo report j -o part.md; cat part.md"),
                AllOf(HasSubstr("\n  minimal on bench/geometric.yaml"),
                      HasSubstr("**10 of 30 cells are missing.**")));
    succeed("brzo run e.yaml --shard 2/3");
    EXPECT_TRUE(exists("j.csv"));
    EXPECT_EQ(cells_of("j"), plain_cells());
}

TEST_F(Experiments, GiveTheSameCellsUnderMpirun) {
    SKIP_WITHOUT("mpirun");
    const std::string printed = succeed(
        "mpirun $([ $EUID = 0 ] && echo --allow-run-as-root) --oversubscribe --host localhost:2 "
        "--mca btl self --mca oob_tcp_if_include lo -n 2 brzo run e.yaml --shard auto");
    EXPECT_THAT(printed, HasSubstr("15 cells run"));
    EXPECT_EQ(cells_of("j"), plain_cells());
}

TEST_F(Experiments, GiveTheSameCellsWhenKilledAndResumed) {
    const std::string options = "--plugins $FAULTY --set last=waits";
    succeed("brzo run e.yaml " + options +
            " 2> log & await grep -qs waiting log; kill -KILL $!; wait; "
            R"(printf '{"format":1,"key":"cut sho' >> j/cells-*)");
    EXPECT_EQ(cells_run(options, "GATE=gate"), cell_count - 2);
    EXPECT_EQ(cells_of("j"), plain_cells(options));
}

TEST_F(Experiments, RunAgainOnlyWhatChanged) {
    EXPECT_EQ(cells_run(), cell_count);
    EXPECT_EQ(cells_run("--jobs 2 --threads 1"), 0);
    write("bench/paper.yaml", "# A comment changes nothing.\n" + read_file(case_file("paper")));
    EXPECT_EQ(cells_run(), 0);
    write("bench/paper.yaml", read_file(case_file("paper-reversed")));
    EXPECT_EQ(cells_run(), 3);
    EXPECT_EQ(cells_run("--set last=approximate:epsilon=0.1"), cell_count / 3);
    EXPECT_EQ(cells_run("--set last=approximate:epsilon=0.2"), cell_count / 3);
    EXPECT_EQ(cells_run("--max-states 41"), cell_count);
}

TEST_F(Experiments, RunAgainWhenTheUsersPluginWasRebuilt) {
    write("mine.so", read_file(fixture("faulty")));
    EXPECT_EQ(cells_run("--plugins mine.so --set last=stays-fuzzy --max-degree-size 50"),
              cell_count);
    write("mine.so", read_file(fixture("faulty")) + "rebuilt");
    EXPECT_EQ(cells_run("--plugins mine.so --set last=stays-fuzzy --max-degree-size 50"),
              cell_count / 3);
}

TEST_F(Experiments, NameEachGeneratedAutomatonByTheCommandThatMakesIt) {
    for (const Json& cell : plain_cells()) {
        if (!cell.contains("family") || cell.at("method") != "minimal" ||
            cell.at("status") != "ok") {
            continue;
        }
        EXPECT_EQ(json("brzo " + cell.at("automaton").get<std::string>() + " | brzo determinize -")
                      .at("states"),
                  cell.at("states"));
    }
}

TEST_F(Experiments, FindTheirShardInSlurmsVariables) {
    EXPECT_EQ(cells_run("--shard 4/6"), cell_count / 6);
    const std::string array =
        "SLURM_ARRAY_TASK_MIN=10 SLURM_ARRAY_TASK_STEP=2 SLURM_ARRAY_TASK_COUNT=3 "
        "SLURM_ARRAY_TASK_ID=12 ";
    // Each of these is that same shard, so it finds its cells done.
    for (const std::string& environment :
         {std::string("SLURM_PROCID=3 SLURM_NTASKS=6"),
          std::string("PMI_RANK=3 PMI_SIZE=6 SLURM_PROCID=0 SLURM_NTASKS=6"),
          std::string("SLURM_PROCID=3 SLURM_NTASKS=9 SLURM_STEP_NUM_TASKS=6"),
          array + "SLURM_ARRAY_TASK_MAX=14 SLURM_PROCID=1 SLURM_NTASKS=2",
          // --array=1,3,5,7,9,11
          std::string("SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=11 SLURM_ARRAY_TASK_STEP=1 "
                      "SLURM_ARRAY_TASK_COUNT=6 SLURM_ARRAY_TASK_ID=7")}) {
        EXPECT_EQ(cells_run("--shard auto", environment), 0) << environment;
    }
    EXPECT_THAT(refusal(array + "SLURM_ARRAY_TASK_MAX=20 brzo run e.yaml --shard auto"),
                HasSubstr("evenly spaced"));
    EXPECT_THAT(refusal("brzo run e.yaml --shard auto"), HasSubstr("neither MPI nor Slurm"));
    EXPECT_THAT(refusal("brzo run e.yaml --shard 0/3"), HasSubstr("K from 1"));
}

TEST_F(Experiments, RunWholeInABatchScriptWithoutSrun) {
    EXPECT_EQ(cells_run("--shard auto", "SLURM_PROCID=0 SLURM_NTASKS=4"), cell_count);
}

TEST_F(Experiments, LeaveAJournalOfANewerFormatAlone) {
    write("j/plan.jsonl", "{\"format\": 2}\n");
    EXPECT_THAT(refusal("brzo run e.yaml"), HasSubstr("format 2"));
    EXPECT_THAT(refusal("brzo report j"), HasSubstr("format 2"));
    EXPECT_EQ(read("j/plan.jsonl"), "{\"format\": 2}\n");
}

}  // namespace brzo::test
