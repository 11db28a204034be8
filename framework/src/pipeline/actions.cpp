#include "pipeline/actions.hpp"

#include "automaton/transform.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "experiments/outcome.hpp"
#include "formats/formats.hpp"
#include "formats/output.hpp"
#include "formats/text_table.hpp"
#include "formats/words.hpp"
#include "host/choice.hpp"

#include <fmt/core.h>

namespace brzo::actions {
namespace {

/// The transition table of a small cdfa; else nothing.
std::string transition_table(const Automaton& cdfa) {
    constexpr std::size_t most_rows = 30;
    constexpr std::size_t most_letters = 12;
    if (!cdfa.is_crisp_deterministic() || cdfa.initial().empty() ||
        cdfa.states().size() > most_rows || cdfa.letters().size() > most_letters) {
        return "";
    }
    TextTable table{{{""}, {"state"}, {"degree"}}};
    for (const std::string& letter : cdfa.alphabet()) table.columns.push_back({letter});
    for (const State state : cdfa.states()) {
        auto& row = table.rows.emplace_back(table.columns.size(), TextTable::Field("-"));
        row[0].text = state == cdfa.initial()[0].state ? "->" : "";
        row[1].text = cdfa.name(state);
        row[2].text = cdfa.lattice()->print(cdfa.final(state));
        for_each_transition(cdfa, state, [&](Transition move) {
            row[3 + index(move.letter)].text = cdfa.name(move.target);
        });
    }
    return table.for_terminal();
}

/// The first few of `items`, in brackets.
std::string some_of(std::vector<std::string> items) {
    constexpr std::size_t most = 12;
    if (items.size() > most) {
        items.resize(most);
        items.emplace_back("…");
    }
    return items.empty() ? "" : fmt::format(" ({})", join(items, ", "));
}

}  // namespace

Subject load(Session& session, const std::filesystem::path& path, LoadOptions options,
             Budget& budget) {
    if (session.lattice) options.lattice = session.lattice;
    budget.begin("reading");
    Subject subject{brzo::load(path, session.host, budget, options), path.string()};
    budget.begin("");
    return subject;
}

void describe(Session& session, std::string_view what, const Automaton& automaton) {
    session.transcript.summary(
        printable(fmt::format("{}: {}, {}, {}, over {}", what,
                              counted(automaton.states().size(), "state"),
                              counted(automaton.letters().size(), "letter"),
                              counted(shown_transition_count(automaton), "transition"),
                              automaton.lattice()->name())) +
        "\n");
    session.transcript.record().update(
        {{"lattice", automaton.lattice()->name()}, {"states", automaton.states().size()}});
}

void inspect(Session& session, const Subject& subject, Budget& budget) {
    const Automaton& automaton = subject.automaton;
    const Lattice& lattice = *automaton.lattice();
    const std::size_t live = count_live_states(automaton, budget);
    const std::size_t finals = final_vector(automaton).size();
    std::vector<std::string> degrees;
    for (const Degree degree : degrees_of(automaton)) degrees.push_back(lattice.print(degree));
    const std::string label = label_of(lattice.name(), lattice.options());
    TextTable table{{{"lattice"}, {label.size() <= 60 ? label : lattice.name()}}};
    const auto add = [&](const char* title, std::string text) {
        table.rows.push_back({{title}, {std::move(text)}});
    };
    add("states",
        fmt::format("{} ({} initial, {} final, {} live)", grouped(automaton.states().size()),
                    grouped(automaton.initial().size()), grouped(finals), grouped(live)));
    add("letters", grouped(automaton.letters().size()) + some_of(automaton.alphabet()));
    add("transitions", grouped(shown_transition_count(automaton)));
    add("degrees", grouped(degrees.size()) + some_of(degrees));
    add("crisp-deterministic", automaton.is_crisp_deterministic() ? "yes" : "no");
    session.transcript.result(table.for_terminal());
    session.transcript.record().update(
        {{"lattice", lattice.name()},
         {"states", automaton.states().size()},
         {"live_states", live},
         {"initial_states", automaton.initial().size()},
         {"final_states", finals},
         {"letters", automaton.letters().size()},
         {"alphabet", automaton.alphabet()},
         {"transitions", shown_transition_count(automaton)},
         {"degrees", degrees},
         {"crisp_deterministic", automaton.is_crisp_deterministic()}});
}

Subject determinize(Session& session, const Subject& input, const Method& method, bool trimmed,
                    Budget& budget) {
    const Lattice& lattice = *input.automaton.lattice();
    Json& record = session.transcript.record();
    record.update({{"method", method.label()}, {"lattice", lattice.name()}});
    const double start = budget.elapsed_seconds();
    const auto timed = [&] {
        try {
            return method(input.automaton, budget);
        } catch (const Error&) {
            record["seconds"] = budget.elapsed_seconds() - start;
            throw;
        }
    };
    const Result result = timed();
    const double seconds = budget.elapsed_seconds() - start;
    const Size size = size_of(result.automaton, budget);
    record.update({{"status", "ok"},
                   {"seconds", seconds},
                   {"states", size.states},
                   {"live_states", size.live_states}});

    std::string summary = fmt::format("{} over {}: {} ({} live) in {}", method.label(),
                                      lattice.name(), counted(size.states, "state"),
                                      grouped(size.live_states), format_seconds(seconds));
    if (!result.route.empty()) {
        record["route"] = result.route;
        summary += fmt::format(", by the {} route", result.route);
    }
    if (method.info().reverses) {
        record["reversed"] = true;
        summary += "; it recognizes the reversed language";
    }
    if (result.threshold) {
        record["guarantee"] = guarantee(lattice, *result.threshold);
        summary += "; " + guarantee(lattice, *result.threshold);
    }
    const Automaton output = trimmed ? trim(result.automaton, budget) : result.automaton;
    session.transcript.summary(printable(summary) + "\n" + transition_table(output));
    return {output, input.name,
            method.info().reverses ? mirror(input.automaton, budget) : input.automaton};
}

void verify(Session& session, const Subject& left, const Subject& right, Budget& budget) {
    const Equivalence outcome = decide_equivalence(left.automaton, right.automaton, budget);
    Json& record = session.transcript.record();
    record["equivalent"] = or_null(outcome.equivalent);
    if (outcome.limit) {
        record["limit"] = name_of(outcome.limit->limit());
        record["agree_up_to"] = outcome.agree_below == 0 ? Json() : Json(outcome.agree_below - 1);
        const std::string known =
            outcome.agree_below == 0
                ? "no word was compared"
                : fmt::format("all words up to length {} agree", outcome.agree_below - 1);
        throw CheckFailed(Exit::no_result,
                          fmt::format("undecided: {}; {}", known, explain(*outcome.limit)));
    }
    if (outcome.equivalent == false) {
        const Lattice& lattice = *left.automaton.lattice();
        record["word"] = outcome.word;
        record["degrees"] =
            Json::array({lattice.print(outcome.left_degree), lattice.print(outcome.right_degree)});
        throw CheckFailed(Exit::answer_is_no,
                          "not equivalent: " +
                              explain_difference(outcome, left.automaton, left.name, right.name));
    }
}

void evaluate(Session& session, const Subject& subject, const Words& words, Budget& budget) {
    Evaluator evaluator(subject.automaton, budget);
    Transcript& transcript = session.transcript;
    Json& results = transcript.record()["results"] = Json::array();
    std::string lines;
    const auto add = [&](std::string_view word) {
        const std::string& degree = evaluator.text_of(evaluator(word));
        if (transcript.is_recorded()) results.push_back({{"word", word}, {"degree", degree}});
        lines.append(degree).push_back('\t');
        append_printable(lines, word);
        lines.push_back('\n');
    };
    const auto flush = [&] {
        transcript.result(lines);
        lines.clear();
    };
    for (const std::string& word : words.listed) add(word);
    flush();
    if (words.file) for_each_word(*words.file, budget, add, flush);
}

void expect(Session& session, const Subject& subject, const Options& expected, Budget& budget) {
    const Automaton& automaton = subject.automaton;
    std::size_t checks = 0;
    const auto check = [&](bool holds, const Options& where, const std::string& what,
                           const std::string& found) {
        ++checks;
        session.transcript.record()["met"] = holds;
        if (holds) return;
        throw CheckFailed(Exit::answer_is_no,
                          fmt::format("expected {} to be {}, found {}", what, where.text(), found),
                          where.place());
    };
    for (const Options& entry : expected.entries()) {
        if (entry.key() != "degrees") {
            const bool is_all = entry.key() == "states";
            const std::size_t count =
                is_all ? automaton.states().size() : count_live_states(automaton, budget);
            check(count == entry.whole_number(0, Limits::most_states), entry,
                  is_all ? "the number of states" : "the number of live states",
                  std::to_string(count));
            continue;
        }
        Evaluator evaluator(automaton, budget);
        for (const Options& word : entry.entries()) {
            const Degree degree = evaluator(word.key());
            check(degree == parse_degree(*automaton.lattice(), word), word,
                  "the degree of " + quote(word.key()), evaluator.text_of(degree));
        }
    }
    session.transcript.summary(counted(checks, "expectation") + " met\n");
}

void Destination::check() const {
    for (const std::filesystem::path& path : paths) {
        check_writable_format(path, format);
        check_writable(path);
    }
}

void save(Session& session, const Subject& subject, const Destination& destination,
          Budget& budget) {
    if (destination.paths.empty()) return;
    budget.begin("writing");
    brzo::save(subject.automaton, destination.paths, budget,
               {destination.format, state_labeller(subject, destination.label, budget)});
    for (const std::filesystem::path& path : destination.paths) {
        session.transcript.record()["saved"].push_back(path.string());
        if (path != "-") session.transcript.summary(printable("saved " + path.string()) + "\n");
    }
}

}  // namespace brzo::actions
