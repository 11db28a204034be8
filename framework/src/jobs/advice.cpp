#include "jobs/advice.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/escape.hpp"

#include <brzo/beam.hpp>
#include <brzo/infinity.hpp>
#include <brzo/measures.hpp>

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

/// The run's limits. Its time may be over, and then a little more has to do.
Limits limits_for_advice(const Budget& budget) {
    Limits limits = budget.limits();
    const double left = std::max(limits.seconds - budget.elapsed_seconds(), limits.seconds / 20);
    limits.seconds = std::min(left, 1 + budget.elapsed_seconds() / 4);
    limits.threads = 1;
    return limits;
}

class Adviser {
public:
    Adviser(const Infinite* proof, const Method& method, const Automaton& automaton, Host& host,
            const Budget& budget)
        : proof_(proof),
          method_(&method),
          automaton_(automaton),
          lattice_(automaton.lattice().get()),
          host_(&host),
          budget_(limits_for_advice(budget)) {}

    std::string advice() && {
        if (proof_ != nullptr && !proof_->outputs.empty()) {
            keep_best_outputs();
        } else if (method_->info().weighted) {
            for_weighted();
        } else {
            for_crisp();
        }
        return join(sentences_, ". ");
    }

private:
    enum class Outlook : std::uint8_t { result, unknown, failure };

    struct Option {
        Option(const char* text) : method(text) {}
        Option(std::string text, std::optional<Degree> floor = {})
            : method(std::move(text)), threshold(floor) {}

        std::string method;
        /// Of an approximation. Truncating is all of it that may not fit.
        std::optional<Degree> threshold;
    };

    void for_crisp() {
        if (may_be_finite() && method_->info().name != "minimal" &&
            offer("For the minimal automaton", {"minimal"})) {
            return;
        }
        if (can_minimize_weighted(*lattice_) && !lattice_->is_inexact()) {
            offer("For an exact one with degrees on its transitions", {"minimal-weighted"});
        }
        if (!only_descends(automaton_)) return;
        std::vector<Option> options;
        try_out([&](Budget& part) { options = errors(part); });
        if (!options.empty()) {
            offer("For a crisp one whose degrees are all close", options);
            return;
        }
        try_out([&](Budget& part) { options = thresholds(part); });
        offer("For a crisp one that keeps only the best words", options);
    }

    void for_weighted() {
        const bool has_options =
            std::ranges::count(method_->info().options, "beam", &OptionInfo::name) != 0;
        const std::string own = has_options ? method_->label() : "minimal-weighted";
        if (proof_ != nullptr && offer_for_noise(own)) return;
        if (may_be_finite() && method_->info().name != "minimal-weighted" &&
            offer("For a result whenever there is an exact one", {"minimal-weighted"})) {
            return;
        }
        constexpr double usual_tolerance = 0.001;
        if (proof_ == nullptr &&
            offer("For one whose costs are all close", tolerances(own, usual_tolerance))) {
            return;
        }
        offer("For one that keeps the costs of the best words", beams(own), beam_ends());
    }

    /// A tolerance well above the drift, if that looks like noise and no other loop drifts more.
    bool offer_for_noise(const std::string& method) {
        constexpr double most_noise = 0.002;
        constexpr double margin = 5;
        const double drift = proof_->drift.value_or(HUGE_VAL);
        if (drift > most_noise) return false;
        for (const Option& option :
             tolerances(method, power_of_ten_above(std::max(margin * drift, Tolerance::finest)))) {
            if (try_out([&](Budget& part) { run(option, part); }) == Outlook::failure) continue;
            name("If costs that differ so little are meant to be equal", option);
            return true;
        }
        return false;
    }

    /// Pushing refuses a cycle of negative cost. On a free one, outputs can drift apart for ever.
    bool beam_ends() {
        bool ends = false;
        try_out([&](Budget& part) {
            const Automaton pushed = push(weights_alone(automaton_, part), part);
            const auto if_free = [](Degree x) { return x == Degree::one ? x : Degree::zero; };
            ends = lattice_->outputs() == nullptr ||
                   targets_first(map_degrees(pushed, pushed.lattice(), if_free, part), part)
                       .has_value();
        });
        return ends;
    }

    void keep_best_outputs() {
        const Lattice& weights = weights_of(*lattice_);
        if (!can_push(weights)) return;
        sentences_.push_back(
            "Add input symbols that tell the two apart. Or keep only each input's best output, "
            "which may still have no deterministic transducer, over the lattice " +
            shell_word("transducer:over=" + weights.name() + ":ambiguous=best"));
    }

    [[nodiscard]] bool may_be_finite() const {
        return proof_ == nullptr || proof_->scope() == Infinite::Scope::this_method;
    }

    void name(const char* purpose, const Option& option) {
        sentences_.push_back(
            fmt::format("{}, try the method {}", purpose, shell_word(option.method)));
    }

    /// Names the first of `options` that gives a result, and tells whether there is one. After a
    /// proof, the last that outlasts its trial will do, if it always `ends`.
    bool offer(const char* purpose, const std::vector<Option>& options, bool ends = true) {
        const Option* choice = nullptr;
        Outlook outlook = Outlook::failure;
        for (auto option = options.begin(); option != options.end() && outlook != Outlook::result;
             ++option) {
            outlook = try_out([&](Budget& part) { run(*option, part); });
            if (outlook == Outlook::result ||
                (outlook == Outlook::unknown && proof_ != nullptr && ends)) {
                choice = &*option;
            }
        }
        if (choice != nullptr) name(purpose, *choice);
        return outlook == Outlook::result;
    }

    void run(const Option& option, Budget& part) const {
        if (option.threshold) {
            explore(truncate(trim(automaton_, part), *option.threshold, part), Direction::forward,
                    part);
        } else {
            host_->method(option.method)(automaton_, part);
        }
    }

    Outlook try_out(const std::function<void(Budget&)>& work) {
        constexpr std::uint64_t least_steps = 20'000'000;
        constexpr std::uint64_t steps_a_transition = 500;
        const std::uint64_t steps =
            least_steps + steps_a_transition * automaton_.transition_count();
        try {
            return budget_.try_within(steps, work) ? Outlook::result : Outlook::unknown;
        } catch (const Interrupted&) {
            throw;
        } catch (const LimitReached& reached) {
            return reached.limit() == Limit::seconds ? Outlook::unknown : Outlook::failure;
        } catch (const std::exception&) {
            return Outlook::failure;
        }
    }

    /// Small parts of the best word's degree, so that some words are left.
    std::vector<Option> errors(Budget& part) const {
        require_numbers(automaton_, part);
        Arithmetic arithmetic(*lattice_, part);
        const double best = number_of(*lattice_, best_degree(automaton_, arithmetic)).get_d();
        std::vector<Option> options;
        constexpr double least_to_type = 1e-100;
        if (best < least_to_type) return options;
        for (const double share : {0.01, 0.1, 0.3}) {
            const std::string error = rough(share * power_of_ten_above(best / 3));
            options.emplace_back("approximate:within=" + error,
                                 threshold_for(automaton_, parse_rational(error)));
        }
        return options;
    }

    /// Two small steps below the best word, and then fewer.
    std::vector<Option> thresholds(Budget& part) const {
        Arithmetic arithmetic(*lattice_, part);
        Degree step = Degree::zero;
        for (const Degree degree : degrees_of(automaton_)) {
            if (degree != Degree::one) step = arithmetic.join(step, degree);
        }
        const Degree best = best_degree(automaton_, arithmetic);
        std::vector<Option> options;
        const Degree next = arithmetic.multiply(best, step);
        for (const Degree floor : {arithmetic.multiply(next, step), next, best}) {
            constexpr std::size_t longest_to_type = 200;
            const std::string text = lattice_->print(floor);
            if (floor == Degree::zero || text.size() > longest_to_type ||
                text.find(':') != std::string::npos) {
                continue;
            }
            options.emplace_back("approximate:epsilon=" + text, floor);
        }
        return options;
    }

    [[nodiscard]] std::vector<Option> tolerances(const std::string& method, double first) const {
        constexpr double too_coarse = 0.2;
        if (!lattice_->has_real_costs()) return {};
        std::vector<Option> options;
        for (const double factor : {1, 10, 100}) {
            if (first * factor > too_coarse) break;
            options.emplace_back(with_option(method, "tolerance", rough(first * factor)));
        }
        return options;
    }

    /// From a few steps of middling cost downwards.
    [[nodiscard]] std::vector<Option> beams(const std::string& method) const {
        const Lattice& weights = weights_of(*lattice_);
        if (!can_push(weights) || !weights.has_real_costs()) return {};
        std::vector<double> costs;
        try {
            constexpr std::size_t most_samples = 1000;
            for (const Degree degree : degrees_of(automaton_)) {
                const double cost = std::abs(lattice_->real_cost(degree));
                if (std::isnormal(cost)) costs.push_back(cost);
                if (costs.size() == most_samples) break;
            }
        } catch (const Unsupported&) {
            return {};
        }
        std::ranges::sort(costs);
        const double middling = costs.empty() ? 1 : std::clamp(costs[costs.size() / 2], 1e-9, 1e9);
        std::vector<Option> options;
        for (const double steps : {4.0, 1.0, 0.25}) {
            options.emplace_back(with_option(method, "beam", rough(steps * middling)));
        }
        return options;
    }

    const Infinite* proof_;
    const Method* method_;
    Automaton automaton_;
    const Lattice* lattice_;
    Host* host_;
    Budget budget_;
    std::vector<std::string> sentences_;
};

}  // namespace

std::string advise(const Infinite* proof, const Method& method, const Automaton& automaton,
                   Host& host, const Budget& budget) {
    return Adviser(proof, method, automaton, host, budget).advice();
}

}  // namespace brzo
