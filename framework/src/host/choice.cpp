#include "host/choice.hpp"

#include "core/text.hpp"
#include "core/unknown_name.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

std::string spell(const std::string& text) {
    if (!text.empty() && text.find_first_of(":=,[]{}\"\\") == std::string::npos) return text;
    return fmt::format("\"{}\"", replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\""));
}

std::string spell(const Options& option);

std::vector<std::string> spell_entries(const Options& map) {
    std::vector<std::string> parts;
    for (const Options& entry : map.entries()) {
        parts.push_back(spell(entry.key()) + "=" + spell(entry));
    }
    std::sort(parts.begin(), parts.end());
    return parts;
}

std::string spell(const Options& option) {
    if (option.kind() == Options::Kind::text) return spell(option.text());
    if (option.kind() == Options::Kind::map) {
        return fmt::format("{{{}}}", join(spell_entries(option), ","));
    }
    std::vector<std::string> parts;
    for (const Options& item : option.list()) parts.push_back(spell(item));
    return fmt::format("[{}]", join(parts, ","));
}

}  // namespace

Choice::Choice(const Options& typed, std::string_view name_key)
    : options(Options::Kind::map, typed.place()) {
    const bool is_map = typed.kind() == Options::Kind::map;
    const Options& spelt = is_map ? typed.at(name_key) : typed;
    const std::vector<std::string> parts = split(spelt.text(), ':');
    name = Options(std::string(strip(parts[0])), spelt.place());
    for (std::size_t at = 1; at < parts.size(); ++at) {
        const std::string_view part = parts[at];
        const std::size_t equals = part.find('=');
        const std::string_view value =
            equals == std::string::npos ? "true" : part.substr(equals + 1);
        options.add(std::string(strip(part.substr(0, equals))),
                    Options(std::string(strip(value)), spelt.place()));
    }
    if (!is_map) return;
    for (const Options& entry : typed.entries()) {
        if (entry.key() != name_key) options.add(entry.key(), entry);
    }
}

void Choice::check(const std::vector<OptionInfo>& known) const {
    std::vector<std::string> names;
    names.reserve(known.size());
    for (const OptionInfo& option : known) names.push_back(option.name);
    for (const Options& entry : options.entries()) {
        if (std::find(names.begin(), names.end(), entry.key()) != names.end()) continue;
        throw UnknownName(name.text() + ": " + unknown_name("option", entry.key(), names),
                          entry.place(), entry.key());
    }
    for (const OptionInfo& option : known) {
        if (option.type == OptionInfo::Type::flag) static_cast<void>(options.flag(option.name));
        if (!option.required || options.find(option.name) != nullptr) continue;
        name.fail(fmt::format("{0} needs the option {1}, as in {0}:{2}=VALUE. {3}", name.text(),
                              quote(option.name), option.name, option.summary));
    }
}

std::string label_of(const std::string& name, const Options& options) {
    std::vector<std::string> parts = spell_entries(options);
    parts.insert(parts.begin(), name);
    return join(parts, ":");
}

bool is_plugin_name(std::string_view name) {
    return !name.empty() && name[0] >= 'a' && name[0] <= 'z' &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") ==
               std::string_view::npos;
}

}  // namespace brzo
