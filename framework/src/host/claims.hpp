/// \file
/// What a plugin of each kind may declare, and the names that it claims.
#pragma once

#include <brzo/host.hpp>

namespace brzo {

template <class Loaded>
struct Kind;

// `folder` is where the shipped ones lie. `reserved` are the shipped names that were never free.
// It must not grow: a name that is shipped later may be a user's already, and the user's wins.

template <>
struct Kind<LoadedLattice> {
    static constexpr const char* name = "lattice";
    static constexpr const char* folder = "";
    static constexpr const char* reserved =
        "boolean chain godel gödel goedel goguen lukasiewicz łukasiewicz natural product table "
        "tropical";
    static constexpr auto aliases = &LoadedLattice::aliases;
};

template <>
struct Kind<LoadedMethod> {
    static constexpr const char* name = "method";
    static constexpr const char* folder = "";
    static constexpr const char* reserved =
        "approximate belohlavek brzozowski brzozowski-factorization factorization "
        "inclusion-degrees learning li-pedrycz minimal minimal-weighted nerode reduced-nerode "
        "reverse-nerode right-invariant weakly-right-invariant";
};

template <>
struct Kind<LoadedFormat> {
    static constexpr const char* name = "format";
    static constexpr const char* folder = "formats/";
    static constexpr const char* reserved =
        "att ba csv dot gv jff jflap json mata svg tex tikz timbuk tmb tsv vtf yaml yml";
    static constexpr auto aliases = &LoadedFormat::extensions;
};

template <>
struct Kind<LoadedOperation> {
    static constexpr const char* name = "operation";
    static constexpr const char* folder = "operations/";
    static constexpr const char* reserved =
        "complement concatenate cut intersect minimize reduce reverse scale star trim union";
};

template <class Loaded>
concept HasAliases = requires { Kind<Loaded>::aliases; };

/// An alias or an extension as it is compared: in lower case, and without a dot in front.
std::string bare_name(std::string_view alias);

/// Its name, and then the others by which it goes.
template <class Loaded>
std::vector<std::string> names_of(const Loaded& loaded) {
    std::vector<std::string> names{loaded.name};
    if constexpr (HasAliases<Loaded>) {
        for (const std::string& alias : loaded.*Kind<Loaded>::aliases) {
            if (bare_name(alias) != loaded.name) names.push_back(bare_name(alias));
        }
    }
    return names;
}

/// The spellings of an option in a command, such as `-o` and `--output`.
std::vector<std::string> flags_of(const OptionInfo& option);

/// These throw an `InputError` without a place where a declaration cannot work.
void check_name(std::string_view kind, const std::string& name);
void check_declaration(const FormatInfo& format);
void check_declaration(const OperationInfo& operation);

}  // namespace brzo
