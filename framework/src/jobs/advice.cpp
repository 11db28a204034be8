#include "jobs/advice.hpp"

#include "approximation/regrets.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/escape.hpp"
#include "jobs/candidates.hpp"

#include <brzo/beam.hpp>
#include <brzo/infinity.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo {
namespace {

/// The run's limits. Its time may be over, and then a little more has to do.
Limits limits_for_advice(const Budget& budget) {
    Limits limits = budget.limits();
    const double left = std::max(limits.seconds - budget.elapsed_seconds(), limits.seconds / 20);
    limits.seconds = std::min(left, 1 + budget.elapsed_seconds() / 4);
    limits.threads = 1;
    return limits;
}

/// A state on a useful cycle that costs nothing. Throws `Unsupported` at one of negative cost.
std::optional<State> on_free_cycle(const Automaton& automaton, Budget& budget) {
    const Regrets regrets(automaton, 0, budget);
    Builder builder = Builder::like(automaton, budget);
    for (const State state : automaton.states()) {
        for (const Regrets::Step& move : regrets.moves(state)) {
            builder.add_transition(state, move.letter, move.target);
        }
    }
    const Automaton free = std::move(builder).build();
    const std::vector<std::uint32_t> components = strong_components(free, budget);
    for (const State state : free.states()) {
        for (const Transition move : free.transitions(state)) {
            budget.tick(4);
            if (components[index(move.target)] == components[index(state)]) return state;
        }
    }
    return std::nullopt;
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
        std::ranges::copy(doubts_, std::back_inserter(sentences_));
        return join(sentences_, ". ");
    }

private:
    enum class Outlook : std::uint8_t { result, unknown, failure };

    /// Candidates that serve one purpose.
    struct Family {
        const char* purpose;
        std::vector<Candidate> candidates;
        bool always_ends = false;
        /// No other is tried after it.
        bool is_last = false;
    };

    void for_crisp() {
        if (may_be_finite() && offer({"For the minimal automaton", {"minimal"}})) return;
        const bool descends = only_descends(automaton_);
        if (can_minimize_weighted(*lattice_) && !lattice_->is_inexact()) {
            offer({.purpose = "For an exact one with degrees on its transitions",
                   .candidates = {"minimal-weighted"},
                   .is_last = !descends});
        } else if (lattice_->laws().numeric && read_as_fractions()) {
            offer({.purpose = "For an exact one with degrees on its transitions, over the lattice "
                              "rational",
                   .candidates = {"minimal-weighted"},
                   .is_last = true});
            return;
        }
        if (!descends) return;
        Family family{"For a crisp one whose degrees are all close", {}, true, true};
        prepare([&](Budget& part) { family.candidates = errors_to_try(automaton_, part); });
        if (family.candidates.empty()) {
            family.purpose = "For a crisp one that keeps only the best words";
            prepare([&](Budget& part) { family.candidates = thresholds_to_try(automaton_, part); });
        }
        offer(family);
    }

    /// Moves the automaton to where its numbers can be divided.
    bool read_as_fractions() {
        return prepare([&](Budget& part) {
            const LatticePtr fractions = host_->lattice("rational");
            const auto same = [&](Degree x) { return fractions->parse(lattice_->print(x)); };
            automaton_ = map_degrees(automaton_, fractions, same, part);
            lattice_ = fractions.get();
        });
    }

    void for_weighted() {
        const bool has_options =
            std::ranges::count(method_->info().options, "beam", &OptionInfo::name) != 0;
        const std::string own = has_options ? method_->label() : "minimal-weighted";
        if (proof_ != nullptr && offer_for_noise(own)) return;
        if (may_be_finite() && method_->info().name != "minimal-weighted" &&
            offer({"For a result whenever there is an exact one", {"minimal-weighted"}})) {
            return;
        }
        constexpr double usual_tolerance = 0.001;
        if (proof_ == nullptr && offer({"For one whose costs are all close",
                                        tolerances_to_try(automaton_, own, usual_tolerance)})) {
            return;
        }
        offer_beam(own);
    }

    /// A tolerance well above the drift, if that looks like noise and no other loop drifts more.
    bool offer_for_noise(const std::string& method) {
        constexpr double most_noise = 0.002;
        constexpr double margin = 5;
        const double drift = proof_->drift.value_or(HUGE_VAL);
        return drift <= most_noise &&
               offer({"If costs that differ so little are meant to be equal",
                      tolerances_to_try(automaton_, method, margin * drift)});
    }

    void offer_beam(const std::string& method) {
        std::vector<Candidate> beams = beams_to_try(automaton_, method);
        std::optional<State> state;
        const auto find = [&](Budget& part) { state = on_free_cycle(automaton_, part); };
        if (beams.empty() || !prepare(find)) return;
        const bool ends = !state || lattice_->outputs() == nullptr;
        if (!ends && method.find(":beam=") != std::string::npos) {
            doubts_.push_back(fmt::format(
                "A cycle through the state {} costs nothing, so outputs can drift apart on it "
                "within any beam. A beam always ends once each cycle has a cost",
                quote(automaton_.name(*state))));
        }
        offer({"For one that keeps the costs of the best words", std::move(beams), ends, true});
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

    /// Names the first candidate that gives a result, and tells whether there is one. After a
    /// proof, the last that outlasts its trial will do if it always ends. If not, the first such is
    /// named with doubt.
    bool offer(const Family& family) {
        // A family or a candidate that never ends leaves half of the time to those after it.
        const double spared = family.is_last ? 0 : seconds_left() / 2;
        const Candidate* choice = nullptr;
        bool works = false;
        for (const Candidate& candidate : family.candidates) {
            if (candidate.method == method_->label()) continue;
            const double share = &candidate == &family.candidates.back() ? 1 : 0.5;
            const Outlook outlook = try_out(share * (seconds_left() - spared),
                                            [&](Budget& part) { run(candidate, part); });
            works = outlook == Outlook::result;
            const bool may_work = outlook == Outlook::unknown && proof_ != nullptr;
            if (works || (may_work && (family.always_ends || choice == nullptr))) {
                choice = &candidate;
            }
            if (works) break;
        }
        if (choice == nullptr) return false;
        const std::string method = shell_word(choice->method);
        if (works || family.always_ends) {
            sentences_.push_back(fmt::format("{}, try the method {}", family.purpose, method));
        } else {
            doubts_.push_back(
                fmt::format("{}, the method {} may do, but a short trial of it did not end",
                            family.purpose, method));
        }
        return works;
    }

    void run(const Candidate& candidate, Budget& part) const {
        if (candidate.threshold) {
            explore(truncate(trim(automaton_, part), *candidate.threshold, part),
                    Direction::forward, part);
        } else {
            host_->method(candidate.method)(automaton_, part);
        }
    }

    [[nodiscard]] double seconds_left() const {
        return budget_.limits().seconds - budget_.elapsed_seconds();
    }

    bool prepare(const std::function<void(Budget&)>& work) const {
        return try_out(seconds_left(), work) == Outlook::result;
    }

    Outlook try_out(double seconds, const std::function<void(Budget&)>& work) const {
        if (seconds <= 0) return Outlook::unknown;
        Limits limits = budget_.limits();
        limits.seconds = seconds;
        constexpr std::uint64_t least_steps = 20'000'000;
        constexpr std::uint64_t steps_a_transition = 500;
        const std::uint64_t steps =
            least_steps + steps_a_transition * automaton_.transition_count();
        try {
            return Budget(limits).try_within(steps, work) ? Outlook::result : Outlook::unknown;
        } catch (const Interrupted&) {
            throw;
        } catch (const LimitReached& reached) {
            return reached.limit() == Limit::seconds ? Outlook::unknown : Outlook::failure;
        } catch (const std::exception&) {
            return Outlook::failure;
        }
    }

    const Infinite* proof_;
    const Method* method_;
    Automaton automaton_;
    const Lattice* lattice_;
    Host* host_;
    Budget budget_;
    std::vector<std::string> sentences_;
    /// They come last.
    std::vector<std::string> doubts_;
};

}  // namespace

std::string advise(const Infinite* proof, const Method& method, const Automaton& automaton,
                   Host& host, const Budget& budget) {
    return Adviser(proof, method, automaton, host, budget).advice();
}

}  // namespace brzo
