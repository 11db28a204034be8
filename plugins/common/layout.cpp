#include "common/layout.hpp"

#include "common/pairs.hpp"

#include <brzo/detail/names.hpp>

#include <fmt/core.h>

#include <map>

namespace brzo::arcs {
namespace {

bool has_pairs(const Automaton& automaton, const Output& output) {
    return output.options().flag("pairs") ||
           (automaton.symbols() && automaton.symbols()->has_pairs);
}

bool keeps_epsilon(const Automaton& automaton, const Output& output) {
    return output.options().flag("keep-epsilon") ||
           (automaton.symbols() && automaton.symbols()->keeps_epsilon);
}

}  // namespace

const LatticePtr& weights_of(const Automaton& automaton) {
    const Outputs* const outputs = automaton.lattice()->outputs();
    return outputs != nullptr ? outputs->weights() : automaton.lattice();
}

void Layout::for_each_shown(State state, auto visit) const {
    if (style_.shows_sink) {
        for_each_transition(*automaton_, state, visit);
    } else {
        for (const Transition transition : automaton_->transitions(state)) visit(transition);
    }
}

Layout::Layout(const Automaton& automaton, const Output& output, Style style)
    : automaton_(&automaton),
      output_(&output),
      budget_(&output.budget()),
      style_(std::move(style)),
      strings_(automaton.lattice()->outputs()),
      has_pairs_(strings_ == nullptr && has_pairs(automaton, output)),
      initial_(automaton.initial()) {
    if (has_pairs_) {
        label_pairs();
    } else {
        label_letters();
    }
    const std::optional<State> hidden = style_.shows_sink ? std::nullopt : automaton.sink();
    std::erase_if(initial_, [&](Entry entry) { return entry.state == hidden; });
    if (initial_.empty()) return;
    does_start_stand_in_ = can_start_stand_in();
    if (does_start_stand_in_) left_out_ = needless_initial_states();
    if (hidden) left_out_.insert(std::ranges::lower_bound(left_out_, *hidden), *hidden);
    own_states_ = static_cast<std::uint32_t>(automaton.states().size() + 1 - left_out_.size());
    if (strings_ != nullptr) find_chains();
}

void Layout::label_letters() {
    const bool is_epsilon_empty = keeps_epsilon(*automaton_, *output_);
    for (const std::string& letter : automaton_->alphabet()) {
        const bool is_empty = is_epsilon_empty && letter == epsilon;
        const Label input = is_empty ? empty : static_cast<Label>(inputs_.size());
        if (!is_empty) inputs_.push_back(letter);
        labels_.emplace_back(input, input);
        budget_->tick(16 + letter.size());
    }
}

void Layout::label_pairs() {
    std::array<Names, 2> sides;
    const auto label_of = [&](const std::string& symbol, Names& known, Alphabet& symbols) {
        if (symbol.empty()) return empty;
        const Label found = known.insert(symbol, *budget_) + 1;
        if (found == symbols.size()) symbols.push_back(symbol);
        return found;
    };
    std::map<std::pair<Label, Label>, const std::string*> letters;
    for (const std::string& letter : automaton_->alphabet()) {
        const auto [in, out] = decode_pair(letter);
        labels_.emplace_back(label_of(in, sides[0], inputs_), label_of(out, sides[1], outputs_));
        const auto [other, is_new] = letters.emplace(labels_.back(), &letter);
        budget_->tick(256);
        if (is_new) continue;
        output_->refuse(
            fmt::format("the letters {} and {} are the same pair; read every input with ",
                        quote(*other->second), quote(letter)) +
            mention("pairs", "true"));
    }
}

bool Layout::can_start_stand_in() const {
    const Degree final = final_of_start();
    bool has_arc = false;
    bool are_held = true;
    for (const auto& [state, factor] : initial_) {
        for_each_shown(state, [&, first = factor](Transition transition) {
            const Degree degree = scaled(first, transition.degree);
            has_arc = has_arc || degree != Degree::zero;
            are_held = are_held && (first == Degree::one || can_hold(degree));
        });
    }
    // In text the start needs a line, to be the first.
    return are_held && can_hold(final) && (has_arc || final != Degree::zero);
}

/// Those that the start stands for wholly: it is the only one, or no arc enters them.
std::vector<State> Layout::needless_initial_states() const {
    if (initial_.size() == 1 && initial_[0].degree == Degree::one) return {initial_[0].state};
    std::vector<bool> is_entered(automaton_->states().size());
    for (const State source : automaton_->states()) {
        for_each_shown(source,
                       [&](Transition transition) { is_entered[index(transition.target)] = true; });
        budget_->tick(4);
    }
    std::vector<State> states;
    for (const Entry& entry : initial_) {
        if (!is_entered[index(entry.state)]) states.push_back(entry.state);
    }
    return states;
}

bool Layout::can_hold(Degree degree) const {
    budget_->tick(256);
    if (degree == Degree::zero) return true;
    if (strings_ == nullptr) return style_.can_hold(degree);
    return std::ranges::all_of(strings_->terms(degree), style_.can_hold, &Outputs::Term::weight);
}

/// Lays out enough to find every symbol and every chain, which must be known before the first
/// state is written. A degree with just one symbol tells nothing new the second time.
void Layout::find_chains() {
    Row row{budget_};
    std::size_t forks = 0;
    const auto count_fork = [&] {
        forks += std::ranges::count(row.arcs, empty, &Arc::input) > 1 ? 1U : 0U;
    };
    lay_out_start(row);
    count_fork();
    std::vector<bool> is_known{true, true};
    const auto is_news = [&](Degree degree) {
        if (index(degree) >= is_known.size()) is_known.resize(2 * std::size_t{index(degree)});
        if (is_known[index(degree)]) return false;
        const std::span<const Outputs::Term> terms = strings_->terms(degree);
        is_known[index(degree)] = terms.size() == 1 && is_short(terms[0].string);
        return !is_known[index(degree)];
    };
    const auto writes = [&](Outputs::Term term) { return term.string != Outputs::String::empty; };
    for (const State state : automaton_->states()) {
        const Degree final = automaton_->final(state);
        bool has_news =
            final != Degree::zero && std::ranges::any_of(strings_->terms(final), writes);
        const Transitions transitions = automaton_->transitions(state);
        look_ahead(transitions, row);
        for (const Transition transition : transitions) has_news |= is_news(transition.degree);
        budget_->tick(4 + 8 * transitions.size());
        if (!has_news || std::ranges::binary_search(left_out_, state)) continue;
        lay_out(state, row);
        count_fork();
    }
    if (forks == 0 || !automaton_->is_deterministic() || !keeps_epsilon(*automaton_, *output_)) {
        return;
    }
    warn(fmt::format("the file is not input deterministic: in {}, the arc for a final output "
                     "stands beside one on the empty label, which is a letter with ",
                     counted(forks, "state")) +
             mention("keep-epsilon", "true"),
         output_->place());
}

Degree Layout::scaled(Degree factor, Degree degree) const {
    if (factor == Degree::one) return degree;
    return output_->rounded(automaton_->lattice()->multiply(factor, degree));
}

Degree Layout::final_of_start() const {
    Degree final = Degree::zero;
    for (const auto& [state, factor] : initial_) {
        final = automaton_->lattice()->join(final, scaled(factor, automaton_->final(state)));
    }
    return output_->rounded(final);
}

std::uint32_t Layout::number(State state) const {
    const auto next = std::ranges::lower_bound(left_out_, state);
    if (next != left_out_.end() && *next == state) return 0;
    return index(state) + 1 - static_cast<std::uint32_t>(next - left_out_.begin());
}

/// Taking a degree apart mostly waits for memory, and a tight loop waits for many at once.
void Layout::look_ahead(const Transitions& next, Row& row) const {
    if (strings_ == nullptr ||
        (next.first >= row.looked_at.first && next.last <= row.looked_at.second)) {
        return;
    }
    constexpr std::size_t ahead = 1024;
    const std::size_t last = std::min(automaton_->transition_count(), next.last + ahead);
    row.looked_at = {next.first, static_cast<std::uint32_t>(last)};
    for (std::uint32_t at = next.first; at < last; ++at) {
        static_cast<void>(strings_->terms(next.source[at].degree));
    }
}

void Layout::Row::begin(std::uint32_t number) {
    budget->tick(8 + 16 * arcs.size());
    source = number;
    arcs.clear();
    final = Degree::zero;
}

void Layout::lay_out_start(Row& row) {
    row.begin(0);
    for (const auto& [state, factor] : initial_) {
        if (does_start_stand_in_) {
            add_transitions(state, factor, row);
        } else {
            add_arcs({empty, empty}, factor, number(state), row);
        }
    }
    if (does_start_stand_in_) add_final(final_of_start(), row);
}

void Layout::lay_out(State state, Row& row) {
    row.begin(number(state));
    if (strings_ != nullptr) look_ahead(automaton_->transitions(state), row);
    add_transitions(state, Degree::one, row);
    add_final(automaton_->final(state), row);
}

void Layout::lay_out_link(std::uint32_t state, Row& row) const {
    row.begin(state);
    const auto [output, target] = links_[state - own_states_];
    if (output == empty) {
        row.final = Degree::one;
    } else {
        row.arcs.push_back({state, target, empty, output, Degree::one});
    }
}

void Layout::add_transitions(State state, Degree factor, Row& row) {
    for_each_shown(state, [&](Transition transition) {
        add_arcs(labels(transition.letter),
                 factor == Degree::one ? transition.degree : scaled(factor, transition.degree),
                 number(transition.target), row);
    });
}

void Layout::add_arcs(std::pair<Label, Label> labels, Degree degree, std::uint32_t target,
                      Row& row) {
    if (degree == Degree::zero) return;
    if (strings_ == nullptr) {
        row.arcs.push_back({row.source, target, labels.first, labels.second, degree});
    } else {
        add_outputs(labels.first, degree, target, row);
    }
}

void Layout::add_outputs(Label input, Degree degree, std::uint32_t target, Row& row) {
    if (degree == Degree::one) {
        row.arcs.push_back({row.source, target, input, empty, degree});
        return;
    }
    for (const Outputs::Term term : strings_->terms(degree)) {
        if (is_short(term.string)) {
            const Label output = string_labels_[index(term.string)];
            row.arcs.push_back({row.source, target, input, output, term.weight});
        } else {
            add_chain(input, term, target, row);
        }
    }
}

void Layout::add_chain(Label input, Outputs::Term term, std::uint32_t target, Row& row) {
    Label output = empty;
    for (Outputs::String rest = term.string; rest != Outputs::String::empty;) {
        if (output != empty) target = link(output, target, *row.budget);
        const Outputs::Node node = strings_->node(rest);
        output = label(node.last);
        rest = node.before;
    }
    row.arcs.push_back({row.source, target, input, output, term.weight});
}

void Layout::add_final(Degree degree, Row& row) {
    if (strings_ == nullptr || degree == Degree::zero || degree == Degree::one) {
        row.final = degree;
        return;
    }
    for (const Outputs::Term term : strings_->terms(degree)) {
        if (term.string == Outputs::String::empty) {
            row.final = term.weight;
        } else {
            add_chain(empty, term, link(empty, 0, *row.budget), row);
        }
    }
}

/// Whether one arc can write `string`. It then has a label.
bool Layout::is_short(Outputs::String string) {
    if (index(string) >= string_labels_.size()) {
        string_labels_.resize(2 * std::size_t{index(string)}, empty);
    }
    Label& known = string_labels_[index(string)];
    if (known != empty || string == Outputs::String::empty) return true;
    const Outputs::Node node = strings_->node(string);
    if (node.length == 1) known = label(node.last);
    return node.length == 1;
}

Label Layout::label(Outputs::Symbol symbol) {
    if (index(symbol) >= symbol_labels_.size()) symbol_labels_.resize(index(symbol) + 1, empty);
    Label& known = symbol_labels_[index(symbol)];
    if (known == empty) {
        known = static_cast<Label>(outputs_.size());
        outputs_.push_back(strings_->name(symbol));
    }
    return known;
}

/// Chains that write the same on their way to one state are one.
std::uint32_t Layout::link(Label output, std::uint32_t target, Budget& budget) {
    budget.tick(32);
    const std::uint64_t key = std::uint64_t{output} << 32U | target;
    const auto is_same = [](std::uint32_t) { return true; };
    if (const auto known = link_ids_.find(key, is_same)) return own_states_ + *known;
    if (const std::size_t bytes = link_ids_.growth()) budget.reserve(2 * bytes);
    links_.push_back({output, target});
    return own_states_ + link_ids_.insert(key, is_same).first;
}

}  // namespace brzo::arcs
