#include "cli/arguments.hpp"

#include "core/text.hpp"
#include "jobs/table.hpp"

#include <CLI/CLI.hpp>

namespace brzo {
namespace {

using Words = std::vector<std::string>;

SettingList common_settings() {
    return {{.name = "plugins",
             .value = "PATH",
             .help = "Load a plugin, or a folder of them",
             .count = Setting::Count::many},
            {.name = "json",
             .help = "Print one JSON object instead of text",
             .type = Setting::Type::flag},
            {.name = "quiet",
             .option = "-q,--quiet",
             .help = "Print no summaries, warnings or progress",
             .type = Setting::Type::flag}};
}

SettingList limit_settings() {
    return {{.name = "max-states", .value = "N", .help = "Stop at this many states"},
            {.name = "max-seconds", .value = "S", .help = "Stop after this time"},
            {.name = "max-memory",
             .value = "SIZE",
             .help = "Stop at this much memory, such as 512MiB or 2G"},
            {.name = "max-degree-size",
             .value = "BITS",
             .help = "Stop at a degree of this size (default: 4096)"},
            {.name = "threads", .value = "N", .help = "Threads to use (default: all cores)"}};
}

/// The words as CLI11 wants them, last first. It would take a word in brackets for a list, and
/// honours `--` only while arguments are missing. No word holds a NUL, so one can hide either end.
Words guarded(const Words& words) {
    Words result;
    bool is_past_options = false;
    for (std::string word : words) {
        if (word == "--" && !std::exchange(is_past_options, true)) continue;
        if (is_past_options) word.insert(0, 1, '\0');
        if (word.ends_with(']')) word += '\0';
        result.push_back(word);
    }
    return {result.rbegin(), result.rend()};
}

std::string unguarded(std::string text) {
    std::erase(text, '\0');
    return text;
}

/// The value of `setting`, from what was typed for it.
Options value_from(const Setting& setting, const Words& words, const Place& place) {
    if (setting.count == Setting::Count::one) return Options(unguarded(words.at(0)), place);
    Options list(Options::Kind::list, place);
    for (const std::string& word : words) {
        const Words items =
            setting.count == Setting::Count::commas ? split(word, ',') : Words{word};
        for (const std::string& item : items) list.add(Options(unguarded(item), place));
    }
    return list;
}

/// Makes `setting` an option of `command` that goes into `settings`, unless it is one already.
void declare(CLI::App& command, const Setting& setting, Options& settings) {
    const std::string names = setting.option.empty() ? "--" + setting.name : setting.option;
    const Words spellings = split(names, ',');
    const std::string& name = spellings.at(spellings.size() > 1 ? 1 : 0);
    if (!setting.is_in(Front::command)) return;
    const bool is_argument = !name.starts_with('-');
    const auto store = [setting, &settings,
                        place = Place{is_argument ? "" : name}](const Words& words) {
        settings.add(setting.name, value_from(setting, words, place));
        return true;
    };
    if (CLI::Option* const known = command.get_option_no_throw(name)) {
        if (setting.is_shared) known->each([store](const std::string& word) { store({word}); });
        return;
    }
    if (setting.type == Setting::Type::flag) {
        command.add_flag_callback(names, [store] { store({"true"}); }, setting.help);
        return;
    }
    const std::string fallback = setting.fallback ? " (default: " + *setting.fallback + ")" : "";
    CLI::Option* const option = command.add_option(names, store, setting.help + fallback);
    option->type_name(setting.value)->required(setting.required);
    if (setting.count != Setting::Count::one) {
        option->expected(1, -1)->allow_extra_args(is_argument);
    }
}

void declare_operands(CLI::App& command, Operands operands, Arguments& arguments) {
    const auto store = [&arguments](const Words& files) {
        for (const std::string& file : files) arguments.operands.push_back(unguarded(file));
        return true;
    };
    command.add_option("FILE", store, "An automaton; - is standard input")->required();
    if (operands == Operands::one) return;
    CLI::Option* const others = command.add_option("OTHER", store, "Another automaton")->required();
    if (operands == Operands::many) others->expected(1, -1)->allow_extra_args();
}

void declare_options(CLI::App& command, const Job& job, Arguments& arguments) {
    if (job.needs_operands()) declare_operands(command, job.operands, arguments);
    const auto declare_all = [&](const SettingList& settings, Options& values) {
        for (const Setting& setting : settings) declare(command, setting, values);
    };
    declare_all(job.settings, arguments.settings);
    if (job.make != nullptr) {
        SettingList saving = save_job().settings;
        for (Setting& setting : saving) setting.required = false;
        declare_all(saving, arguments.saving);
    }
    if (job.needs_operands()) declare_all(load_job().settings, arguments.loading);
    if (job.has_limits) declare_all(limit_settings(), arguments.common);
    declare_all(common_settings(), arguments.common);
    command.footer("Example:\n  brzo " + job.name + " " + job.example);
}

const char* title_of(Topic topic) {
    constexpr std::array titles{"Determinize", "Build and convert automata", "Ask about automata",
                                "Run pipelines and experiments", "Work with plugins"};
    return titles.at(static_cast<std::size_t>(topic));
}

std::vector<std::reference_wrapper<const Job>> commands_by_topic(const Jobs& jobs) {
    std::vector<std::reference_wrapper<const Job>> commands;
    for (const Job& job : jobs) {
        if (job.is_in(Front::command)) commands.emplace_back(job);
    }
    std::ranges::stable_sort(commands, {}, &Job::topic);
    return commands;
}

/// Options may come before the command too, as in: brzo --plugins build check einstein
void move_command_first(Words& words, const CLI::App& app) {
    const std::vector<const CLI::App*> commands = app.get_subcommands({});
    for (auto word = words.begin() + 1; word != words.end(); ++word) {
        const auto takes_it_as_value = [&](const CLI::App* command) {
            const CLI::Option* const option = command->get_option_no_throw(word[-1]);
            return option != nullptr && option->nonpositional() && option->get_expected_min() > 0;
        };
        if (std::ranges::count(commands, *word, &CLI::App::get_name) != 0 &&
            std::ranges::none_of(commands, takes_it_as_value)) {
            std::rotate(words.begin(), word, word + 1);
            return;
        }
    }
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

Arguments parse_arguments(Words words, const Jobs& jobs) {
    Arguments arguments;
    CLI::App app("Turns fuzzy automata into small deterministic ones, exactly.", "brzo");
    app.set_version_flag("--version", "brzo " BRZO_VERSION);
    app.require_subcommand(0, 1);
    Words commands;
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    for (const Job& job : commands_by_topic(jobs)) {
        commands.push_back(job.name);
        CLI::App& command = *app.add_subcommand(job.name, job.summary)->group(title_of(job.topic));
        // Declaring the options of every command would slow a small run.
        if (std::ranges::count(words, job.name) != 0) declare_options(command, job, arguments);
    }
    app.footer(
        "Example:\n  brzo determinize automaton.yaml -o result.yaml\n\nEach command has its own "
        "--help.");

    if (words.empty()) {
        throw InputError("name a command: " + join(commands, ", ") + ". See 'brzo --help'");
    }
    if (words[0] == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    if (words[0].starts_with('-')) move_command_first(words, app);
    const std::string name = words[0];
    const bool is_command = std::ranges::count(commands, name) != 0;
    if (!is_command && !name.starts_with('-')) {
        throw InputError(unknown_name("command", name, commands));
    }

    Words reversed = guarded(words);
    try {
        app.parse(reversed);
        if (!is_command) throw InputError("name a command: " + join(commands, ", "));
        arguments.job = &*std::ranges::find(jobs, name, &Job::name);
    } catch (const CLI::CallForHelp&) {
        arguments.help = app.help();
    } catch (const CLI::CallForVersion& version) {
        arguments.help = std::string(version.what()) + "\n";
    } catch (const CLI::ParseError& error) {
        const Words extras = app.remaining(true);
        const CLI::App& used = is_command ? *app.get_subcommand(name) : app;
        throw InputError(
            (extras.empty() ? error.what() : explain_extra(used, unguarded(extras[0]))) +
            ". See 'brzo " + (is_command ? name + " " : "") + "--help'");
    }
    return arguments;
}

}  // namespace brzo
