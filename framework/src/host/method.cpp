#include <brzo/host.hpp>

#include "automaton/sink.hpp"
#include "automaton/trial.hpp"
#include "core/text.hpp"
#include "host/choice.hpp"
#include "host/guard.hpp"

namespace brzo {
namespace {

void require_fit(const MethodInfo& method, const Lattice& lattice) {
    if (!lattice.is_inexact()) return;
    if (std::ranges::count(method.options, "tolerance", &OptionInfo::name) != 0) return;
    throw Unsupported("needs exact degrees, and those of the lattice " + quote(lattice.name()) +
                      " are rounded; the methods minimal-weighted and factorization work to a "
                      "tolerance");
}

}  // namespace

Method::Method(const LoadedMethod& loaded, Options options)
    : loaded_(&loaded), options_(std::move(options)) {}

std::string Method::label() const {
    return label_of(loaded_->name, options_);
}

void Method::check_options(const Lattice& lattice) const {
    check_values(completed(options_, loaded_->options), loaded_->options, &lattice);
}

Result Method::operator()(const Automaton& automaton, Budget& budget) const {
    const Guard guard("method", *loaded_);
    const auto run = [&] {
        require_fit(*loaded_, *automaton.lattice());
        try_laws({automaton}, budget);
        const Automaton input =
            loaded_->sees_only_language ? automaton : with_sink_entered(automaton, budget);
        return loaded_->run(input, completed(options_, loaded_->options), budget);
    };
    check_options(*automaton.lattice());
    try {
        Result result = guard(run, &budget);
        guard.require_over(automaton.lattice(), result.automaton);
        budget.count_states(result.automaton.states().size());
        result.automaton = result.automaton.with_symbols(automaton.symbols());
        return result;
    } catch (const Unsupported& unsupported) {
        throw Unsupported(loaded_->name + " " + unsupported.message(), options_.place());
    }
}

}  // namespace brzo
