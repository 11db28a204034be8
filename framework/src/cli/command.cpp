#include "cli/command.hpp"

#include "jobs/table.hpp"

namespace brzo {
namespace {

GivenLimits given_limits(const Options& common) {
    GivenLimits limits;
    for (const Limit limit : all_limits) {
        if (const Options* value = common.find("max-" + name_of(limit))) limits.set(limit, *value);
    }
    if (const Options* threads = common.find("threads")) limits.set_threads(*threads);
    return limits;
}

Options with_file(Options settings, const std::string& file) {
    settings.add("file", Options(file));
    return settings;
}

/// What a job shows of its result is rounded as the saved one is.
Options with_digits(Options settings, const Options& saving) {
    if (const Options* const digits = saving.find("digits")) settings.add("digits", *digits);
    return settings;
}

}  // namespace

void run_command(const Arguments& arguments, Host& host, Transcript& transcript) {
    Session session{host, transcript};
    const GivenLimits limits = given_limits(arguments.common);
    Budget budget(limits.over(arguments.job.limits).resolve());
    const auto call_of = [&](const Job& job, const Options& settings) {
        Call call(job, Front::command, session, settings, limits);
        call.lattice = LatticePtr();
        call.may_read_input = true;
        return call;
    };

    const bool is_piped = !arguments.job.done.empty() && arguments.saving.find("file") == nullptr;
    Call call = call_of(arguments.job, with_digits(arguments.settings, arguments.saving));
    Call saving =
        call_of(save_job(), is_piped ? with_file(arguments.saving, "-") : arguments.saving);
    call.check(budget);
    if (call.job().outline != nullptr) call.job().outline(call);
    saving.check(budget);

    // What loading has to say is no part of the answer.
    Transcript unheard({}, {.json = true});
    Session reading{host, unheard};
    std::vector<Subject> operands;
    operands.reserve(arguments.operands.size());
    for (const std::string& file : arguments.operands) {
        Call loading(load_job(), Front::command, reading, with_file(arguments.loading, file),
                     limits);
        operands.push_back(loading.run({}, budget).value());
    }
    if (const auto made = call.run(std::move(operands), budget)) saving.run({*made}, budget);
    transcript.end_step();
}

}  // namespace brzo
