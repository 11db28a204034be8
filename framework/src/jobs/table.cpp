#include "jobs/table.hpp"

#include "host/registry.hpp"
#include "jobs/file_options.hpp"

namespace brzo {

const Jobs& own_jobs() {
    static const Jobs table = [] {
        Jobs jobs;
        const auto add = [&](Topic topic, Jobs family) {
            for (Job& job : family) jobs.emplace_back(std::move(job)).topic = topic;
        };
        add(Topic::determinizing, {determinize_job(), trace_job()});
        add(Topic::building, {load_job(), save_job()});
        add(Topic::building, source_jobs());
        add(Topic::asking, question_jobs());
        add(Topic::asking, {count_job()});
        add(Topic::asking, measure_jobs());
        add(Topic::asking, {simulation_job()});
        add(Topic::experimenting, experiment_jobs());
        add(Topic::extending, plugin_jobs());
        add(Topic::extending, {new_plugin_job()});
        return jobs;
    }();
    return table;
}

Jobs all_jobs(Host& host, Jobs own) {
    for (const LoadedOperation& operation : host.operations()) {
        std::erase_if(own, [&](const Job& job) { return job.name == operation.name; });
        own.push_back(job_of(operation));
    }
    std::ranges::stable_sort(own, {}, &Job::topic);
    return own;
}

std::optional<Job> find_job(Host& host, std::string_view name, Front front, const Jobs& own) {
    const auto is_named = [&](const LoadedOperation& operation) { return operation.name == name; };
    // A user's operation keeps its name, even where a later release has a job of that name.
    for (const auto* const operation : host.registry().loaded<LoadedOperation>()) {
        if (is_named(*operation)) return job_of(*operation);
    }
    for (const Job& job : own) {
        if (job.is_in(front) && job.name_in(front) == name) return job;
    }
    const auto* const operation = host.registry().search<LoadedOperation>(is_named, name);
    return operation != nullptr ? std::optional(job_of(*operation)) : std::nullopt;
}

OptionList options_of(const Job& job, Registry& registry) {
    return job.files ? job.settings + file_options(registry, *job.files) : job.settings;
}

OptionList common_options() {
    return {
        {.name = "plugins",
         .summary = "Load a plugin, or a folder of them",
         .value = "PATH",
         .count = Count::many},
        {.name = "json", .summary = "Print one JSON object instead of text", .type = Type::flag},
        {.name = "quiet",
         .summary = "Print no summaries, warnings or progress",
         .type = Type::flag,
         .flag = "-q,--quiet"}};
}

OptionList limit_options() {
    return {{.name = "max-states", .summary = "Stop at this many states", .value = "N"},
            {.name = "max-seconds", .summary = "Stop after this time", .value = "S"},
            {.name = "max-memory",
             .summary = "Stop at this much memory, such as 512MiB or 2G",
             .value = "SIZE"},
            {.name = "max-degree-size",
             .summary = "Stop at a degree of this size (default: 4096)",
             .value = "BITS"},
            {.name = "threads", .summary = "Threads to use (default: all cores)", .value = "N"}};
}

}  // namespace brzo
