#include "pipeline/step.hpp"

#include "core/text.hpp"
#include "formats/native/native.hpp"
#include "host/registry.hpp"
#include "jobs/file_options.hpp"
#include "jobs/one_lattice.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// A step, taken apart.
struct Parts {
    std::optional<Job> job{};
    /// What follows the job's name; for a step that is written bare, the name.
    Node value;
    bool is_bare = true;
    std::optional<Node> from{};
    std::optional<std::string> as{};
    GivenLimits limits{};
};

std::vector<std::string> step_names(const Scope& scope) {
    std::set<std::string> names;
    for (const Job& job : all_jobs(scope.session->host, *scope.jobs)) {
        if (job.is_in(Front::step)) names.insert(job.name_in(Front::step));
    }
    return {names.begin(), names.end()};
}

Parts take_apart(Node step, const Scope& scope) {
    Parts parts{.value = step};
    const auto read_name = [&](Node name) {
        auto found = find_job(scope.session->host, name.text(), Front::step, *scope.jobs);
        if (!found) {
            name.fail(parts.job ? unknown_name("key", name.text(), {"as", "from", "limits"})
                                : unknown_name("step", name.text(), step_names(scope)));
        }
        if (parts.job) {
            name.fail(fmt::format("this is a second step beside {}; start it with '- '",
                                  quote(parts.job->name_in(Front::step))));
        }
        parts.job = std::move(found);
    };
    if (!step.is_map()) {
        read_name(step);
        return parts;
    }
    for (const auto& [key, value] : step.entries()) {
        if (key.text() == "as") {
            parts.as = value.text();
        } else if (key.text() == "from") {
            parts.from = value;
        } else if (key.text() == "limits") {
            parts.limits = read_limits(value);
        } else {
            read_name(key);
            parts.value = value;
            parts.is_bare = value.is_empty() || (value.is_map() && value.entries().empty());
        }
    }
    if (!parts.job) {
        step.fail("this names no step; valid steps: " + join(step_names(scope), ", "));
    }
    return parts;
}

std::string known_name(const Options& name, const Scope& scope) {
    if (!scope.named.contains(name.text())) {
        name.fail(unknown_name("automaton name", name.text(), keys_of(scope.named)));
    }
    return name.text();
}

/// The settings of the job's step. Operands after the first are named by one more, `with`.
OptionList step_settings(const Job& job, Node value, Registry& registry) {
    if (job.files && value.is_map()) {
        for (const auto& [key, item] : value.entries()) {
            const auto is_known = [&, name = key.text()] {
                return std::ranges::count(options_of(job, registry), name, &OptionInfo::name) != 0;
            };
            if (!is_known()) load_owner_of(key.text(), registry);
            if (!is_known()) registry.all<LoadedFormat>();  // The error lists the valid keys.
        }
    }
    OptionList known = options_of(job, registry);
    std::erase_if(known, [](const OptionInfo& setting) { return !is_in(setting, Front::step); });
    if (job.operands < Operands::two) return known;
    const auto count = job.operands == Operands::two ? Count::one : Count::many;
    return OptionList{{.name = "with", .count = count}} + known;
}

Options read_value(const OptionInfo& setting, Node node) {
    const auto read_one = [&](Node item) {
        if (!setting.keys.empty()) static_cast<void>(Fields(item, setting.keys));
        return item.to_options();
    };
    if (setting.count == Count::one) return read_one(node);
    Options list(Options::Kind::list, node.place());
    for (const Node item : node.one_or_many()) list.add(read_one(item));
    return list;
}

/// Whether `value` is that of the first setting, and not a map of settings.
bool stands_alone(Node value, const OptionList& known) {
    if (value.is_map()) {
        // A method's own map has the key `method`, beside its options.
        return known.size() == 1 && known[0].type == Type::method && known[0].name == "method";
    }
    return std::none_of(known.begin() + 1, known.end(), std::mem_fn(&OptionInfo::required));
}

Options read_settings(const Parts& parts, Registry& registry) {
    const std::string& name = parts.job->name_in(Front::step);
    const Node value = parts.value;
    const OptionList known = step_settings(*parts.job, value, registry);
    Options settings(Options::Kind::map, value.place());
    if (parts.is_bare) {
        if (!parts.job->lacks.empty()) {
            value.fail(fmt::format("'{}' needs {}", name, parts.job->lacks));
        }
    } else if (known.empty()) {
        value.fail(fmt::format("this step has no settings; write it bare, as in '- {}'", name));
    } else if (stands_alone(value, known)) {
        settings.add(known[0].name, read_value(known[0], value));
    } else {
        std::vector<std::string> keys(known.size());
        std::ranges::transform(known, keys.begin(), &OptionInfo::name);
        static_cast<void>(Fields(value, keys));
        for (const auto& [key, item] : value.entries()) {
            const OptionInfo& setting = *std::ranges::find(known, key.text(), &OptionInfo::name);
            if (item.is_empty()) key.fail(quote(key.text()) + " has no value");
            settings.add(setting.name, read_value(setting, item));
        }
    }
    for (const OptionInfo& setting : known) {
        if (setting.required && settings.find(setting.name) == nullptr) {
            value.fail(fmt::format("the key {} is missing", quote(setting.name)));
        }
    }
    if (parts.job->operands >= Operands::two && !parts.job->is_other_optional &&
        values_at(settings, "with").empty()) {
        value.fail(fmt::format(
            "'{}' needs the name of an automaton, which an earlier step gives with 'as'", name));
    }
    return settings;
}

/// Whether `load` is followed by an automaton, and not by the settings for a file.
bool holds_automaton(const Parts& parts) {
    return parts.job->name == load_job().name && !parts.is_bare && parts.value.is_map() &&
           std::ranges::none_of(parts.value.entries(),
                                [](const auto& entry) { return entry.first.text() == "file"; });
}

Subject read_inline(Node automaton, const Scope& scope, Budget& budget) {
    const ReadContext context{scope.pipeline.parent_path(), scope.session->lattice,
                              &scope.session->host, &budget};
    return {read_document(automaton, context),
            fmt::format("{}:{}", scope.pipeline.filename().string(), automaton.place().line)};
}

}  // namespace

GivenLimits read_limits(Node map) {
    const Fields fields(map, limit_names());
    GivenLimits limits;
    for (const Limit limit : all_limits) {
        if (const auto value = fields.find(name_of(limit))) limits.set(limit, value->to_options());
    }
    return limits;
}

Step read_step(Node node, Scope& scope) {
    const Parts parts = take_apart(node, scope);
    const bool is_inline = holds_automaton(parts);
    Step step{.place = node.place(),
              .call = {*parts.job, Front::step, *scope.session,
                       is_inline ? Options(Options::Kind::map, parts.value.place())
                                 : read_settings(parts, scope.session->host.registry()),
                       scope.command_limits.over(parts.limits.over(scope.file_limits))},
              .from = {},
              .others = {},
              .as = parts.as};
    if (parts.from) step.from = known_name(parts.from->to_options(), scope);

    Call& call = step.call;
    call.is_operand_implied = true;
    Budget budget(call.limits().resolve());
    call.lattice = step.from ? scope.named.at(*step.from) : scope.lattice;
    if (is_inline) call.ready = read_inline(parts.value, scope, budget);
    for (const Options& name : call.values("with")) {
        call.require_automaton();
        const LatticePtr other = scope.named.at(step.others.emplace_back(known_name(name, scope)));
        const LatticePtr common = common_lattice(call.lattice.value(), other);
        if (call.job().make) call.lattice = common;
    }
    call.check(budget);
    scope.lattice = call.lattice;
    if (step.as) {
        call.require_automaton();
        scope.named[*step.as] = call.lattice.value_or(nullptr);
    }
    return step;
}

}  // namespace brzo
