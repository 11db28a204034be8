#include "automaton/cdfa_table.hpp"

#include "automaton/storage.hpp"
#include "lattice/derived.hpp"

#include <algorithm>

namespace brzo {
namespace {

/// Moves `items` into a vector with one spare place, changing each.
template <class Change>
std::vector<std::uint32_t> take(Buffer<std::uint32_t> items, Team& team, Budget& budget,
                                Change change) {
    std::vector<std::uint32_t> result = reserved_vector<std::uint32_t>(items.size() + 1, budget);
    // A vector fills itself on one thread, so that is left with the least to do.
    constexpr std::size_t piece = 1 << 21;
    for (std::size_t start = 0; start < items.size(); start += piece) {
        const std::size_t count = std::min(piece, items.size() - start);
        const std::uint32_t* const from = items.data() + start;
        std::uint32_t* const to = result.data() + start;
        team.for_pieces(count, budget, [=](std::size_t first, std::size_t last) {
            populate(to + first, (last - first) * sizeof *to);
        });
        result.resize(start + count);
        team.for_pieces(count, budget, [=](std::size_t first, std::size_t last) {
            std::transform(from + first, from + last, to + first, change);
        });
    }
    return result;
}

}  // namespace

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

Automaton to_automaton(Table table, const Automaton& model, Team& team, Budget& budget,
                       std::optional<std::uint32_t> unreachable_from) {
    std::optional<std::uint32_t> dead =
        found_before_dead(table, unreachable_from.value_or(table.size()), model.letters().size());
    if (!dead) dead = unreachable_from;
    budget.count_states(table.size() + (dead ? 1U : 0U));

    Labels labels;
    labels.alphabet = model.storage()->alphabet;
    labels.initial = {{State{0}, Degree::one}};
    labels.deterministic = true;
    labels.canonical = !unreachable_from;
    labels.letters = std::move(table.letters);
    labels.finals = std::move(table.finals);

    const auto make_way = [gap = dead.value_or(~0U)](std::uint32_t state) {
        return state + (state >= gap ? 1 : 0);
    };
    Rows rows;
    rows.first = take(std::move(table.first), team, budget, std::identity{});
    rows.targets = take(std::move(table.targets), team, budget, make_way);
    if (dead) {
        labels.sink = State{*dead};
        rows.first.insert(rows.first.begin() + *dead, std::uint32_t{rows.first[*dead]});
        labels.finals.push_back(Degree::zero);
        std::rotate(labels.finals.begin() + *dead, labels.finals.end() - 1, labels.finals.end());
    }
    return assemble(underlying(model.lattice()), std::move(labels), std::move(rows));
}

Automaton to_weighted(Table table, Degree initial, const Automaton& model, Pushed pushed,
                      Team& team, Budget& budget) {
    Labels labels;
    labels.alphabet = model.storage()->alphabet;
    if (table.size() != 0) labels.initial = {{State{0}, initial}};
    labels.deterministic = true;
    labels.breadth_first = true;
    labels.pushed = pushed == Pushed::yes;
    labels.letters = std::move(table.letters);
    labels.finals = std::move(table.finals);
    labels.degrees = std::move(table.degrees);
    Rows rows{take(std::move(table.first), team, budget, std::identity{}),
              take(std::move(table.targets), team, budget, std::identity{})};
    return assemble(underlying(model.lattice()), std::move(labels), std::move(rows));
}

}  // namespace brzo
