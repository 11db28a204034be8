/// \file
/// Methods that are written in Python, and the limits on all that they do.
#include "core/text.hpp"
#include "jobs/session.hpp"
#include "python/callback.hpp"
#include "python/parts.hpp"
#include "python/supervise.hpp"

namespace brzo::python {
namespace {

thread_local Budget* running_budget = nullptr;

/// Throws the library's error for one that says how a run ended, so that a cell records it.
void pass_on_ending(const py::error_already_set& raised, Budget& budget) {
    const auto is = [&](const char* kind) { return raised.matches(from_package("_errors", kind)); };
    if (!is("Error")) return;
    const py::handle error = raised.value();
    const std::string cause = text_from(py::getattr(error, "_cause", py::str(error)));
    if (is("Unsupported")) throw Unsupported(cause);
    // A proof about some automaton that the method made may not hold for its input's language.
    if (is("Infinite")) throw Infinite(Infinite::Scope::this_method, cause);
    if (!is("LimitReached")) return;
    budget.poll();  // A job within it had only the rest of the time, which its message names.
    for (const Limit limit : all_limits) {
        if (to_python(name_of(limit)).equal(error.attr("limit"))) {
            throw LimitReached(limit, cause, budget.progress());
        }
    }
}

/// `run` returns a subject, or else what is wrong with the method's result.
Result run_method(py::handle run, const Automaton& input, const Options& options, Budget& budget) {
    const Override spending(running_budget, &budget);
    try {
        const py::object result = run(Subject(input, "automaton"), to_python(options));
        if (py::isinstance<py::str>(result)) throw std::runtime_error(text_from(result));
        return result.cast<Subject>().automaton;
    } catch (const py::error_already_set& raised) {
        pass_on_ending(raised, budget);
        throw;
    }
}

/// Like a plugin's library, the functions are never released.
void add_method(const Declaration& declaration, bool reverses, bool weighted, py::object run,
                py::object revision) {
    auto method = declare<LoadedMethod>(declaration);
    method.reverses = reverses;
    method.weighted = weighted;
    method.revision = [ask = revision.release()] {
        return call_back([&] { return text_from(ask()); });
    };
    method.run = [own = run.release()](auto&... arguments) {
        return call_back([&] { return run_method(own, arguments...); }, Code::method);
    };
    keep_python_in_cells();
    change_host([method](Host& plugins) { plugins.add_method(method); });
}

py::object run_within(const py::dict& limits, const py::function& work) {
    Budget budget = supervised([given = limits_from(limits)] { return Budget(given.resolve()); });
    const Override spending(running_budget, &budget);
    return work();
}

}  // namespace

Budget& current_budget() {
    thread_local Budget unlimited({.memory = ~std::uint64_t{0}, .degree_size = ~std::uint64_t{0}});
    return running_budget != nullptr ? *running_budget : unlimited;
}

GivenLimits limits_from(const py::dict& given) {
    GivenLimits limits;
    const Options settings = settings_from(given);
    for (const Limit limit : all_limits) {
        const std::string key = "max_" + replace_all(name_of(limit), "-", "_");
        if (const Options* const value = settings.find(key)) limits.set(limit, *value);
    }
    if (const Options* const value = settings.find("threads")) limits.set_threads(*value);
    if (running_budget == nullptr) return limits;

    running_budget->poll();
    const Limits& outer = running_budget->limits();
    const auto bound = [](auto& own, auto most) { own = std::min(own.value_or(most), most); };
    bound(limits.states, outer.states);
    bound(limits.seconds, outer.seconds - running_budget->elapsed_seconds());
    bound(limits.memory, outer.memory);
    bound(limits.degree_size, outer.degree_size);
    bound(limits.threads, outer.threads);
    return limits;
}

void define_methods(py::module_& module) {
    module.def("add_method", add_method);
    module.def("run_within", run_within);
    module.def("reserve", [](std::uint64_t bytes) { current_budget().reserve(bytes); });
    module.def("count_states", [](std::uint64_t count) {
        current_budget().count_states(count);
        current_budget().poll();  // There is no telling how long Python took since the last call.
    });
}

}  // namespace brzo::python
