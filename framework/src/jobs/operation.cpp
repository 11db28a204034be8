/// \file
/// A plugin's operation as a job.
#include "automaton/transform.hpp"
#include "host/guard.hpp"
#include "jobs/table.hpp"

#include <brzo/engine.hpp>

namespace brzo {
namespace {

/// The lattice of its result, unless that is the operands'.
LatticePtr own_lattice(const LoadedOperation& operation, const Call& call) {
    if (!operation.lattice.empty()) return call.session().host.lattice(operation.lattice);
    if (operation.operands != Operands::none) return nullptr;
    return call.lattice_for(lattice_choice(call.settings()));
}

bool is_boolean(const LatticePtr& lattice) {
    return lattice && lattice->name() == "boolean";
}

/// `operand` over `lattice`, where it is not so already: each word has zero or the unit.
Automaton lifted(const Automaton& operand, const LatticePtr& lattice, Budget& budget) {
    if (operand.lattice() == lattice) return operand;
    // Where paths add up, a word must have only one.
    const bool is_fit = lattice->laws().idempotent || operand.is_deterministic();
    const Automaton plain =
        is_fit ? operand : trim(explore_reduced(operand, Direction::forward, budget), budget);
    return map_degrees(plain, lattice, std::identity{}, budget);
}

Subject operate(const LoadedOperation& operation, const Call& call) {
    Request request{.operands = {},
                    .options = call.session().files.find_all(call.settings(), operation.options),
                    .lattice = own_lattice(operation, call),
                    .budget = call.budget()};
    LatticePtr common;
    for (const Subject& operand : call.operands()) {
        const LatticePtr& own = operand.automaton.lattice();
        common = common ? common_lattice(common, own) : own;
    }
    if (call.job().needs) call.job().needs(*common);
    for (const Subject& operand : call.operands()) {
        request.operands.push_back(lifted(operand.automaton, common, call.budget()));
    }
    if (!request.lattice) request.lattice = common;
    const Guard guard("operation", operation);
    const Automaton result = guard([&] { return operation.run(request); }, &call.budget());
    guard.require_over(request.lattice, result);
    // The limit is on what it builds, and not on what it was given.
    std::size_t given = 0;
    for (const Automaton& operand : request.operands) given += operand.states().size();
    if (result.states().size() > given) call.budget().count_states(result.states().size());
    return {result, call.operands().empty() ? operation.name : ""};
}

}  // namespace

LatticePtr common_lattice(const LatticePtr& first, const LatticePtr& second) {
    if (is_boolean(first)) return second;
    if (first && second && !is_boolean(second)) require_one_lattice(*first, *second);
    return first;
}

Job job_of(const LoadedOperation& operation) {
    const bool has_operands = operation.operands != Operands::none;
    Job job{.name = operation.name,
            .topic = Topic::building,
            .summary = operation.summary,
            .example = operation.example,
            .operands = operation.operands,
            .settings = operation.options,
            .check =
                [&operation](Call& call) {
                    if (const LatticePtr own = own_lattice(operation, call)) call.lattice = own;
                },
            .done = operation.done.empty() ? operation.name : operation.done,
            .keeps_language = operation.keeps_language && has_operands,
            .make = [&operation](Call& call) { return operate(operation, call); }};
    if (has_operands && operation.needs) {
        job.needs = [&operation](const Lattice& lattice) {
            Guard("operation", operation)([&] { operation.needs(lattice); });
        };
    }
    if (!has_operands && operation.lattice.empty()) job.settings.push_back(own_lattice_setting());
    return job;
}

}  // namespace brzo
