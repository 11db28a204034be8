/// \file
/// The library's errors become those of `brzo._errors`.
#include "core/unknown_name.hpp"
#include "experiments/outcome.hpp"
#include "python/callback.hpp"
#include "python/parts.hpp"

namespace brzo::python {
namespace {

void set_error(const char* kind, const Error& error, const Message& whole,
               const py::dict& details = {}) {
    details["_cause"] = to_python(in_python(error.message()));
    const py::object raised = from_package("_errors", "rebuild")(kind, to_python(in_python(whole)),
                                                                 to_python(error.place()),
                                                                 error.code().value(), **details);
    PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
}

void set_limit_error(const LimitReached& reached) {
    set_error("LimitReached", reached, explain(reached),
              py::dict(py::arg("limit") = name_of(reached.limit())));
}

py::list list_of(const std::vector<std::string>& names) {
    py::list list;
    for (const std::string& name : names) list.append(to_python(name));
    return list;
}

void translate(std::exception_ptr thrown) {
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (Raised& raised) {
        raised.exception.restore();
    } catch (const Interrupted&) {
        PyErr_SetNone(PyExc_KeyboardInterrupt);
    } catch (const LimitReached& reached) {
        set_limit_error(reached);
    } catch (const std::bad_alloc&) {
        set_limit_error(out_of_memory());
    } catch (const Infinite& infinite) {
        const bool is_general = infinite.scope() == Infinite::Scope::every_method;
        py::list outputs;
        for (const auto& symbols : infinite.outputs) outputs.append(list_of(symbols));
        set_error(
            "Infinite", infinite, explain(infinite),
            py::dict(py::arg("scope") = is_general ? "every-method" : "this-method",
                     py::arg("witness") = to_python(infinite.what()),
                     py::arg("weighted") = infinite.is_weighted,
                     py::arg("word") =
                         infinite.outputs.empty() ? py::none() : py::object(list_of(infinite.word)),
                     py::arg("outputs") = outputs));
    } catch (const BrokenLaw& error) {
        set_error("BrokenLaw", error, error.message());
    } catch (const UnknownName& error) {
        set_error("InputError", error, error.message(),
                  py::dict(py::arg("_unknown_name") = to_python(error.name)));
    } catch (const InputError& error) {
        const bool is_missing = error.code() == std::errc::no_such_file_or_directory;
        set_error(is_missing ? "MissingFile" : "InputError", error, error.message());
    } catch (const Unsupported& error) {
        set_error("Unsupported", error, error.message());
    } catch (const OutputError& error) {
        set_error("OutputError", error, error.message());
    } catch (const Error& error) {
        set_error("Error", error, error.message());
    }
}

}  // namespace

void define_errors() {
    py::register_local_exception_translator(translate);
}

}  // namespace brzo::python
