/// \file
/// Moore's refinement without the bookkeeping: each round hashes a state's final degree and its
/// successors' last hashes. States with one language always get one fingerprint, so the classes are
/// never too fine. They are accepted only after an exact check that they are not too coarse.
#include "automaton/storage.hpp"
#include "core/hash.hpp"
#include "engine/reduce/partition.hpp"

#include <atomic>

namespace brzo {
namespace {

using detail::Storage;

class Fingerprints {
public:
    Fingerprints(const Automaton& cdfa, Team& team, Budget& budget)
        : storage_(cdfa.storage().get()),
          team_(&team),
          budget_(&budget),
          prints_(storage_->finals.size(), 0, budget),
          next_(prints_.size(), budget) {
        for (const Letter letter : cdfa.letters()) weights_.push_back(mix(index(letter) + 1U) | 1U);
    }

    /// Lets the fingerprints see one letter further. Those of dead states stay 0.
    void deepen() {
        team_->for_pieces(prints_.size(), *budget_, [this](std::size_t first, std::size_t last) {
            const std::uint32_t* const rows = storage_->first.data();
            const std::uint32_t* const targets = storage_->targets.data();
            const Letter* const letters = storage_->letters.data();
            const Degree* const finals = storage_->finals.data();
            const std::uint64_t* const weights = weights_.data();
            const std::uint64_t* const prints = prints_.data();
            const Degree* const degrees = storage_->degrees.data();
            const bool has_degrees = !storage_->degrees.empty();
            std::uint64_t* const next = next_.data();
            for (std::size_t state = first; state < last; ++state) {
                std::uint64_t sum = index(finals[state]);
                for (std::uint32_t at = rows[state]; at < rows[state + 1]; ++at) {
                    const std::uint64_t degree = has_degrees ? mix(index(degrees[at])) : 0;
                    sum += (prints[targets[at]] ^ degree) * weights[index(letters[at])];
                }
                next[state] = mix(sum);
            }
        });
        std::swap(prints_, next_);
    }

    /// About how many distinct fingerprints there are, from those in a fixed slice of their range.
    [[nodiscard]] std::size_t estimate_classes() const {
        const std::uint64_t stride = std::bit_floor(prints_.size() / 4096 + 1);
        std::vector<std::uint64_t> sample;
        IdTable distinct;
        for (const std::uint64_t print : prints_) {
            if ((print & (stride - 1)) != 0) continue;
            const auto is_same = [&](std::uint32_t id) { return sample[id] == print; };
            if (distinct.insert(print, is_same).second) sample.push_back(print);
        }
        return sample.size() * stride;
    }

    /// The classes of equal fingerprints, and whether the states of each behave alike.
    std::pair<Partition, bool> checked_partition() {
        Buffer<std::uint32_t> leaders;
        Partition partition = group(leaders);
        std::atomic<bool> stable{true};
        team_->for_pieces(prints_.size(), *budget_, [&](std::size_t first, std::size_t last) {
            for (auto state = static_cast<std::uint32_t>(first); state < last && stable; ++state) {
                const std::uint32_t own = partition.class_of[state];
                const std::uint32_t leader = own == Partition::dead ? own : leaders[own];
                if (leader != state && !behave_alike(state, leader, partition)) stable = false;
            }
        });
        return {std::move(partition), stable.load()};
    }

private:
    Partition group(Buffer<std::uint32_t>& leaders) {
        constexpr std::size_t ahead = 16;
        const std::size_t expected = estimate_classes();
        budget_->reserve(32 * expected);
        IdTable ids(expected);
        Partition partition{{prints_.size(), *budget_}};
        for (std::uint32_t state = 0; state < prints_.size(); ++state) {
            if (state + ahead < prints_.size()) ids.prefetch(prints_[state + ahead]);
            const std::uint64_t print = prints_[state];
            partition.class_of[state] = Partition::dead;
            if (print == 0) continue;
            const auto [id, is_new] =
                ids.insert(print, [&](auto known) { return next_[known] == print; });
            if (is_new) {
                next_[id] = print;
                leaders.push_back(state);
            }
            partition.class_of[state] = id;
            budget_->tick(8);
        }
        partition.size = ids.size();
        return partition;
    }

    /// Whether two states have one final degree and successors in the same classes.
    /// `Partition::dead` for `other` stands for a state without either.
    [[nodiscard]] bool behave_alike(std::uint32_t state, std::uint32_t other,
                                    const Partition& partition) const {
        const Storage& storage = *storage_;
        const bool is_dead = other == Partition::dead;
        if (storage.finals[state] != (is_dead ? Degree::zero : storage.finals[other])) return false;
        const auto class_at = [&](std::uint32_t at) {
            return partition.class_of[storage.targets[at]];
        };
        std::uint32_t a = storage.first[state];
        std::uint32_t b = is_dead ? 0 : storage.first[other];
        const std::uint32_t a_end = storage.first[state + 1];
        const std::uint32_t b_end = is_dead ? 0 : storage.first[other + 1];
        for (;; ++a, ++b) {
            while (a < a_end && class_at(a) == Partition::dead) ++a;
            while (b < b_end && class_at(b) == Partition::dead) ++b;
            if (a == a_end || b == b_end) return a == a_end && b == b_end;
            if (storage.letters[a] != storage.letters[b] || class_at(a) != class_at(b)) {
                return false;
            }
            if (!storage.degrees.empty() && storage.degrees[a] != storage.degrees[b]) return false;
        }
    }

    const Storage* storage_;
    Team* team_;
    Budget* budget_;
    std::vector<std::uint64_t> weights_;
    Buffer<std::uint64_t> prints_;
    /// Scratch: the next round's fingerprints, or that of each class.
    Buffer<std::uint64_t> next_;
};

/// Classes that are not too fine, and whether they are fine enough.
std::pair<Partition, bool> hash_while_it_pays(const Automaton& cdfa, Team& team, Budget& budget) {
    constexpr std::size_t rounds_between_looks = 4;
    const std::size_t states = cdfa.states().size();
    Fingerprints fingerprints(cdfa, team, budget);
    std::size_t classes = 0;
    std::size_t next_try = 0;
    for (std::size_t round = 1;; ++round) {
        fingerprints.deepen();
        if (round % rounds_between_looks != 0) continue;
        const std::size_t before = std::exchange(classes, fingerprints.estimate_classes());
        // So many rounds cost about what Hopcroft's refinement does, which is less for few classes.
        const std::size_t worth = 20 + 80 * classes / states;
        if (round >= worth && classes <= 2 * before) return fingerprints.checked_partition();
        // Checking costs several rounds, so it waits until the number of classes levels off.
        if (classes > before + before / 32 || round < next_try) continue;
        auto checked = fingerprints.checked_partition();
        // Hopcroft's refinement spends little on a state that is alone in its class.
        const bool are_most_alone = checked.first.size >= states - states / 16;
        if (checked.second || are_most_alone) return checked;
        next_try = round + round / 2;
    }
}

}  // namespace

Partition partition_by_fingerprints(const Automaton& cdfa, Team& team, Budget& budget) {
    auto [partition, is_stable] = hash_while_it_pays(cdfa, team, budget);
    return is_stable ? std::move(partition) : partition_by_hopcroft(cdfa, partition, budget);
}

}  // namespace brzo
