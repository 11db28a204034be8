#include "pipeline/pipeline.hpp"

#include "core/error_in_text.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/native/native.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

constexpr std::uint64_t newest_pipeline_format = 1;

/// Gives errors without a place that of the step.
template <class Action>
auto at_step(const Place& place, Action action) {
    try {
        return action();
    } catch (Error& error) {
        error.locate(place);
        throw;
    }
}

/// A job knows only where the text of a setting starts.
[[noreturn]] void point_into_text(const Document& document, const ErrorInText& error) {
    document.for_each_scalar(document.root(), [&](Node scalar) {
        const Place place = scalar.place();
        if (place.line == error.place().line && place.column == error.place().column) {
            throw scalar.error_within(error.offset, error.message());
        }
    });
    throw InputError(error);
}

void load_plugins(Node plugins, Session& session) {
    if (plugins.is_null()) return;
    for (const Node plugin : plugins.one_or_many()) {
        const std::filesystem::path library = session.files.find(plugin.text());
        if (std::error_code error; !std::filesystem::exists(library, error)) {
            plugin.fail(fmt::format("there is no plugin or folder {}; has it been built?",
                                    quote(library.string())));
        }
        session.host.load(library);
    }
}

void run_pipeline(Call& call) {
    Pipeline::Overrides overrides{.limits = call.limits()};
    for (const Options& choice : call.values("lattice")) overrides.lattice = choice;
    for (const Options& setting : call.values("set")) {
        const std::string& text = setting.text();
        const std::size_t equals = text.find('=');
        if (equals == std::string::npos) {
            throw InputError("--set takes NAME=VALUE, not " + quote(text));
        }
        overrides.variables[text.substr(0, equals)] = text.substr(equals + 1);
    }
    const std::string path = call.text("pipeline");
    Json& root = call.transcript().root();
    try {
        Pipeline(Source::read(path, call.budget()), path, overrides, call.session()).run();
        root["status"] = "ok";
    } catch (CheckFailed& failed) {
        failed.is_answer = false;  // A pipeline was asked to run, whatever its steps ask.
        root["status"] = failed.exit == Exit::no_result ? "limit" : "error";
        throw;
    }
}

}  // namespace

Pipeline::Pipeline(Source source, const std::filesystem::path& path, const Overrides& overrides,
                   Session& session, const Jobs& jobs)
    : transcript_(&session.transcript) {
    Budget budget(overrides.limits.resolve());
    Document document(std::move(source), Document::Syntax::yaml, budget);
    const Node root = document.root();
    if (!root.is_map()) root.fail("expected a pipeline: a map with the key 'steps'");
    check_format_version(root, newest_pipeline_format);
    for (const auto& [key, value] : root.entries()) {
        if (key.text() == "initial" || key.text() == "expression") {
            key.fail("this is an automaton, not a pipeline; use " +
                     mention("load", "", "'brzo determinize'"));
        }
    }
    const std::vector<std::string> keys{"format", "plugins", "vars", "limits", "steps"};
    substitute_variables(document, Fields(root, keys).find("vars"), overrides.variables);

    const Fields fields(root, keys);
    std::vector<std::string> typed;
    for (const auto& [name, value] : overrides.variables) typed.push_back(value);
    session.files = Workspace(path.parent_path(), typed);
    if (const auto plugins = fields.find("plugins")) load_plugins(*plugins, session);
    if (overrides.lattice) {
        session.lattice = read_lattice(*overrides.lattice, {}, session.host, budget);
    }
    const std::optional<Node> limits = fields.find("limits");
    Scope scope{&jobs, &session, path, overrides.limits,
                limits ? read_limits(*limits) : GivenLimits{}};
    for (const Node step : fields.at("steps")) {
        try {
            steps_.push_back(at_step(step.place(), [&] { return read_step(step, scope); }));
        } catch (const ErrorInText& error) {
            point_into_text(document, error);
        }
    }
    if (steps_.empty()) fields.at("steps").fail("a pipeline needs at least one step");
}

void Pipeline::run() {
    std::optional<Subject> current;
    std::map<std::string, Subject> named;
    // A step is dropped once it is done, and with it the automata that it holds.
    for (; !steps_.empty(); steps_.pop_front()) {
        Step& step = steps_.front();
        const Job& job = step.call.job();
        transcript_->begin_step(job.name_in(Front::step));
        if (step.from) current = named.at(*step.from);
        std::vector<Subject> operands;
        if (current && (job.needs_operands() || job.takes_current)) {
            operands.push_back(*current);
        }
        if (!step.others.empty() && !job.make) operands.at(0).name = "this automaton";
        for (const std::string& name : step.others) {
            operands.emplace_back(named.at(name).automaton, name);
        }
        Budget budget(step.call.limits().resolve());
        std::optional<Subject> made =
            at_step(step.place, [&] { return step.call.run(std::move(operands), budget); });
        if (made) current = std::move(made);
        if (step.as && current) named.insert_or_assign(*step.as, *current);
        transcript_->end_step();
    }
}

Job pipeline_job() {
    return {.name = "run",
            .only = Front::command,
            .topic = Topic::experimenting,
            .summary = "Run a pipeline",
            .example = "configs/paper.yaml --set method=minimal",
            .settings = OptionList{{.name = "pipeline",
                                    .summary = "A YAML file of steps",
                                    .required = true,
                                    .flag = "PIPELINE"},
                                   {.name = "set",
                                    .summary = "Set one of the pipeline's vars",
                                    .value = "NAME=VALUE",
                                    .count = Count::many},
                                   lattice_setting()} +
                        sharing_settings(),
            .check = share_cells,
            .run = run_pipeline};
}

}  // namespace brzo
