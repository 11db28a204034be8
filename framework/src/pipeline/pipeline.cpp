#include "pipeline/pipeline.hpp"

#include "core/text.hpp"
#include "formats/formats.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

constexpr std::uint64_t newest_pipeline_format = 1;

GivenLimits read_limits(Node map) {
    const Fields fields(map, limit_names());
    GivenLimits limits;
    for (const Limit limit : all_limits) {
        if (const auto value = fields.find(name_of(limit))) limits.set(limit, value->to_options());
    }
    return limits;
}

/// Gives errors without a place that of the step, and says whose needs a lattice does not meet.
template <class Action>
void at_step(const std::string& name, const Place& place, Action action) {
    try {
        action();
    } catch (const Unsupported& error) {
        throw Unsupported(
            name == "determinize" ? error.what() : fmt::format("{} {}", name, error.what()), place);
    } catch (Error& error) {
        error.locate(place);
        throw;
    }
}

}  // namespace

Pipeline::Pipeline(Source source, const std::filesystem::path& path, const Settings& settings,
                   const std::optional<Options>& lattice, Session& session)
    : session_(&session) {
    Budget budget;
    Document document(std::move(source), Document::Syntax::yaml, budget);
    const Node root = document.root();
    if (!root.is_map()) root.fail("expected a pipeline: a map with the key 'steps'");
    check_format_version(root, newest_pipeline_format);
    for (const auto& [key, value] : root.entries()) {
        if (key.text() == "initial") {
            key.fail("this is an automaton, not a pipeline; use 'brzo determinize'");
        }
    }
    const std::vector<std::string> keys{"format", "plugins", "vars", "limits", "steps"};
    substitute_variables(document, Fields(root, keys).find("vars"), settings);

    const Fields fields(root, keys);
    Scope scope{&session, &settings, path};
    if (const auto plugins = fields.find("plugins"); plugins && !plugins->is_null()) {
        for (const Node plugin : plugins->one_or_many()) {
            const std::filesystem::path library = scope.folder_of(plugin.text()) / plugin.text();
            if (std::error_code error; !std::filesystem::exists(library, error)) {
                plugin.fail(fmt::format("there is no plugin or folder {}; has it been built?",
                                        quote(library.string())));
            }
            session.host.load(library);
        }
    }
    if (lattice) session.lattice = read_lattice(*lattice, {}, session.host, budget);
    const GivenLimits limits =
        fields.find("limits") ? read_limits(fields.at("limits")) : GivenLimits{};
    for (const Node step : fields.at("steps")) steps_.push_back(read_step(step, limits, scope));
    if (steps_.empty()) fields.at("steps").fail("a pipeline needs at least one step");
}

Pipeline::Step Pipeline::read_step(Node node, const GivenLimits& shared_limits, Scope& scope) {
    Step step{"", node.place()};
    Node settings = node;
    const auto read_name = [&](Node name) {
        if (!step_readers().contains(std::string(name.text()))) {
            name.fail(step.name.empty()
                          ? unknown_name("step", name.text(), keys_of(step_readers()))
                          : unknown_name("key", name.text(), {"as", "from", "limits"}));
        }
        if (!step.name.empty()) {
            name.fail(fmt::format("this is a second step beside {}; start it with '- '",
                                  quote(step.name)));
        }
        step.name = name.text();
    };
    if (!node.is_map()) read_name(node);
    for (const auto& [key, value] :
         node.is_map() ? node.entries() : std::vector<std::pair<Node, Node>>{}) {
        if (key.text() == "as") {
            step.as = value.text();
        } else if (key.text() == "from") {
            step.from = value.text();
            if (!scope.named.contains(*step.from)) {
                value.fail(unknown_name("automaton name", *step.from, keys_of(scope.named)));
            }
            scope.lattice = scope.named.at(*step.from);
        } else if (key.text() == "limits") {
            step.limits = read_limits(value);
        } else {
            read_name(key);
            settings = value;
        }
    }
    if (step.name.empty()) {
        node.fail("this names no step; valid steps: " + join(keys_of(step_readers()), ", "));
    }

    scope.limits = step.limits = scope.session->limits.over(step.limits.over(shared_limits));
    const bool is_bare =
        !node.is_map() || settings.is_empty() || (settings.is_map() && settings.entries().empty());
    at_step(step.name, step.place,
            [&] { step.work = step_readers().at(step.name)(settings, is_bare, scope); });
    if (step.as) {
        scope.require_automaton(node);
        scope.named[*step.as] = scope.lattice.value();
    }
    return step;
}

void Pipeline::run() {
    Frame frame{session_};
    for (Step& step : steps_) {
        session_->transcript.begin_step(step.name);
        if (step.from) frame.current = frame.named.at(*step.from);
        Budget budget(step.limits.resolve());
        // The work is dropped once it is done, and with it the automaton that a load step holds.
        at_step(step.name, step.place, [&] { std::exchange(step.work, {})(frame, budget); });
        if (step.as) frame.named.insert_or_assign(*step.as, frame.subject());
        session_->transcript.end_step();
    }
}

}  // namespace brzo
