/// \file
/// The table of jobs, and calls of them.
#include "core/json.hpp"
#include "jobs/table.hpp"
#include "pipeline/pipeline.hpp"
#include "python/parts.hpp"
#include "python/supervise.hpp"

namespace brzo::python {
namespace {

using namespace py::literals;

const Jobs& offered_jobs() {
    static const Jobs jobs = [] {
        Jobs all = own_jobs();
        all.push_back(pipeline_job());
        return all;
    }();
    return jobs;
}

/// With the flags of every format among its settings.
Job with_all_options(Job job, Host& plugins) {
    if (job.files) plugins.formats();
    job.settings = options_of(job, plugins.registry());
    return job;
}

py::dict describe_setting(const OptionInfo& setting) {
    constexpr std::array types{"any", "flag", "degree", "number", "file", "method"};
    constexpr std::array counts{"one", "many", "commas"};
    return py::dict(
        "name"_a = setting.name, "flag"_a = setting.flag, "summary"_a = to_python(setting.summary),
        "type"_a = types.at(static_cast<std::size_t>(setting.type)),
        "count"_a = counts.at(static_cast<std::size_t>(setting.count)), "keys"_a = setting.keys,
        "required"_a = setting.required, "fallback"_a = setting.fallback);
}

py::dict describe_job(const Job& job) {
    py::list settings;
    for (const OptionInfo& setting : job.settings) settings.append(describe_setting(setting));
    return py::dict("name"_a = job.name, "summary"_a = to_python(job.summary),
                    "operands"_a = name_of(job.operands), "settings"_a = settings,
                    "has_files"_a = job.files.has_value(), "has_limits"_a = job.has_limits,
                    "makes"_a = job.make != nullptr, "is_other_optional"_a = job.is_other_optional);
}

/// For the build, which writes a function for each.
py::list describe_shipped_jobs() {
    Host plugins;
    py::list jobs;
    for (const Job& job : all_jobs(plugins, offered_jobs())) {
        jobs.append(describe_job(with_all_options(job, plugins)));
    }
    return jobs;
}

py::object describe_named_job(py::handle name) {
    const std::optional<Job> job = supervised([wanted = text_from(name)] {
        std::optional<Job> found = find_job(host(), wanted, Front::python, offered_jobs());
        return found ? with_all_options(*found, host()) : found;
    });
    return job ? py::object(describe_job(*job)) : py::none();
}

/// All that a call leaves.
struct Outcome {
    std::optional<Subject> made;
    std::string text;
    std::string record;
    std::optional<CheckFailed> failure;
    std::optional<Exhibit> exhibit;
};

Outcome run_job(const Job& job, const std::vector<Subject>& operands, const Options& settings,
                const GivenLimits& limits) {
    Outcome outcome;
    const auto keep = [&](std::string_view text, Budget*) { outcome.text += text; };
    Transcript transcript({keep, keep}, {.keeps_all = true});
    Session session{host(), transcript};
    Budget budget(limits.over(job.limits).resolve());
    Call call(job, Front::python, session, settings, limits);
    if (!operands.empty()) call.lattice = operands[0].automaton.lattice();
    try {
        // All that `load` checks is for pipelines, which read their files ahead.
        if (job.name != load_job().name) call.check(budget);
        outcome.made = call.run(operands, budget);
    } catch (const CheckFailed& failed) {
        outcome.failure = failed;
    }
    transcript.end_step();
    outcome.record = dump_bytes(transcript.root());
    outcome.exhibit = std::move(transcript.exhibit);
    return outcome;
}

py::object failure_of(const Outcome& outcome) {
    if (!outcome.failure) return py::none();
    const CheckFailed& failed = *outcome.failure;
    return py::make_tuple(to_python(in_python(failed.message())), to_python(failed.place()),
                          failed.exit == Exit::no_result);
}

void define_exhibits(py::module_& module) {
    py::class_<Exhibit>(module, "Exhibit")
        .def("to_html",
             [](const Exhibit& exhibit) {
                 return to_python(supervised([exhibit] {
                     Budget budget;
                     return exhibit.to_html(budget);
                 }));
             })
        .def("save", [](const Exhibit& exhibit, const py::list& files, const py::dict& settings) {
            std::vector<std::filesystem::path> paths;
            for (const py::handle file : files) paths.emplace_back(text_from(file));
            supervise([exhibit, paths, options = settings_from(settings)] {
                Budget budget;
                exhibit.save(paths, options, budget);
            });
        });
}

}  // namespace

void define_jobs(py::module_& module) {
    define_exhibits(module);
    py::class_<Outcome>(module, "Outcome")
        .def_property_readonly("made", [](const Outcome& outcome) { return outcome.made; })
        .def_property_readonly("text",
                               [](const Outcome& outcome) { return to_python(outcome.text); })
        .def_property_readonly("record", [](const Outcome& own) { return to_python(own.record); })
        .def_property_readonly("failure", failure_of)
        .def_property_readonly("exhibit", [](const Outcome& outcome) { return outcome.exhibit; });
    module.def("shipped_jobs", describe_shipped_jobs);
    module.def("job", describe_named_job);
    module.def("run", [](const std::string& name, const std::vector<Subject>& operands,
                         const py::dict& settings, const py::dict& limits) {
        return supervised(
            [name, operands, options = settings_from(settings), given = limits_from(limits)] {
                const Job job = find_job(host(), name, Front::python, offered_jobs()).value();
                return run_job(job, operands, options, given);
            });
    });
}

}  // namespace brzo::python
