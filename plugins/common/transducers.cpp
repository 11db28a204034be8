#include "common/transducers.hpp"

#include <brzo/outputs.hpp>

#include <unordered_map>

namespace brzo::arcs {
namespace {

using String = Outputs::String;
using Term = Outputs::Term;

/// Gives each arc the string of its output label in place of that label.
void spell_outputs(Machine& machine, const Outputs& outputs, Budget& budget) {
    const Alphabet& symbols = machine.outputs;
    std::vector<String> strings(symbols.size(), String::empty);
    for (Arc& arc : machine.arcs) {
        const Label label = arc.output;
        if (label == empty) continue;
        if (strings[label] == String::empty) {
            strings[label] = outputs.append(String::empty, outputs.symbol(symbols[label]));
            budget.tick(256);
        }
        arc.output = index(strings[label]);
    }
}

/// Shortens the chains of arcs that read nothing. A *link* is a state that is not final and has
/// one such arc and no other. An *end* is a state without arcs.
class Chains {
public:
    Chains(Machine& machine, const Outputs& outputs, Budget& budget)
        : machine_(&machine),
          outputs_(&outputs),
          weights_(*outputs.weights(), budget),
          ways_(machine.finals.size(), no_arc, budget) {
        for (std::uint32_t at = 0; at < machine.arcs.size(); ++at) {
            const Arc& arc = machine.arcs[at];
            const bool is_link = ways_[arc.source] == no_arc && arc.input == empty &&
                                 machine.finals[arc.source] == Degree::zero;
            ways_[arc.source] = is_link ? at : no_link;
        }
        break_cycles(budget);
    }

    [[nodiscard]] bool is_link(std::uint32_t state) const { return ways_[state] < no_link; }
    [[nodiscard]] bool is_end(std::uint32_t state) const { return ways_[state] == no_arc; }

    /// `arc`, followed by the links that it enters.
    Arc extended(Arc arc) {
        if (!is_link(arc.target)) return arc;
        const auto [known, is_new] = rests_.try_emplace(arc.target, way(arc.target));
        Arc& rest = known->second;
        while (is_new && is_link(rest.target)) rest = followed(rest, way(rest.target));
        return followed(arc, rest);
    }

private:
    static constexpr std::uint32_t no_arc = ~0U;
    static constexpr std::uint32_t no_link = no_arc - 1;

    [[nodiscard]] const Arc& way(std::uint32_t link) const { return machine_->arcs[ways_[link]]; }

    Arc followed(const Arc& first, const Arc& second) {
        const String string = outputs_->concatenate(String{first.output}, String{second.output});
        weights_.budget().tick(64 * (std::size_t{1} + outputs_->length(String{second.output})));
        return {first.source, second.target, first.input, index(string),
                weights_.multiply(first.weight, second.weight)};
    }

    /// Leaves a state that is no link on each cycle of them.
    void break_cycles(Budget& budget) {
        constexpr std::uint32_t unseen = ~0U;
        Buffer<std::uint32_t> seen_from(ways_.size(), unseen, budget);
        for (std::uint32_t first = 0; first < ways_.size(); ++first) {
            std::uint32_t state = first;
            for (; is_link(state) && seen_from[state] == unseen; state = way(state).target) {
                seen_from[state] = first;
                budget.tick(4);
            }
            if (is_link(state) && seen_from[state] == first) ways_[state] = no_link;
        }
    }

    Machine* machine_;
    const Outputs* outputs_;
    Arithmetic weights_;
    /// For each link the position of its arc, and for the other states one of the two constants.
    Buffer<std::uint32_t> ways_;
    /// The chain from a link on, as one arc.
    std::unordered_map<std::uint32_t, Arc> rests_;
};

/// Turns each weight into a degree, with its arc's string or else the empty one.
void make_degrees(Machine& machine, const Outputs& outputs, Budget& budget) {
    constexpr std::size_t batch = 1 << 12;
    std::vector<Term> terms;
    std::vector<Degree*> places;
    std::vector<Degree> degrees(batch);
    const auto flush = [&] {
        outputs.degrees(terms, std::span(degrees).first(terms.size()));
        for (std::size_t at = 0; at < places.size(); ++at) *places[at] = degrees[at];
        budget.tick(64 * terms.size());
        terms.clear();
        places.clear();
    };
    const auto convert = [&](String string, Degree& weight) {
        if (weight == Degree::zero || (weight == Degree::one && string == String::empty)) return;
        terms.push_back({string, weight});
        places.push_back(&weight);
        if (terms.size() == batch) flush();
    };
    for (Arc& arc : machine.arcs) convert(String{arc.output}, arc.weight);
    for (Degree& final : machine.finals) convert(String::empty, final);
    flush();
}

/// Leaves out the states that are not `kept`, which no arc may touch. The others keep their names.
void keep_states(Machine& machine, const Buffer<bool>& kept, Budget& budget) {
    if (std::ranges::count(kept, false) == 0) return;
    Buffer<std::uint32_t> numbers(kept.size(), budget);
    std::uint32_t count = 0;
    for (std::uint32_t state = 0; state < kept.size(); ++state) {
        if (!kept[state]) continue;
        machine.finals[count] = machine.finals[state];
        if (machine.names.empty()) {
            machine.old_numbers.push_back(state);
        } else {
            machine.names[count] = machine.names[state];
        }
        numbers[state] = count++;
    }
    machine.finals.resize(count);
    if (!machine.names.empty()) machine.names.resize(count);
    machine.start.state = State{numbers[index(machine.start.state)]};
    for (Arc& arc : machine.arcs) {
        arc.source = numbers[arc.source], arc.target = numbers[arc.target];
    }
}

}  // namespace

void move_outputs_into_degrees(Machine& machine, const LatticePtr& transducer, Budget& budget) {
    const Outputs& outputs = *transducer->outputs();
    machine.lattice = transducer;
    spell_outputs(machine, outputs, budget);
    const auto reads_nothing = [](const Arc& arc) { return arc.input == empty; };
    if (machine.start.degree == Degree::zero || std::ranges::none_of(machine.arcs, reads_nothing)) {
        make_degrees(machine, outputs, budget);
        return;
    }
    Chains chains(machine, outputs, budget);
    const Arc start = chains.extended({0, index(machine.start.state), empty, 0, Degree::one});
    machine.start = {State{start.target}, outputs.degree({String{start.output}, start.weight})};
    for (Arc& arc : machine.arcs) {
        if (!chains.is_link(arc.source)) arc = chains.extended(arc);
    }
    const auto is_of_link = [&](const Arc& arc) { return chains.is_link(arc.source); };
    machine.arcs.resize(machine.arcs.size() -
                        std::ranges::remove_if(machine.arcs, is_of_link).size());
    make_degrees(machine, outputs, budget);

    Arithmetic arithmetic(*transducer, budget);
    Buffer<bool> kept(machine.finals.size(), budget);
    for (std::uint32_t state = 0; state < kept.size(); ++state) {
        kept[state] = !chains.is_link(state) && !chains.is_end(state);
    }
    kept[start.target] = true;
    std::size_t count = 0;
    for (const Arc arc : machine.arcs) {
        if (reads_nothing(arc) && chains.is_end(arc.target)) {
            Degree& final = machine.finals[arc.source];
            final =
                arithmetic.join(final, arithmetic.multiply(arc.weight, machine.finals[arc.target]));
        } else {
            kept[arc.target] = true;
            machine.arcs[count++] = arc;
        }
    }
    machine.arcs.resize(count);
    keep_states(machine, kept, budget);
}

}  // namespace brzo::arcs
