#include "operations/outlook.hpp"

#include "automaton/transform.hpp"

#include <brzo/infinity.hpp>
#include <brzo/weighted.hpp>

#include <deque>

namespace brzo {
namespace {

/// Bellman and Ford's search for one `side` of each state's futures. A path that beats all earlier
/// ones though it has more states than there are has gone round a cycle that does so each time.
void find_futures(const Automaton& automaton, std::optional<Degree> Futures::* side,
                  Outlook& outlook, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    const auto beats = [&](Degree x, Degree y) {
        return y == Degree::zero ||
               (x != y && arithmetic.less_or_equal(y, x) == (side == &Futures::best));
    };
    const Automaton incoming = mirror(automaton, budget);
    Buffer<std::uint32_t> lengths(outlook.size(), 0, budget);
    Buffer<bool> is_waiting(outlook.size(), false, budget);
    std::deque<State> waiting;
    const auto note = [&](State state, std::optional<Degree> future, std::uint32_t length) {
        outlook[index(state)].*side = length < outlook.size() ? future : std::nullopt;
        lengths[index(state)] = length;
        if (!std::exchange(is_waiting[index(state)], true)) waiting.push_back(state);
    };
    for (const State state : automaton.states()) note(state, automaton.final(state), 0);
    for (; !waiting.empty(); waiting.pop_front()) {
        const std::uint32_t at = index(waiting.front());
        is_waiting[at] = false;
        const std::optional<Degree> future = outlook[at].*side;
        const std::uint32_t length = lengths[at] + 1;
        if (future == Degree::zero) continue;
        for (const auto [letter, source, degree] : incoming.transitions(State{at})) {
            budget.tick(16);
            const std::optional<Degree> known = outlook[index(source)].*side;
            const std::optional<Degree> offer =
                future ? std::optional(arithmetic.multiply(degree, *future)) : std::nullopt;
            if (known && (!offer || beats(*offer, *known))) note(source, offer, length);
        }
    }
}

}  // namespace

std::optional<Outlook> outlook_of(const Automaton& automaton, Degree least, Budget& budget) {
    Outlook outlook = reserved_vector<Futures>(automaton.states().size(), budget);
    try {
        for (const Degree best :
             best_futures(only_descends(automaton) ? truncate(automaton, least, budget) : automaton,
                          budget)) {
            outlook.push_back({best, std::nullopt});
        }
    } catch (const Unsupported&) {
        if (!automaton.lattice()->laws().strict) return std::nullopt;
        outlook.resize(automaton.states().size());
        find_futures(automaton, &Futures::best, outlook, budget);
        find_futures(automaton, &Futures::worst, outlook, budget);
    }
    return outlook;
}

}  // namespace brzo
