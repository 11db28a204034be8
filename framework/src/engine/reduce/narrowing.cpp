#include "engine/reduce/narrowing.hpp"

#include "automaton/transform.hpp"
#include "lattice/derived.hpp"

namespace brzo {

Narrowing::Narrowing(const Automaton& automaton, InvariantOrder start, Budget& budget)
    : rows(std::move(start)),
      automaton_(&automaton),
      arithmetic_(*automaton.lattice(), budget),
      reach_(rows.size(), arithmetic_),
      base_(underlying(automaton.lattice())),
      in_base_(*base_, budget) {
    if (base_ != automaton.lattice()) elements_ = base_->elements_within(budget);
}

/// The opposite lattice declares none, but in a finite one it can be looked for.
inline Degree Narrowing::residuum(Degree x, Degree y) {
    if (elements_.empty()) return in_base_.residuum(x, y);
    const auto [known, is_new] = residua_.try_emplace({x, y}, Degree::zero);
    if (!is_new) return known->second;
    for (const Degree z : elements_) {
        if (!in_base_.less_or_equal(in_base_.multiply(x, z), y)) continue;
        known->second = in_base_.join(known->second, z);
    }
    return known->second;
}

/// Lowers `z` until z ⊗ x ≤ y. Tells whether it had to.
inline bool Narrowing::lower(Degree& z, Degree x, Degree y) {
    const Degree before = std::exchange(z, in_base_.meet(z, residuum(x, y)));
    if (z == before) return false;
    if (index(z) >= is_seen_.size()) is_seen_.resize(2 * std::size_t{index(z)} + 1);
    if (!is_seen_[index(z)]) ++degree_count_;
    is_seen_[index(z)] = true;
    return true;
}

void Narrowing::begin_row(State a, Vector& row) {
    const Degree top = in_base_.residuum(Degree::zero, Degree::zero);
    for (auto& [b, degree] : row) {
        degree = top;
        lower(degree, automaton_->final(b), automaton_->final(a));
    }
    arithmetic_.budget().tick(16 + 8 * row.size());
}

bool Narrowing::narrow_row(State a, Vector& row) {
    unread_.clear();
    for (const Entry entry : row) unread_.push_back(automaton_->transitions(entry.state));
    bool changed = false;
    for (Transitions own = automaton_->transitions(a); !own.empty();) {
        const Letter letter = own[0].letter;
        for (const auto [same, target, step] : take_letter(own)) {
            const Vector& below = rows[index(target)];
            for (const auto& [c, degree] : below) reach_.add(c, arithmetic_.multiply(step, degree));
            arithmetic_.budget().tick(8 + 8 * below.size());
        }
        changed |= read_up_to(letter, row);
        reach_.clear();
    }
    changed |= read_up_to(Letter{~0U}, row);
    return std::erase_if(row, [](Entry entry) { return entry.degree == Degree::zero; }) != 0 ||
           changed;
}

/// Lowers each entry of `row` for its state's unread transitions up to those on `letter`. The row's
/// own state lacks the letters before that one.
bool Narrowing::read_up_to(Letter letter, Vector& row) {
    bool changed = false;
    for (std::size_t at = 0; at < row.size(); ++at) {
        Transitions& unread = unread_[at];
        const std::size_t before = unread.size();
        for (; !unread.empty() && unread[0].letter <= letter; ++unread.first) {
            const auto [own, c, step] = unread[0];
            changed |= lower(row[at].degree, step, own == letter ? reach_[c] : Degree::zero);
        }
        arithmetic_.budget().tick(4 + 8 * (before - unread.size()));
    }
    return changed;
}

}  // namespace brzo
