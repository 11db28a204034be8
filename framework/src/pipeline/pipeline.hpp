#pragma once

#include "jobs/table.hpp"
#include "pipeline/step.hpp"
#include "pipeline/variables.hpp"

#include <list>

namespace brzo {

/// A pipeline that has been checked from end to end.
class Pipeline {
public:
    /// What the command line overrides.
    struct Overrides {
        GivenValues variables{};
        GivenLimits limits{};
        /// It may come from the pipeline's plugins.
        std::optional<Options> lattice{};
    };

    /// Loads its plugins and inputs. Throws `InputError` at the first mistake.
    Pipeline(Source source, const std::filesystem::path& path, const Overrides& overrides,
             Session& session, const Jobs& jobs = own_jobs());

    void run();

private:
    Transcript* transcript_;
    std::list<Step> steps_;
};

/// The command `run`.
Job pipeline_job();

}  // namespace brzo
