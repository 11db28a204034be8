#include "cli/arguments.hpp"

#include "core/text.hpp"
#include "host/claims.hpp"
#include "jobs/file_options.hpp"
#include "jobs/table.hpp"

#include <CLI/CLI.hpp>

#include <set>

namespace brzo {
namespace {

using Words = std::vector<std::string>;

/// The words before `--`.
std::span<const std::string> options_part(const Words& words) {
    return {words.begin(), std::ranges::find(words, "--")};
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
Options value_from(const OptionInfo& setting, const Words& words, const Place& place) {
    if (setting.count == Count::one) return Options(unguarded(words.at(0)), place);
    Options list(Options::Kind::list, place);
    for (const std::string& word : words) {
        const Words items = setting.count == Count::commas ? split(word, ',') : Words{word};
        for (const std::string& item : items) list.add(Options(unguarded(item), place));
    }
    return list;
}

std::string title_of_value(const OptionInfo& option) {
    constexpr std::array by_type{"VALUE", "", "DEGREE", "N", "FILE", "METHOD"};
    if (!option.value.empty() || !flags_of(option)[0].starts_with('-')) return option.value;
    return option.choices.empty() ? by_type.at(static_cast<std::size_t>(option.type))
                                  : join(option.choices, "|");
}

/// An option, and where its value goes. One such as `--dialect` serves both reading and writing.
struct Binding {
    OptionInfo option;
    Words flags;
    std::vector<Options*> targets;
};

void declare(CLI::App& command, const Binding& binding) {
    const OptionInfo& option = binding.option;
    const Words& spellings = binding.flags;
    const std::string& name = spellings.at(spellings.size() > 1 ? 1 : 0);
    const bool is_argument = !name.starts_with('-');
    const auto store = [binding, place = Place{is_argument ? "" : name}](const Words& words) {
        for (Options* const target : binding.targets) {
            target->add(binding.option.name, value_from(binding.option, words, place));
        }
        return true;
    };
    const std::string names = join(spellings, ",");
    if (option.type == Type::flag) {
        command.add_flag_callback(names, [store] { store({"true"}); }, option.summary);
        return;
    }
    const std::string fallback = option.fallback ? " (default: " + *option.fallback + ")" : "";
    CLI::Option* const added = command.add_option(names, store, option.summary + fallback);
    added->type_name(title_of_value(option))->required(option.required);
    if (option.count != Count::one) added->expected(1, -1)->allow_extra_args(is_argument);
}

/// A command is its job between `load` and `save`, with the options of all three.
std::vector<Binding> bindings_of(const Job& job, Registry& registry, Arguments& arguments) {
    std::vector<Binding> bindings;
    const auto bind = [&](OptionList options, Options& target) {
        for (OptionInfo& option : options) {
            if (!is_in(option, Front::command)) continue;
            Words flags = flags_of(option);
            const auto known = std::ranges::find(bindings, flags, &Binding::flags);
            Binding& binding =
                known != bindings.end()
                    ? *known
                    : bindings.emplace_back(Binding{std::move(option), std::move(flags), {}});
            binding.targets.push_back(&target);
        }
    };
    bind(options_of(job, registry), arguments.settings);
    if (job.make) {
        OptionList saving = options_of(save_job(), registry);
        std::erase_if(saving, [&](const OptionInfo& option) {
            const auto has_it = [&](const OptionList& list) {
                return std::ranges::count(list, option.name, &OptionInfo::name) != 0;
            };
            // An option of formats, such as --syntax, serves both.
            return has_it(job.settings) && has_it(save_job().settings);
        });
        for (OptionInfo& option : saving) option.required = false;
        bind(std::move(saving), arguments.saving);
    }
    if (job.needs_operands()) bind(options_of(load_job(), registry), arguments.loading);
    if (job.has_limits) bind(limit_options(), arguments.common);
    bind(common_options(), arguments.common);
    return bindings;
}

void declare_operands(CLI::App& command, const Job& job, Arguments& arguments) {
    const auto store = [&arguments](const Words& files) {
        for (const std::string& file : files) arguments.operands.push_back(unguarded(file));
        return true;
    };
    command.add_option("FILE", store, "An automaton; - is standard input")->required();
    if (job.operands == Operands::one) return;
    CLI::Option* const others = command.add_option("OTHER", store, "Another automaton");
    others->required(!job.is_other_optional);
    if (job.operands == Operands::many) others->expected(1, -1)->allow_extra_args();
}

void declare_options(CLI::App& command, const Job& job, const Words& words, Registry& registry,
                     Arguments& arguments) {
    if (job.needs_operands()) declare_operands(command, job, arguments);
    std::vector<Binding> bindings = bindings_of(job, registry, arguments);
    std::set<std::string> typed;
    bool lists_all = false;
    for (const std::string& word : options_part(words)) {
        const std::string flag = word.starts_with("--") ? word.substr(0, word.find('=')) : word;
        const auto has_it = [&](const Binding& binding) {
            return std::ranges::count(binding.flags, flag) != 0;
        };
        typed.insert(flag);
        if (!flag.starts_with('-') || flag == "-" || std::ranges::any_of(bindings, has_it)) {
            continue;
        }
        lists_all = true;
        if (!flag.starts_with("--") && flag != "-h") continue;
        load_owner_of(flag, registry);
        bindings = bindings_of(job, registry, arguments);
    }
    // Declaring them all would take a tenth of a small run.
    const auto is_needed = [&](const std::string& flag) {
        return !flag.starts_with('-') || typed.contains(flag);
    };
    for (const Binding& binding : bindings) {
        if (lists_all || binding.option.required || std::ranges::any_of(binding.flags, is_needed)) {
            declare(command, binding);
        }
    }
    if (!job.example.empty()) command.footer("Example:\n  brzo " + job.name + " " + job.example);
}

const char* title_of(Topic topic) {
    constexpr std::array titles{"Determinize", "Build and convert automata", "Ask about automata",
                                "Run pipelines and experiments", "Work with plugins"};
    return titles.at(static_cast<std::size_t>(topic));
}

/// The command that is named first, or else all. Listing all would slow a small run.
Jobs candidates(const Words& words, Host& host, const Jobs& own) {
    if (!words.empty() && !words[0].starts_with('-')) {
        if (auto job = find_job(host, words[0], Front::command, own)) return {std::move(*job)};
    }
    if (words == Words{"--version"}) return {};
    Jobs jobs = all_jobs(host, own);
    std::erase_if(jobs, [](const Job& job) { return !job.is_in(Front::command); });
    return jobs;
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

void load_named_plugins(const Words& words, Host& host) {
    constexpr std::string_view with_value = "--plugins=";
    std::string_view previous;
    for (const std::string& word : options_part(words)) {
        if (previous == "--plugins") host.load(word);
        if (word.starts_with(with_value)) host.load(word.substr(with_value.size()));
        previous = word;
    }
}

Arguments parse_arguments(Words words, Host& host, const Jobs& own) {
    if (!words.empty() && words[0] == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    const Jobs jobs = candidates(words, host, own);
    Arguments arguments;
    CLI::App app("Turns fuzzy automata into small deterministic ones, exactly.", "brzo");
    app.set_version_flag("--version", "brzo " BRZO_VERSION);
    app.require_subcommand(0, 1);
    Words commands;
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    for (const Job& job : jobs) {
        commands.push_back(job.name);
        CLI::App& command = *app.add_subcommand(job.name, job.summary)->group(title_of(job.topic));
        if (std::ranges::count(words, job.name) == 0) continue;
        declare_options(command, job, words, host.registry(), arguments);
    }
    app.footer(
        "Example:\n  brzo determinize automaton.yaml -o result.yaml\n\nEach command has its own "
        "--help.");

    if (words.empty()) {
        throw InputError("name a command: " + join(commands, ", ") + ". See 'brzo --help'");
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
        arguments.job = *std::ranges::find(jobs, name, &Job::name);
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
