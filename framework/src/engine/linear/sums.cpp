/// \file
/// The sums s of all words from each state obey s = τ + M·s, with M the sum of the δx. Where no
/// degree is negative, a solution that is not negative bounds the partial sums. So the series
/// converge exactly if there is one, and it is then the only solution.
#include "engine/linear/sums.hpp"

#include "automaton/storage.hpp"
#include "core/sort.hpp"
#include "engine/linear/numbers.hpp"
#include "engine/linear/solve.hpp"

#include <cmath>
#include <map>

namespace brzo::linear {
namespace {

/// In a trim deterministic automaton, no word is negative exactly when all paths to a state have
/// one sign, which its final degree does not oppose. Dropping all signs then changes no word.
bool has_negative_word(const Automaton& automaton, const Numbers& numbers, Budget& budget) {
    Buffer<int> signs(automaton.states().size(), 0, budget);
    Buffer<State> queue;
    const auto agrees = [&](State state, int sign) {
        if (signs[index(state)] == 0) queue.push_back(state);
        return std::exchange(signs[index(state)], sign) != -sign;
    };
    for (const auto& [state, degree] : automaton.initial()) agrees(state, sgn(numbers[degree]));
    for (std::size_t next = 0; next < queue.size();) {
        const State state = queue[next++];
        const int sign = signs[index(state)];
        if (sign * sgn(numbers[automaton.final(state)]) < 0) return true;
        for (const Transition move : automaton.transitions(state)) {
            if (!agrees(move.target, sign * sgn(numbers[move.degree]))) return true;
            budget.tick(8);
        }
    }
    return false;
}

/// The equations s = exits + matrix · s of one strong component.
struct Component {
    std::vector<Row<Rational>> matrix;
    std::vector<Rational> exits;

    /// Row `at` of the matrix times `vector`.
    Rational image(std::size_t at, const std::vector<Rational>& vector, Budget& budget) const {
        Rational sum;
        for (const auto& [column, value] : matrix[at]) {
            sum += value * vector[column];
            budget.tick(price_of(sum));
        }
        return sum;
    }

    /// Whether `holds(at, image)` for each row.
    bool maps(const std::vector<Rational>& vector, auto holds, Budget& budget) const {
        for (std::size_t at = 0; at < matrix.size(); ++at) {
            if (!holds(at, image(at, vector, budget))) return false;
        }
        return true;
    }
};

/// A positive vector that the matrix nowhere shrinks shows that the sums diverge. Powers in
/// floating point mostly find one where there is one, and far sooner than elimination would.
bool plainly_diverges(const Component& component, Budget& budget) {
    constexpr std::size_t most_rounds = 256;
    std::vector<double> vector(component.matrix.size(), 1);
    for (std::size_t round = 0; round < std::min(most_rounds, vector.size()); ++round) {
        std::vector<double> image(vector.size());
        for (std::size_t at = 0; at < vector.size(); ++at) {
            for (const auto& [column, value] : component.matrix[at]) {
                image[at] += value.get_d() * vector[column];
            }
            budget.tick(32 * component.matrix[at].size());
        }
        if (std::ranges::equal(image, vector, std::greater_equal{})) {
            const std::vector<Rational> exact(vector.begin(), vector.end());
            const auto keeps = [&](std::size_t at, const Rational& x) { return x >= exact[at]; };
            return component.maps(exact, keeps, budget);
        }
        if (std::ranges::equal(image, vector, std::less{})) return false;
        // Adding the vector itself keeps a periodic matrix from going round.
        std::ranges::transform(image, vector, image.begin(), std::plus{});
        const double most = std::ranges::max(image);
        if (!std::isfinite(most)) return false;
        std::ranges::transform(image, vector.begin(), [&](double x) { return x / most; });
    }
    return false;
}

std::optional<std::vector<Rational>> sums_within(Component component, Budget& budget) {
    const std::size_t size = component.exits.size();
    if (size == 1) {
        const Rational loop = component.matrix[0].empty() ? 0 : component.matrix[0][0].value;
        if (loop >= 1) return std::nullopt;
        component.exits[0] /= 1 - loop;
        return std::move(component.exits);
    }
    // A probabilistic automaton of any size needs no elimination.
    std::vector<Rational> ones(size, 1);
    const auto is_one = [&](std::size_t at, const Rational& x) {
        return x + component.exits[at] == 1;
    };
    if (component.maps(ones, is_one, budget)) return ones;
    if (plainly_diverges(component, budget)) return std::nullopt;
    for (std::uint32_t at = 0; at < size; ++at) {
        Row<Rational>& row = component.matrix[at];
        auto own = std::ranges::lower_bound(row, at, {}, &Term<Rational>::at);
        if (own == row.end() || own->at != at) own = row.insert(own, {at, 0});
        own->value -= 1;
        component.exits[at] = -component.exits[at];
    }
    std::optional<std::vector<Rational>> sums = solve(component.matrix, component.exits, budget);
    if (sums && std::ranges::min(*sums) <= 0) return std::nullopt;
    return sums;
}

/// The states by `components`, which Tarjan's algorithm numbers after all that they lead to. Within
/// one, busy states come last, which keeps elimination sparse for longer.
Buffer<State> elimination_order(const Automaton& automaton,
                                const std::vector<std::uint32_t>& components, Budget& budget) {
    Buffer<std::uint64_t> traffic(automaton.states().size(), 0, budget);
    for (const std::uint32_t target : automaton.storage()->targets) {
        traffic[target] += automaton.transitions(State{target}).size();
    }
    Buffer<State> order;
    for (const State state : automaton.states()) order.push_back(state);
    const auto key = [&](State state) {
        return std::tuple(components[index(state)], traffic[index(state)], state);
    };
    sort_within(
        order.begin(), order.end(), [&](State a, State b) { return key(a) < key(b); }, budget);
    return order;
}

/// For each state, with all signs dropped.
std::optional<std::vector<Rational>> sums_of_words(const Automaton& automaton,
                                                   const Numbers& numbers, Budget& budget) {
    const std::vector<std::uint32_t> components = strong_components(automaton, budget);
    const Buffer<State> order = elimination_order(automaton, components, budget);
    Buffer<std::uint32_t> places(order.size(), budget);
    for (std::uint32_t at = 0; at < order.size(); ++at) places[index(order[at])] = at;
    std::vector<Rational> sums = reserved_vector<Rational>(order.size(), budget);
    sums.resize(order.size());
    for (std::uint32_t first = 0, last = 0; first < order.size(); first = last) {
        const std::uint32_t own = components[index(order[first])];
        Component component;
        for (; last < order.size() && components[index(order[last])] == own; ++last) {
            Rational& exit =
                component.exits.emplace_back(abs(numbers[automaton.final(order[last])]));
            std::map<std::uint32_t, Rational> inner;
            for (const auto [letter, target, degree] : automaton.transitions(order[last])) {
                if (components[index(target)] == own) {
                    inner[places[index(target)] - first] += abs(numbers[degree]);
                } else {
                    exit += abs(numbers[degree]) * sums[index(target)];
                }
                budget.tick(price_of(exit));
            }
            Row<Rational>& row = component.matrix.emplace_back();
            for (auto& [at, value] : inner) row.push_back({at, std::move(value)});
        }
        std::optional<std::vector<Rational>> found = sums_within(std::move(component), budget);
        if (!found) return std::nullopt;
        for (std::uint32_t at = first; at < last; ++at) {
            sums[index(order[at])] = std::move((*found)[at - first]);
        }
    }
    return sums;
}

}  // namespace

std::optional<Automaton> push_by_sums(const Automaton& deterministic, Budget& budget) {
    const Lattice& lattice = *deterministic.lattice();
    const Automaton automaton = trim(deterministic, budget);
    const Numbers numbers(automaton, budget);
    if (has_negative_word(automaton, numbers, budget)) return std::nullopt;
    const std::optional<std::vector<Rational>> sums = sums_of_words(automaton, numbers, budget);
    if (!sums) return std::nullopt;

    const Rational one = 1;
    const auto moved = [&](const Rational& source, Degree degree, const Rational& target) {
        if (source == target && sgn(numbers[degree]) >= 0) return degree;
        return degree_of(abs(numbers[degree]) * target / source, lattice, budget);
    };
    const auto sum = [&](State state) -> const Rational& { return (*sums)[index(state)]; };
    Builder builder(automaton.lattice(), automaton.alphabet(), budget);
    for (const State state : automaton.states()) {
        builder.add_final(builder.add_state(), moved(sum(state), automaton.final(state), one));
    }
    for (const auto& [state, degree] : automaton.initial()) {
        builder.add_initial(state, moved(one, degree, sum(state)));
    }
    for (const State state : automaton.states()) {
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            builder.add_transition(state, letter, target, moved(sum(state), degree, sum(target)));
        }
    }
    return std::move(builder).build();
}

}  // namespace brzo::linear
