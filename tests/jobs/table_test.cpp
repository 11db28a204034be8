#include "jobs/table.hpp"

#include "pipeline/pipeline.hpp"
#include "support/automata.hpp"
#include "support/command.hpp"

namespace brzo::test {

class JobTable : public InFolder {
protected:
    /// What a pipeline prints that knows two more jobs. An error comes after its column.
    static std::string play_with_new_job(const std::string& steps) {
        Jobs jobs = own_jobs();
        jobs.push_back({.name = "last",
                        .operands = Operands::many,
                        .done = "took the last",
                        .make = [](Call& call) { return call.operands().back(); }});
        jobs.push_back({.name = "show",
                        .operands = Operands::one,
                        .settings = {{.name = "at", .type = Type::degree, .required = true}},
                        .run = [](Call& call) {
                            call.transcript().result(call.operand().lattice()->print(
                                parse_degree(*call.operand().lattice(), call.settings().at("at"))));
                        }});
        std::string text;
        const auto keep = [&](std::string_view more, Budget*) { text += more; };
        Host host;
        Transcript transcript({keep, keep}, {});
        Session session{host, transcript};
        try {
            const std::string head =
                "steps:\n- {load: {lattice: godel, initial: p, final: q}, as: two}\n"
                "- {load: {lattice: godel, initial: p, final: p}, as: one}\n";
            Pipeline(Source("p.yaml", head + steps), "p.yaml", {}, session, jobs).run();
        } catch (const InputError& error) {
            text += std::to_string(error.place().column) + ": " + error.what();
        }
        return text;
    }
};

TEST_F(JobTable, GivesEachCommandItsHelp) {
    const std::string overview = succeed("brzo --help");
    host().formats();
    for (const Job& job : all_jobs(host())) {
        if (!job.is_in(Front::command)) continue;
        EXPECT_FALSE(job.summary.empty() || job.example.empty()) << job.name;
        EXPECT_THAT(overview, HasSubstr(job.summary));
        const std::string help = succeed("brzo " + job.name + " --help");
        for (const OptionInfo& setting : options_of(job, host().registry())) {
            if (!is_in(setting, Front::command)) continue;
            EXPECT_FALSE(setting.summary.empty()) << setting.name;
            EXPECT_THAT(help, HasSubstr(setting.summary));
        }
    }
}

TEST_F(JobTable, GroupsTheCommandsInTheHelp) {
    const std::string overview = succeed("brzo --help");
    std::size_t at = 0;
    for (const char* line :
         {"Determinize:", "  determinize ", "  trace ", "Build and convert automata:", "  convert ",
          "  reverse ", "Ask about automata:", "  eval ", "Run pipelines and experiments:",
          "  run ", "  compare ", "Work with plugins:", "  new "}) {
        at = overview.find(std::string("\n") + line, at);
        ASSERT_NE(at, std::string::npos) << line;
    }
}

TEST_F(JobTable, IsInTheManual) {
    const std::string commands = read_file(source_folder() / "docs/commands.md");
    const std::string steps = read_file(source_folder() / "docs/pipelines.md");
    for (const Job& job : all_jobs(host())) {
        EXPECT_TRUE(!job.is_in(Front::command) ||
                    commands.find("| `" + job.name) != std::string::npos)
            << job.name;
        EXPECT_TRUE(!job.is_in(Front::step) ||
                    steps.find("| `" + job.name_in(Front::step)) != std::string::npos)
            << job.name;
    }
}

TEST_F(JobTable, MakesAStepOfAnEntry) {
    EXPECT_THAT(play_with_new_job("- last: [one, two]"), HasSubstr("took the last: 2 states"));
    EXPECT_THAT(play_with_new_job("- show: {at: 1/2}"), testing::EndsWith("godel\n0.5"));
    EXPECT_THAT(play_with_new_job("- show: 1/4"), testing::EndsWith("godel\n0.25"));
}

TEST_F(JobTable, ChecksAnEntrysSettingsBeforeTheFirstStep) {
    using testing::StartsWith;
    EXPECT_THAT(play_with_new_job("- show: {at: 2}"), StartsWith("14: the degree '2'"));
    EXPECT_THAT(play_with_new_job("- show: {att: 1}"), StartsWith("10: unknown key 'att'"));
    EXPECT_THAT(play_with_new_job("- show"), StartsWith("3: the key 'at' is missing"));
    EXPECT_THAT(play_with_new_job("- last: [one, too]"), StartsWith("15: unknown automaton name"));
    EXPECT_THAT(play_with_new_job("- last: []"), StartsWith("9: 'last' needs the name"));
}

}  // namespace brzo::test
