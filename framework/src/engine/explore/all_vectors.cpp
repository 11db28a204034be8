/// \file
/// The constructions that take every vector for a state, reachable or not.
#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>

#include "core/machine.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"
#include "engine/explore/vector_search.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <unordered_set>

namespace brzo {
namespace {

/// Throws where the vectors of `length` entries over so many degrees pass a limit.
void check_size(std::size_t degrees, const Automaton& automaton, std::string_view at_least,
                const Budget& budget) {
    const std::size_t length = automaton.states().size();
    const double states = std::pow(static_cast<double>(degrees), static_cast<double>(length));
    // A slot, a vector of one limb, a final degree and a row's start: never less than this.
    constexpr double least_bytes_a_state = 28;
    const Limits& limits = budget.limits();
    const auto past = [&](const std::string& amount) {
        return fmt::format("would have {}{}^{} states, past the limit of {}", at_least, degrees,
                           length, amount);
    };
    if (states > static_cast<double>(Limits::most_states)) {
        throw beyond_capacity(past(counted(Limits::most_states, "state")));
    }
    const double bytes = states * least_bytes_a_state;
    const auto stop = [&](Limit limit, const std::string& amount) {
        LimitReached reached(limit, past(amount));
        reached.can_be_raised = bytes <= static_cast<double>(system_memory_limit());
        throw LimitReached(reached);
    };
    if (states > static_cast<double>(limits.states)) {
        stop(Limit::states, counted(limits.states, "state"));
    }
    if (bytes > static_cast<double>(limits.memory)) {
        stop(Limit::memory, format_bytes(limits.memory) + " of memory");
    }
}

/// A strict chain has all the powers of a degree between zero and one.
void prove_endless_closure(const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.laws().strict) return;
    if (const Degree least = least_degree(automaton); least != Degree::one) {
        throw Infinite(Infinite::Scope::this_method,
                       fmt::format("the powers of {} tend to {} without reaching it",
                                   lattice.print(least), lattice.print(Degree::zero)));
    }
}

/// Counts up in base `base`; false once it wraps round.
bool increment(std::vector<std::size_t>& digits, std::size_t base) {
    for (std::size_t at = digits.size(); at-- > 0;) {
        if (++digits[at] < base) return true;
        digits[at] = 0;
    }
    return false;
}

}  // namespace

std::vector<Degree> generated_degrees(const Automaton& automaton, Budget& budget) {
    prove_endless_closure(automaton);
    // A small closure is finished even past the limit, so that the message can give its size.
    constexpr std::size_t small = 1024;
    const bool is_chain = automaton.lattice()->laws().chain;
    Arithmetic arithmetic(*automaton.lattice(), budget);
    std::vector<Degree> degrees{Degree::zero, Degree::one};
    std::unordered_set<Degree> known(degrees.begin(), degrees.end());
    const auto add = [&](Degree degree) {
        budget.tick(8);
        if (!known.insert(degree).second) return;
        degrees.push_back(degree);
        if (degrees.size() > small) check_size(degrees.size(), automaton, "at least ", budget);
    };
    const std::vector<Degree> generators = degrees_of(automaton);
    // By distributivity, joins of products of the generators are closed under ⊗ as well.
    for (std::size_t x = 1; x < degrees.size(); ++x) {
        for (const Degree generator : generators) add(arithmetic.multiply(degrees[x], generator));
    }
    const std::size_t products = is_chain ? 0 : degrees.size();
    for (std::size_t x = 1; x < degrees.size(); ++x) {
        for (std::size_t y = 1; y < products; ++y) add(arithmetic.join(degrees[x], degrees[y]));
    }
    return degrees;
}

Automaton explore_all_vectors(const Automaton& automaton, std::vector<Degree> degrees,
                              Budget& budget) {
    check_size(degrees.size(), automaton, "", budget);
    // Ordered by text, since the numbers behind degrees differ from run to run.
    std::map<std::string, Degree> by_text;
    for (const Degree degree : degrees) {
        if (degree != Degree::zero) by_text.emplace(automaton.lattice()->print(degree), degree);
        budget.tick(256);
    }
    degrees = {Degree::zero};
    for (const auto& entry : by_text) degrees.push_back(entry.second);

    VectorSearch search(choose_kernel(automaton, degrees, budget), budget.limits().threads, budget);
    search.add(automaton.initial());
    while (!search.done()) search.advance();
    const std::uint32_t reachable = search.size();

    std::vector<std::size_t> digits(automaton.states().size());
    Vector vector;
    while (increment(digits, degrees.size())) {
        vector.clear();
        for (const State state : automaton.states()) {
            if (digits[index(state)] != 0) vector.push_back({state, degrees[digits[index(state)]]});
        }
        search.add(vector);
    }
    while (!search.done()) search.advance();
    Team& team = search.team();
    return to_automaton(std::move(search).finish(), automaton, team, budget, reachable);
}

}  // namespace brzo
