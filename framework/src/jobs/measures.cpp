/// \file
/// The jobs that measure how close two automata are.
#include <brzo/measures.hpp>

#include "core/json.hpp"
#include "core/text.hpp"
#include "experiments/outcome.hpp"
#include "jobs/digits.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Records `example`, and returns it in words.
std::string tell_example(const Call& call, const Example& example) {
    const Subject& left = call.operands().at(0);
    const Subject& right = call.operands().at(1);
    const Lattice& lattice = *left.automaton.lattice();
    const Digits digits(call);
    const Side first{digits.round(example.left_degree, lattice), left.name};
    const Side second{digits.round(example.right_degree, lattice), right.name};
    Json& record = call.transcript().record();
    record["word"] = example.word;
    record["degrees"] = call.transcript().degrees(
        Json::array({lattice.print(first.degree), lattice.print(second.degree)}));
    return explain_difference(example.word, left.automaton, first, second,
                              right.automaton.alphabet());
}

/// Shows `text`, as a failure if `limit` has cut the search short.
void tell_measure(const Call& call, const std::string& text,
                  const std::optional<LimitReached>& limit) {
    if (!limit) {
        call.transcript().result(printable(text) + "\n");
        return;
    }
    call.transcript().record()["limit"] = name_of(limit->limit());
    throw CheckFailed(Exit::no_result, "undecided: " + text + "; " + explain(*limit), {}, true);
}

void measure_distance(Call& call) {
    const Distance found = distance(call.operand(0), call.operand(1),
                                    parse_error(call.settings().at("precision")), call.budget());
    const Lattice& lattice = *call.operand().lattice();
    const auto print = [&](const Rational& bound, Digits::Way way) {
        const Rational number = Digits(call, way).round(bound);
        const std::optional<Degree> degree = degree_for(lattice, number);
        return degree ? lattice.print(*degree) : print_rational(number);
    };
    const std::string low = print(found.low, Digits::Way::down);
    const std::string high = print(found.high, Digits::Way::up);
    Transcript& transcript = call.transcript();
    transcript.record().update(
        {{"low", transcript.degrees(low)}, {"high", transcript.degrees(high)}});
    const std::string example = tell_example(call, found.example);
    const std::string amount = low == high ? low : fmt::format("between {} and {}", low, high);
    tell_measure(call, "distance " + amount + (found.low == 0 ? "" : ": " + example), found.limit);
}

void measure_similarity(Call& call) {
    const Similarity found = similarity(call.operand(0), call.operand(1), call.budget());
    const Lattice& lattice = *call.operand().lattice();
    const Digits digits(call, found.limit ? Digits::Way::up : Digits::Way::nearest);
    const std::string equal = digits.print(found.equal, lattice);
    const std::string first = digits.print(found.left_in_right, lattice);
    const std::string second = digits.print(found.right_in_left, lattice);
    Transcript& transcript = call.transcript();
    transcript.record().update({{"equal", transcript.degrees(equal)},
                                {"first_in_second", transcript.degrees(first)},
                                {"second_in_first", transcript.degrees(second)},
                                {"exact", !found.limit},
                                {"word", nullptr},
                                {"degrees", nullptr}});
    std::string reason = found.witness.empty() ? "no single word attains that" : found.witness;
    if (!found.witness.empty()) transcript.record()["witness"] = found.witness;
    if (found.example) reason = tell_example(call, *found.example);
    const bool is_plain =
        found.example && found.example->left_degree == found.example->right_degree;
    tell_measure(call,
                 fmt::format("equal to degree {0}{1} (the first in the second {0}{2}, the second "
                             "in the first {0}{3}){4}",
                             found.limit ? "at most " : "", equal, first, second,
                             is_plain ? "" : ": " + reason),
                 found.limit);
}

}  // namespace

Jobs measure_jobs() {
    return {{.name = "distance",
             .summary = "Find the greatest difference between the degrees of a word",
             .example = "automaton.yaml approximation.yaml",
             .operands = Operands::two,
             .settings = {{.name = "precision",
                           .summary = "How far apart its bounds may be, where degrees are endless",
                           .value = "E",
                           .fallback = "0.001"},
                          digits_setting()},
             .needs = [](const Lattice& lattice) { require_numbers(lattice); },
             .check = [](Call& call) { parse_error(call.settings().at("precision")); },
             .run = measure_distance},
            {.name = "similarity",
             .summary = "Find the degrees to which two automata are equal and included",
             .example = "automaton.yaml approximation.yaml",
             .operands = Operands::two,
             .settings = {digits_setting()},
             .needs = require_residuum,
             .run = measure_similarity}};
}

}  // namespace brzo
