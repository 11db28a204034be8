/// \file
/// Without a cycle, a state's class follows from those of its successors (Revuz).
#include "automaton/storage.hpp"
#include "core/hash.hpp"
#include "engine/reduce/partition.hpp"

namespace brzo {
namespace {

/// The states, each after all that it leads to; nothing where there is a cycle.
std::optional<Buffer<std::uint32_t>> successors_first(const detail::Storage& storage,
                                                      Budget& budget) {
    enum class Mark : std::uint8_t { unseen, open, done };
    struct Visit {
        std::uint32_t state;
        std::uint32_t next;
    };
    const auto size = static_cast<std::uint32_t>(storage.finals.size());
    Buffer<Mark> marks(size, Mark::unseen, budget);
    Buffer<std::uint32_t> order;
    Buffer<Visit> path;
    const auto enter = [&](std::uint32_t state) {
        marks[state] = Mark::open;
        path.push_back({state, storage.first[state]});
    };
    // Most transitions lead to later states, so from the back the search goes through memory in
    // order.
    for (std::uint32_t root = size; root-- > 0;) {
        if (marks[root] == Mark::unseen) enter(root);
        while (!path.empty()) {
            auto& [state, next] = path.back();
            budget.tick(4);
            if (next == storage.first[state + 1]) {
                marks[state] = Mark::done;
                order.push_back(state);
                path.resize(path.size() - 1);
                continue;
            }
            const std::uint32_t target = storage.targets[next++];
            if (marks[target] == Mark::open) return std::nullopt;
            if (marks[target] == Mark::unseen) enter(target);
        }
    }
    return order;
}

}  // namespace

std::optional<Partition> partition_if_acyclic(const Automaton& automaton, Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    const std::optional<Buffer<std::uint32_t>> order = successors_first(storage, budget);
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
    for (const std::uint32_t state : *order) {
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
