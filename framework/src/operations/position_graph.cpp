#include "operations/position_graph.hpp"

#include "core/error_in_text.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <limits>

namespace brzo {

PositionGraph::PositionGraph(const Expression& expression, Arithmetic& arithmetic)
    : expression_(&expression),
      arithmetic_(&arithmetic),
      later_steps_(arithmetic.budget()),
      lists_(arithmetic.budget()) {
    add_node({Kind::position});
}

State PositionGraph::add_node(Node node) {
    if (nodes_.size() == Limits::most_states) arithmetic_->budget().stop(Limit::states);
    arithmetic_->budget().tick(16);
    nodes_.push_back(node);
    return State{static_cast<std::uint32_t>(nodes_.size() - 1)};
}

/// The degree stays behind the position, where it does not keep words from sharing that.
PositionGraph::Term PositionGraph::then_letter(Term from, std::uint32_t letters) {
    ++most_states_;
    if (from.degree == Degree::zero) return nothing;
    return {position_after(from.state, letters), from.degree};
}

/// Most nodes have one step, and finding that needs no table.
State PositionGraph::position_after(State source, std::uint32_t letters) {
    const Step fresh{source, letters, State{static_cast<std::uint32_t>(nodes_.size())}};
    std::uint32_t& first = nodes_[index(source)].first_step;
    if (first == no_step) {
        first = static_cast<std::uint32_t>(steps_.size());
    } else if (steps_[first].letters == letters) {
        return steps_[first].target;
    } else if (const auto [id, is_new] = later_steps_.insert(fresh); !is_new) {
        return later_steps_[id].target;
    }
    letter_count_ += expression_->classes[letters].size();
    if (letter_count_ > Expression::most_letters) {
        throw ErrorInText(fmt::format("written out, the classes hold more than the limit of {} "
                                      "letters; narrow them, or list the alphabet",
                                      grouped(Expression::most_letters)),
                          {}, 0);
    }
    steps_.push_back(fresh);
    return add_node({Kind::position});
}

PositionGraph::Term PositionGraph::then_words(Term from, const Automaton& automaton) {
    most_states_ += automaton.states().size();
    if (from.degree == Degree::zero) return nothing;
    const auto own = [first = static_cast<std::uint32_t>(nodes_.size())](State state) {
        return State{first + index(state)};
    };
    const auto add_moves = [&](State source, Degree before, State state) {
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            moves_.push_back(
                {source, {letter, own(target), arithmetic_->multiply(before, degree)}});
            arithmetic_->budget().tick(8);
        }
    };
    std::vector<Term> ends;
    for (const State state : automaton.states()) {
        ends.push_back({add_node({Kind::position}), automaton.final(state)});
        add_moves(own(state), Degree::one, state);
    }
    for (const auto& [state, degree] : automaton.initial()) {
        add_moves(from.state, arithmetic_->multiply(from.degree, degree), state);
    }
    return sum(ends);
}

PositionGraph::Term PositionGraph::times(Term term, Degree degree) {
    if (term.degree == Degree::zero || degree == Degree::zero) return nothing;
    if (degree == Degree::one) return term;
    // Multiplying the two would carry a product of all the degrees so far along a word.
    return {term.degree == Degree::one ? term.state : sum_node({&term, 1}), degree};
}

PositionGraph::Term PositionGraph::sum(std::span<const Term> terms) {
    scratch_.clear();
    std::ranges::copy_if(terms, std::back_inserter(scratch_),
                         [](Term term) { return term.degree != Degree::zero; });
    if (scratch_.size() > 1) return {sum_node(scratch_), Degree::one};
    return scratch_.empty() ? nothing : scratch_[0];
}

std::uint32_t PositionGraph::list_of(std::span<const Term> terms) {
    arithmetic_->budget().tick(32 + 8 * terms.size());
    const auto [id, is_new] = lists_.insert(terms);
    if (is_new) sums_.push_back(start.state);
    return id;
}

State PositionGraph::sum_node(std::span<const Term> terms) {
    const std::uint32_t members = list_of(terms);
    if (sums_[members] == start.state) {
        const bool is_late = std::ranges::any_of(
            terms, [&](Term term) { return nodes_[index(term.state)].kind == Kind::late_sum; });
        sums_[members] = add_node({is_late ? Kind::late_sum : Kind::sum, members});
    }
    return sums_[members];
}

PositionGraph::Term PositionGraph::open_loop(Term first) {
    return {add_node({Kind::late_sum, list_of({&first, 1})}), Degree::one};
}

void PositionGraph::close_loop(Term loop, Term again) {
    std::uint32_t& members = nodes_[index(loop.state)].members;
    members = list_of(std::array{lists_[members][0], again});
}

/// Makes the automaton. Each sum is written out as a list of states, and a step from it leaves
/// each of those.
///
/// Between two long lists, as in the star of a union, that takes their product. So a long list may
/// become a *hub*: a state that the empty word leads to from each. The builder then sends the
/// transitions into those on to the hub. That adds a state, but mostly leaves many with no use.
class PositionGraph::Multiplying {
public:
    Multiplying(const PositionGraph& graph, std::size_t longest_list)
        : graph_(&graph),
          arithmetic_(graph.arithmetic_),
          builder_(graph.expression_->lattice, graph.expression_->alphabet, arithmetic_->budget()),
          longest_list_(longest_list),
          lists_(graph.nodes_.size(), arithmetic_->budget()) {}

    /// Nothing where the lists or the transitions would be more than `most`.
    std::optional<Automaton> automaton_of(Term words, std::size_t most) {
        if (!write_lists(words.state, most) || transition_count() > most) return std::nullopt;
        builder_.add_initial(start.state);
        for (const auto& [state, degree] : list_of(words.state)) {
            builder_.add_final(state, arithmetic_->multiply(degree, words.degree));
        }
        for (const Step step : graph_->steps_) {
            for (const Letter letter : graph_->expression_->classes[step.letters]) {
                add({step.source, {letter, step.target, Degree::one}});
            }
        }
        for (const Move move : graph_->moves_) add(move);
        return trim(std::move(builder_).build(), arithmetic_->budget());
    }

private:
    struct Range {
        std::size_t first;
        std::size_t size;
    };

    [[nodiscard]] std::span<const Entry> list_of(State node) const {
        const Range range = lists_[index(node)];
        return {entries_.data() + range.first, range.size};
    }

    /// The list of `last` gives only final degrees, so a hub would gain nothing.
    bool write_lists(State last, std::size_t most) {
        for (const Kind kind : {Kind::position, Kind::sum, Kind::late_sum}) {
            for (std::uint32_t at = 0; at < lists_.size(); ++at) {
                const Node node = graph_->nodes_[at];
                if (node.kind != kind) continue;
                const std::size_t first = entries_.size();
                if (kind == Kind::position) {
                    entries_.push_back({add_state(), Degree::one});
                } else if (!write_sum(graph_->lists_[node.members], State{at} == last, most)) {
                    return false;
                }
                lists_[at] = {first, entries_.size() - first};
            }
        }
        return true;
    }

    bool write_sum(std::span<const Term> members, bool is_last, std::size_t most) {
        std::vector<Entry> all;
        for (const Term member : members) {
            for (const auto& [state, degree] : list_of(member.state)) {
                all.push_back({state, arithmetic_->multiply(degree, member.degree)});
            }
            arithmetic_->budget().tick(16 + 8 * list_of(member.state).size());
            if (entries_.size() + all.size() > most) return false;
        }
        const Vector list = make_vector(std::move(all), *arithmetic_);
        if (is_last || list.size() <= longest_list_) {
            entries_.append(list);
            return true;
        }
        const State hub = add_state();
        for (const auto& [state, degree] : list) builder_.add_empty_transition(state, hub, degree);
        entries_.push_back({hub, Degree::one});
        return true;
    }

    [[nodiscard]] std::size_t transition_count() const {
        std::size_t count = 0;
        for (const Step step : graph_->steps_) {
            count +=
                list_of(step.source).size() * graph_->expression_->classes[step.letters].size();
        }
        for (const Move move : graph_->moves_) count += list_of(move.source).size();
        return count;
    }

    State add_state() {
        arithmetic_->budget().count_states(builder_.state_count() + 1);
        return builder_.add_state();
    }

    void add(Move move) {
        const auto [letter, target, degree] = move.transition;
        for (const auto& [source, before] : list_of(move.source)) {
            builder_.add_transition(source, letter, list_of(target)[0].state,
                                    arithmetic_->multiply(before, degree));
        }
    }

    const PositionGraph* graph_;
    Arithmetic* arithmetic_;
    Builder builder_;
    std::size_t longest_list_;
    /// For each node, where its list is in `entries_`.
    Buffer<Range> lists_;
    Buffer<Entry> entries_;
};

Automaton PositionGraph::automaton_of(Term words) const {
    constexpr std::size_t any = std::numeric_limits<std::size_t>::max();
    constexpr std::size_t longest_list = 32;
    Automaton compact = Multiplying(*this, longest_list).automaton_of(words, any).value();
    if (compact.states().size() <= most_states_) return compact;
    // The hubs have saved too few states, as along a chain of optional letters.
    constexpr std::size_t affordable = 10'000'000;
    return Multiplying(*this, any)
        .automaton_of(words, affordable + 4 * compact.transition_count())
        .value_or(compact);
}

}  // namespace brzo
