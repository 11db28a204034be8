/// \file
/// The formats that the library itself needs, declared as a plugin's would be.
#include "formats/formats.hpp"
#include "formats/native/native.hpp"
#include "formats/pictures/picture.hpp"
#include "host/loader.hpp"
#include "operations/doubts.hpp"

namespace brzo {
namespace {

template <Document::Syntax Syntax>
FormatInfo with_syntax(FormatInfo format) {
    for (OptionInfo option : {syntax_option(), open_option()}) {
        option.use = OptionInfo::Use::for_reading;
        format.options.push_back(option);
    }
    format.read = [](Input& input) {
        auto& file = dynamic_cast<InputFile&>(input);
        const LoadOptions& request = file.request();
        const Document document(file.take_source(), Syntax, input.budget());
        return read_document(
            document.root(),
            {input.path().parent_path(), request.lattice, &input.host(), &input.budget(),
             request.format.empty() && extension_of(input.path()).empty(), input.options()});
    };
    format.write = [](const Automaton& automaton, Output& output) {
        write_document(automaton, output, Syntax);
    };
    return format;
}

template <auto Draw>
void write_picture(const Automaton& automaton, Output& output) {
    output.write(Draw(drawable_picture(automaton, output), output.budget(), output.place()));
}

}  // namespace

void add_own_formats(Plugin& plugin) {
    const OptionInfo matrices{.name = "matrices",
                              .summary = "Write YAML, JSON or CSV as a matrix for each letter",
                              .type = OptionInfo::Type::flag,
                              .use = OptionInfo::Use::for_writing};
    OptionInfo with_flag = matrices;
    with_flag.flag = "--matrices";
    plugin.add_format(with_syntax<Document::Syntax::yaml>(
        {.name = "yaml",
         .summary = "An edge list, matrices or an expression, over any lattice.",
         .extensions = {".yaml", ".yml"},
         .options = {with_flag}}));
    plugin.add_format(with_syntax<Document::Syntax::json>({.name = "json",
                                                           .summary = "The same in JSON.",
                                                           .extensions = {".json"},
                                                           .options = {matrices}}));
    plugin.add_format({.name = "dot",
                       .summary = "A picture in Graphviz's language.",
                       .extensions = {".dot", ".gv"},
                       .write = write_dot,
                       .is_picture = true});
    plugin.add_format({.name = "svg",
                       .summary = "A picture for the web, through Graphviz.",
                       .extensions = {".svg"},
                       .write = write_picture<to_svg>,
                       .is_picture = true});
    plugin.add_format({.name = "pdf",
                       .summary = "A picture for print, through Graphviz.",
                       .extensions = {".pdf"},
                       .write = write_picture<to_pdf>,
                       .is_picture = true,
                       .is_binary = true});
    plugin.add_format({.name = "png",
                       .summary = "A picture in pixels, through Graphviz.",
                       .extensions = {".png"},
                       .write = write_picture<to_png>,
                       .is_picture = true,
                       .is_binary = true});
    plugin.add_format({.name = "tikz",
                       .summary = "A picture for LaTeX.",
                       .extensions = {".tikz", ".tex"},
                       .write = write_picture<to_tikz>,
                       .is_picture = true});
}

}  // namespace brzo
