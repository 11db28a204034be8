#include "cli/arguments.hpp"

#include "core/text.hpp"

#include <brzo/error.hpp>

#include <CLI/CLI.hpp>

namespace brzo {
namespace {

/// Declares one command, a group of options at a time.
class Command {
public:
    Command(CLI::App& app, Arguments& arguments, const char* name, const char* summary,
            const std::string& example)
        : command_(app.add_subcommand(name, summary)), arguments_(&arguments) {
        command_->footer("Example:\n  " + example);
        list("--plugins", "PATH", arguments.plugins, "Load a plugin, or a folder of them");
        flag("--json", arguments.json, "Print one JSON object instead of text");
        flag("-q,--quiet", arguments.quiet, "Print no summaries, warnings or progress");
    }

    Command& subject(const char* name, const char* help) {
        command_->add_option(name, arguments_->subject, help)->required()->type_name("");
        return *this;
    }

    Command& rest(const char* name, const char* help, bool is_single) {
        CLI::Option* const option =
            command_->add_option(name, arguments_->rest, help)->type_name("");
        if (is_single) option->required()->expected(1);
        return *this;
    }

    Command& value(const std::string& names, const char* type, const char* help,
                   bool is_required = false) {
        const auto store = [values = &arguments_->values, key = names.substr(names.find("--") + 2)](
                               const std::string& text) { (*values)[key] = text; };
        command_->add_option_function<std::string>(names, store, help)
            ->type_name(type)
            ->required(is_required);
        return *this;
    }

    /// An option that may be repeated, with one value each time.
    Command& list(const char* names, const char* type, std::vector<std::string>& values,
                  const char* help, bool is_required = false) {
        command_->add_option(names, values, help)
            ->type_name(type)
            ->allow_extra_args(false)
            ->required(is_required);
        return *this;
    }

    Command& flag(const char* names, bool& value, const char* help) {
        command_->add_flag(names, value, help);
        return *this;
    }

    Command& lattice() {
        return value("-l,--lattice", "LATTICE",
                     "A name, NAME:OPTION=VALUE or a file; overrides the input's");
    }

    Command& reads() {
        value("--from", "FORMAT", "yaml, json, att, mata, ba or timbuk; else by extension");
        flag("--ignore-weights", arguments_->ignore_weights,
             "Read every degree other than zero as one");
        flag("--acceptor", arguments_->acceptor, "In AT&T text, a fourth field is always a weight");
        return lattice().limits();
    }

    Command& writes(bool is_required) {
        list("-o,--output", "FILE", arguments_->outputs, "Save the automaton; - is standard output",
             is_required);
        value("--to", "FORMAT", "yaml, json, att, mata, ba, dot, svg or tikz; else by extension");
        flag("--trim", arguments_->trim, "Leave out dead and unreachable states");
        return value("--label", "WHAT", "What a picture shows in a state: name, word or vector");
    }

    Command& reports() {
        return list("-o,--output", "REPORT", arguments_->outputs,
                    "Write a .md, .csv, .json, .tex, .html or .svg report");
    }

    Command& limits() {
        value("--max-states", "N", "Stop at this many states");
        value("--max-seconds", "S", "Stop after this time");
        value("--max-memory", "SIZE", "Stop at this much memory, such as 512MiB or 2G");
        value("--max-degree-size", "BITS", "Stop at a degree of this size (default 4096)");
        return value("--threads", "N", "Threads to use (default: all cores)");
    }

    Command& cells() {
        value("--jobs", "N", "Cells to run at once (default 1)");
        return value("--shard", "K/N",
                     "Run only this share of the cells; 'auto' under Open MPI or Slurm");
    }

private:
    CLI::App* command_;
    Arguments* arguments_;
};

void declare_commands(CLI::App& app, Arguments& arguments) {
    const auto command = [&](const char* name, const char* summary, const std::string& example) {
        return Command(app, arguments, name, summary, example);
    };
    constexpr const char* automaton = "An automaton; - is standard input";
    command("run", "Run a pipeline", "brzo run configs/paper.yaml --set method=minimal")
        .subject("PIPELINE", "A YAML file of steps")
        .list("--set", "NAME=VALUE", arguments.settings, "Set one of the pipeline's vars")
        .lattice()
        .limits()
        .cells();
    command("determinize", "Make an automaton crisp-deterministic",
            "brzo determinize automaton.yaml -m brzozowski -o result.yaml -o result.svg")
        .subject("FILE", automaton)
        .value("-m,--method", "METHOD", "A name, or NAME:OPTION=VALUE (default: minimal)")
        .writes(false)
        .reads();
    command("compare", "Run several methods, and check every result",
            "brzo compare automaton.yaml -m nerode,brzozowski -o table.md")
        .subject("FILE", "An automaton, or a pattern such as 'bench/*.ba'")
        .rest("MORE", "More of them", false)
        .list("-m,--method,--methods", "M,M...", arguments.methods,
              "Methods (default: all that need no option)")
        .reports()
        .value("--journal", "FOLDER", "Keep finished cells here, and resume from them")
        .cells()
        .reads();
    command("eval", "Print the degrees of words", "brzo eval automaton.yaml '' x xx")
        .subject("FILE", automaton)
        .rest("WORD", "Words; without any, the lines of standard input", false)
        .reads();
    command("equivalent", "Decide whether two automata have the same language",
            "brzo equivalent automaton.yaml result.yaml")
        .subject("FILE", automaton)
        .rest("OTHER", "Another automaton", true)
        .reads();
    command("convert", "Save an automaton in another format, or draw it",
            "brzo convert automaton.att -l tropical -o automaton.yaml")
        .subject("FILE", automaton)
        .writes(true)
        .reads();
    command("info", "Describe an automaton", "brzo info automaton.yaml")
        .subject("FILE", automaton)
        .reads();
    command("generate", "Make a random automaton",
            "brzo generate --states 8 --letters 2 --density 1.25 --degrees 0.5,1 --seed 7 -l godel "
            "-o random.yaml")
        .value("--states", "N", "The number of states", true)
        .value("--letters", "M", "The number of letters", true)
        .value("--density", "D", "Each letter gets D × N transitions", true)
        .value("--final-density", "F", "F × N states are final (default 0.5)")
        .value("--degrees", "V,V...", "The degrees to draw from (default: the unit)")
        .value("--seed", "S", "Which automaton of the family (default 1)")
        .lattice()
        .writes(false)
        .limits();
    command("report", "Merge a journal into reports", "brzo report out/journal -o out/report.html")
        .subject("JOURNAL", "The journal's folder")
        .reports();
    command("plugins", "List the lattices and methods", "brzo plugins --plugins my-lattice/build");
    command("check", "Test that a lattice keeps its laws",
            "brzo check einstein --plugins einstein/build")
        .subject("LATTICE", "A name, NAME:OPTION=VALUE or a file")
        .value("--seed", "S", "Which values to sample (default 1)")
        .limits();
    command("new", "Write a plugin to start from", "brzo new lattice einstein")
        .subject("KIND", "lattice or method")
        .rest("NAME", "Its name, and that of the new folder", true);
}

/// What to say about the first word that `app` could not place.
std::string explain_extra(const CLI::App& app, const std::string& word) {
    if (!word.starts_with('-') || word == "-") return "unexpected argument " + quote(word);
    std::vector<std::string> names;
    for (const CLI::Option* option : app.get_options()) {
        for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
    }
    return unknown_name("option", word.substr(0, word.find('=')), names);
}

}  // namespace

Arguments parse_arguments(std::vector<std::string> words) {
    Arguments arguments;
    CLI::App app("Turns fuzzy automata into small crisp-deterministic ones, exactly.", "brzo");
    app.set_version_flag("--version", "brzo " BRZO_VERSION);
    app.require_subcommand(0, 1);
    declare_commands(app, arguments);
    app.footer(
        "Example:\n  brzo determinize automaton.yaml -o result.yaml\n\nEach command has its own "
        "--help.");

    std::vector<std::string> commands;
    for (const CLI::App* command : app.get_subcommands({})) commands.push_back(command->get_name());
    if (words.empty()) {
        throw InputError("name a command: " + join(commands, ", ") + ". See 'brzo --help'");
    }
    if (words[0] == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    // Options may come before the command too, as in: brzo --plugins build check einstein
    const auto named =
        std::find_first_of(words.begin(), words.end(), commands.begin(), commands.end());
    if (words[0].starts_with('-') && named != words.end()) {
        std::rotate(words.begin(), named, named + 1);
    }
    arguments.command = words[0];
    const bool is_command = std::find(commands.begin(), commands.end(), words[0]) != commands.end();
    if (!is_command && !words[0].starts_with('-')) {
        throw InputError(unknown_name("command", words[0], commands));
    }

    const CLI::App& used = is_command ? *app.get_subcommand(arguments.command) : app;
    std::reverse(words.begin(), words.end());
    try {
        app.parse(words);
        if (!is_command) throw InputError("name a command: " + join(commands, ", "));
    } catch (const CLI::CallForHelp&) {
        arguments.help = app.help();
    } catch (const CLI::CallForVersion& version) {
        arguments.help = std::string(version.what()) + "\n";
    } catch (const CLI::ParseError& error) {
        const std::vector<std::string> extras = app.remaining(true);
        throw InputError((extras.empty() ? error.what() : explain_extra(used, extras[0])) +
                         ". See 'brzo " + (is_command ? arguments.command + " " : "") + "--help'");
    }
    return arguments;
}

}  // namespace brzo
