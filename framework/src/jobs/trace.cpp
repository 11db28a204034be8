#include <brzo/trace.hpp>

#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/labels.hpp"
#include "formats/traces/traces.hpp"
#include "jobs/digits.hpp"
#include "jobs/list_meter.hpp"
#include "jobs/state_labels.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

Construction chosen_construction(const Call& call) {
    const Options& method = call.settings().at("method");
    try {
        return construction_named(method.text());
    } catch (const InputError& error) {
        method.fail(error.message());
    }
}

TraceStyle chosen_style(const Options& settings) {
    const Options* const format = settings.find("format");
    return {format != nullptr ? format->text() : "", read_state_label(settings.at("label"))};
}

void check_trace(Call& call) {
    const Construction construction = chosen_construction(call);
    if (const LatticePtr lattice = call.lattice.value_or(nullptr);
        lattice && construction == Construction::factorization) {
        require_division(*lattice);
    }
    if (construction != Construction::brzozowski && call.text("pass") == "2") {
        call.settings().at("pass").fail("only brzozowski has a second pass");
    }
    const TraceStyle style = chosen_style(call.settings());
    bool has_picture = false;
    for (const Options& file : table_files(call)) {
        check_output(call, file,
                     [&] { has_picture |= is_trace_picture(file.text(), style.format); });
    }
    if (style.label != StateLabel::name && !has_picture) {
        call.settings().at("label").fail(
            "only a picture shows labels; save one, as .svg, .pdf, .png, .dot or .tikz");
    }
}

/// Leaves only the pass that was asked for, if one was.
void select_pass(const Call& call, Trace& shown) {
    const Options* const choice = call.settings().find("pass");
    if (choice == nullptr) return;
    if (call.number("pass") > shown.passes.size()) {
        throw CheckFailed(Exit::no_result,
                          fmt::format("the second pass needs all of the first, which has more than "
                                      "{}; raise 'states' if it is finite",
                                      counted(call.number("states"), "state")),
                          choice->place());
    }
    shown.passes = {shown.passes[call.number("pass") - 1]};
}

void round_degrees(const Digits& digits, Trace& shown) {
    for (Trace::Pass& pass : shown.passes) {
        const auto round = [&](Degree& x) { x = digits.round(x, *pass.input.lattice()); };
        round(pass.initial);
        for (Trace::Row& row : pass.states) {
            round(row.final);
            for (Entry& entry : row.vector) round(entry.degree);
            for (Trace::Move& move : row.next) round(move.degree);
        }
    }
}

Json pass_record(const Trace& shown, const Trace::Pass& pass, ListMeter& meter, const Call& call) {
    const Transcript& transcript = call.transcript();
    const Lattice& lattice = *pass.input.lattice();
    const bool is_weighted = shown.construction == Construction::factorization;
    const auto metered = [&](std::vector<std::string> texts) {
        constexpr std::size_t framing = 16;
        for (const std::string& text : texts) meter.add(framing + text.size());
        return texts;
    };
    Json states = Json::array();
    for (const Trace::Row& row : pass.states) {
        Json next = Json::array();
        std::vector<std::string> degrees;
        for (const auto& [target, degree] : row.next) {
            next.push_back(target ? Json(index(*target)) : Json());
            if (is_weighted) degrees.push_back(lattice.print(degree));
        }
        meter.add(128 + 16 * row.next.size());
        const Json vector = metered(dense_degrees(row.vector, pass.input, call.budget()));
        states.push_back({{"word", metered(letter_names(row.word, pass.input.alphabet()))},
                          {"vector", transcript.degrees(vector)},
                          {"final", transcript.degrees(lattice.print(row.final))},
                          {"next", std::move(next)},
                          {"expanded", row.is_expanded()}});
        if (is_weighted) states.back()["degrees"] = transcript.degrees(metered(std::move(degrees)));
    }
    Json record{{"complete", pass.is_complete()}};
    if (is_weighted) record["initial"] = transcript.degrees(lattice.print(pass.initial));
    record["states"] = std::move(states);
    return record;
}

Json trace_record(const Trace& shown, const Call& call) {
    ListMeter meter(call.budget());
    Json record = pass_record(shown, shown.passes.back(), meter, call);
    if (shown.construction != Construction::brzozowski) return record;
    for (const Trace::Pass& pass : shown.passes) {
        record["passes"].push_back(pass_record(shown, pass, meter, call));
    }
    return record;
}

Exhibit exhibit_of(Trace shown) {
    const auto kept = std::make_shared<const Trace>(std::move(shown));
    return {.to_html = [kept](Budget& budget) { return trace_html(*kept, budget); },
            .save = [kept](const auto& paths, const Options& settings,
                           Budget& budget) { save(*kept, paths, budget, chosen_style(settings)); }};
}

void show_trace(Call& call) {
    Budget& budget = call.budget();
    Transcript& transcript = call.transcript();
    const Automaton& input = call.operand();
    Trace shown = trace(input, chosen_construction(call), call.number("states"), budget);
    select_pass(call, shown);
    round_degrees(Digits(call), shown);

    // All that can meet a limit comes before anything is written.
    std::vector<std::filesystem::path> paths;
    for (const Options& file : table_files(call)) paths.emplace_back(file.text());
    Json record = transcript.is_recorded() ? trace_record(shown, call) : Json::object();
    const bool is_printed =
        transcript.is_printed() && std::ranges::none_of(paths, is_standard_output);
    const std::string table = is_printed ? trace_text(shown, budget) : "";
    save(shown, paths, budget, chosen_style(call.settings()));

    transcript.record().update({{"method", name_of(shown.construction)},
                                {"lattice", input.lattice()->name()},
                                {"alphabet", input.alphabet()}});
    for (auto& [key, value] : record.get_ref<Json::object_t&>()) {
        transcript.record()[key] = std::move(value);
    }
    Digits(call).record();
    if (paths.empty()) {
        transcript.result(table, &budget);
    } else {
        transcript.summary(table);
    }
    tell_saved(call, paths);
    if (transcript.wants_exhibit()) transcript.exhibit = exhibit_of(std::move(shown));
}

}  // namespace

Job trace_job() {
    return {.name = "trace",
            .summary = "Show the first states of a construction, finite or not",
            .example = "automaton.yaml -m brzozowski --states 8 -o table.tex -o picture.svg",
            .operands = Operands::one,
            .settings = {{.name = "method",
                          .summary = "nerode, reverse-nerode, factorization or brzozowski",
                          .flag = "-m,--method",
                          .value = "METHOD",
                          .fallback = "nerode"},
                         {.name = "states",
                          .summary = "How many states to show of each pass",
                          .type = Type::number,
                          .least = 1,
                          .most = Limits::most_states,
                          .fallback = "20"},
                         {.name = "pass",
                          .summary = "Show only this pass of brzozowski: 1 or 2",
                          .type = Type::number,
                          .least = 1,
                          .most = 2},
                         {.name = "file",
                          .summary = "Save a table or a picture; - is standard output",
                          .flag = "-o,--output",
                          .value = "FILE",
                          .count = Count::many},
                         {.name = "format",
                          .summary = "Tables: txt, md, csv, html, tex. Pictures: dot, svg, pdf, "
                                     "png, tikz. Else by extension",
                          .flag = "--to",
                          .value = "FORMAT"},
                         label_setting(),
                         digits_setting()},
            .check = check_trace,
            .run = show_trace};
}

}  // namespace brzo
