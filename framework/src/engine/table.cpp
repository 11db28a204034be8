#include "engine/table.hpp"

#include "automaton/storage.hpp"
#include "lattice/derived.hpp"

#include <algorithm>

namespace brzo {
namespace {

/// How many states a breadth-first search finds before it takes a missing transition, if it does.
std::optional<std::uint32_t> found_before_dead(const Table& table, std::uint32_t reachable,
                                               std::size_t letter_count) {
    if (reachable == 0) return 0;
    if (table.first[reachable] == reachable * letter_count) return std::nullopt;
    std::uint32_t found = 1;
    for (std::uint32_t state = 0;; ++state) {
        std::uint32_t at = table.first[state];
        for (std::uint32_t letter = 0; letter < letter_count; ++letter, ++at) {
            if (at == table.first[state + 1] || index(table.letters[at]) != letter) return found;
            found = std::max(found, table.targets[at] + 1);
        }
    }
}

/// Moves `items` into a vector with one spare place, changing each.
template <class Change>
std::vector<std::uint32_t> take(Buffer<std::uint32_t> items, Budget& budget, Change change) {
    constexpr std::size_t piece = 1 << 14;
    std::vector<std::uint32_t> result = reserved_vector<std::uint32_t>(items.size() + 1, budget);
    for (std::size_t at = 0; at < items.size(); at += piece) {
        std::uint32_t* const first = items.data() + at;
        std::uint32_t* const last = first + std::min(piece, items.size() - at);
        std::transform(first, last, first, change);
        result.insert(result.end(), first, last);
        budget.tick(piece / 4);
    }
    return result;
}

}  // namespace

Automaton to_automaton(Table table, const Automaton& model, Team& team, Budget& budget,
                       std::optional<std::uint32_t> unreachable_from) {
    std::optional<std::uint32_t> dead =
        found_before_dead(table, unreachable_from.value_or(table.size()), model.letters().size());
    if (!dead) dead = unreachable_from;
    budget.count_states(table.size() + (dead ? 1U : 0U));

    Labels labels;
    labels.alphabet = model.storage()->alphabet;
    labels.initial = {{State{0}, Degree::one}};
    labels.crisp_deterministic = true;
    labels.canonical = !unreachable_from;
    labels.letters = std::move(table.letters);
    labels.finals = std::move(table.finals);

    Rows rows;
    const auto copy_targets = [&](Budget own) {
        const std::uint32_t gap = dead.value_or(~0U);
        rows.targets = take(std::move(table.targets), own,
                            [gap](std::uint32_t state) { return state + (state >= gap ? 1 : 0); });
    };
    const auto copy_states = [&](Budget own) {
        rows.first = take(std::move(table.first), own, std::identity{});
        if (!dead) return;
        labels.sink = State{*dead};
        rows.first.insert(rows.first.begin() + *dead, std::uint32_t{rows.first[*dead]});
        labels.finals.push_back(Degree::zero);
        std::rotate(labels.finals.begin() + *dead, labels.finals.end() - 1, labels.finals.end());
    };
    const unsigned members = labels.finals.size() < (1U << 16U) ? 1 : std::min(team.size(), 2U);
    team.run(members, [&](unsigned member) {
        if (member == 0) copy_targets(budget);
        if (member == members - 1) copy_states(budget);
    });
    return assemble(underlying(model.lattice()), std::move(labels), std::move(rows));
}

}  // namespace brzo
