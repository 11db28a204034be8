#include "host/choice.hpp"

#include "core/option_lists.hpp"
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

Options in_normal_form(const Options& value, const OptionInfo& option) {
    const auto folded = [&](const Options& item) {
        // What is no choice stays as it was typed, for the message.
        const bool is_choice = item.kind() == Options::Kind::text && !option.choices.empty() &&
                               std::ranges::count(option.choices, fold_case(item.text())) != 0;
        return is_choice ? Options(fold_case(item.text()), item.place()) : item;
    };
    if (option.count == OptionInfo::Count::one) return folded(value);
    if (value.kind() == Options::Kind::list && option.choices.empty()) return value;
    Options list(Options::Kind::list, value.place());
    if (option.count == OptionInfo::Count::commas && value.kind() == Options::Kind::text) {
        for (const std::string& item : split(value.text(), ',')) {
            list.add(folded(Options(item, value.place())));
        }
    } else {
        for (const Options& item : one_or_many(value)) list.add(folded(item));
    }
    return list;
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

void Choice::check(const OptionList& known) const {
    std::vector<std::string> names(known.size());
    std::ranges::transform(known, names.begin(), &OptionInfo::name);
    for (const Options& entry : options.entries()) {
        if (std::ranges::count(names, entry.key()) != 0) continue;
        throw UnknownName(name.text() + ": " + unknown_name("option", entry.key(), names),
                          entry.place(), entry.key());
    }
    for (const OptionInfo& option : known) {
        const auto other = std::ranges::find(known, option.name, &OptionInfo::replaces);
        const bool is_given = options.find(option.name) != nullptr;
        const bool is_replaced = other != known.end() && options.find(other->name) != nullptr;
        if (is_given && is_replaced) {
            name.fail(fmt::format("{} takes {} or {}, but not both", name.text(),
                                  quote(option.name), quote(other->name)));
        }
        if (!option.required || is_given || is_replaced) continue;
        const std::string instead =
            other == known.end()
                ? ""
                : fmt::format(" Or give {}. {}", quote(other->name), other->summary);
        name.fail(fmt::format("{0} needs the option {1}, as in {0}:{2}=VALUE. {3}{4}", name.text(),
                              quote(option.name), option.name, option.summary, instead));
    }
    check_values(completed(options, known), known);
}

std::span<const Options> values_of(const Options& given, const OptionInfo& option) {
    const Options* const value = given.find(option.name);
    if (value == nullptr) return {};
    return option.count == OptionInfo::Count::one ? std::span(value, 1) : one_or_many(*value);
}

void check_values(const Options& given, const OptionList& known, const Lattice* lattice) {
    using Type = OptionInfo::Type;
    for (const OptionInfo& option : known) {
        for (const Options& value : values_of(given, option)) {
            if (option.type == Type::flag) static_cast<void>(value.boolean());
            if (option.type == Type::number) {
                static_cast<void>(value.whole_number(option.least, option.most));
            }
            if (option.type == Type::degree && lattice != nullptr) parse_degree(*lattice, value);
            if (!option.choices.empty() &&
                std::ranges::count(option.choices, fold_case(value.text())) == 0) {
                value.fail(unknown_name("value", value.text(), option.choices));
            }
        }
    }
}

Options completed(const Options& given, const OptionList& known) {
    Options all(Options::Kind::map, given.place());
    for (const Options& entry : given.entries()) {
        const auto option = std::ranges::find(known, entry.key(), &OptionInfo::name);
        all.add(entry.key(), option != known.end() ? in_normal_form(entry, *option) : entry);
    }
    for (const OptionInfo& option : known) {
        if (!option.fallback || all.find(option.name) != nullptr) continue;
        all.add(option.name, in_normal_form(Options(*option.fallback, given.place()), option));
    }
    return all;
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
