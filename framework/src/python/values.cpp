#include "python/values.hpp"

#include "core/text.hpp"

#include <brzo/rational.hpp>

namespace brzo::python {
namespace {

constexpr int hexadecimal = 16;

py::object owned(PyObject* result) {
    if (result == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::object>(result);
}

py::object to_integer(const mpz_class& number) {
    return owned(PyLong_FromString(number.get_str(hexadecimal).c_str(), nullptr, hexadecimal));
}

mpz_class integer_from(const py::int_& number) {
    // The base 0 reads Python's prefix, 0x.
    return mpz_class(text_from(owned(PyNumber_ToBase(number.ptr(), hexadecimal))), 0);
}

std::string spell(const Mention& mentioned) {
    const auto& [name, value, option] = mentioned;
    if (name == "check" || name == "load" || name == "run") return "brzo." + name;
    if (name == "plugins") return "brzo.load_plugins";
    if (name == "rational") return "fractions.Fraction";
    if (name == "set") return value.empty() ? name : value;  // Variables are keywords themselves.
    std::string keyword = replace_all(name, "-", "_") + "=";
    if (value.empty()) return keyword;
    return keyword + (value == "true" ? "True" : quote(value));
}

}  // namespace

py::str to_python(std::string_view text) {
    return owned(
        PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "surrogateescape"));
}

std::string text_from(py::handle text) {
    return py::bytes(owned(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape")));
}

py::object to_python(const Options& options) {
    if (options.kind() == Options::Kind::text) return to_python(options.text());
    if (options.kind() == Options::Kind::list) {
        py::list list;
        for (const Options& item : options.list()) list.append(to_python(item));
        return list;
    }
    py::dict map;
    for (const Options& entry : options.entries()) map[to_python(entry.key())] = to_python(entry);
    return map;
}

Options options_from(py::handle value, const Place& place) {
    if (py::isinstance<py::list>(value)) {
        Options list(Options::Kind::list, place);
        for (const py::handle item : value) list.add(options_from(item, place));
        return list;
    }
    if (!py::isinstance<py::dict>(value)) return Options(text_from(value), place);
    Options map(Options::Kind::map, place);
    for (const auto& [key, item] : value.cast<py::dict>()) {
        map.add(text_from(key), options_from(item, place));
    }
    return map;
}

Options settings_from(const py::dict& arguments) {
    Options settings;
    for (const auto& [key, value] : arguments) {
        settings.add(text_from(key), options_from(value, place_of_argument(text_from(key))));
    }
    return settings;
}

Place place_of_argument(const std::string& name) {
    return {"<" + replace_all(name, "-", "_") + ">"};
}

py::tuple to_python(const Place& place) {
    return py::make_tuple(to_python(place.file), place.line, place.column);
}

std::string in_python(const Message& message) {
    return printable(message.text(spell));
}

py::tuple parse_number(py::handle text) {
    const Rational number = parse_rational(text_from(text));
    return py::make_tuple(to_integer(number.get_num()), to_integer(number.get_den()));
}

std::string print_number(const py::int_& numerator, const py::int_& denominator) {
    return print_rational(Rational(integer_from(numerator), integer_from(denominator)));
}

py::object from_package(const std::string& module, const char* name) {
    return py::module_::import(("brzo." + module).c_str()).attr(name);
}

}  // namespace brzo::python
