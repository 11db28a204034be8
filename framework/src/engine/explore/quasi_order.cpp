#include <brzo/quasi_order.hpp>

#include "engine/reduce/invariant_order.hpp"

#include <brzo/engine.hpp>

namespace brzo {

QuasiOrder::QuasiOrder(const Automaton& automaton, Budget& budget)
    : automaton_(automaton),
      arithmetic_(*automaton.lattice(), budget),
      size_(automaton.states().size()) {
    require_residuum(*automaton.lattice());
    budget.reserve(size_ * size_ * sizeof(Degree));
    const Degree top = arithmetic_.residuum(Degree::zero, Degree::zero);
    columns_.reserve(size_ * size_);
    for (std::size_t column = 0; column < size_; ++column) {
        columns_.insert(columns_.end(), size_, top);
        budget.tick(size_);
    }
}

QuasiOrder QuasiOrder::greatest_right_invariant(const Automaton& automaton, Budget& budget) {
    QuasiOrder order(automaton, budget);
    std::ranges::fill(order.columns_, Degree::zero);
    const InvariantOrder rows = greatest_fuzzy_order(automaton, budget, ~std::size_t{0}).value();
    for (std::size_t a = 0; a < rows.size(); ++a) {
        for (const auto& [b, degree] : rows[a]) order.columns_[index(b) * order.size_ + a] = degree;
        budget.tick(8 * rows[a].size());
    }
    return order;
}

bool QuasiOrder::restrict(State b, Degree x, const Vector& bound) {
    Degree* const column = &columns_[index(b) * size_];
    bool changed = false;
    auto next = bound.begin();
    for (std::uint32_t a = 0; a < size_; ++a) {
        const Degree y =
            next != bound.end() && index(next->state) == a ? (next++)->degree : Degree::zero;
        if (column[a] == Degree::zero) continue;
        const Degree lowered = arithmetic_.meet(column[a], arithmetic_.residuum(x, y));
        changed = changed || lowered != column[a];
        column[a] = lowered;
    }
    arithmetic_.budget().tick(4 * size_);
    return changed;
}

void QuasiOrder::restrict_by(const Vector& f) {
    for (const auto& [b, degree] : f) restrict(b, degree, f);
}

std::vector<Vector> QuasiOrder::after(Letter x) {
    std::vector<std::pair<State, Transitions>> rows;
    for (const State a : automaton_.states()) {
        if (const Transitions row = automaton_.transitions(a, x); !row.empty()) {
            rows.emplace_back(a, row);
        }
    }
    std::vector<Vector> columns(size_);
    for (const State c : automaton_.states()) {
        for (const auto& [a, row] : rows) {
            Degree sum = Degree::zero;
            for (const Transition move : row) {
                sum = arithmetic_.join(sum,
                                       arithmetic_.multiply(move.degree, (*this)(move.target, c)));
            }
            if (sum != Degree::zero) columns[index(c)].push_back({a, sum});
            arithmetic_.budget().tick(4 * row.size());
        }
    }
    return columns;
}

Automaton QuasiOrder::determinize(bool children) {
    Budget& budget = arithmetic_.budget();
    budget.begin("exploring");
    const Automaton cdfa = explore(apply(), Direction::forward, budget);
    return children ? merge_children(cdfa, budget) : cdfa;
}

Automaton QuasiOrder::apply() {
    Budget& budget = arithmetic_.budget();
    std::vector<Vector> rows(size_);
    for (const State b : automaton_.states()) {
        for (const State a : automaton_.states()) {
            if ((*this)(a, b) != Degree::zero) rows[index(a)].push_back({b, (*this)(a, b)});
        }
        budget.tick(4 * size_);
    }
    return saturated(automaton_, rows, ~std::size_t{0}, budget).value();
}

}  // namespace brzo
