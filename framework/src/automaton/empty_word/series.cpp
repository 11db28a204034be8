#include "automaton/empty_word/series.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace brzo {
namespace {

/// Solves x = f ∨ x ∘ E for any f, by eliminating one state after another (Gauss; Lehmann).
class Elimination {
public:
    Elimination(const Automaton& empty, Arithmetic& arithmetic)
        : arithmetic_(&arithmetic), states_(in_order(empty, arithmetic.budget())) {
        const std::size_t size = states_.size();
        arithmetic.budget().reserve(size * 4 * sizeof(Row));
        places_.resize(size);
        for (Place place = 0; place < size; ++place) places_[index(states_[place])] = place;
        rows_.resize(size);
        later_sources_.resize(size);
        for (const State source : empty.states()) {
            for (const auto [letter, target, degree] : empty.transitions(source)) {
                add(places_[index(source)], places_[index(target)], degree);
            }
        }
        for (Place place = 0; place < size; ++place) eliminate(place, empty);
    }

    /// f ∘ E*, in any order.
    std::vector<Entry> closure_of(const Vector& vector) {
        Row sums;
        for (const auto& [state, degree] : vector) sums[places_[index(state)]] = degree;
        // Each entry only adds to others that the loop has yet to meet.
        for (const auto& [place, degree] : sums) {
            const Row& row = rows_[place];
            spread(arithmetic_->multiply(degree, stars_[place]), row.upper_bound(place), row.end(),
                   sums);
        }
        std::vector<Entry> entries;
        while (!sums.empty()) {
            const auto last = sums.extract(std::prev(sums.end()));
            const Row& row = rows_[last.key()];
            const Degree degree = arithmetic_->multiply(last.mapped(), stars_[last.key()]);
            entries.push_back({states_[last.key()], degree});
            spread(degree, row.begin(), row.lower_bound(last.key()), sums);
        }
        return entries;
    }

private:
    using Place = std::uint32_t;
    using Row = std::map<Place, Degree>;

    /// Only cycles lead back in this order, so only they add entries.
    static std::vector<State> in_order(const Automaton& empty, Budget& budget) {
        Buffer<bool> is_stop(empty.states().size(), false, budget);
        const Buffer<State> order =
            targets_first(empty, {is_stop.size(), true, budget}, is_stop, budget);
        return {std::reverse_iterator(order.end()), std::reverse_iterator(order.begin())};
    }

    void add(Place source, Place target, Degree degree) {
        Degree& sum = rows_[source][target];
        sum = arithmetic_->join(sum, degree);
        if (source > target) later_sources_[target].insert(source);
        arithmetic_->budget().tick(128);
    }

    void spread(Degree degree, Row::const_iterator first, Row::const_iterator last, Row& sums) {
        for (; first != last; ++first) {
            Degree& sum = sums[first->first];
            sum = arithmetic_->join(sum, arithmetic_->multiply(degree, first->second));
            arithmetic_->budget().tick(64);
        }
    }

    /// Lets each later state that enters `place` go on from there.
    void eliminate(Place place, const Automaton& empty) {
        const Row& row = rows_[place];
        const auto loop = row.find(place);
        const std::optional<Degree> star =
            loop == row.end() ? Degree::one : empty.lattice()->star(loop->second);
        if (!star) {
            throw InputError(fmt::format(
                "the cycles of empty-word transitions through state {} have a sum that diverges; "
                "each turn must make a path less likely, or else remove the cycle",
                quote(empty.name(states_[place]))));
        }
        stars_.push_back(*star);
        for (const Place source : std::exchange(later_sources_[place], {})) {
            const Degree entering = arithmetic_->multiply(rows_[source][place], *star);
            for (auto on = row.upper_bound(place); on != row.end(); ++on) {
                add(source, on->first, arithmetic_->multiply(entering, on->second));
            }
        }
    }

    Arithmetic* arithmetic_;
    std::vector<State> states_;
    std::vector<Place> places_;
    std::vector<Row> rows_;
    std::vector<std::set<Place>> later_sources_;
    /// Of the loop at each place, when that was eliminated.
    std::vector<Degree> stars_;
};

/// With negative degrees, whether the cycles seem to converge could depend on their order.
void require_absolute_convergence(const Automaton& empty, Arithmetic& arithmetic) {
    const Lattice& lattice = *empty.lattice();
    if (!lattice.laws().field || !lattice.has_order()) return;
    const auto is_negative = [&](Degree x) { return !lattice.at_most(Degree::zero, x); };
    if (std::ranges::none_of(degrees_of(empty), is_negative)) return;
    const auto absolute = [&](Degree x) { return is_negative(x) ? lattice.negate(x) : x; };
    const Elimination trial(map_degrees(empty, empty.lattice(), absolute, arithmetic.budget()),
                            arithmetic);
}

}  // namespace

bool needs_series(const Unfolded& automaton, Budget& budget) {
    const Lattice& lattice = *automaton.empty.lattice();
    return lattice.has_star() && !lattice.laws().idempotent &&
           !targets_first(automaton.empty, budget);
}

Automaton fold_series(const Unfolded& automaton, Budget& budget) {
    Arithmetic arithmetic(*automaton.visible.lattice(), budget);
    require_absolute_convergence(automaton.empty, arithmetic);
    Elimination elimination(automaton.empty, arithmetic);
    return change_vectors(
        automaton.visible, [&](const Vector& row) { return elimination.closure_of(row); }, budget);
}

}  // namespace brzo
