#include "engine/explore/exploration.hpp"

#include "automaton/storage.hpp"

namespace brzo {

Exploration::Exploration(const Automaton& automaton, Budget& budget)
    : Exploration(
          automaton, automaton.initial(),
          [&](const Automaton& merged) { return choose_kernel(merged, {}, budget); },
          budget.limits().threads, budget) {}

Exploration::Exploration(const Automaton& automaton, const Vector& start,
                         const MakeKernel& make_kernel, unsigned threads, Budget& budget)
    : automaton_(automaton),
      budget_(&budget),
      classes_(automaton, budget),
      search_(make_kernel(classes_.merged()), threads, budget) {
    search_.add(start);
}

double Exploration::depth_after(std::uint32_t expanded) const {
    const Table& table = search_.table();
    expanded = std::min(expanded, table.size());
    double levels = 0;
    for (std::uint32_t first = 0, last = 1; first < last; ++levels) {
        if (last > expanded) {
            return levels + static_cast<double>(expanded - first) / (last - first);
        }
        std::uint32_t next = last;
        for (auto at = table.first[first]; at < table.first[last]; ++at) {
            next = std::max(next, table.targets[at] + 1);
        }
        first = std::exchange(last, next);
    }
    return levels;
}

std::optional<std::uint32_t> Exploration::dead_state() const {
    const Table& table = search_.table();
    return found_before_dead(table, table.size(), classes_.merged().letters().size());
}

Table Exploration::complete_table() {
    while (!search_.done()) search_.advance();
    return classes_.split(std::move(search_).finish(), *budget_);
}

Automaton Exploration::finish() && {
    return to_automaton(complete_table(), automaton_, search_.team(), *budget_);
}

Automaton Exploration::finish_weighted(Degree initial) && {
    // The best entry of each vector is one, and so is the best word from each of its states.
    const Pushed pushed = automaton_.storage()->pushed ? Pushed::yes : Pushed::unknown;
    return to_weighted(complete_table(), initial, automaton_, pushed, search_.team(), *budget_);
}

}  // namespace brzo
