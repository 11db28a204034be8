/// \file
/// Without a cycle, a state's class follows from those of its successors (Revuz).
#include "automaton/storage.hpp"
#include "core/hash.hpp"
#include "engine/reduce/partition.hpp"

namespace brzo {

std::optional<Partition> partition_if_acyclic(const Automaton& automaton, Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    const std::optional<Buffer<State>> order = targets_first(automaton, budget);
    if (!order) return std::nullopt;
    Partition partition{{order->size(), budget}};
    budget.reserve(32 * order->size());
    IdTable classes(order->size());
    Buffer<std::uint32_t> leaders;
    const auto describe = [&](std::uint32_t state, std::vector<std::uint32_t>& row) {
        row.assign(1, index(storage.finals[state]));
        for (auto at = storage.first[state]; at < storage.first[state + 1]; ++at) {
            const std::uint32_t target = partition.class_of[storage.targets[at]];
            if (target == Partition::dead) continue;
            row.push_back(target);
            row.push_back(index(storage.letters[at]));
            if (!storage.degrees.empty()) row.push_back(index(storage.degrees[at]));
        }
        budget.tick(32 + 2 * row.size());
    };
    std::vector<std::uint32_t> own;
    std::vector<std::uint32_t> other;
    for (const State next : *order) {
        const std::uint32_t state = index(next);
        describe(state, own);
        partition.class_of[state] = Partition::dead;
        if (own.size() == 1 && storage.finals[state] == Degree::zero) continue;
        const auto [id, is_new] =
            classes.insert(hash_of<std::uint32_t>(own), [&](std::uint32_t known) {
                describe(leaders[known], other);
                return own == other;
            });
        if (is_new) leaders.push_back(state);
        partition.class_of[state] = id;
    }
    partition.size = classes.size();
    return partition;
}

}  // namespace brzo
