/// \file
/// The parts of the module `brzo._core`. `framework/python/brzo/_core.pyi` describes them.
#pragma once

#include "core/quantity.hpp"
#include "python/values.hpp"

#include <brzo/lattice.hpp>

namespace brzo::python {

void define_errors();
void define_lattices(py::module_& module);
void define_automata(py::module_& module);
void define_jobs(py::module_& module);

/// `(name, options, adaptor)`. Only a lattice that is written in Python has the last.
py::object to_python(const LatticePtr& lattice);

/// From a dict under the names of Python's keywords, such as `max_states`.
GivenLimits limits_from(const py::dict& given);

}  // namespace brzo::python
