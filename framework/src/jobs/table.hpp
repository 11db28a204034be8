/// \file
/// The table of jobs. Each family of them has a file of its own.
#pragma once

#include "experiments/family.hpp"
#include "jobs/call.hpp"

#include <brzo/files.hpp>

namespace brzo {

/// In the order of the help.
const Jobs& all_jobs();

Job determinize_job();
Job trace_job();
Jobs question_jobs();
Jobs operation_jobs();
Jobs experiment_jobs();
Jobs plugin_jobs();
Job new_plugin_job();

/// A command is its job between these two, with the options of all three.
const Job& load_job();
const Job& save_job();

Setting lattice_setting(Setting::Count count = Setting::Count::one);
Setting trim_setting();
Setting label_setting();

/// Checks that `file` can be written, and notes that it will be. `check_format` throws
/// `InputError`.
void check_output(const Call& call, const Options& file, const std::function<void()>& check_format);
void tell_saved(const Call& call, const std::vector<std::filesystem::path>& paths);

/// How files are read, but for their lattice. They are settings of `load` and of `compare`.
SettingList reading_settings();
LoadOptions load_options(const Call& call);

/// Of `generate`, and of each random family of `compare`.
SettingList model_settings();
Family read_family(const Options& settings, const Call& call);

/// How cells are shared out. They are settings of every command that may run an experiment.
SettingList sharing_settings();
void share_cells(Call& call);

}  // namespace brzo
