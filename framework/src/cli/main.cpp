#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "core/json.hpp"
#include "core/machine.hpp"
#include "core/text.hpp"
#include "core/warning.hpp"
#include "experiments/outcome.hpp"
#include "lattice/gmp_memory.hpp"
#include "pipeline/pipeline.hpp"

#include <malloc.h>

namespace brzo {
namespace {

void complain(const Place& place, std::string_view kind, std::string_view text) {
    print_message(format_message(place, kind, text) + "\n");
}

template <class Stop>
Exit end_without_result(const Stop& stop, std::string_view kind, Transcript& transcript) {
    Json& record = transcript.record();
    record.erase("states");
    record.erase("live_states");
    record_stop(record, stop);
    record_stop(transcript.root(), stop);
    complain(stop.place(), kind, explain(stop).text());
    return Exit::no_result;
}

/// Runs the command. The ends that are answers come back as exit codes; errors pass through.
Exit answer(const Arguments& arguments, Host& host, Transcript& transcript) {
    try {
        run_command(arguments, host, transcript);
        return Exit::done;
    } catch (const CheckFailed& failed) {
        transcript.root()["message"] = failed.what();
        if (failed.is_answer) {
            transcript.result(printable(failed.what()) + "\n");
        } else {
            complain(failed.place(), "error", failed.what());
        }
        return failed.exit;
    } catch (const LimitReached& reached) {
        return end_without_result(reached, "limit", transcript);
    } catch (const Infinite& infinite) {
        return end_without_result(infinite, "infinite", transcript);
    } catch (const std::bad_alloc&) {
        return end_without_result(out_of_memory(), "limit", transcript);
    }
}

/// Sets up the host, too. What that has to say waits until it is known whether to be quiet.
Arguments read_arguments(const std::vector<std::string>& words, std::optional<Host>& host) {
    std::string warnings;
    watch_warnings([&](const std::string& warning) { warnings += warning + "\n"; });
    const auto attach = [&](bool quiet) {
        attach_terminal(quiet);
        if (!quiet && !warnings.empty()) print_message(warnings);
    };
    try {
        load_named_plugins(words, host.emplace(host_for_jobs()));
        Jobs jobs = own_jobs();
        jobs.insert(jobs.begin(), pipeline_job());
        Arguments arguments = parse_arguments(words, *host, jobs);
        attach(arguments.common.flag("quiet"));
        return arguments;
    } catch (...) {
        attach(false);
        throw;
    }
}

Exit run(const std::vector<std::string>& words, std::optional<Host>& host) {
    const Arguments arguments = read_arguments(words, host);
    if (arguments.help) {
        print_result(*arguments.help);
        return Exit::done;
    }
    const Transcript::Style style{.json = arguments.common.flag("json"),
                                  .quiet = arguments.common.flag("quiet")};
    const auto print_aside = [](std::string_view text, Budget*) { print_message(text); };
    // Never destroyed, like the host, since it may hold millions of results.
    static Transcript& transcript = *new Transcript({print_result, print_aside}, style);
    const Exit exit = answer(arguments, *host, transcript);
    if (style.json) print_result(dump(transcript.root(), 2) += "\n");
    return exit;
}

Exit run_and_report(const std::vector<std::string>& words, std::optional<Host>& host) {
    try {
        return run(words, host);
    } catch (const Interrupted&) {
        print_message("brzo: interrupted\n");
        return Exit::interrupted;
    } catch (const Error& error) {
        complain(error.place(), "error", error.what());
        const bool is_users = dynamic_cast<const InputError*>(&error) != nullptr ||
                              dynamic_cast<const Unsupported*>(&error) != nullptr;
        return is_users ? Exit::bad_input : Exit::failed;
    } catch (const std::exception& error) {
        complain({}, "error", error.what());
    } catch (...) {
        complain({}, "error", "a plugin threw something that is not an exception");
    }
    return Exit::failed;
}

}  // namespace
}  // namespace brzo

int main(int argc, char** argv) {
    brzo::hold_closed_streams();
    brzo::handle_signals();
    brzo::make_gmp_throw();
    // Each thread's own heap would take 64 MiB of the address space.
    if (brzo::address_space_is_limited()) mallopt(M_ARENA_MAX, 1);
    // Never destroyed, since freeing millions of degrees would keep a stopped run waiting.
    static auto& host = *new std::optional<brzo::Host>;
    const brzo::Exit exit = brzo::run_and_report({argv + 1, argv + argc}, host);
    brzo::pass_on_ctrl_c();
    return static_cast<int>(exit);
}
