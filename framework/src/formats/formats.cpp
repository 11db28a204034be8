#include "formats/formats.hpp"

#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/binary.hpp"
#include "formats/writers/writers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

namespace fs = std::filesystem;

template <Document::Syntax Syntax>
Automaton read_as(Source& source, const ReadContext& context) {
    const Document document(std::move(source), Syntax, *context.budget);
    return read_document(document.root(), context);
}

struct Format {
    /// Its name first, then its other extensions.
    std::vector<std::string> names;
    std::function<Automaton(Source&, const ReadContext&)> read;
    std::function<void(const WriteContext&)> write;
    bool has_matrices = false;
};

const std::vector<Format>& formats() {
    static const std::vector<Format> all{
        {{"yaml", "yml"}, read_as<Document::Syntax::yaml>, write_yaml, true},
        {{"json"}, read_as<Document::Syntax::json>, write_json, true},
        {{"att"}, read_att, write_att},
        {{"mata", "vtf"}, read_mata, write_mata},
        {{"ba"}, read_ba, write_ba},
        {{"timbuk", "tmb"}, read_timbuk, nullptr},
        {{"jflap", "jff"}, read_jflap, write_jflap},
        {{"csv"}, read_csv, write_csv, true},
        {{"tsv"}, read_csv, write_tsv, true},
        {{"dot", "gv"}, nullptr, write_dot},
        {{"svg"}, nullptr, write_svg},
        {{"tikz", "tex"}, nullptr, write_tikz},
    };
    return all;
}

enum class Use : std::uint8_t { read, write };

const Format& format_of(const fs::path& path, const std::string& given, Use use) {
    std::string name = given.empty() ? extension_of(path) : fold_case(given);
    if (name.empty()) name = "yaml";
    std::vector<std::string> valid;
    for (const Format& format : formats()) {
        const bool is_usable = use == Use::read ? format.read != nullptr : format.write != nullptr;
        if (is_usable) valid.insert(valid.end(), format.names.begin(), format.names.end());
        if (std::find(format.names.begin(), format.names.end(), name) == format.names.end()) {
            continue;
        }
        if (is_usable) return format;
        throw InputError(fmt::format("the format {} can only be {}", name,
                                     use == Use::read ? "written" : "read"),
                         {path.string()});
    }
    if (use == Use::read) refuse_known_binary(path);
    const Message flag = mention("format", "", use == Use::read ? "--from" : "--to");
    throw InputError(unknown_name("format", name, valid) +
                         (given.empty() ? ". Rename the file, or use " + flag : ""),
                     {path.string()});
}

}  // namespace

std::string extension_of(const fs::path& path) {
    const std::string extension = path.extension().string();
    return extension.empty() ? "" : fold_case(extension.substr(1));
}

void check_readable_format(const fs::path& path, const std::string& format) {
    format_of(path, format, Use::read);
}

void check_writable_format(const fs::path& path, const std::string& format) {
    format_of(path, format, Use::write);
}

bool can_hold_matrices(const std::vector<fs::path>& paths, const std::string& format) {
    return std::ranges::any_of(paths, [&](const fs::path& path) {
        return format_of(path, format, Use::write).has_matrices;
    });
}

bool is_picture(const fs::path& path, const std::string& format) {
    return format_of(path, format, Use::write).read == nullptr;
}

Automaton read_automaton(Source source, const ReadContext& context) {
    std::string format = context.options.format;
    if (format.empty() && extension_of(context.path).empty()) format = guess_format(source);
    Automaton automaton = format_of(context.path, format, Use::read).read(source, context);
    if (!context.options.ignore_weights) return automaton;
    const auto drop = [](Degree degree) { return degree == Degree::zero ? degree : Degree::one; };
    return map_degrees(automaton, context.lattice(), drop, *context.budget);
}

Automaton load(const fs::path& path, Host& host, Budget& budget, const LoadOptions& options) {
    if (std::error_code error; fs::exists(path, error)) check_readable_format(path, options.format);
    return read_automaton(Source::read(path, budget), {path, options, &host, &budget});
}

void save(const Automaton& automaton, const std::vector<fs::path>& paths, Budget& budget,
          const SaveOptions& options) {
    for (const fs::path& path : paths) check_writable_format(path, options.format);
    if (options.matrices && !can_hold_matrices(paths, options.format)) {
        throw InputError(no_place_for_matrices);
    }
    Outputs outputs(budget);
    for (const fs::path& path : in_writing_order(paths)) {
        format_of(path, options.format, Use::write)
            .write({automaton, options, outputs.open(path), outputs, budget});
    }
    outputs.publish();
}

}  // namespace brzo
