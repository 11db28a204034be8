/// \file
/// A plugin's operation as a job.
#include "core/json.hpp"
#include "core/text.hpp"
#include "host/guard.hpp"
#include "jobs/table.hpp"

namespace brzo {
namespace {

/// The lattice of its result, unless that is the operands'.
LatticePtr own_lattice(const LoadedOperation& operation, const Call& call) {
    if (!operation.lattice.empty()) return call.session().host.lattice(operation.lattice);
    if (operation.operands != Operands::none) return nullptr;
    return call.lattice_for(lattice_choice(call.settings()));
}

Subject operate(const LoadedOperation& operation, const Call& call) {
    Request request{.operands = {},
                    .options = call.session().files.find_all(call.settings(), operation.options),
                    .lattice = own_lattice(operation, call),
                    .budget = call.budget()};
    for (const Subject& operand : call.operands()) request.operands.push_back(operand.automaton);
    if (!request.lattice) request.lattice = call.operand().lattice();
    const Guard guard("operation", operation);
    const Result made = guard([&] { return operation.run(request); }, &call.budget());
    Automaton result = made.automaton;
    if (!request.operands.empty()) result = result.with_symbols(call.operand().symbols());
    if (made.guarantee) {
        call.transcript().record()["guarantee"] = made.guarantee->text;
        call.transcript().summary(printable(operation.name + ": " + made.guarantee->text) + "\n");
    }
    guard.require_over(request.lattice, result);
    // The limit is on what it builds, and not on what it was given.
    std::size_t given = 0;
    for (const Automaton& operand : request.operands) given += operand.states().size();
    if (result.states().size() > given) call.budget().count_states(result.states().size());
    return {result, call.operands().empty() ? operation.name : ""};
}

}  // namespace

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
