#include "jobs/session.hpp"

#include "core/json.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

namespace fs = std::filesystem;

/// The same for all spellings of a path, even where the file does not exist yet.
fs::path identity_of(const fs::path& path) {
    std::error_code error;
    return fs::weakly_canonical(fs::absolute(path, error), error);
}

/// An object that outgrows its room copies all that it holds, which may be millions of results.
Json roomy_object() {
    constexpr std::size_t most_keys = 32;
    Json object = Json::object();
    object.get_ref<Json::object_t&>().reserve(most_keys);
    return object;
}

}  // namespace

Transcript::Transcript(Streams streams, Style style)
    : streams_(std::move(streams)), style_(style), root_(std::make_unique<Json>(roomy_object())) {}

Transcript::~Transcript() = default;

void Transcript::result(std::string_view text, Budget* budget) {
    end_step();
    if (!style_.json) streams_.output(text, budget);
}

void Transcript::narrate(std::string_view text) {
    if (has_steps()) summary(text);
}

void Transcript::confirm(std::string_view verdict, std::string_view about) {
    if (has_steps()) {
        summary(printable(fmt::format("{} {}", verdict, about)) + "\n");
    } else {
        result(fmt::format("{}\n", verdict));
    }
}

void Transcript::end_step() {
    if (!style_.json && !style_.quiet && !pending_.empty()) streams_.output(pending_, nullptr);
    pending_.clear();
}

void Transcript::reserve_output(const Place& place) {
    if (style_.json) {
        throw InputError(
            "standard output cannot hold both what is saved and --json; save to a file", place);
    }
    streams_.output = streams_.errors;
}

bool Transcript::has_steps() const {
    return root_->contains("steps");
}

Json& Transcript::record() {
    return has_steps() ? root_->at("steps").back() : *root_;
}

Json Transcript::degrees(Json texts) const {
    if (!style_.keeps_all) return texts;
    return {{"$degrees", std::move(texts)}};
}

void Transcript::begin_step(const std::string& name) {
    (*root_)["steps"].emplace_back(roomy_object())["step"] = name;
}

fs::path Workspace::folder_of(std::string_view name) const {
    const bool was_typed = std::ranges::any_of(typed_, [&](const std::string& value) {
        return !value.empty() && name.starts_with(value);
    });
    std::error_code error;
    const bool is_only_here =
        was_typed && !fs::exists(folder_ / name, error) && fs::exists(name, error);
    return is_only_here ? fs::path() : folder_;
}

fs::path Workspace::find(std::string_view name) const {
    return name == "-" ? fs::path(name) : folder_of(name) / name;
}

Options Workspace::find_all(const Options& given, const std::vector<OptionInfo>& known) const {
    const auto found = [&](const Options& file) {
        return Options(file.text().empty() ? "" : find(file.text()).string(), file.place());
    };
    Options all(Options::Kind::map, given.place());
    for (const Options& entry : given.entries()) {
        const auto option = std::ranges::find(known, entry.key(), &OptionInfo::name);
        if (option == known.end() || option->type != OptionInfo::Type::file) {
            all.add(entry.key(), entry);
        } else if (entry.kind() == Options::Kind::list) {
            Options files(Options::Kind::list, entry.place());
            for (const Options& file : entry.list()) files.add(found(file));
            all.add(entry.key(), files);
        } else {
            all.add(entry.key(), found(entry));
        }
    }
    return all;
}

bool Workspace::will_write(const fs::path& path) {
    return written_.insert(identity_of(path)).second;
}

bool Workspace::is_written(const fs::path& path) const {
    return written_.contains(identity_of(path));
}

}  // namespace brzo
