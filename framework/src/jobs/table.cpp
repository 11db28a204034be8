#include "jobs/table.hpp"

namespace brzo {

const Jobs& all_jobs() {
    static const Jobs table = [] {
        Jobs jobs;
        const auto add = [&](Topic topic, const Jobs& family) {
            for (const Job& job : family) jobs.emplace_back(job).topic = topic;
        };
        add(Topic::determinizing, {determinize_job(), trace_job()});
        add(Topic::building, {load_job(), save_job()});
        add(Topic::building, operation_jobs());
        add(Topic::asking, question_jobs());
        add(Topic::experimenting, experiment_jobs());
        add(Topic::extending, plugin_jobs());
        add(Topic::extending, {new_plugin_job()});
        return jobs;
    }();
    return table;
}

}  // namespace brzo
