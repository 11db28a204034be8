#include "engine/explore/letter_classes.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/hash.hpp"

namespace brzo {
namespace {

/// Whether a fifth of the letters may be repeats, going by a hash of each matrix.
bool looks_worthwhile(const Automaton& automaton, Budget& budget) {
    if (automaton.letters().size() < 2) return false;
    std::vector<std::uint64_t> hashes(automaton.letters().size());
    for (const State state : automaton.states()) {
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            const std::uint64_t ends = std::uint64_t{index(state)} << 32U | index(target);
            hashes[index(letter)] += mix(mix(ends) + index(degree));
            budget.tick(4);
        }
    }
    std::sort(hashes.begin(), hashes.end());
    const auto distinct = std::unique(hashes.begin(), hashes.end()) - hashes.begin();
    return static_cast<std::size_t>(distinct) * 5 <= hashes.size() * 4;
}

}  // namespace

LetterClasses::LetterClasses(const Automaton& automaton, Budget& budget) : merged_(automaton) {
    if (!looks_worthwhile(automaton, budget)) return;
    std::vector<std::vector<std::uint32_t>> matrices(automaton.letters().size());
    for (const State state : automaton.states()) {
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            std::vector<std::uint32_t>& matrix = matrices[index(letter)];
            matrix.insert(matrix.end(), {index(state), index(target), index(degree)});
            budget.tick(8);
        }
    }
    Builder builder(automaton.lattice(), {}, budget);
    while (builder.state_count() < automaton.states().size()) builder.add_state();
    ArraySet<std::uint32_t> distinct(budget);
    // Only the first letter of each class is kept.
    std::vector<std::optional<Letter>> kept(matrices.size());
    for (const Letter letter : automaton.letters()) {
        const auto [id, is_new] = distinct.insert(matrices[index(letter)]);
        if (is_new) {
            members_.emplace_back();
            kept[index(letter)] = builder.letter(automaton.alphabet()[index(letter)]);
        }
        members_[id].push_back(letter);
    }
    copy_into(builder, automaton, std::identity{},
              [&](Letter letter) { return kept[index(letter)]; });
    merged_ = std::move(builder).build();
}

Table LetterClasses::split(Table table, Budget& budget) const {
    if (members_.empty()) return table;
    Table result;
    std::vector<std::pair<Letter, std::uint32_t>> row;
    for (std::uint32_t state = 0; state < table.size(); ++state) {
        row.clear();
        for (std::uint32_t at = table.first[state]; at < table.first[state + 1]; ++at) {
            for (const Letter letter : members_[index(table.letters[at])]) {
                row.emplace_back(letter, at);
            }
        }
        std::sort(row.begin(), row.end());
        for (const auto& [letter, at] : row) {
            result.add_transition(letter, table.targets[at]);
            if (!table.degrees.empty()) result.degrees.push_back(table.degrees[at]);
        }
        check_transition_count(result.targets.size());
        result.end_state(table.finals[state]);
        budget.tick(1 + 8 * row.size());
    }
    return result;
}

}  // namespace brzo
