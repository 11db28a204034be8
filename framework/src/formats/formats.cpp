#include "formats/formats.hpp"

#include "automaton/transform.hpp"
#include "formats/losses.hpp"
#include "formats/native/native.hpp"
#include "formats/output.hpp"
#include "host/claims.hpp"
#include "host/guard.hpp"
#include "host/loader.hpp"
#include "host/registry.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/outputs.hpp>

#include <fmt/core.h>

#include <array>

namespace brzo {
namespace {

namespace fs = std::filesystem;

Message format_setting(Access access) {
    return mention("format", "", access == Access::read ? "--from" : "--to");
}

[[noreturn]] void refuse_unknown(Host& host, const fs::path& path, const std::string& name,
                                 bool is_extension, Access access) {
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

/// The choice of a format for `input`, unless that is left to its extension.
std::string format_of(InputFile& input) {
    if (!input.request().format.empty()) return input.request().format;
    const std::string extension = extension_of(input.path());
    if (extension.empty()) return recognize(input);
    Registry& registry = input.host().registry();
    const auto* const named = registry.find<LoadedFormat>(extension);
    if (const std::string start = input.binary_start(); !start.empty()) {
        const auto claims_it = [&](const LoadedFormat& format) {
            return format.is_binary && format.read && format.recognizes &&
                   Guard("format", format)([&] { return format.recognizes(start); });
        };
        if (named != nullptr && claims_it(*named)) return "";
        if (const auto* const shown = registry.search<LoadedFormat>(claims_it)) return shown->name;
    }
    // Other tools give their files the extensions of a shipped format too.
    if (named == nullptr || (named->is_binary && is_shipped(named->path))) {
        input.refuse_known_kind();
    }
    return "";
}

/// A transducer keeps its outputs.
Automaton without_weights(const Automaton& automaton, InputFile& input) {
    const Outputs* const old = automaton.lattice()->outputs();
    const LatticePtr lattice =
        old != nullptr ? transducer_lattice(input, input.lattice()) : input.lattice();
    const auto drop = [&](Degree degree) {
        if (old == nullptr) return degree == Degree::zero ? degree : Degree::one;
        const Outputs& outputs = *lattice->outputs();
        Degree sum = Degree::zero;
        for (const Outputs::Term term : old->terms(degree)) {
            auto string = Outputs::String::empty;
            for (const Outputs::Symbol symbol : old->symbols(term.string)) {
                string = outputs.append(string, outputs.symbol(old->name(symbol)));
                input.budget().tick(64);
            }
            sum = lattice->join(sum, outputs.degree({string, Degree::one}));
        }
        return sum;
    };
    return map_degrees(automaton, lattice, drop, input.budget());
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
    return bare_name((has_gzip_name(path) ? path.stem() : path).extension().string());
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
    if (access == Access::write && format->is_binary && is_terminal(path)) {
        throw InputError(
            fmt::format("the format {} is binary, and is not written to a terminal; save it to a "
                        "file or into a pipe, or print text with ",
                        format->name) +
            mention("format", format->is_picture ? "dot" : "att", "--to"));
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

Automaton read_automaton(InputFile&& input) {
    const LoadOptions& request = input.request();
    const Options settings =
        with_members(request.settings, {{"acceptor", request.acceptor ? "true" : ""},
                                        {"dialect", text_of(request.dialect)},
                                        {"symbols", request.symbols.string()},
                                        {"project", text_of(request.project)}});
    const auto [format, options] =
        choose_format(input.host(), input.path(), format_of(input), settings, Access::read);
    Automaton automaton = input.read_as(*format, options);
    if (settings.flag("open") || options.flag("open")) {
        automaton = open_alphabet(automaton, input.budget());
    }
    return request.ignore_weights ? without_weights(automaton, input) : automaton;
}

Automaton load(const fs::path& path, Host& host, Budget& budget, const LoadOptions& options) {
    return read_automaton({path, options, host, budget});
}

void save(const Automaton& automaton, const std::vector<fs::path>& paths, Host& host,
          Budget& budget, const SaveOptions& options) {
    const Options settings = with_members(
        options.settings,
        {{"dialect", text_of(options.dialect)}, {"matrices", options.matrices ? "true" : ""}});
    const std::vector<fs::path> order = in_writing_order(paths);
    std::vector<ChosenFormat> formats;
    formats.reserve(order.size());
    for (const fs::path& path : order) {
        formats.push_back(choose_format(host, path, options.format, settings, Access::write));
    }
    if (settings.flag("matrices") && std::ranges::none_of(formats, &ChosenFormat::has_matrices)) {
        throw InputError(no_place_for_matrices);
    }
    OutputFiles outputs(budget);
    std::vector<const OutputFile*> written;
    for (const ChosenFormat& chosen : formats) {
        OutputFile& output = outputs.open(order[written.size()]);
        output.settings = chosen.options;
        output.labeller = options.label;
        output.rounder = options.round;
        check_losses(automaton, *chosen.format, output);
        Guard("format", *chosen.format)([&] { chosen.format->write(automaton, output); }, &budget);
        question_open_alphabet(automaton, *chosen.format, output);
        written.push_back(&output);
    }
    outputs.publish();
    for (const OutputFile* output : written) {
        for (const std::string& text : output->notes) {
            if (options.note) {
                options.note(output->path(), text);
            } else {
                warn(text, output->place());
            }
        }
    }
}

void save(const Automaton& automaton, const std::vector<fs::path>& paths, Budget& budget,
          const SaveOptions& options) {
    Host host;
    save(automaton, paths, host, budget, options);
}

}  // namespace brzo
