#include <brzo/host.hpp>

#include "automaton/trial.hpp"
#include "core/quantity.hpp"
#include "host/choice.hpp"

#include <fmt/core.h>

namespace brzo {

Method::Method(const LoadedMethod& loaded, Options options)
    : loaded_(&loaded), options_(std::move(options)) {}

std::string Method::label() const {
    return label_of(loaded_->name, options_);
}

void Method::check_options(const Lattice& lattice) const {
    for (const OptionInfo& option : loaded_->options) {
        const Options* value = options_.find(option.name);
        if (value != nullptr && option.type == OptionInfo::Type::degree) {
            parse_degree(lattice, *value);
        }
    }
}

Result Method::operator()(const Automaton& automaton, Budget& budget) const {
    const auto fault = [&](std::string_view what) {
        return Error(fmt::format("the method {} failed: {}", loaded_->name, what),
                     {loaded_->path.string()});
    };
    check_options(*automaton.lattice());
    try {
        try_laws({automaton}, budget);
        Result result = loaded_->run(automaton, options_, budget);
        if (result.automaton.lattice() != automaton.lattice()) {
            throw fault("its result is over another lattice");
        }
        budget.count_states(result.automaton.states().size());
        return result;
    } catch (const Unsupported& unsupported) {
        throw Unsupported(loaded_->name + " " + unsupported.message(), options_.place());
    } catch (const Error&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw out_of_memory(budget.progress());
    } catch (const std::exception& error) {
        throw fault(error.what());
    } catch (...) {
        throw fault("it threw something that is not an exception");
    }
}

}  // namespace brzo
