#include "host/claims.hpp"

#include "core/text.hpp"
#include "host/choice.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

bool is_flag(std::string_view text) {
    if (text.starts_with("--")) return is_plugin_name(text.substr(2));
    return text.size() == 2 && text[0] == '-' && is_plugin_name(fold_case(text.substr(1)));
}

bool is_title(std::string_view text) {
    return is_plugin_name(fold_case(text)) && text[0] < 'a';
}

void check_options(const std::string& owner, const OptionList& options, bool has_arguments) {
    for (const OptionInfo& option : options) {
        check_name("option", option.name);
        if (std::ranges::count(options, option.name, &OptionInfo::name) > 1) {
            throw InputError(
                fmt::format("{} declares the option {} twice", owner, quote(option.name)));
        }
        if (const std::string all = join(option.choices, ", "); all != fold_case(all)) {
            throw InputError(fmt::format("the choices {} of {} must be in lower case", all, owner));
        }
        if (std::ranges::all_of(flags_of(option), is_flag)) continue;
        if (has_arguments && is_title(option.flag)) continue;
        throw InputError(fmt::format("{} of {} is no flag; write one like --strict or -s,--strict",
                                     quote(option.flag), owner));
    }
}

}  // namespace

std::string bare_name(std::string_view alias) {
    return fold_case(alias.substr(alias.starts_with('.') ? 1 : 0));
}

std::vector<std::string> flags_of(const OptionInfo& option) {
    return split(option.flag.empty() ? "--" + option.name : option.flag, ',');
}

void check_name(std::string_view kind, const std::string& name) {
    if (is_plugin_name(name)) return;
    throw InputError(
        fmt::format("{} is no name for a{} {}; use lower-case letters, digits, - and _",
                    quote(name), kind.starts_with('o') ? "n" : "", kind));
}

void check_declaration(const FormatInfo& format) {
    const std::string owner = "the format " + format.name;
    if (!format.read && !format.write) throw InputError(owner + " has neither 'read' nor 'write'");
    for (const std::string& extension : format.extensions) {
        const std::string bare = bare_name(extension);
        if (!bare.empty() && bare.find_first_of("./: ") == std::string::npos) continue;
        throw InputError(
            fmt::format("{} of {} is no extension; write one like .abc", quote(extension), owner));
    }
    check_options(owner, format.options, false);
}

void check_declaration(const OperationInfo& operation) {
    const std::string owner = "the operation " + operation.name;
    if (!operation.run) throw InputError(owner + " has no 'run'");
    check_options(owner, operation.options, true);
}

}  // namespace brzo
