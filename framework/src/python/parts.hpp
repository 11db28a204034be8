/// \file
/// The parts of the module `brzo._core`. `framework/python/brzo/_core.pyi` describes them.
#pragma once

#include "core/quantity.hpp"
#include "python/values.hpp"

#include <brzo/host.hpp>

namespace brzo::python {

void define_errors();
void define_lattices(py::module_& module);
void define_methods(py::module_& module);
void define_automata(py::module_& module);
void define_jobs(py::module_& module);

/// Python's `_core.Lattice`, since pybind11 holds nothing that is const.
struct LatticeHandle {
    LatticePtr lattice;
};

/// `(name, summary, options, file)` of a lattice or method, with whether each option is required.
using Declaration =
    std::tuple<std::string, std::string, std::vector<std::pair<std::string, bool>>, py::str>;

template <class Loaded>
Loaded declare(const Declaration& declaration) {
    const auto& [name, summary, options, file] = declaration;
    Loaded loaded;
    loaded.name = name;
    loaded.summary = summary;
    for (const auto& [option, required] : options) {
        loaded.options.push_back({.name = option, .required = required});
    }
    loaded.path = text_from(file);
    return loaded;
}

/// That of the method or search which this thread runs in Python, or else one without limits.
Budget& current_budget();

/// From a dict under the names of Python's keywords, such as `max_states`. Within a method or
/// search, they are no looser than what is left of that one's.
GivenLimits limits_from(const py::dict& given);

}  // namespace brzo::python
