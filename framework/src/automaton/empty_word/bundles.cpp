#include "automaton/empty_word/bundles.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/vector_sum.hpp"
#include "core/hash.hpp"

#include <bit>
#include <map>
#include <queue>

namespace brzo {
namespace {

/// For each state, a short list of what the empty word leads to, up to the stops. Its entries are
/// states, or bundles, which are numbered after them and hold such entries in turn.
///
/// Only entries of like size are bundled, as in a counter that carries. So a list has a few entries
/// of each size, and along a chain each state ends up in one bundle of each size.
class Reach {
public:
    Reach(const Unfolded& source, const Buffer<bool>& is_stop, const Buffer<State>& order,
          Arithmetic& arithmetic)
        : arithmetic_(&arithmetic),
          states_(source.visible.states().size()),
          bundles_(arithmetic.budget()) {
        const Automaton& visible = source.visible;
        arithmetic.budget().reserve(states_ * sizeof(Vector));
        lists_.resize(states_);
        for (const State state : visible.states()) {
            levels_.push_back(level_of(1 + visible.transitions(state).size()));
        }
        for (const State state : order) {
            std::vector<Entry> entries;
            for (const auto [letter, target, degree] : source.empty.transitions(state)) {
                if (is_stop[index(target)] || visible.final(target) != Degree::zero ||
                    !visible.transitions(target).empty()) {
                    entries.push_back({target, degree});
                }
                if (is_stop[index(target)]) continue;
                for (const Entry further : of(target)) {
                    entries.push_back({further.state, arithmetic.multiply(degree, further.degree)});
                }
            }
            lists_[index(state)] = shortened(make_vector(std::move(entries), arithmetic));
        }
    }

    [[nodiscard]] const Vector& of(State state) const { return lists_[index(state)]; }
    /// The number of states and bundles.
    [[nodiscard]] std::size_t size() const { return levels_.size(); }
    [[nodiscard]] bool is_bundle(State item) const { return index(item) >= states_; }

    /// The states in `bundle`, with their degrees. `sum` is scratch for `size()` entries.
    std::vector<Entry> members(State bundle, VectorSum& sum) const {
        // A bundle holds only older ones, so the newest has all its degree by the time it is
        // opened.
        std::priority_queue<State> closed;
        closed.push(bundle);
        sum.add(bundle, Degree::one);
        while (!closed.empty()) {
            const State next = closed.top();
            closed.pop();
            for (const auto [item, degree] :
                 bundles_[index(next) - static_cast<std::uint32_t>(states_)]) {
                if (is_bundle(item) && !sum.is_touched(item)) closed.push(item);
                sum.add(item, arithmetic_->multiply(sum[next], degree));
                arithmetic_->budget().tick(16);
            }
        }
        std::vector<Entry> entries = sum.take();
        std::erase_if(entries, [&](Entry entry) { return is_bundle(entry.state); });
        return entries;
    }

private:
    static constexpr std::size_t longest_unbundled = 16;
    /// Each level is 2 to this power times as large as the last.
    static constexpr unsigned bits_a_level = 2;

    static unsigned level_of(std::size_t size) {
        return static_cast<unsigned>(std::bit_width(size) - 1) / bits_a_level;
    }

    Vector shortened(Vector list) {
        if (list.size() <= longest_unbundled) return list;
        std::map<unsigned, Vector> by_level;
        for (const Entry entry : list) by_level[levels_[index(entry.state)]].push_back(entry);
        Vector rest;
        for (const auto& [level, entries] : by_level) {
            const unsigned higher = level + level_of(entries.size());
            if (higher == level) {
                rest.insert(rest.end(), entries.begin(), entries.end());
                continue;
            }
            const auto [id, is_new] = bundles_.insert(entries);
            if (is_new) levels_.push_back(higher);
            by_level[higher].push_back(
                {State{static_cast<std::uint32_t>(states_ + id)}, Degree::one});
        }
        return rest;
    }

    Arithmetic* arithmetic_;
    std::size_t states_;
    std::vector<Vector> lists_;
    ArraySet<Entry> bundles_;
    /// For each state and bundle, the magnitude of its number of transitions.
    Buffer<unsigned> levels_;
};

/// Builds the result of `bundle`. A bundle becomes a state once something leads to it.
class Bundling {
public:
    Bundling(const Automaton& kept, const Reach& reach, Budget& budget)
        : reach_(&reach),
          visible_(builder_from(kept, budget)),
          empty_(kept.lattice(), {"repeated", "leading"}, budget),
          is_named_(kept.storage()->names != nullptr),
          states_of_bundles_(reach.size(), State{0}, budget) {
        while (empty_.state_count() < visible_.state_count()) empty_.add_state();
    }

    void lead_to_reach(State source, Letter kind) {
        for (const auto [item, degree] : reach_->of(source)) {
            empty_.add_transition(source, kind, state_of(item), degree);
        }
    }

    Unfolded finish(const Automaton& rows, const Buffer<bool>& is_stop, Arithmetic& arithmetic) && {
        VectorSum sum(reach_->size(), arithmetic);
        for (const State bundle : used_) {
            const State own = states_of_bundles_[index(bundle)];
            for (const auto [member, degree] : reach_->members(bundle, sum)) {
                if (is_stop[index(member)]) {
                    empty_.add_transition(own, Unfolded::repeated, member, degree);
                    continue;
                }
                visible_.add_final(own, arithmetic.multiply(degree, rows.final(member)));
                for (const Transition move : rows.transitions(member)) {
                    visible_.add_transition(own, move.letter, move.target,
                                            arithmetic.multiply(degree, move.degree));
                }
            }
        }
        return {std::move(visible_).build(), std::move(empty_).build()};
    }

private:
    State state_of(State item) {
        if (!reach_->is_bundle(item)) return item;
        // State 0 is never a new one, so it can mean none.
        State& state = states_of_bundles_[index(item)];
        if (state != State{0}) return state;
        used_.push_back(item);
        state = empty_.add_state();
        if (!is_named_) return visible_.add_state();
        std::string name = "bundle" + std::to_string(used_.size());
        while (visible_.has_state(name)) name += '_';
        return visible_.state(name);
    }

    const Reach* reach_;
    Builder visible_;
    Builder empty_;
    bool is_named_;
    Buffer<State> states_of_bundles_;
    std::vector<State> used_;
};

}  // namespace

Buffer<bool> entered_states(const Automaton& automaton, Budget& budget) {
    Buffer<bool> is_entered(automaton.states().size(), false, budget);
    for (const Entry& entry : automaton.initial()) is_entered[index(entry.state)] = true;
    for (const std::uint32_t target : automaton.storage()->targets) {
        is_entered[target] = true;
        budget.tick();
    }
    return is_entered;
}

Unfolded bundle(const Unfolded& source, const Automaton& kept, Buffer<bool> is_stop,
                Budget& budget) {
    const Buffer<bool> is_entered = entered_states(kept, budget);
    const Buffer<State> order = targets_first(source.empty, is_entered, is_stop, budget);
    Arithmetic arithmetic(*kept.lattice(), budget);
    const Reach reach(source, is_stop, order, arithmetic);
    Bundling bundling(kept, reach, budget);
    for (const State state : kept.states()) {
        if (is_stop[index(state)]) {
            bundling.lead_to_reach(state, Unfolded::repeated);
        } else if (is_entered[index(state)]) {
            bundling.lead_to_reach(state, Unfolded::leading);
        }
    }
    return std::move(bundling).finish(source.visible, is_stop, arithmetic);
}

}  // namespace brzo
