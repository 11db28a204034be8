/// \file
/// Arguments in, actions out.
#include "cli/commands.hpp"

#include "core/json.hpp"
#include "core/text.hpp"
#include "experiments/experiment.hpp"
#include "formats/formats.hpp"
#include "pipeline/actions.hpp"
#include "pipeline/pipeline.hpp"

namespace brzo {
namespace {

class Invocation {
public:
    Invocation(const Arguments& arguments, Host& host, Transcript& transcript)
        : arguments_(&arguments),
          session_{host, transcript, read_limits()},
          budget_(session_.limits.resolve()) {
        if (const auto jobs = option("jobs")) {
            session_.jobs = static_cast<unsigned>(jobs->whole_number(1, 4096));
        }
        if (const auto shard = option("shard")) session_.shard = Shard::read(*shard);
        const auto lattice = option("lattice");
        if (lattice && arguments.command != "run") {
            session_.lattice = read_lattice(*lattice, {}, host, budget_);
        }
    }

    void run() {
        Settings settings;
        for (const std::string& setting : arguments_->settings) {
            const std::size_t equals = setting.find('=');
            if (equals == std::string::npos) {
                throw InputError("--set takes NAME=VALUE, not " + quote(setting));
            }
            settings[setting.substr(0, equals)] = setting.substr(equals + 1);
        }
        const std::string& path = arguments_->subject;
        Pipeline(Source::read(path, budget_), path, settings, option("lattice"), session_).run();
        session_.transcript.root()["status"] = "ok";
    }

    void determinize() {
        const Method method =
            session_.host.method(option("method").value_or(Options(std::string(default_method))));
        const actions::Destination where = destination(arguments_->outputs);
        // So that the object has its keys even if a limit is met while reading.
        session_.transcript.record().update({{"method", method.label()},
                                             {"lattice", nullptr},
                                             {"status", nullptr},
                                             {"seconds", 0}});
        const Subject result = actions::determinize(session_, load(arguments_->subject), method,
                                                    arguments_->trim, budget_);
        actions::save(session_, result, where, budget_);
    }

    void compare() {
        Experiment experiment;
        experiment.limits = session_.limits;
        for (const std::string& list : arguments_->methods) {
            for (const std::string& method : split(list, ',')) {
                experiment.methods.push_back(session_.host.method(method));
            }
        }
        experiment.reports.assign(arguments_->outputs.begin(), arguments_->outputs.end());
        if (const auto journal = option("journal")) experiment.journal = journal->text();
        experiment.check_outputs();
        experiment.add_files(Options(arguments_->subject), {}, load_options(), session_);
        for (const std::string& more : arguments_->rest) {
            experiment.add_files(Options(more), {}, load_options(), session_);
        }
        actions::compare(session_, std::move(experiment));
    }

    void eval() {
        actions::Words words{arguments_->rest};
        if (words.listed.empty()) words.file = "-";
        if (words.file == arguments_->subject) {
            throw InputError("standard input holds the automaton, so give the words as arguments");
        }
        actions::evaluate(session_, load(arguments_->subject), words, budget_);
    }

    void equivalent() {
        session_.transcript.record()["equivalent"] = nullptr;
        const Subject left = load(arguments_->subject);
        actions::verify(session_, left, load(arguments_->rest.at(0)), budget_);
        session_.transcript.result("equivalent\n");
    }

    void convert() {
        const actions::Destination where = destination(arguments_->outputs);
        save(load(arguments_->subject), where);
    }

    void info() { actions::inspect(session_, load(arguments_->subject), budget_); }

    void generate() {
        Options settings;
        for (const char* key : {"states", "letters", "density", "final-density", "seed"}) {
            if (const auto value = option(key)) settings.add(key, *value);
        }
        if (const auto typed = option("degrees")) {
            Options degrees(Options::Kind::list);
            for (const std::string& degree : split(typed->text(), ',')) {
                degrees.add(Options(degree, typed->place()));
            }
            settings.add("degrees", degrees);
        }
        const Family model(
            settings, session_.lattice ? session_.lattice : session_.host.lattice("boolean"), "");
        const actions::Destination where = destination(
            arguments_->outputs.empty() ? std::vector<std::string>{"-"} : arguments_->outputs);
        save({brzo::generate(model.model(), budget_), ""}, where);
    }

    void report() {
        actions::report(session_, arguments_->subject,
                        {arguments_->outputs.begin(), arguments_->outputs.end()});
    }

    void plugins() { list_plugins(session_); }

    void check() {
        const auto seed = option("seed");
        check_laws(session_, Options(arguments_->subject),
                   seed ? seed->whole_number(0, ~std::uint64_t{0}) : 1, budget_);
    }

    void create() { write_new_plugin(session_, arguments_->subject, arguments_->rest.at(0)); }

private:
    /// The value of `--name`. Errors in it name the option as their place.
    [[nodiscard]] std::optional<Options> option(const std::string& name) const {
        const auto found = arguments_->values.find(name);
        if (found == arguments_->values.end()) return std::nullopt;
        return Options(found->second, {"--" + name});
    }

    [[nodiscard]] std::string text(const std::string& name) const {
        return option(name).value_or(Options("")).text();
    }

    [[nodiscard]] GivenLimits read_limits() const {
        GivenLimits limits;
        for (const Limit limit : all_limits) {
            if (const auto value = option("max-" + name_of(limit))) limits.set(limit, *value);
        }
        if (const auto threads = option("threads")) {
            limits.threads = static_cast<unsigned>(threads->whole_number(1, 1024));
        }
        return limits;
    }

    [[nodiscard]] LoadOptions load_options() const {
        return {.format = text("from"),
                .ignore_weights = arguments_->ignore_weights,
                .acceptor = arguments_->acceptor};
    }

    Subject load(const std::string& path) {
        return actions::load(session_, path, load_options(), budget_);
    }

    actions::Destination destination(const std::vector<std::string>& outputs) {
        actions::Destination where{{outputs.begin(), outputs.end()}, text("to")};
        if (const auto label = option("label")) where.label = read_state_label(*label);
        if (std::count(outputs.begin(), outputs.end(), "-") != 0) {
            session_.transcript.reserve_output({});
        }
        where.check();
        return where;
    }

    void save(Subject subject, const actions::Destination& where) {
        if (arguments_->trim) subject.automaton = trim(subject.automaton, budget_);
        actions::save(session_, subject, where, budget_);
    }

    const Arguments* arguments_;
    Session session_;
    Budget budget_;
};

}  // namespace

void run_command(const Arguments& arguments, Host& host, Transcript& transcript) {
    static const std::map<std::string, void (Invocation::*)()> commands{
        {"run", &Invocation::run},
        {"determinize", &Invocation::determinize},
        {"compare", &Invocation::compare},
        {"eval", &Invocation::eval},
        {"equivalent", &Invocation::equivalent},
        {"convert", &Invocation::convert},
        {"info", &Invocation::info},
        {"generate", &Invocation::generate},
        {"report", &Invocation::report},
        {"plugins", &Invocation::plugins},
        {"check", &Invocation::check},
        {"new", &Invocation::create},
    };
    for (const std::string& path : arguments.plugins) host.load(path);
    Invocation invocation(arguments, host, transcript);
    std::invoke(commands.at(arguments.command), invocation);
    transcript.end_step();
}

}  // namespace brzo
