/// \file
/// The option `beam`, and what it guarantees.
#include <brzo/beam.hpp>

#include "approximation/beam_search.hpp"
#include "approximation/regrets.hpp"
#include "core/hash.hpp"
#include "core/text.hpp"

#include <brzo/rational.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo {
namespace {

/// The paths of `automaton` within the beam, each state paired with the regret so far.
Automaton paths_within(const Automaton& automaton, double beam, Budget& budget) {
    // Far less slack than the construction has.
    const double most = with_slack(beam, 1e5);
    constexpr double grains = 1e13;
    const Regrets regrets(automaton, most, budget);
    struct Visit {
        std::uint32_t state;
        double regret;
    };
    std::vector<Visit> visits;
    ArraySet<std::uint64_t> numbers(budget);
    Builder builder(automaton.lattice(), automaton.alphabet(), budget);
    const auto visit = [&](State state, double regret) {
        const double share = regret == 0 ? 0 : regret / beam;
        const std::array<std::uint64_t, 2> key{
            index(state), static_cast<std::uint64_t>(std::llround(share * grains))};
        const auto [id, is_new] = numbers.insert(key);
        if (is_new) visits.push_back({index(state), regret});
        return is_new ? builder.add_state() : State{id};
    };
    for (const Regrets::Step& start : regrets.starts()) {
        builder.add_initial(visit(start.target, start.regret), start.degree);
    }
    for (std::uint32_t at = 0; at < numbers.size(); ++at) {
        const auto [state, regret] = visits[at];
        for (const Regrets::Step& end : regrets.ends(State{state})) {
            if (regret + end.regret <= most) builder.add_final(State{at}, end.degree);
        }
        for (const Regrets::Step& move : regrets.moves(State{state})) {
            budget.tick(64);
            if (regret + move.regret > most) continue;
            builder.add_transition(State{at}, move.letter, visit(move.target, regret + move.regret),
                                   move.degree);
        }
        budget.count_states(numbers.size());
    }
    return std::move(builder).build();
}

/// Whether `vectors` prove that `deterministic` gives no word more than `input` does: each state's
/// vector, times the degree that leads there, must be at most what the input's paths bring.
bool is_backed_by(const Automaton& input, const Automaton& deterministic,
                  const std::vector<Vector>& vectors, Budget& budget) {
    Arithmetic arithmetic(*input.lattice(), budget);
    const auto is_within = [&](Degree factor, State state, const Vector& paths) {
        budget.tick(64 + 32 * vectors[index(state)].size());
        return std::ranges::all_of(vectors[index(state)], [&](Entry entry) {
            const auto path = std::ranges::lower_bound(paths, entry.state, {}, &Entry::state);
            return path != paths.end() && path->state == entry.state &&
                   arithmetic.less_or_equal(arithmetic.multiply(factor, entry.degree),
                                            path->degree);
        });
    };
    for (const State state : deterministic.states()) {
        const Vector& vector = vectors[index(state)];
        if (!arithmetic.less_or_equal(deterministic.final(state),
                                      final_degree(input, vector, arithmetic))) {
            return false;
        }
        for (const auto [letter, target, degree] : deterministic.transitions(state)) {
            if (!is_within(degree, target, step(input, vector, letter, arithmetic))) return false;
        }
    }
    return std::ranges::all_of(deterministic.initial(), [&](Entry start) {
        return is_within(start.degree, start.state, input.initial());
    });
}

/// The guarantee is that the result lies between those paths and the whole input.
Equivalence verify_beam(double beam, const Automaton& input, const Automaton& result,
                        Budget& budget) {
    Inclusion found = decide_inclusion(paths_within(input, beam, budget), result, budget);
    if (found.included == true) {
        // The input's vectors are what the beam avoids, so a search through them rarely ends.
        const auto [again, vectors] = vectors_in_beam(input, beam, budget);
        if (is_backed_by(input, again, vectors, budget) &&
            decide_equivalence(again, result, budget).equivalent == true) {
            return {.equivalent = true, .word = {}, .limit = {}};
        }
        found = decide_inclusion(result, input, budget);
        std::swap(found.left_degree, found.right_degree);
    }
    return {found.included, found.word, found.left_degree, found.right_degree, found.limit};
}

}  // namespace

OptionInfo Beam::option() {
    return {.name = "beam",
            .summary = "Only words within this cost of the best must keep theirs",
            .value = "COST"};
}

std::optional<Beam> Beam::read(const Options& options, const Lattice& lattice) {
    const Options* const given = options.find("beam");
    if (given == nullptr) return std::nullopt;
    const std::string text(strip(given->text()));
    Rational cost = -1;
    try {
        cost = parse_rational(text);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is refused like -1
    }
    if (cost < 0) given->fail("a beam is a cost of 0 or more, such as 4, and not " + quote(text));
    constexpr double widest = 1e300;
    if (cost > widest) given->fail(fmt::format("a beam is at most {:g}", widest));
    const Lattice& weights = weights_of(lattice);
    if (!can_push(weights) || !weights.has_real_costs()) {
        throw Unsupported(fmt::format(
            "needs costs on a strict chain for a beam, as in 'tropical' or 'product', which the "
            "lattice {} does not have",
            quote(weights.name())));
    }
    return Beam{cost.get_d(), text};
}

Guarantee Beam::guarantee(const Tolerance& tolerance) const {
    if (!tolerance) {
        return {fmt::format("each word within {} of the best keeps its cost, and no other gets a "
                            "better one",
                            text),
                std::bind_front(verify_beam, cost)};
    }
    return {
        fmt::format("with d = 2 · {} · (n + 1) for n letters, the cost of each word within "
                    "{} - d of the best is off by at most d, and no other gains more",
                    tolerance.text, text)};
}

}  // namespace brzo
