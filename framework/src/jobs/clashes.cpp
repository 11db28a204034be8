/// \file
/// Keeps users' plugins from taking a command's name, or one of its flags or keys.
#include "host/claims.hpp"
#include "host/registry.hpp"
#include "jobs/file_options.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// The commands and steps that were never free. As `Kind::reserved`, this must not grow.
constexpr std::string_view reserved_jobs =
    "as best check compare convert determinize equivalent eval evaluate expect expression from "
    "generate help included info limits load new plugins report run save trace verify";

/// Who has each flag and key.
class Owners {
public:
    Owners() {
        note(common_options() + limit_options() + load_job().settings + save_job().settings +
                 OptionList{
                     {.name = "help", .flag = "-h,--help"},
                     {.name = "format", .flag = "--from,--to"},
                     {.name = "ignore-weights"},
                 },
             "brzo itself");
        // Steps and Python's functions have uses for these.
        for (const char* key : {"automata", "other", "others", "self", "set", "with"}) {
            owners_.emplace(key, "brzo itself");
        }
    }

    void note(const OptionList& options, const std::string& owner) {
        for (const OptionInfo& option : options) {
            for (const std::string& word : words_of(option)) owners_.emplace(word, owner);
        }
    }

    /// Throws where one is taken.
    void claim(const OptionList& options, const std::string& owner) {
        for (const OptionInfo& option : options) {
            for (const std::string& word : words_of(option)) {
                const auto [known, is_new] = owners_.emplace(word, owner);
                if (is_new) continue;
                throw InputError(fmt::format("the option {} of {} is already taken by {}",
                                             quote(word), owner, known->second));
            }
        }
    }

private:
    static std::vector<std::string> words_of(const OptionInfo& option) {
        std::vector<std::string> words = flags_of(option);
        words.push_back(replace_all(option.name, "_", "-"));  // Python spells both alike.
        return words;
    }

    std::map<std::string, std::string> owners_;
};

void refuse_clashes(Registry& registry, const std::filesystem::path& library) {
    const auto is_new = [&](const auto* entry) { return entry->path == library; };
    if (std::ranges::none_of(registry.loaded<LoadedFormat>(), is_new) &&
        std::ranges::none_of(registry.loaded<LoadedOperation>(), is_new)) {
        return;
    }
    // A format's flags are in every command, and an operation's only in its own.
    Owners common;
    for (const LoadedFormat& format : registry.all<LoadedFormat>()) {
        if (!is_new(&format)) common.note(as_flags(format.options), "the format " + format.name);
    }
    Owners all = common;
    for (const Job& job : own_jobs()) all.note(job.settings, "the command " + job.name);
    for (const LoadedOperation& operation : registry.all<LoadedOperation>()) {
        const std::string owner = "the operation " + operation.name;
        all.note(operation.options, owner);
        if (!is_new(&operation)) continue;
        if (is_reserved_job(operation.name)) {
            throw InputError(fmt::format("the operation name {} is already taken by brzo itself",
                                         quote(operation.name)));
        }
        Owners(common).claim(operation.options, owner);
    }
    for (const LoadedFormat& format : registry.all<LoadedFormat>()) {
        if (is_new(&format)) all.claim(as_flags(format.options), "the format " + format.name);
    }
}

}  // namespace

bool is_reserved_job(std::string_view name) {
    return std::ranges::count(split(reserved_jobs, ' '), name) != 0;
}

Host host_for_jobs() {
    return Host(std::make_shared<Registry>(refuse_clashes));
}

}  // namespace brzo
