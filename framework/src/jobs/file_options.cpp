#include "jobs/file_options.hpp"

#include "host/claims.hpp"
#include "host/registry.hpp"
#include "operations/doubts.hpp"

namespace brzo {
namespace {

OptionList format_flags(Registry& registry, Access access) {
    // Several formats take these, so none of them owns their flags.
    OptionList flags{syntax_option()};
    if (access == Access::read) flags.push_back(open_option());
    for (const auto* const format : registry.loaded<LoadedFormat>()) {
        flags = std::move(flags) + as_flags(options_of(*format, access));
    }
    return flags;
}

Options values_for(const OptionList& flags, const Call& call) {
    Options settings;
    for (const OptionInfo& option : flags) {
        const Options* const value = call.settings().find(option.name);
        if (value != nullptr) settings.add(option.name, *value);
    }
    check_values(settings, flags);
    return settings;
}

}  // namespace

OptionList as_flags(OptionList options) {
    std::erase_if(options, [](const OptionInfo& option) { return option.flag.empty(); });
    for (OptionInfo& option : options) {
        // These hold only once a file is in this format.
        option.required = false;
        option.fallback.reset();
    }
    return options;
}

OptionList file_options(Registry& registry, Access access) {
    std::vector<std::string> names;
    for (const auto* const format : registry.loaded<LoadedFormat>()) {
        if (can(*format, access)) names.push_back(format->name);
    }
    OptionList options{
        {.name = "format",
         .summary = join(names, ", ") + ", with any :OPTION=VALUE; else by extension",
         .flag = access == Access::read ? "--from" : "--to",
         .value = "FORMAT"}};
    if (access == Access::read) {
        options.push_back({.name = "ignore-weights",
                           .summary = "Read every degree other than zero as one",
                           .type = Type::flag});
    }
    return options + format_flags(registry, access);
}

void load_owner_of(std::string_view flag, Registry& registry) {
    const auto is_it = [&](const OptionInfo& option) {
        return !option.flag.empty() &&
               (option.name == flag || std::ranges::count(flags_of(option), flag) != 0);
    };
    registry.search<LoadedFormat>(
        [&](const FormatInfo& format) { return std::ranges::any_of(format.options, is_it); });
}

Options format_settings(const Call& call, Access access) {
    return values_for(format_flags(call.session().host.registry(), access), call);
}

LoadOptions load_options(const Call& call) {
    const Session& session = call.session();
    LoadOptions options{.lattice = session.lattice,
                        .format = call.text("format"),
                        .ignore_weights = call.flag("ignore-weights")};
    OptionList known = format_flags(session.host.registry(), Access::read);
    Options given = values_for(known, call);
    if (options.format.find(':') != std::string::npos) {
        const auto [format, all] =
            choose_format(session.host, {}, options.format, given, Access::read);
        options.format = format->name;
        given = all;
        if (call.flag("open") && given.find("open") == nullptr) given.add("open", Options("true"));
        known = format->options;
    }
    options.settings = session.files.find_all(given, known);
    return options;
}

}  // namespace brzo
