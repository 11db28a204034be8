#include "engine/reduce/invariant_order.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/vector_sum.hpp"
#include "core/counting_sort.hpp"
#include "lattice/derived.hpp"

#include <deque>
#include <map>

namespace brzo {
namespace {

constexpr std::size_t any_size = ~std::size_t{0};

/// Lowers degrees to what the conditions on φ allow.
class Bounds {
public:
    Bounds(const LatticePtr& lattice, Budget& budget)
        : base_(underlying(lattice)),
          arithmetic_(*base_, budget),
          elements_(base_ == lattice ? std::vector<Degree>{} : base_->elements_within(budget)) {}

    [[nodiscard]] Degree top() { return arithmetic_.residuum(Degree::zero, Degree::zero); }

    /// Lowers `z` until z ⊗ x ≤ y. Tells whether it had to.
    bool lower(Degree& z, Degree x, Degree y) {
        const Degree before = std::exchange(z, arithmetic_.meet(z, residuum(x, y)));
        if (z == before) return false;
        if (index(z) >= is_seen_.size()) is_seen_.resize(2 * std::size_t{index(z)} + 1);
        if (!is_seen_[index(z)]) ++degree_count_;
        is_seen_[index(z)] = true;
        return true;
    }

    /// How many distinct degrees it has lowered others to.
    [[nodiscard]] std::size_t degree_count() const { return degree_count_; }

private:
    /// The opposite lattice declares none, but in a finite one it can be looked for.
    Degree residuum(Degree x, Degree y) {
        if (elements_.empty()) return arithmetic_.residuum(x, y);
        const auto [known, is_new] = found_.try_emplace({x, y}, Degree::zero);
        if (!is_new) return known->second;
        for (const Degree z : elements_) {
            if (!arithmetic_.less_or_equal(arithmetic_.multiply(x, z), y)) continue;
            known->second = arithmetic_.join(known->second, z);
        }
        return known->second;
    }

    LatticePtr base_;
    Arithmetic arithmetic_;
    std::vector<Degree> elements_;
    std::map<std::pair<Degree, Degree>, Degree> found_;
    std::vector<bool> is_seen_;
    std::size_t degree_count_ = 0;
};

/// Lowers a relation to the greatest right invariant one below it. A state's row depends on those
/// of its targets, so it is looked at again whenever one of these changes.
class Narrowing {
public:
    Narrowing(const Automaton& automaton, InvariantOrder rows, Budget& budget)
        : automaton_(&automaton),
          rows_(std::move(rows)),
          arithmetic_(*automaton.lattice(), budget),
          bounds_(automaton.lattice(), budget),
          reach_(rows_.size(), arithmetic_) {}

    /// Nothing once the entries have taken more than `most_degrees` values.
    std::optional<InvariantOrder> settle(std::size_t most_degrees) && {
        Budget& budget = arithmetic_.budget();
        const Automaton incoming = mirror(*automaton_, budget);
        Buffer<bool> is_waiting(rows_.size(), true, budget);
        // Targets go before their sources, so only a cycle makes a row be looked at twice.
        const std::vector<std::uint32_t> components = strong_components(*automaton_, budget);
        const auto component_of = [&](std::size_t state) { return components[state]; };
        const Groups in_order = group_by(rows_.size(), rows_.size(), component_of, budget);
        std::deque<State> waiting;
        for (const std::uint32_t state : in_order.items) {
            begin_row(waiting.emplace_back(State{state}));
        }
        for (; !waiting.empty(); waiting.pop_front()) {
            const State state = waiting.front();
            is_waiting[index(state)] = false;
            if (!narrow_row(state)) continue;
            if (bounds_.degree_count() > most_degrees) return std::nullopt;
            for (const Transition move : incoming.transitions(state)) {
                if (!std::exchange(is_waiting[index(move.target)], true)) {
                    waiting.push_back(move.target);
                }
                budget.tick(8);
            }
        }
        return std::move(rows_);
    }

private:
    /// φ(a, b) ⊗ τ(b) ≤ τ(a).
    void begin_row(State a) {
        const Degree top = bounds_.top();
        for (auto& [b, degree] : rows_[index(a)]) {
            degree = top;
            bounds_.lower(degree, automaton_->final(b), automaton_->final(a));
        }
        arithmetic_.budget().tick(16 + 8 * rows_[index(a)].size());
    }

    /// φ(a, b) ⊗ δx(b, c) ≤ (δx ∘ φ)(a, c). Tells whether the row changed.
    bool narrow_row(State a) {
        Vector& row = rows_[index(a)];
        unread_.clear();
        for (const Entry entry : row) unread_.push_back(automaton_->transitions(entry.state));
        bool changed = false;
        for (Transitions own = automaton_->transitions(a); !own.empty();) {
            const Letter letter = own[0].letter;
            for (const auto [same, target, step] : take_letter(own)) {
                const Vector& below = rows_[index(target)];
                for (const auto& [c, degree] : below) {
                    reach_.add(c, arithmetic_.multiply(step, degree));
                }
                arithmetic_.budget().tick(8 + 8 * below.size());
            }
            changed |= read_up_to(letter, row);
            reach_.clear();
        }
        changed |= read_up_to(Letter{~0U}, row);
        return std::erase_if(row, [](Entry entry) { return entry.degree == Degree::zero; }) != 0 ||
               changed;
    }

    /// Lowers each entry of `row` for its state's unread transitions up to those on `letter`.
    /// The row's own state lacks the letters before that one.
    bool read_up_to(Letter letter, Vector& row) {
        bool changed = false;
        for (std::size_t at = 0; at < row.size(); ++at) {
            Transitions& unread = unread_[at];
            const std::size_t before = unread.size();
            for (; !unread.empty() && unread[0].letter <= letter; ++unread.first) {
                const auto [own, c, step] = unread[0];
                changed |=
                    bounds_.lower(row[at].degree, step, own == letter ? reach_[c] : Degree::zero);
            }
            arithmetic_.budget().tick(4 + 8 * (before - unread.size()));
        }
        return changed;
    }

    const Automaton* automaton_;
    InvariantOrder rows_;
    Arithmetic arithmetic_;
    Bounds bounds_;
    /// A row of δx ∘ φ.
    VectorSum reach_;
    /// For each entry of the row in hand, its state's transitions on the letters to come.
    std::vector<Transitions> unread_;
};

/// The pairs at which the greatest fuzzy order may be other than zero.
std::optional<InvariantOrder> candidate_pairs(const Automaton& automaton, Budget& budget,
                                              std::size_t most_pairs) {
    if (automaton.lattice()->laws().no_zero_divisors) {
        return greatest_crisp_order(support(automaton, budget), budget, most_pairs);
    }
    const std::size_t size = automaton.states().size();
    if (size * size > most_pairs) return std::nullopt;
    Vector everyone;
    for (const State state : automaton.states()) everyone.push_back({state, Degree::one});
    budget.reserve(size * size * sizeof(Entry));
    return InvariantOrder(size, everyone);
}

}  // namespace

std::optional<InvariantOrder> greatest_fuzzy_order(const Automaton& automaton, Budget& budget,
                                                   std::size_t most_pairs) {
    std::optional<InvariantOrder> rows = candidate_pairs(automaton, budget, most_pairs);
    if (!rows) return std::nullopt;
    // Round a cycle, an entry falls by the same step each time, and the step may be minute.
    std::size_t most_degrees = std::size_t{1} << 17U;
    constexpr std::size_t degrees_a_pair = 16;
    for (const Vector& row : *rows) most_degrees += degrees_a_pair * row.size();
    return Narrowing(automaton, std::move(*rows), budget)
        .settle(most_pairs == any_size ? any_size : most_degrees);
}

}  // namespace brzo
