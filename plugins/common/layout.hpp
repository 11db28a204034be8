/// \file
/// An automaton laid out as OpenFst and its kin need it. The formats `att` and `fst` write this.
#pragma once

#include "common/machine.hpp"

#include <brzo/detail/id_table.hpp>
#include <brzo/outputs.hpp>

namespace brzo::arcs {

/// State 0 is the only start, and has no weight. So it does what all initial states do, with their
/// degrees multiplied in. The other states follow in order, and then the chains: an arc writes
/// only the first symbol of an output, and arcs that read nothing write the others.
class Layout {
public:
    struct Style {
        bool shows_sink;
        /// Whether the format has that weight. Those that it has may multiply to others.
        std::function<bool(Degree)> can_hold;
    };

    /// `automaton` and `output` must outlive it.
    Layout(const Automaton& automaton, const Output& output, Style style);

    /// Each arc writes what it reads, and has one label twice.
    [[nodiscard]] bool is_acceptor() const { return strings_ == nullptr && !has_pairs_; }
    /// The symbols, by their labels.
    [[nodiscard]] const Alphabet& inputs() const { return inputs_; }
    [[nodiscard]] const Alphabet& outputs() const { return is_acceptor() ? inputs_ : outputs_; }
    /// The input and the output label of a letter, without what its degrees write.
    [[nodiscard]] std::pair<Label, Label> labels(Letter letter) const {
        return labels_[index(letter)];
    }

    /// 0 where there is no start.
    [[nodiscard]] std::uint32_t state_count() const {
        return own_states_ + static_cast<std::uint32_t>(links_.size());
    }

    /// Calls `visit(number, arcs, final weight)` for each state in order. It may reorder the arcs.
    template <class Visit>
    void for_each_state(Visit visit) {
        if (own_states_ == 0) return;
        visit_start(visit);
        visit_states(automaton_->states(), *budget_, visit);
        visit_links(visit);
    }

    // The three parts of that, for a layout that has a start.

    template <class Visit>
    void visit_start(Visit visit) {
        Row row{budget_};
        lay_out_start(row);
        visit(0U, std::span(row.arcs), row.final);
    }

    /// The constructor has met every label and link, so this only reads, and threads may share it.
    template <class Visit>
    void visit_states(States states, Budget& budget, Visit visit) {
        Row row{&budget};
        for (const State state : states) {
            if (std::ranges::binary_search(left_out_, state)) continue;
            lay_out(state, row);
            visit(row.source, std::span(row.arcs), row.final);
        }
    }

    template <class Visit>
    void visit_links(Visit visit) {
        Row row{budget_};
        for (std::uint32_t state = own_states_; state < state_count(); ++state) {
            lay_out_link(state, row);
            visit(state, std::span(row.arcs), row.final);
        }
    }

private:
    /// A state of a chain. With the empty label it is the final state that ends all final outputs.
    struct Link {
        Label output;
        std::uint32_t target;
    };

    /// The state that one thread has laid out last.
    struct Row {
        void begin(std::uint32_t number);

        Budget* budget;
        std::uint32_t source = 0;
        Buffer<Arc> arcs{};
        Degree final = Degree::zero;
        /// The transitions that `look_ahead` went through last.
        std::pair<std::uint32_t, std::uint32_t> looked_at{};
    };

    void label_letters();
    void label_pairs();
    [[nodiscard]] bool can_start_stand_in() const;
    [[nodiscard]] std::vector<State> needless_initial_states() const;
    [[nodiscard]] bool can_hold(Degree degree) const;
    void find_chains();

    [[nodiscard]] Degree scaled(Degree factor, Degree degree) const;
    [[nodiscard]] Degree final_of_start() const;
    [[nodiscard]] inline std::uint32_t number(State state) const;
    void for_each_shown(State state, auto visit) const;
    void look_ahead(const Transitions& next, Row& row) const;
    void lay_out_start(Row& row);
    void lay_out(State state, Row& row);
    void lay_out_link(std::uint32_t state, Row& row) const;
    void add_transitions(State state, Degree factor, Row& row);
    inline void add_arcs(std::pair<Label, Label> labels, Degree degree, std::uint32_t target,
                         Row& row);
    void add_outputs(Label input, Degree degree, std::uint32_t target, Row& row);
    void add_chain(Label input, Outputs::Term term, std::uint32_t target, Row& row);
    void add_final(Degree degree, Row& row);
    inline bool is_short(Outputs::String string);
    Label label(Outputs::Symbol symbol);
    std::uint32_t link(Label output, std::uint32_t target, Budget& budget);

    const Automaton* automaton_;
    const Output* output_;
    Budget* budget_;
    Style style_;
    /// Null unless the degrees are outputs.
    const Outputs* strings_;
    bool has_pairs_;
    Alphabet inputs_{std::string(epsilon)};
    Alphabet outputs_{std::string(epsilon)};
    std::vector<std::pair<Label, Label>> labels_;
    std::vector<Label> symbol_labels_;
    /// For the strings that `is_short` has found to be so.
    std::vector<Label> string_labels_{empty};

    Vector initial_;
    /// Else the start has an arc on the empty word to each initial state.
    bool does_start_stand_in_ = false;
    /// The states without a number of their own, in order: the sink, and those within the start.
    std::vector<State> left_out_;
    std::uint32_t own_states_ = 0;
    std::vector<Link> links_;
    detail::TaggedIdTable<std::uint64_t> link_ids_;
};

/// The lattice of the weights in a layout of `automaton`.
const LatticePtr& weights_of(const Automaton& automaton);

}  // namespace brzo::arcs
