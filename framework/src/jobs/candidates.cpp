#include "jobs/candidates.hpp"

#include "automaton/storage.hpp"
#include "core/text.hpp"

#include <brzo/infinity.hpp>
#include <brzo/measures.hpp>
#include <brzo/tolerance.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo {
namespace {

Degree best_degree(const Automaton& automaton, Arithmetic& arithmetic) {
    const std::vector<Degree> futures = best_futures(automaton, arithmetic.budget());
    Degree best = Degree::zero;
    for (const auto& [state, degree] : automaton.initial()) {
        best = arithmetic.join(best, arithmetic.multiply(degree, futures[index(state)]));
    }
    return best;
}

/// The least power of ten that is at least `number`, but for noise.
double power_of_ten_above(double number) {
    constexpr double noise = 1e-6;
    return std::pow(10, std::ceil(std::log10(number) - noise));
}

/// To one digit.
std::string rough(double number) {
    return print_rational(parse_rational(fmt::format("{:.0e}", number)));
}

/// `method` with `key=value` in place of any value that it has for that.
std::string with_option(const std::string& method, const std::string& key,
                        const std::string& value) {
    std::vector<std::string> parts = split(method, ':');
    std::erase_if(parts, [&](const std::string& part) { return part.starts_with(key + "="); });
    return fmt::format("{}:{}={}", join(parts, ":"), key, value);
}

}  // namespace

std::vector<Candidate> errors_to_try(const Automaton& automaton, Budget& budget) {
    require_numbers(automaton, budget);
    Arithmetic arithmetic(*automaton.lattice(), budget);
    const double best = number_of(*automaton.lattice(), best_degree(automaton, arithmetic)).get_d();
    std::vector<Candidate> candidates;
    constexpr double least_to_type = 1e-100;
    if (best < least_to_type) return candidates;
    for (const double share : {0.01, 0.1, 0.3}) {
        const std::string error = rough(share * power_of_ten_above(best / 3));
        candidates.emplace_back("approximate:within=" + error,
                                threshold_for(automaton, parse_rational(error)));
    }
    return candidates;
}

std::vector<Candidate> thresholds_to_try(const Automaton& automaton, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Degree step = Degree::zero;
    for (const Degree degree : degrees_of(automaton)) {
        if (degree != Degree::one) step = arithmetic.join(step, degree);
    }
    const Degree best = best_degree(automaton, arithmetic);
    std::vector<Candidate> candidates;
    const Degree next = arithmetic.multiply(best, step);
    for (const Degree floor : {arithmetic.multiply(next, step), next, best}) {
        constexpr std::size_t longest_to_type = 200;
        const std::string text = automaton.lattice()->print(floor);
        if (floor == Degree::zero || text.size() > longest_to_type ||
            text.find(':') != std::string::npos) {
            continue;
        }
        candidates.emplace_back("approximate:epsilon=" + text, floor);
    }
    return candidates;
}

std::vector<Candidate> tolerances_to_try(const Automaton& automaton, const std::string& method,
                                         double least) {
    constexpr double too_coarse = 0.2;
    const double first = power_of_ten_above(std::max(least, Tolerance::finest));
    if (!automaton.lattice()->has_real_costs()) return {};
    std::vector<Candidate> candidates;
    for (const double factor : {1, 10, 100}) {
        if (first * factor > too_coarse) break;
        candidates.emplace_back(with_option(method, "tolerance", rough(first * factor)));
    }
    return candidates;
}

std::vector<Candidate> beams_to_try(const Automaton& automaton, const std::string& method) {
    const Lattice& weights = weights_of(*automaton.lattice());
    if (!can_push(weights) || !weights.has_real_costs()) return {};
    std::vector<double> costs;
    try {
        constexpr std::size_t most_samples = 1000;
        for (const Degree degree : degrees_of(automaton)) {
            const double cost = std::abs(automaton.lattice()->real_cost(degree));
            if (std::isnormal(cost)) costs.push_back(cost);
            if (costs.size() == most_samples) break;
        }
    } catch (const Unsupported&) {
        return {};
    }
    std::ranges::sort(costs);
    const double middling = costs.empty() ? 1 : std::clamp(costs[costs.size() / 2], 1e-9, 1e9);
    std::vector<Candidate> candidates;
    for (const double steps : {4.0, 1.0, 0.25}) {
        candidates.emplace_back(with_option(method, "beam", rough(steps * middling)));
    }
    return candidates;
}

}  // namespace brzo
