#include "experiments/experiment.hpp"

#include "core/machine.hpp"
#include "experiments/plan.hpp"
#include "experiments/runner.hpp"

#include <unordered_set>

namespace brzo {
namespace {

std::vector<Method> methods_without_options(Host& host) {
    std::vector<Method> methods;
    for (const LoadedMethod& method : host.methods()) {
        const auto is_required = [](const OptionInfo& option) { return option.required; };
        if (std::none_of(method.options.begin(), method.options.end(), is_required)) {
            methods.emplace_back(method, Options());
        }
    }
    return methods;
}

template <class Item, class Name>
void drop_repeats(std::vector<Item>& items, Name name_of) {
    std::unordered_set<std::string> seen;
    std::erase_if(
        items, [&](const Item& item) { return !seen.insert(std::invoke(name_of, item)).second; });
}

}  // namespace

Limits Experiment::limits_of_a_cell() const {
    return limits.resolve({.states = 10'000'000,
                           .seconds = 10,
                           .memory = default_memory_limit() / cells_at_once,
                           .threads = std::max(default_thread_count() / cells_at_once, 1U)});
}

Limits Experiment::limits_of_reading() const {
    Limits reading;
    // A limit that is very tight is meant for the methods.
    constexpr double least_seconds = 0.9;
    constexpr std::uint64_t least_memory = 4U << 20U;
    if (limits.seconds) reading.seconds = std::max(*limits.seconds, least_seconds);
    if (limits.memory) reading.memory = used_bytes() + std::max(*limits.memory, least_memory);
    return reading;
}

Setup Experiment::setup() const {
    return {.version = BRZO_VERSION,
            .machine = describe_machine("/"),
            .threads = limits_of_a_cell().threads,
            .jobs = cells_at_once};
}

Findings run_experiment(Experiment experiment, Host& host) {
    if (experiment.methods.empty()) experiment.methods = methods_without_options(host);
    drop_repeats(experiment.methods, &Method::label);
    drop_repeats(experiment.inputs, &Experiment::Input::name);
    std::vector<Cell> cells = plan_cells(experiment, host);
    const std::vector<std::size_t> own =
        experiment.shard.cells(cells.size(), experiment.methods.size());
    const auto is_done = [&](std::size_t at) { return !cells[at].status.empty(); };
    const auto unread = static_cast<std::size_t>(std::ranges::count_if(own, is_done));
    std::optional<Journal> journal;
    if (experiment.journal) {
        journal.emplace(*experiment.journal).write_plan(cells);
        journal->restore(cells);
    }

    std::vector<std::size_t> pending = own;
    std::erase_if(pending, is_done);
    cells = run_cells(experiment, std::move(cells), pending, journal ? &*journal : nullptr);

    Findings findings{.restored = own.size() - pending.size() - unread};
    for (const std::size_t at : own) findings.own.cells.push_back(cells[at]);
    if (journal && experiment.shard.count > 1) journal->restore(cells);
    findings.whole = Report(std::move(cells));
    return findings;
}

}  // namespace brzo
