#include "pipeline/steps.hpp"

#include "core/text.hpp"
#include "pipeline/actions.hpp"
#include "pipeline/compare_step.hpp"
#include "pipeline/input_steps.hpp"

#include <brzo/engine.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

namespace fs = std::filesystem;

Work read_determinize(Node settings, bool is_bare, Scope& scope) {
    scope.require_automaton(settings);
    const Method method = scope.session->host.method(
        is_bare ? Options(std::string(default_method), settings.place()) : settings.to_options());
    if (const LatticePtr lattice = scope.lattice.value()) method.check_options(*lattice);
    return [method](Frame& frame, Budget& budget) {
        frame.current =
            actions::determinize(*frame.session, frame.subject(), method, false, budget);
    };
}

enum class Reading : std::uint8_t { same, reversed };

/// A step without settings, from automaton to automaton.
StepReader transformation(const char* done, Automaton (*transform)(const Automaton&, Budget&),
                          Reading reading) {
    return [=](Node settings, bool is_bare, Scope& scope) -> Work {
        if (!is_bare) settings.fail("this step has no settings; write it bare, as in '- trim'");
        scope.require_automaton(settings);
        if (const LatticePtr lattice = scope.lattice.value();
            lattice && reading == Reading::reversed) {
            require_commutative(*lattice);
        }
        return [=](Frame& frame, Budget& budget) {
            Subject& subject = frame.subject();
            subject.automaton = transform(subject.automaton, budget);
            if (reading == Reading::reversed) subject.source.reset();
            actions::describe(*frame.session, done, subject.automaton);
        };
    };
}

Work read_verify(Node settings, bool is_bare, Scope& scope) {
    if (is_bare) {
        settings.fail(
            "'verify' needs the name of an automaton, which an earlier step gives with 'as'");
    }
    scope.require_automaton(settings);
    const std::string name(settings.text());
    if (!scope.named.contains(name)) {
        settings.fail(unknown_name("automaton name", name, keys_of(scope.named)));
    }
    return [name](Frame& frame, Budget& budget) {
        actions::verify(*frame.session, {frame.subject().automaton, "this automaton"},
                        {frame.named.at(name).automaton, name}, budget);
        frame.session->transcript.summary(printable("equivalent to " + name) + "\n");
    };
}

Work read_evaluate(Node settings, bool is_bare, Scope& scope) {
    if (is_bare) settings.fail("'evaluate' needs words, as in 'evaluate: [\"\", a, ab]'");
    scope.require_automaton(settings);
    actions::Words words;
    if (settings.is_map()) {
        const Node file = Fields(settings, {"file"}).at("file");
        words.file =
            file.text() == "-" ? "-" : (scope.folder_of(file.text()) / file.text()).string();
        if (std::error_code error; words.file != "-" && !fs::exists(*words.file, error)) {
            file.fail("there is no file " + quote(*words.file));
        }
    } else {
        for (const Node word : settings.one_or_many()) {
            std::vector<std::string> letters;
            for (const Node letter : word.one_or_many()) letters.emplace_back(letter.text());
            words.listed.push_back(join(letters, " "));
        }
    }
    return [words](Frame& frame, Budget& budget) {
        actions::evaluate(*frame.session, frame.subject(), words, budget);
    };
}

Work read_expect(Node settings, bool is_bare, Scope& scope) {
    if (is_bare || settings.entries().empty()) {
        settings.fail("'expect' needs 'states', 'live_states' or 'degrees'");
    }
    scope.require_automaton(settings);
    const Fields fields(settings, {"states", "live_states", "live-states", "degrees"});
    const Options expected = settings.to_options();
    for (const Options& entry : expected.entries()) {
        if (entry.key() != "degrees") {
            static_cast<void>(entry.whole_number(0, Limits::most_states));
        } else if (const LatticePtr lattice = scope.lattice.value()) {
            for (const Options& degree : entry.entries()) parse_degree(*lattice, degree);
        }
    }
    return [expected](Frame& frame, Budget& budget) {
        actions::expect(*frame.session, frame.subject(), expected, budget);
    };
}

Work read_save(Node settings, bool is_bare, Scope& scope) {
    if (is_bare) settings.fail("'save' needs a file, as in 'save: out/result.yaml'");
    scope.require_automaton(settings);
    actions::Destination destination;
    Node files = settings;
    if (settings.is_map()) {
        const Fields fields(settings, {"file", "format", "label"});
        files = fields.at("file");
        if (const auto format = fields.find("format")) destination.format = format->text();
        if (const auto label = fields.find("label")) {
            destination.label = read_state_label(label->to_options());
        }
    }
    for (const Node file : files.one_or_many()) {
        if (file.text().empty()) file.fail("a file needs a name");
        if (file.text() == "-") scope.session->transcript.reserve_output(file.place());
        try {
            actions::Destination{{file.text()}, destination.format}.check();
        } catch (const InputError& error) {
            file.fail(error.what());
        }
        destination.paths.emplace_back(file.text());
        scope.written.insert(identity_of(file.text()));
    }
    return [destination](Frame& frame, Budget& budget) {
        actions::save(*frame.session, frame.subject(), destination, budget);
    };
}

}  // namespace

fs::path identity_of(const fs::path& path) {
    std::error_code error;
    return fs::weakly_canonical(fs::absolute(path, error), error);
}

void Scope::require_automaton(Node step) const {
    if (!lattice) step.fail("this step needs an automaton, so put 'load' or 'generate' before it");
}

fs::path Scope::folder_of(std::string_view path) const {
    std::error_code error;
    const bool was_set = std::any_of(settings->begin(), settings->end(), [&](auto& setting) {
        return !setting.second.empty() && path.starts_with(setting.second);
    });
    if (was_set && !fs::exists(pipeline.parent_path() / path, error) && fs::exists(path, error)) {
        return {};
    }
    return pipeline.parent_path();
}

const std::map<std::string, StepReader>& step_readers() {
    static const std::map<std::string, StepReader> readers{
        {"load", read_load},
        {"generate", read_generate},
        {"determinize", read_determinize},
        {"reverse", transformation("reversed", reverse, Reading::reversed)},
        {"trim", transformation("trimmed", trim, Reading::same)},
        {"minimize", transformation("minimized", minimize, Reading::same)},
        {"verify", read_verify},
        {"evaluate", read_evaluate},
        {"expect", read_expect},
        {"save", read_save},
        {"compare", read_compare},
    };
    return readers;
}

}  // namespace brzo
