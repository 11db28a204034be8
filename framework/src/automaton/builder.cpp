#include <brzo/automaton.hpp>

#include "automaton/empty_word/removal.hpp"
#include "automaton/storage.hpp"
#include "core/sort.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace brzo {

/// Transitions in order of arrival.
struct Edges {
    Buffer<State> sources;
    Buffer<Transition> transitions;
};

namespace {

constexpr auto precedes = [](const Transition& a, const Transition& b) {
    const auto key = [](const Transition& x) {
        return std::uint64_t{index(x.letter)} << 32U | index(x.target);
    };
    return key(a) < key(b);
};

/// The transitions grouped by source, by counting. `ends[q]` is where those of q end.
Buffer<Transition> group_by_source(Edges edges, Buffer<std::uint32_t>& ends, Budget& budget) {
    const auto& [sources, transitions] = edges;
    check_transition_count(sources.size());
    for (const State source : sources) ++ends[index(source)];
    // As most files have them.
    if (std::ranges::is_sorted(sources)) {
        std::inclusive_scan(ends.begin(), ends.end(), ends.begin());
        return std::move(edges.transitions);
    }
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), 0U);
    Buffer<Transition> grouped(sources.size(), budget);
    for (std::size_t at = 0; at < sources.size(); ++at) {
        grouped[ends[index(sources[at])]++] = transitions[at];
        budget.tick(4);
    }
    return grouped;
}

/// Sorts the edges into rows, joins the repeated ones, and notes their letters and degrees.
Rows make_rows(Edges edges, Labels& labels, Arithmetic& arithmetic) {
    Budget& budget = arithmetic.budget();
    Buffer<std::uint32_t> ends(labels.finals.size(), 0, budget);
    Buffer<Transition> all = group_by_source(std::move(edges), ends, budget);
    labels.letters = {all.size(), budget};
    labels.degrees = {all.size(), budget};
    Rows rows{reserved_vector<std::uint32_t>(ends.size() + 1, budget),
              reserved_vector<std::uint32_t>(all.size(), budget)};
    rows.first.push_back(0);
    bool deterministic = true;
    std::uint32_t at = 0;
    for (const std::uint32_t end : ends) {
        Transition* const row = all.data() + at;
        if (!std::is_sorted(row, all.data() + end, precedes)) {
            sort_within(row, all.data() + end, precedes, budget);
        }
        budget.tick();
        while (at < end) {
            budget.tick(8);
            Transition joined = all[at++];
            for (; at < end && !precedes(joined, all[at]); ++at) {
                joined.degree = arithmetic.join(joined.degree, all[at].degree);
            }
            if (joined.degree == Degree::zero) continue;
            const std::size_t next = rows.targets.size();
            deterministic = deterministic && (next == rows.first.back() ||
                                              labels.letters[next - 1] != joined.letter);
            rows.targets.push_back(index(joined.target));
            labels.letters[next] = joined.letter;
            labels.degrees[next] = joined.degree;
        }
        rows.first.push_back(static_cast<std::uint32_t>(rows.targets.size()));
    }
    labels.letters.resize(rows.targets.size());
    labels.degrees.resize(rows.targets.size());
    labels.deterministic = deterministic && labels.initial.size() <= 1;
    return rows;
}

}  // namespace

struct Builder::Draft {
    Draft(LatticePtr own_lattice, Budget& budget)
        : lattice(std::move(own_lattice)), arithmetic(*lattice, budget) {}

    void check(State state) const {
        if (index(state) >= finals.size()) throw std::out_of_range("Builder: no such state");
    }

    void add(Edges& list, State source, Transition transition) const {
        check(source);
        check(transition.target);
        arithmetic.budget().tick(4);
        if (transition.degree == Degree::zero) return;
        list.transitions.push_back(transition);
        list.sources.push_back(source);
    }

    /// An automaton with this draft's states and the given transitions.
    Automaton finish(Edges list, Alphabet alphabet) {
        Labels labels;
        labels.alphabet = std::make_shared<const Alphabet>(std::move(alphabet));
        labels.names = names;
        arithmetic.budget().reserve(initial.size() * sizeof(Entry) +
                                    finals.size() * sizeof(Degree));
        labels.initial = make_vector({initial.begin(), initial.end()}, arithmetic);
        labels.finals.append(finals);
        Rows rows = make_rows(std::move(list), labels, arithmetic);
        return assemble(lattice, std::move(labels), std::move(rows));
    }

    LatticePtr lattice;
    Arithmetic arithmetic;
    Names letters;
    /// The names of the states. They may be borrowed from a model until one is added.
    std::shared_ptr<const Names> names;
    std::shared_ptr<Names> own_names;
    Buffer<Entry> initial;
    Buffer<Degree> finals;
    Edges edges;
    Edges empty_edges;
};

Builder::Builder(LatticePtr lattice, const Alphabet& alphabet, Budget& budget)
    : draft_(std::make_unique<Draft>(std::move(lattice), budget)) {
    for (const std::string& name : alphabet) letter(name);
    if (letter_count() != alphabet.size()) throw std::invalid_argument("Builder: a letter repeats");
}

Builder::Builder(Builder&&) noexcept = default;
Builder& Builder::operator=(Builder&&) noexcept = default;
Builder::~Builder() = default;

Builder Builder::like(const Automaton& model, Budget& budget) {
    Builder builder(model.lattice(), model.alphabet(), budget);
    builder.draft_->names = model.storage()->names;
    builder.draft_->finals = Buffer<Degree>(model.states().size(), Degree::zero, budget);
    return builder;
}

State Builder::state(std::string_view name) {
    Draft& draft = *draft_;
    if (!draft.own_names) {
        draft.own_names = std::make_shared<Names>();
        for (std::uint32_t id = 0; id < state_count(); ++id) {
            if (!draft.names) throw std::logic_error("Builder: name all states or none");
            draft.own_names->insert((*draft.names)[id], draft.arithmetic.budget());
        }
        draft.names = draft.own_names;
    }
    const std::uint32_t id = draft.own_names->insert(name, draft.arithmetic.budget());
    if (id == state_count()) draft.finals.push_back(Degree::zero);
    return State{id};
}

Letter Builder::letter(std::string_view name) {
    return Letter{draft_->letters.insert(name, draft_->arithmetic.budget())};
}

State Builder::add_state() {
    if (draft_->names) throw std::logic_error("Builder: name all states or none");
    draft_->finals.push_back(Degree::zero);
    draft_->arithmetic.budget().tick();
    return State{static_cast<std::uint32_t>(state_count() - 1)};
}

bool Builder::has_state(std::string_view name) const {
    return draft_->names && draft_->names->find(name);
}

std::size_t Builder::state_count() const {
    return draft_->finals.size();
}

std::size_t Builder::letter_count() const {
    return draft_->letters.size();
}

void Builder::add_initial(State state, Degree degree) {
    draft_->check(state);
    if (degree != Degree::zero) draft_->initial.push_back({state, degree});
    draft_->arithmetic.budget().tick(4);
}

void Builder::add_final(State state, Degree degree) {
    draft_->check(state);
    Degree& final = draft_->finals[index(state)];
    final = draft_->arithmetic.join(final, degree);
    draft_->arithmetic.budget().tick();
}

void Builder::add_transition(State source, Letter letter, State target, Degree degree) {
    if (index(letter) >= letter_count()) throw std::out_of_range("Builder: no such letter");
    draft_->add(draft_->edges, source, {letter, target, degree});
}

void Builder::add_empty_transition(State source, State target, Degree degree) {
    draft_->add(draft_->empty_edges, source, {Letter{0}, target, degree});
}

void Builder::sort_alphabet() {
    const Names old = std::exchange(draft_->letters, {});
    std::vector<std::uint32_t> order(old.size());
    std::iota(order.begin(), order.end(), 0);
    const auto by_name = [&](auto a, auto b) { return old[a] < old[b]; };
    sort_within(order.begin(), order.end(), by_name, draft_->arithmetic.budget());
    std::vector<Letter> renamed(old.size());
    for (const std::uint32_t id : order) renamed[id] = letter(old[id]);
    for (Transition& transition : draft_->edges.transitions) {
        transition.letter = renamed[index(transition.letter)];
    }
}

Automaton Builder::build() && {
    Draft& draft = *draft_;
    Alphabet alphabet = reserved_vector<std::string>(letter_count(), draft.arithmetic.budget());
    for (std::uint32_t id = 0; id < letter_count(); ++id) {
        draft.arithmetic.budget().tick(alphabet.emplace_back(draft.letters[id]).size());
    }
    Automaton automaton = draft.finish(std::move(draft.edges), std::move(alphabet));
    if (draft.empty_edges.sources.empty()) return automaton;
    const Unfolded unfolded{automaton, draft.finish(std::move(draft.empty_edges), {""})};
    Budget& budget = draft.arithmetic.budget();
    std::string outer_stage = budget.begin("removing the empty word");
    automaton = remove_empty_transitions(unfolded, budget);
    budget.begin(std::move(outer_stage));
    return automaton;
}

}  // namespace brzo
