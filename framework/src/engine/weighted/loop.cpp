#include "engine/weighted/loop.hpp"

#include "engine/decide/gaps.hpp"

#include <numeric>

namespace brzo {
namespace {

using Part = Loop::Part;
using Connections = std::vector<Part>;
/// Its entries' states are positions.
using Matrix = std::vector<Vector>;

template <class Visit>
void for_each_member(const Part& part, Visit visit) {
    for (auto at = part.find_first(); at != Part::npos; at = part.find_next(at)) visit(at);
}

Part image(const Part& sources, const Connections& connections) {
    Part targets(sources.size());
    for_each_member(sources, [&](std::size_t source) { targets |= connections[source]; });
    return targets;
}

Connections compose(const Connections& first, const Connections& second, Budget& budget) {
    Connections both;
    for (const Part& row : first) {
        both.push_back(image(row, second));
        budget.tick(64 + row.count() * (4 + row.num_blocks()));
    }
    return both;
}

Degree power(Degree degree, std::uint32_t exponent, Arithmetic& arithmetic) {
    Degree result = Degree::one;
    while (exponent-- > 0) result = arithmetic.multiply(result, degree);
    return result;
}

/// Geometric means are compared through powers, which is exact.
bool is_slower(Rate a, Rate b, Arithmetic& arithmetic) {
    const std::uint32_t common = std::gcd(a.turns, b.turns);
    arithmetic.budget().tick(8 * std::size_t{a.turns + b.turns} / common);
    return !arithmetic.less_or_equal(power(b.degree, a.turns / common, arithmetic),
                                     power(a.degree, b.turns / common, arithmetic));
}

/// The best rate of a cycle within `component`. As in Karp's method, it lies on the best path with
/// as many steps as there are states, into one of them (Chaturvedi and McConnell).
Rate best_cycle(const Matrix& matrix, const Part& component, Arithmetic& arithmetic) {
    struct Arrival {
        Degree total = Degree::zero;
        std::size_t source = 0;
        Degree last = Degree::zero;
    };
    const std::size_t steps = component.count();
    std::vector<std::vector<Arrival>> best(steps + 1, std::vector<Arrival>(matrix.size()));
    for (Arrival& start : best[0]) start.total = Degree::one;
    for (std::size_t step = 0; step < steps; ++step) {
        for_each_member(component, [&](std::size_t source) {
            for (const auto& [target, degree] : matrix[source]) {
                if (!component[index(target)]) continue;
                const Degree total = arithmetic.multiply(best[step][source].total, degree);
                Arrival& known = best[step + 1][index(target)];
                if (!arithmetic.less_or_equal(total, known.total)) known = {total, source, degree};
            }
            arithmetic.budget().tick(16 + 16 * matrix[source].size());
        });
    }
    Rate rate;
    for_each_member(component, [&](std::size_t end) {
        std::vector<std::size_t> path;
        for (; std::ranges::find(path, end) == path.end();
             end = best[steps + 1 - path.size()][end].source) {
            path.push_back(end);
            arithmetic.budget().tick(8 + path.size());
        }
        Rate own{Degree::one, 0};
        for (auto at = static_cast<std::size_t>(std::ranges::find(path, end) - path.begin());
             at < path.size(); ++at, ++own.turns) {
            own.degree = arithmetic.multiply(own.degree, best[steps - at][path[at]].last);
        }
        if (is_slower(rate, own, arithmetic)) rate = own;
    });
    return rate;
}

Matrix matrix_of(const Automaton& automaton, std::span<const State> states, const Word& word,
                 Arithmetic& arithmetic) {
    Matrix matrix;
    for (const State state : states) {
        Vector row{{state, Degree::one}};
        for (const Letter letter : word) row = step(automaton, row, letter, arithmetic);
        std::erase_if(
            row, [&](Entry entry) { return !std::ranges::binary_search(states, entry.state); });
        for (Entry& entry : row) {
            entry.state = State{static_cast<std::uint32_t>(
                std::ranges::lower_bound(states, entry.state) - states.begin())};
        }
        matrix.push_back(std::move(row));
        arithmetic.budget().tick(128 * word.size());
    }
    return matrix;
}

Connections connections_of(const Matrix& matrix) {
    Connections connections(matrix.size(), Part(matrix.size()));
    for (std::size_t at = 0; at < matrix.size(); ++at) {
        for (const Entry& entry : matrix[at]) connections[at].set(index(entry.state));
    }
    return connections;
}

/// The states that `at` leads to and that lead back to it, where `ever` is transitive.
Part component_of(std::size_t at, const Connections& ever) {
    Part component(ever.size());
    for_each_member(ever[at], [&](std::size_t other) { component[other] = ever[other][at]; });
    return component;
}

}  // namespace

double drift_between(Rate best, Rate lesser, Arithmetic& arithmetic) {
    if (lesser.degree == Degree::zero) return std::numeric_limits<double>::infinity();
    const std::uint32_t common = std::gcd(best.turns, lesser.turns);
    const double turns = static_cast<double>(best.turns) * lesser.turns / common;
    return gap_between(power(lesser.degree, best.turns / common, arithmetic),
                       power(best.degree, lesser.turns / common, arithmetic), arithmetic) /
           turns;
}

bool falls_behind(Rate rate, Rate best, double tolerance, Arithmetic& arithmetic) {
    // A drift of just the tolerance moves on to the next multiple each time, however it rounds.
    constexpr double nearly = 1 - 1e-9;
    return is_slower(rate, best, arithmetic) &&
           (tolerance == 0 || drift_between(best, rate, arithmetic) >= nearly * tolerance);
}

std::vector<Cycles> cycles_by_rate(const Automaton& automaton, std::span<const State> states,
                                   const Word& word, Arithmetic& arithmetic) {
    const std::size_t size = states.size();
    // Paid first, so that a search that cannot afford the matrices never allocates them.
    arithmetic.budget().tick(size * size * (4 + size / 64));
    const Matrix matrix = matrix_of(automaton, states, word, arithmetic);
    Connections ever = connections_of(matrix);
    for (std::size_t via = 0; via < size; ++via) {
        for (Part& row : ever) {
            if (row[via]) row |= ever[via];
        }
        arithmetic.budget().tick(size);
    }
    std::vector<Cycles> all;
    for (std::size_t at = 0; at < size; ++at) {
        const Part component = component_of(at, ever);
        if (component.find_first() != at) continue;
        const Rate rate = best_cycle(matrix, component, arithmetic);
        auto place = std::ranges::find_if(
            all, [&](const Cycles& known) { return !is_slower(rate, known.rate, arithmetic); });
        if (place == all.end() || is_slower(place->rate, rate, arithmetic)) {
            place = all.insert(place, {rate, {}});
        }
        for_each_member(component, [&](std::size_t own) { place->states.push_back(states[own]); });
    }
    for (Cycles& cycles : all) std::ranges::sort(cycles.states);
    return all;
}

std::optional<Loop> Loop::of(const Automaton& automaton, std::span<const State> states,
                             const Word& word, double tolerance, Arithmetic& arithmetic) {
    Budget& budget = arithmetic.budget();
    const std::size_t size = states.size();
    const Matrix matrix = matrix_of(automaton, states, word, arithmetic);
    const Connections once = connections_of(matrix);

    Loop loop;
    loop.states_.assign(states.begin(), states.end());
    loop.word_ = word;
    loop.next_ = once;
    // The least power can be exponential, where many cycles have different lengths.
    const std::size_t most_exponent = 64 + 2 * size;
    std::uint32_t exponent = 1;
    Connections ever = once;
    while (compose(loop.next_, loop.next_, budget) != loop.next_) {
        if (++exponent > most_exponent) return std::nullopt;
        loop.next_ = compose(loop.next_, once, budget);
        loop.word_.insert(loop.word_.end(), word.begin(), word.end());
        for (std::size_t at = 0; at < size; ++at) ever[at] |= loop.next_[at];
    }
    // Longer paths add only what one more period does.
    const Connections later = compose(loop.next_, ever, budget);
    for (std::size_t at = 0; at < size; ++at) ever[at] |= later[at];

    loop.rates_.resize(size);
    for (std::size_t at = 0; at < size; ++at) {
        if (!loop.next_[at][at] || loop.rates_[at].degree != Degree::zero) continue;
        const Part component = component_of(at, ever);
        const Rate own = best_cycle(matrix, component, arithmetic);
        const std::uint32_t common = std::gcd(own.turns, exponent);
        const Rate rate{power(own.degree, exponent / common, arithmetic), own.turns / common};
        for_each_member(component, [&](std::size_t member) { loop.rates_[member] = rate; });
        if (is_slower(loop.best_, rate, arithmetic)) loop.best_ = rate;
    }
    Part best(size);
    for (std::size_t at = 0; at < size; ++at) {
        best[at] = !falls_behind(loop.rates_[at], loop.best_, tolerance, arithmetic);
        loop.is_even_ = loop.is_even_ && (best[at] || !loop.next_[at][at]);
    }
    for (const Part& row : loop.next_) loop.fastest_.push_back(image(row & best, loop.next_));
    return loop;
}

Part Loop::part_of(std::span<const State> states) const {
    Part part(states_.size());
    for (std::size_t at = 0; at < states_.size(); ++at) {
        part[at] = std::ranges::binary_search(states, states_[at]);
    }
    return part;
}

std::vector<State> Loop::fastest_from(std::span<const State> sources) const {
    std::vector<State> targets;
    for_each_member(image(part_of(sources), fastest_),
                    [&](std::size_t at) { targets.push_back(states_[at]); });
    return targets;
}

Rate Loop::rate_between(std::span<const State> sources, std::span<const State> targets,
                        Arithmetic& arithmetic) const {
    const Part ends = part_of(targets);
    Rate rate;
    for_each_member(image(part_of(sources), next_), [&](std::size_t at) {
        if (next_[at].intersects(ends) && is_slower(rate, rates_[at], arithmetic)) {
            rate = rates_[at];
        }
    });
    return rate;
}

}  // namespace brzo
