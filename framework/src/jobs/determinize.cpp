#include "automaton/transform.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "experiments/outcome.hpp"
#include "formats/text_table.hpp"
#include "jobs/advice.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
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

void outline_run(Call& call) {
    call.transcript().record().update({{"method", call.method("method").label()},
                                       {"lattice", nullptr},
                                       {"status", nullptr},
                                       {"seconds", 0}});
}

Subject determinize(Call& call) {
    const Automaton& input = call.operand();
    const Method method = call.method("method");
    Budget& budget = call.budget();
    const Lattice& lattice = *input.lattice();
    Json& record = call.transcript().record();
    record.update({{"method", method.label()}, {"lattice", lattice.name()}});
    const double start = budget.elapsed_seconds();
    const auto timed = [&] {
        try {
            return method(input, budget);
        } catch (Error& error) {
            record["seconds"] = budget.elapsed_seconds() - start;
            auto* const infinite = dynamic_cast<Infinite*>(&error);
            if (infinite != nullptr && infinite->scope() == Infinite::Scope::every_method) {
                infinite->advice = advise_approximating(input, budget);
            }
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
    const Automaton output = call.flag("trim") ? trim(result.automaton, budget) : result.automaton;
    call.transcript().summary(printable(summary) + "\n" + transition_table(output));
    return {output, "", method.info().reverses ? mirror(input, budget) : input};
}

}  // namespace

Job determinize_job() {
    return {.name = "determinize",
            .summary = "Make an automaton crisp-deterministic",
            .example = "automaton.yaml -m brzozowski -o result.yaml -o result.svg",
            .operands = Operands::one,
            .settings = {{.name = "method",
                          .option = "-m,--method",
                          .value = "METHOD",
                          .help = "A name, or NAME:OPTION=VALUE",
                          .type = Setting::Type::method,
                          .fallback = std::string(default_method)},
                         trim_setting()},
            .outline = outline_run,
            .make = determinize};
}

}  // namespace brzo
