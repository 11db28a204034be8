#include "automaton/empty_word/writing.hpp"

#include "automaton/empty_word/removal.hpp"
#include "automaton/empty_word/series.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/text.hpp"

#include <brzo/outputs.hpp>

#include <unordered_map>

namespace brzo {
namespace {

/// An automaton whose one row at each state that `is_wanted` is the closure of that state.
std::optional<Automaton> closures_in(const Automaton& empty, auto is_wanted,
                                     std::size_t most_entries, Budget& budget) {
    Builder loops = Builder::like(empty, budget);
    for (const State state : empty.states()) {
        if (is_wanted(state)) loops.add_transition(state, Letter{0}, state);
    }
    const Unfolded probe{std::move(loops).build(), empty};
    return needs_series(probe, budget) ? fold_series(probe, budget)
                                       : fold(probe, most_entries, budget);
}

/// A transition that writes and lies on a cycle, with its source.
std::optional<Entry> writing_cycle(const Automaton& empty, Budget& budget) {
    const Outputs& outputs = *empty.lattice()->outputs();
    const std::vector<std::uint32_t> components = strong_components(empty, budget);
    for (const State source : empty.states()) {
        for (const auto [letter, target, degree] : empty.transitions(source)) {
            budget.tick(8);
            if (components[index(source)] == components[index(target)] &&
                outputs.terms(degree).back().string != Outputs::String::empty) {
                return Entry{source, degree};
            }
        }
    }
    return std::nullopt;
}

/// The transitions on the empty word whose sources lie on a path from an initial to a final state.
Automaton useful_empty_part(const Unfolded& transducer, Budget& budget) {
    const auto& [visible, empty] = transducer;
    Builder both = Builder::like(empty, budget);
    const auto any_letter = [](Letter /*letter*/) { return Letter{0}; };
    const auto any_degree = [](Degree x) { return x == Degree::zero ? x : Degree::one; };
    copy_into(both, visible, std::identity{}, any_letter, any_degree);
    copy_into(both, empty, std::identity{}, any_letter, any_degree);
    const Automaton graph = std::move(both).build();
    const Buffer<std::uint8_t> reached = reachable_states(graph, budget);
    const Buffer<std::uint8_t> live = live_states(graph, budget);
    Builder useful = Builder::like(empty, budget);
    copy_into(useful, empty, [&](State state) {
        const bool is_useful = reached[index(state)] != 0 && live[index(state)] != 0;
        return is_useful ? std::optional(state) : std::nullopt;
    });
    return std::move(useful).build();
}

}  // namespace

Unfolded without_writing_cycles(const Unfolded& transducer, Budget& budget) {
    const Outputs& outputs = *transducer.empty.lattice()->outputs();
    // A longer string is no better, so there only weights can keep a cycle from settling.
    if (outputs.keeps_best() || !writing_cycle(transducer.empty, budget)) return transducer;
    const Automaton empty = useful_empty_part(transducer, budget);
    const std::optional<Entry> cycle = writing_cycle(empty, budget);
    if (!cycle) return {transducer.visible, empty};
    const Outputs::String written = outputs.terms(cycle->degree).back().string;
    throw InputError("a cycle through state " + quote(empty.name(cycle->state)) +
                     " reads nothing and writes " + quote(join(outputs.names(written), " ")) +
                     ", so an input has endless outputs. In AT&T text and OpenFst's files, " +
                     mention("keep-epsilon", "true") + " reads the empty label as a letter, and " +
                     mention("pairs", "true") + " each pair of labels");
}

std::optional<Automaton> fold_chains(const Unfolded& transducer, std::size_t most_entries,
                                     Budget& budget) {
    const auto& [visible, empty] = transducer;
    const auto reads = [&](State state) { return !visible.transitions(state).empty(); };
    const Buffer<bool> is_entered = entered_states(visible, budget);
    const auto entered = [&](State state) { return is_entered[index(state)]; };
    const std::optional<Automaton> closures = closures_in(empty, entered, most_entries, budget);
    // A path's last stretch through states that read nothing becomes a final degree.
    const auto without_readers = [&](Vector row) {
        std::erase_if(row, [&](Entry entry) { return reads(entry.state); });
        return row;
    };
    const std::optional<Automaton> endings = closures_in(
        change_vectors(empty, without_readers, budget),
        [&](State state) { return entered(state) || reads(state); }, most_entries, budget);
    if (!closures || !endings) return std::nullopt;

    Arithmetic arithmetic(*visible.lattice(), budget);
    Builder builder = Builder::like(visible, budget);
    // For each state that is entered, what is entered in its place.
    Builder onward = Builder::like(empty, budget);
    // A lexicon may have a last state for each word. Those are alike, and would tell vectors apart.
    std::unordered_map<Degree, State> ends;
    for (const State state : visible.states()) {
        Degree final = Degree::zero;
        for (const auto [letter, end, degree] : endings->transitions(state)) {
            final = arithmetic.join(final, arithmetic.multiply(degree, visible.final(end)));
        }
        builder.add_final(state, final);
        if (final != Degree::zero && !reads(state)) {
            onward.add_transition(state, Letter{0}, ends.try_emplace(final, state).first->second);
        }
        for (const auto [letter, next, degree] : closures->transitions(state)) {
            if (reads(next)) onward.add_transition(state, letter, next, degree);
            budget.tick(8);
        }
    }
    const Automaton entries = std::move(onward).build();
    std::size_t count = 0;
    for (const std::uint32_t target : visible.storage()->targets) {
        count += entries.storage()->targets_of(target).size();
    }
    if (count > most_entries) return std::nullopt;

    for (const auto [state, before] : visible.initial()) {
        for (const Transition next : entries.transitions(state)) {
            builder.add_initial(next.target, arithmetic.multiply(before, next.degree));
        }
    }
    for (const State source : visible.states()) {
        for (const auto [letter, target, before] : visible.transitions(source)) {
            for (const Transition next : entries.transitions(target)) {
                builder.add_transition(source, letter, next.target,
                                       arithmetic.multiply(before, next.degree));
            }
        }
    }
    return std::move(builder).build();
}

}  // namespace brzo
