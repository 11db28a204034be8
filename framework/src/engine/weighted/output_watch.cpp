#include "engine/weighted/output_watch.hpp"

#include "engine/explore/watch.hpp"
#include "engine/outputs/proofs.hpp"

namespace brzo {
namespace {

/// The word by which a breadth-first search has come to `state`.
Word word_in(const Table& table, std::uint32_t state, Budget& budget) {
    struct Link {
        std::uint32_t parent;
        Letter letter;
    };
    Buffer<Link> links;
    links.push_back({no_parent, Letter{}});
    for (std::uint32_t source = 0; links.size() <= state; ++source) {
        for (const Transition move : table.transitions(source)) {
            if (index(move.target) == links.size()) links.push_back({source, move.letter});
            budget.tick(4);
        }
    }
    return word_to(state, links);
}

}  // namespace

OutputWatch::OutputWatch(const Automaton& transducer, Budget& budget)
    : transducer_(transducer), budget_(&budget), pairs_(transducer, budget) {}

void OutputWatch::look(Exploration& exploration, std::uint64_t steps) {
    if (clash_.get()) {
        throw two_outputs(shortened(input_of(*clash_.get(), exploration)), transducer_, *budget_);
    }
    if (exploration.search().done()) return;
    // Pairs are polynomially many, so they get a greater share than other proofs. But they wait
    // until the result has outgrown the input, which most never do.
    constexpr std::uint64_t shares = 8;
    const std::uint64_t wait = 100 * (transducer_.states().size() + transducer_.transition_count());
    if (shares * steps <= wait) return;
    pairs_.search_until(shares * steps - wait);
    if (pairs_.ambiguous_input() || pairs_.parting()) look_again();
}

void OutputWatch::look_again() {
    const bool keeps_best = transducer_.lattice()->outputs()->keeps_best();
    try {
        // Two outputs are the more useful witness. But where the best is kept, paths that part
        // prove something only once all pairs have shown that there are never two.
        if (!keeps_best) pairs_.search_until(pairs_.work() + last_chance);
    } catch (const LimitReached&) {  // NOLINT(bugprone-empty-catch): the witness at hand will do
    }
    if (const std::optional<Word>& input = pairs_.ambiguous_input()) {
        if (!keeps_best) throw two_outputs(*input, transducer_, *budget_);
    } else if (pairs_.parting() && (pairs_.done() || !keeps_best)) {
        throw outputs_drift(*pairs_.parting(), transducer_);
    }
}

Word OutputWatch::input_of(const FirstClash::Clash& clash, Exploration& exploration) const {
    Word input = word_in(exploration.search().table(), clash.vector, *budget_);
    if (clash.step) input.push_back(clash.step->first);
    for (Letter& letter : input) letter = exploration.classes().first_of(letter);
    if (!clash.step) return input;
    const AccessWords endings(transducer_, {&clash.step->second, 1}, *budget_);
    const Word ending = endings.to(*std::ranges::find_if(
        endings.reached(), [&](State state) { return transducer_.final(state) != Degree::zero; }));
    input.insert(input.end(), ending.begin(), ending.end());
    return input;
}

/// A shortest input with two outputs, if pairs find one soon.
Word OutputWatch::shortened(Word input) {
    constexpr std::uint64_t slices = 64;
    // From the start, so that the answer does not depend on how far threads had got.
    DelaySearch pairs(transducer_, transducer_, *budget_);
    try {
        for (std::uint64_t slice = 1;
             slice <= slices && !pairs.done() && pairs.depth() < input.size(); ++slice) {
            pairs.search_until(slice * last_chance / 16);
        }
    } catch (const LimitReached&) {  // NOLINT(bugprone-empty-catch): the witness at hand will do
    }
    const std::optional<Word>& shortest = pairs.ambiguous_input();
    return shortest ? *shortest : input;
}

}  // namespace brzo
