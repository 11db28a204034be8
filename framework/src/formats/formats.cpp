#include "formats/formats.hpp"

#include "automaton/transform.hpp"
#include "formats/binary.hpp"
#include "formats/native/native.hpp"
#include "formats/output.hpp"
#include "host/claims.hpp"
#include "host/guard.hpp"
#include "host/registry.hpp"

#include <fmt/core.h>

#include <array>

namespace brzo {
namespace {

namespace fs = std::filesystem;

Message format_setting(Access access, const std::string& value = {}) {
    return mention("format", value, access == Access::read ? "--from" : "--to");
}

[[noreturn]] void refuse_unknown(Host& host, const fs::path& path, const std::string& name,
                                 bool is_extension, Access access) {
    if (access == Access::read) refuse_known_binary(path);
    std::vector<std::string> valid;
    for (const LoadedFormat& format : host.formats()) {
        if (can(format, access)) std::ranges::copy(names_of(format), std::back_inserter(valid));
    }
    Message cause = unknown_name("format", name, valid);
    if (is_extension) cause += ". Rename the file, or use " + format_setting(access);
    throw InputError(cause, {path.string()});
}

/// Whether `start` is plainly that of an automaton in YAML or JSON, so that no plugin need load.
bool starts_document(std::string_view start) {
    start.remove_prefix(std::min(start.find_first_not_of("{\" \n"), start.size()));
    const std::string_view key = start.substr(0, start.find_first_of("\":"));
    const std::string_view rest = start.substr(key.size());
    return (rest.starts_with(':') || rest.starts_with("\":")) &&
           std::ranges::count(automaton_keys(), key) != 0;
}

/// Whether all are among the formats whose signs are ranked. It puts the most telling first.
bool settle_by_rank(std::vector<std::string>& names) {
    static const std::vector<std::string> ranked = split("timbuk mata jflap csv ba att", ' ');
    const auto rank = [](const std::string& name) { return std::ranges::find(ranked, name); };
    std::ranges::stable_sort(names, {}, rank);
    return rank(names.back()) != ranked.end();
}

/// The name of the format that the content shows, and else `yaml`.
std::string recognize(InputFile& input) {
    const std::string start = input.start();
    if (starts_document(start)) return "yaml";
    std::vector<std::string> names;
    for (const LoadedFormat& format : input.host().formats()) {
        if (!format.read || !format.recognizes) continue;
        if (Guard("format", format)([&] { return format.recognizes(start); })) {
            names.push_back(format.name);
        }
    }
    if (names.empty()) return "yaml";
    if (names.size() == 1 || settle_by_rank(names)) return names[0];
    input.fail({}, fmt::format("this could be {}; say which with ", join(names, " or ")) +
                       format_setting(Access::read));
}

/// `settings`, with the members that `LoadOptions` and `SaveOptions` have for shipped formats.
Options with_members(Options settings, const std::map<std::string, std::string>& members) {
    for (const auto& [name, value] : members) {
        if (!value.empty() && settings.find(name) == nullptr) settings.add(name, Options(value));
    }
    return settings;
}

const char* text_of(Dialect dialect) {
    return std::array{"", "openfst", "foma", "k2", "hfst"}.at(static_cast<std::size_t>(dialect));
}

const char* text_of(Projection side) {
    return std::array{"", "input", "output"}.at(static_cast<std::size_t>(side));
}

}  // namespace

std::string extension_of(const fs::path& path) {
    return bare_name(path.extension().string());
}

bool can(const FormatInfo& format, Access access) {
    return access == Access::read ? format.read != nullptr : format.write != nullptr;
}

OptionList options_of(const FormatInfo& format, Access access) {
    using Use = OptionInfo::Use;
    OptionList options = can(format, access) ? format.options : OptionList();
    std::erase_if(options, [&](const OptionInfo& option) {
        return option.use == (access == Access::read ? Use::for_writing : Use::for_reading);
    });
    return options;
}

ChosenFormat choose_format(Host& host, const fs::path& path, const std::string& choice,
                           const Options& settings, Access access) {
    const Place place{path.string()};
    Choice chosen(Options(choice, place), "format");
    if (choice.empty()) {
        const std::string extension = extension_of(path);
        chosen.name = Options(extension.empty() ? "yaml" : extension, place);
    }
    const std::string name = fold_case(chosen.name.text());
    const auto* const format = host.registry().find<LoadedFormat>(name);
    if (format == nullptr) refuse_unknown(host, path, name, choice.empty(), access);
    if (!can(*format, access)) {
        chosen.name.fail(fmt::format("the format {} can only be {}", name,
                                     access == Access::read ? "written" : "read"));
    }
    const OptionList known = options_of(*format, access);
    for (const OptionInfo& option : known) {
        const Options* const value = settings.find(option.name);
        if (value == nullptr || chosen.options.find(option.name) != nullptr) continue;
        chosen.options.add(option.name, *value);
    }
    chosen.check(known);
    return {format, completed(chosen.options, known)};
}

bool can_hold_matrices(Host& host, const std::vector<fs::path>& paths, const std::string& choice) {
    return std::ranges::any_of(paths, [&](const fs::path& path) {
        const Options asked = with_members({}, {{"matrices", "true"}});
        return choose_format(host, path, choice, asked, Access::write).options.flag("matrices");
    });
}

Automaton read_automaton(InputFile&& input) {
    const LoadOptions& request = input.request();
    const bool is_unnamed = request.format.empty() && extension_of(input.path()).empty();
    const Options settings =
        with_members(request.settings, {{"acceptor", request.acceptor ? "true" : ""},
                                        {"dialect", text_of(request.dialect)},
                                        {"symbols", request.symbols.string()},
                                        {"project", text_of(request.project)}});
    const auto [format, options] =
        choose_format(input.host(), input.path(), is_unnamed ? recognize(input) : request.format,
                      settings, Access::read);
    Automaton automaton = input.read_as(*format, options);
    if (!request.ignore_weights) return automaton;
    const auto drop = [](Degree degree) { return degree == Degree::zero ? degree : Degree::one; };
    return map_degrees(automaton, input.lattice(), drop, input.budget());
}

Automaton load(const fs::path& path, Host& host, Budget& budget, const LoadOptions& options) {
    return read_automaton({path, options, host, budget});
}

void save(const Automaton& automaton, const std::vector<fs::path>& paths, Host& host,
          Budget& budget, const SaveOptions& options) {
    const Options settings = with_members(
        options.settings,
        {{"dialect", text_of(options.dialect)}, {"matrices", options.matrices ? "true" : ""}});
    const auto format_of = [&](const fs::path& path) {
        return choose_format(host, path, options.format, settings, Access::write);
    };
    std::ranges::for_each(paths, format_of);
    if (settings.flag("matrices") && !can_hold_matrices(host, paths, options.format)) {
        throw InputError(no_place_for_matrices);
    }
    OutputFiles outputs(budget);
    for (const fs::path& path : in_writing_order(paths)) {
        const ChosenFormat chosen = format_of(path);
        OutputFile& output = outputs.open(path);
        output.settings = chosen.options;
        output.labeller = options.label;
        Guard("format", *chosen.format)([&] { chosen.format->write(automaton, output); }, &budget);
    }
    outputs.publish();
}

void save(const Automaton& automaton, const std::vector<fs::path>& paths, Budget& budget,
          const SaveOptions& options) {
    Host host;
    save(automaton, paths, host, budget, options);
}

}  // namespace brzo
