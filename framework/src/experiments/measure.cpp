#include "experiments/measure.hpp"

#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/json.hpp"
#include "core/machine.hpp"
#include "core/quantity.hpp"
#include "experiments/outcome.hpp"

#include <brzo/weighted.hpp>

namespace brzo {
namespace {

std::optional<Result> run(Cell& cell, const Automaton& input, const Method& method,
                          const Limits& limits) {
    Budget budget(limits);
    std::optional<Result> result;
    Json outcome = to_keyed_json(cell);
    try {
        try_laws({input}, budget);
        budget = Budget(limits);  // The trial is no part of the method's time.
        result = method(input, budget);
        outcome["status"] = "ok";
    } catch (const LimitReached& reached) {
        record_stop(outcome, reached);
    } catch (const Infinite& infinite) {
        record_stop(outcome, infinite);
    } catch (const BrokenLaw& broken) {
        outcome.update({{"status", "error"}, {"message", broken.what()}});
    } catch (const Error& error) {
        // An option that is no degree of this lattice may suit the experiment's other lattices.
        const bool is_unsupported = dynamic_cast<const Unsupported*>(&error) != nullptr ||
                                    dynamic_cast<const InputError*>(&error) != nullptr;
        outcome.update(
            {{"status", is_unsupported ? "unsupported" : "error"}, {"message", error.what()}});
    }
    const double seconds = budget.elapsed_seconds();
    cell = cell_from(outcome);
    cell.seconds = seconds;
    cell.peak_bytes = peak_used_bytes();
    return result;
}

/// Compares the result with the language that the method promised.
void verify(Cell& cell, const Automaton& input, const Result& result, Budget& budget) {
    const Guarantee promise = guarantee_of(result).value_or(Guarantee{"", decide_equivalence});
    if (!promise.verify) throw Unsupported("the method gives no way to verify its guarantee");
    const Equivalence outcome =
        promise.verify(cell.reversed ? mirror(input, budget) : input, result.automaton, budget);
    cell.verified = outcome.equivalent;
    if (!cell.is_wrong()) return;
    cell.word = outcome.word;
    cell.degrees = {input.lattice()->print(outcome.left_degree),
                    input.lattice()->print(outcome.right_degree)};
    cell.message =
        "wrong: " + explain_difference(
                        outcome.word, input,
                        {outcome.left_degree, cell.reversed ? "the reversed input" : "the input"},
                        {outcome.right_degree, "the result"});
    cell.minimal = false;
    cell.minimal_states.reset();
}

void judge_size(Cell& cell, const Automaton& result, const MethodInfo& method, Budget& budget) {
    if (!result.is_deterministic()) return;
    try {
        const bool is_weighted = method.weighted || !result.is_crisp_deterministic();
        cell.minimal_states =
            (is_weighted ? minimize_weighted : minimize)(result, budget).states().size();
        cell.minimal = cell.minimal_states == cell.states;
    } catch (const Unsupported&) {  // NOLINT(bugprone-empty-catch): no minimum is defined
    }
}

}  // namespace

void measure(Cell cell, const Automaton& input, const Method& method, const Limits& limits,
             const std::function<void(const Cell&)>& report) {
    const std::optional<Result> result = run(cell, input, method, limits);
    if (result) {
        Budget unlimited = unlimited_budget();
        const Size size = size_of(result->automaton, method.info(), unlimited);
        cell.states = size.states;
        cell.live_states = size.live_states;
        if (const auto guarantee = guarantee_of(*result)) cell.guarantee = guarantee->text;
        cell.at_least = result->at_least;
    }
    report(cell);
    if (!result) return;

    // A tight limit on states is meant for the method; checking a small result may need more.
    Limits checking = limits;
    checking.states = std::max<std::uint64_t>(limits.states, 10'000'000);
    const auto check = [&](const std::function<void(Budget&)>& work) {
        try {
            Budget budget(checking);
            work(budget);
        } catch (const std::exception& error) {
            cell.message = std::string("not fully checked: ") + error.what();
        }
        report(cell);
    };
    check([&](Budget& budget) { verify(cell, input, *result, budget); });
    if (!cell.is_wrong()) {
        check([&](Budget& budget) { judge_size(cell, result->automaton, method.info(), budget); });
    }
}

}  // namespace brzo
