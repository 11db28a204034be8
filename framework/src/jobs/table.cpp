#include "jobs/table.hpp"

namespace brzo {

const Jobs& all_jobs() {
    static const Jobs table = [] {
        Jobs jobs;
        for (const Jobs& family : {Jobs{determinize_job(), trace_job()}, experiment_jobs(), question_jobs(),
                                   Jobs{load_job(), save_job()}, operation_jobs(), plugin_jobs(),
                                   Jobs{new_plugin_job()}}) {
            jobs.insert(jobs.end(), family.begin(), family.end());
        }
        return jobs;
    }();
    return table;
}

}  // namespace brzo
