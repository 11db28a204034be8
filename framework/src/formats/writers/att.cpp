/// \file
/// AT&T text that OpenFst, foma and HFST all read: tabs, the label twice, and start state 0.
#include "automaton/transform.hpp"
#include "formats/att_labels.hpp"
#include "formats/writers/writers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

constexpr std::string_view epsilon = "@0@";

/// A tab and the weight, or nothing for one.
std::unordered_map<Degree, std::string> weight_fields(const WriteContext& context) {
    auto fields = degree_texts(context.automaton, std::identity{});
    fields.erase(Degree::zero);
    for (auto& [degree, text] : fields) {
        if (degree != Degree::one && !is_decimal(text)) {
            context.refuse(fmt::format(
                "AT&T text holds only decimal weights, so not the degree {}; save as YAML or JSON",
                quote(text)));
        }
        text = degree == Degree::one ? "" : text.insert(0, 1, '\t');
    }
    return fields;
}

void write_symbols(const WriteContext& context) {
    const Automaton& automaton = context.automaton;
    if (!context.out.is_stream()) {
        Output& symbols = context.others.open(att::symbols_beside(context.out.path()));
        symbols.write(epsilon, "\t0\n");
        std::size_t number = 0;
        for (const std::string& letter : automaton.alphabet()) {
            symbols.write(att::to_label(letter), "\t", std::to_string(++number), "\n");
        }
    } else if (std::count(automaton.alphabet().begin(), automaton.alphabet().end(), "0") != 0) {
        context.refuse(
            "without a symbol table, AT&T readers take the letter '0' for the empty word; save to "
            "a file");
    }
}

}  // namespace

void write_att(const WriteContext& context) {
    const Automaton& automaton = context.automaton;
    context.require_letters("AT&T text", [](const std::string& letter) {
        return !att::is_epsilon(letter) && letter.find("@_") == std::string::npos &&
               letter.find("_@") == std::string::npos;
    });
    const auto weights = weight_fields(context);
    write_symbols(context);
    std::vector<std::string> labels;
    for (const std::string& letter : automaton.alphabet()) {
        labels.push_back(fmt::format("\t{0}\t{0}", att::to_label(letter)));
    }

    // The start is the first line's state. It has no weight, so a fresh one may have to lead in.
    const Vector& initial = automaton.initial();
    if (initial.empty()) return;
    const State start = initial[0].state;
    bool has_line = automaton.final(start) != Degree::zero;
    for_each_transition(automaton, start, [&](Transition) { has_line = true; });
    const bool is_fresh = initial.size() > 1 || initial[0].degree != Degree::one || !has_line;
    const auto number = [&](State state) {
        if (!is_fresh && state == start) return std::string("0");
        return std::to_string(index(state) + (is_fresh || state < start ? 1 : 0));
    };
    const auto write_state = [&](State state) {
        const std::string source = number(state);
        for_each_transition(automaton, state, [&](Transition transition) {
            context.out.write(source, "\t", number(transition.target),
                              labels[index(transition.letter)], weights.at(transition.degree),
                              "\n");
        });
        if (automaton.final(state) != Degree::zero) {
            context.out.write(source, weights.at(automaton.final(state)), "\n");
        }
    };
    if (is_fresh) {
        for (const auto& [state, degree] : initial) {
            context.out.write("0\t", number(state), "\t", epsilon, "\t", epsilon,
                              weights.at(degree), "\n");
        }
    } else {
        write_state(start);
    }
    for (const State state : automaton.states()) {
        if (is_fresh || state != start) write_state(state);
    }
}

}  // namespace brzo
