#include "core/descriptor.hpp"
#include "core/text.hpp"
#include "host/loader.hpp"
#include "python/parts.hpp"
#include "python/supervise.hpp"

#include <sys/mman.h>

PYBIND11_MODULE(_core, module) {
    using namespace brzo::python;
    module.doc() = "The library's side of the package brzo.";
    module.attr("version") = BRZO_VERSION;
    module.def("shipped_plugins", [] { return to_python(brzo::shipped_plugin_folder().string()); });
    module.def("parse_number", parse_number);
    module.def("print_number", print_number);
    module.def("printable",
               [](py::handle text) { return to_python(brzo::printable(text_from(text))); });
    // Some builds of Python, conda's among them, lack os.memfd_create.
    module.def("memory_file", [] {
        const int descriptor = memfd_create("brzo", MFD_CLOEXEC);
        if (descriptor < 0) throw brzo::system_failure<brzo::OutputError>("cannot hold the text");
        return descriptor;
    });
    module.def("load_plugins", [](py::handle path) {
        change_host([name = text_from(path)](brzo::Host& plugins) { plugins.load(name); });
    });
    define_errors();
    define_lattices(module);
    define_methods(module);
    define_automata(module);
    define_jobs(module);
    py::module_::import("atexit").attr("register")(py::cpp_function(stop_other_threads));
}
