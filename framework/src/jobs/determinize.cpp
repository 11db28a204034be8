#include "automaton/transform.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "experiments/outcome.hpp"
#include "formats/labels.hpp"
#include "formats/text_table.hpp"
#include "jobs/advice.hpp"
#include "jobs/digits.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// The transition table of a small deterministic automaton; else nothing.
std::string transition_table(const Automaton& automaton, const Digits& digits) {
    constexpr std::size_t most_rows = 30;
    constexpr std::size_t most_letters = 12;
    if (!automaton.is_deterministic() || automaton.initial().empty() ||
        automaton.states().size() > most_rows || automaton.letters().size() > most_letters) {
        return "";
    }
    const Lattice& lattice = *automaton.lattice();
    const auto with_degree = [&, is_crisp = automaton.is_crisp_deterministic()](
                                 const std::string& text, Degree degree) {
        return is_crisp ? text : fmt::format("{} ({})", text, digits.print(degree, lattice));
    };
    TextTable table{{{""}, {"state"}, {"degree"}}};
    for (const std::string& letter : automaton.alphabet()) {
        table.columns.push_back({letter_label(letter)});
    }
    const Entry start = automaton.initial()[0];
    for (const State state : automaton.states()) {
        auto& row = table.rows.emplace_back(table.columns.size(), TextTable::Field("-"));
        row[0].text = state == start.state ? with_degree("->", start.degree) : "";
        row[1].text = automaton.name(state);
        row[2].text = digits.print(automaton.final(state), lattice);
        for_each_transition(automaton, state, [&](Transition move) {
            row[3 + index(move.letter)].text =
                with_degree(automaton.name(move.target), move.degree);
        });
    }
    return table.for_terminal();
}

bool names_method(const Call& call) {
    return call.settings().find("method") != nullptr;
}

void outline_run(Call& call) {
    const std::string method =
        names_method(call) ? call.method("method").label() : LatticeInfo().method;
    call.transcript().record().update(
        {{"method", method}, {"lattice", nullptr}, {"status", nullptr}, {"seconds", 0}});
}

Subject determinize(Call& call) {
    const Automaton& input = call.operand();
    const Lattice& lattice = *input.lattice();
    const Method method =
        names_method(call) ? call.method("method") : call.session().host.default_method(lattice);
    Budget& budget = call.budget();
    Json& record = call.transcript().record();
    record.update({{"method", method.label()}, {"lattice", lattice.name()}});
    const double start = budget.elapsed_seconds();
    const auto timed = [&] {
        try {
            return method(input, budget);
        } catch (Error& error) {
            record["seconds"] = budget.elapsed_seconds() - start;
            if (auto* const infinite = dynamic_cast<Infinite*>(&error)) {
                infinite->advice = advise(infinite, method, input, call.session().host, budget);
            }
            // Where the system itself denies memory, there is none for trying anything out.
            auto* const reached = dynamic_cast<LimitReached*>(&error);
            if (reached != nullptr && reached->can_be_raised) {
                reached->advice = advise(nullptr, method, input, call.session().host, budget);
            }
            throw;
        }
    };
    const Result result = timed();
    const double seconds = budget.elapsed_seconds() - start;
    const Size size = size_of(result.automaton, method.info(), budget);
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
    if (const std::optional<Guarantee> guarantee = guarantee_of(result)) {
        record["guarantee"] = guarantee->text;
        summary += "; " + guarantee->text;
    }
    if (result.at_least) {
        record["at_least"] = *result.at_least;
        summary += fmt::format("; that takes at least {}", counted(*result.at_least, "state"));
    }
    const Automaton output = call.flag("trim") ? trim(result.automaton, budget) : result.automaton;
    call.transcript().summary(printable(summary) + "\n" + transition_table(output, Digits(call)));
    return {output, "", method.info().reverses ? mirror(input, budget) : input};
}

}  // namespace

Job determinize_job() {
    return {.name = "determinize",
            .summary = "Make an automaton deterministic",
            .example = "automaton.yaml -m brzozowski -o result.yaml -o result.svg",
            .operands = Operands::one,
            .settings = {{.name = "method",
                          .summary = "A name, or NAME:OPTION=VALUE (default: minimal, or the "
                                     "lattice's own)",
                          .type = Type::method,
                          .flag = "-m,--method"},
                         trim_setting()},
            .outline = outline_run,
            .make = determinize};
}

}  // namespace brzo
