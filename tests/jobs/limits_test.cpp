/// \file
/// Every job counts its work against the budget.
#include "core/text.hpp"
#include "host/claims.hpp"
#include "jobs/table.hpp"
#include "pipeline/pipeline.hpp"
#include "support/command.hpp"

#include <fmt/core.h>

#include <atomic>

namespace brzo::test {

class JobLimits : public InFolder {
protected:
    using Settings = std::vector<std::pair<std::string, std::string>>;

    static constexpr std::uint32_t size = 1U << 16U;

    /// The settings that give `job` much to do. Its operands are large anyway.
    /// A new job must be added here.
    [[nodiscard]] std::optional<Settings> hard_work_for(const Job& job) const {
        const std::string file = (folder / "large.yaml").string();
        const std::map<std::string, Settings> all{
            {"best", {{"count", "1000000"}}},
            {"check", {{"lattice", "chain:n=1000000"}}},
            {"compare", {{"automata", file}, {"methods", "nerode"}}},
            {"complement", {}},
            {"concatenate", {}},
            {"convert", {{"file", (folder / "saved.json").string()}}},
            {"count", {}},
            {"cut", {{"at", "0.5"}}},
            {"determinize", {}},
            {"difference", {}},
            {"distance", {}},
            {"edits", {{"max", "1"}}},
            {"equivalent", {}},
            {"eval", {{"words", "abba"}}},
            {"expect", {{"degrees", ""}}},
            {"expression", {{"text", "(a|b){200000}"}}},
            {"generate", {{"states", "2"}, {"letters", "1000000"}, {"density", "0"}}},
            {"included", {}},
            {"info", {}},
            {"intersect", {}},
            {"load", {{"file", file}}},
            {"minimize", {}},
            {"reduce", {}},
            {"reverse", {}},
            {"run", {{"pipeline", (folder / "pipeline.yaml").string()}}},
            {"scale", {{"by", "0.5"}}},
            {"similarity", {}},
            {"simulation", {}},
            {"star", {}},
            {"trace", {{"states", "1000000"}}},
            {"trim", {}},
            {"union", {}},
        };
        const auto found = all.find(job.name);
        if (found != all.end()) return found->second;
        ADD_FAILURE() << "hard_work_for does not know the job " << job.name;
        return std::nullopt;
    }

    /// The work of the others is bounded by what brzo itself has installed or written.
    Jobs jobs_with_limits() {
        Jobs jobs = all_jobs(host);
        jobs.push_back(pipeline_job());
        std::erase_if(jobs, [](const Job& job) {
            const bool is_bounded =
                job.name == "plugins" || job.name == "new" || job.name == "report";
            EXPECT_NE(job.has_limits, is_bounded) << job.name;
            return is_bounded;
        });
        return jobs;
    }

    static std::size_t operand_count(const Job& job) {
        if (!job.needs_operands()) return 0;
        return job.operands == Operands::one ? 1 : 2;
    }

    void SetUp() override {
        Budget budget;
        save(shift_register(1), {folder / "large.yaml"}, budget);
        write("pipeline.yaml", "steps: [load: large.yaml, determinize]");
    }

    /// A cdfa that gives each word the degree that its last 16 letters spell, with `copies` of
    /// each state.
    Automaton shift_register(std::uint32_t copies) {
        Budget budget;
        const LatticePtr godel = host.lattice("godel");
        Builder builder(godel, {"a", "b"}, budget);
        while (builder.state_count() < std::size_t{copies} * size) builder.add_state();
        builder.add_initial(State{0});
        for (std::uint32_t at = 0; at < copies * size; ++at) {
            builder.add_final(State{at}, godel->parse(fmt::format("{}/{}", at % size, size)));
            for (const std::uint32_t bit : {0U, 1U}) {
                builder.add_transition(State{at}, Letter{bit},
                                       State{(2 * at + bit) % (copies * size)});
            }
        }
        return std::move(builder).build();
    }

    static std::string command_for(const Job& job, const Settings& settings) {
        std::string command = "brzo " + job.name;
        for (std::size_t at = 0; at < operand_count(job); ++at) command += " large.yaml";
        for (const auto& [name, value] : settings) {
            const std::string option =
                flags_of(*std::ranges::find(job.settings, name, &OptionInfo::name))[0];
            command += fmt::format(" {} '{}'", option.starts_with('-') ? option : "", value);
        }
        return job.make != nullptr ? command + " -o saved.json" : command;
    }

    static Options options_from(const Settings& settings) {
        Options options(Options::Kind::map);
        for (const auto& [name, value] : settings) {
            options.add(name, value.empty() ? Options(Options::Kind::map) : Options(value));
        }
        return options;
    }

    Host host;
};

TEST_F(JobLimits, HoldInEveryCommand) {
    for (const Job& job : jobs_with_limits()) {
        const std::optional<Settings> settings = hard_work_for(job);
        if (!settings || !job.is_in(Front::command)) continue;
        for (const auto& [limit, amount] : Settings{{"seconds", "1ms"}, {"memory", "2M"}}) {
            const std::string command =
                fmt::format("{} --max-{} {}", command_for(job, *settings), limit, amount);
            const bool has_cells = job.name == "compare";
            const Json object = json(command, has_cells ? 0 : 3);
            EXPECT_EQ((has_cells ? object.at("results").at(0) : object).value("limit", ""), limit)
                << command;
            EXPECT_FALSE(exists("saved.json")) << command;
        }
    }
}

TEST_F(JobLimits, LeaveRoomForPrintingTheAnswer) {
    SKIP_IF_SANITIZED();
    SKIP_WITHOUT("/usr/bin/time");
    const auto peak_mebibytes = [&](const std::string& input, const std::string& arguments) {
        static_cast<void>(
            shell(input + " | /usr/bin/time -qo peak -f %M brzo " + arguments + " > /dev/null"));
        return std::stod(read("peak")) / 1024;
    };
    const double idle = peak_mebibytes(":", "plugins");
    // Each degree is short to write, but has 20,000 digits.
    const std::string long_degrees =
        R"(awk 'BEGIN { for (q = 1; q < 2000; q++) print 0, q, "a", q "e-19999" }')";
    for (const auto& [input, arguments] :
         Settings{{"yes x", "eval $CASES/paper.yaml --json"},
                  {long_degrees, "info - --from att --acceptor -l godel --json"},
                  {long_degrees, "convert - --from att --acceptor -l godel -o -"}}) {
        EXPECT_LE(peak_mebibytes(input, arguments + " --max-memory 40M"), idle + 1.25 * 40)
            << arguments;
    }
}

// A command may meet its limit while it reads. Here the operands are ready, and the time runs out
// only after several looks at the budget, so it is the job's own loops that must keep looking.
TEST_F(JobLimits, HoldInEveryJobsOwnWork) {
    const std::vector<Subject> operands{shift_register(1), shift_register(2)};
    for (const Job& job : jobs_with_limits()) {
        const std::optional<Settings> settings = hard_work_for(job);
        // These give each cell or step a budget of its own.
        if (!settings || job.name == "compare" || job.name == "run") continue;
        const auto ignore = [](std::string_view, Budget*) {};
        Transcript transcript({ignore, ignore}, {.json = true});
        Session session{host, transcript};
        Call call(job, job.only.value_or(Front::command), session, options_from(*settings), {});
        std::atomic<int> looks = 0;
        Budget budget = Budget().share(1, [&] {
            if (++looks > 8) throw LimitReached(Limit::seconds, "the time is up");
        });
        const auto used = std::span(operands).first(operand_count(job));
        EXPECT_THAT([&] { call.run({used.begin(), used.end()}, budget); },
                    testing::ThrowsMessage<Error>(HasSubstr("the time is up")))
            << job.name;
    }
}

}  // namespace brzo::test
