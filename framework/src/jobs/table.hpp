/// \file
/// The table of jobs. Each family of them has a file of its own, and plugins add operations.
#pragma once

#include "experiments/family.hpp"
#include "jobs/call.hpp"

namespace brzo {

/// Those that need no plugin, in the order of the help.
const Jobs& own_jobs();

/// `own`, and a job for each operation.
Jobs all_jobs(Host& host, Jobs own = own_jobs());

/// The one that `front` calls `name`. It loads no more plugins than it must.
std::optional<Job> find_job(Host& host, std::string_view name, Front front,
                            const Jobs& own = own_jobs());

/// Its settings, with `file_options` if it has files.
OptionList options_of(const Job& job, Registry& registry);

/// The options that all commands have, and the limits that most have.
OptionList common_options();
OptionList limit_options();

/// A host that refuses a plugin which takes the name of a command, or one of its flags.
Host host_for_jobs();
/// Whether no operation may have `name`.
bool is_reserved_job(std::string_view name);

Job determinize_job();
Job trace_job();
Jobs question_jobs();
Job count_job();
Jobs measure_jobs();
Job simulation_job();
Jobs source_jobs();
Job job_of(const LoadedOperation& operation);
Jobs experiment_jobs();
Jobs plugin_jobs();
Job new_plugin_job();

/// A command is its job between these two, with the options of all three.
const Job& load_job();
const Job& save_job();

OptionInfo lattice_setting(Count count = Count::one);
/// For a job that has no input to take its lattice from, and what that setting says.
OptionInfo own_lattice_setting();
Options lattice_choice(const Options& settings);
OptionInfo trim_setting();
OptionInfo label_setting();

/// Checks that `file` can be written, and notes that it will be. `check_format` throws
/// `InputError`.
void check_output(const Call& call, const Options& file, const std::function<void()>& check_format);
/// Where a job saves the table that it shows. With a format but no file, standard output.
std::vector<Options> table_files(const Call& call);
void tell_saved(const Call& call, const std::vector<std::filesystem::path>& paths);

/// Of `generate`, and of each random family of `compare`.
OptionList model_settings();
Family read_family(const Options& settings, const Call& call);

/// How cells are shared out. They are settings of every command that may run an experiment.
OptionList sharing_settings();
void share_cells(Call& call);

}  // namespace brzo
