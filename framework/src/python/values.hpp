/// \file
/// Values on their way to and from Python. All of this needs the GIL.
#pragma once

#include <brzo/automaton.hpp>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace brzo::python {

namespace py = pybind11;

/// Bytes that are not UTF-8, as a file's name may hold, pass both ways as Python's own paths do.
py::str to_python(std::string_view text);
std::string text_from(py::handle text);

/// Options are `str`s within lists and dicts.
py::object to_python(const Options& options);
Options options_from(py::handle value, const Place& place);
/// A map in which each value has the place of its key.
Options settings_from(const py::dict& arguments);
/// Stands for a place in a file. `brzo._errors` knows it.
Place place_of_argument(const std::string& name);

/// `(file, line, column)`.
py::tuple to_python(const Place& place);

/// With its advice in Python's terms. This alone needs no GIL.
std::string in_python(const Message& message);

/// A number is `(numerator, denominator)`. Python itself refuses to read or print long ones.
py::tuple parse_number(py::handle text);
std::string print_number(const py::int_& numerator, const py::int_& denominator);

/// The function `name` of the package's module `brzo.module`.
py::object from_package(const std::string& module, const char* name);

/// States, letters and degrees are numbers in Python.
template <class Id>
struct IdCaster {
    bool load(py::handle number, bool /*converts*/) {
        value = Id{number.cast<std::uint32_t>()};
        return true;
    }
    static py::handle cast(Id id, py::return_value_policy /*policy*/, py::handle /*parent*/) {
        return py::int_(index(id)).release();
    }
    PYBIND11_TYPE_CASTER(Id, py::detail::const_name("int"));
};

}  // namespace brzo::python

template <>
class pybind11::detail::type_caster<brzo::State> : public brzo::python::IdCaster<brzo::State> {};
template <>
class pybind11::detail::type_caster<brzo::Letter> : public brzo::python::IdCaster<brzo::Letter> {};
template <>
class pybind11::detail::type_caster<brzo::Degree> : public brzo::python::IdCaster<brzo::Degree> {};
