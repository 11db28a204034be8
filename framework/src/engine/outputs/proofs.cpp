#include "engine/outputs/proofs.hpp"

#include "core/text.hpp"
#include "engine/infinity/spell.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo {
namespace {

/// Two of the strings that some paths write. All of them may be exponentially many.
class SomeStrings {
public:
    /// Adds those of `before`, each followed by each of `degree`.
    void add(const SomeStrings& before, Degree degree, const Outputs& outputs) {
        for (const Outputs::String start : before.strings) {
            for (const Outputs::Term term : outputs.terms(degree)) {
                if (strings.size() == 2) return;
                const Outputs::String longer = outputs.concatenate(start, term.string);
                if (strings.empty() || strings[0] != longer) strings.push_back(longer);
            }
        }
    }

    std::vector<Outputs::String> strings;
};

std::vector<Outputs::String> some_outputs(const Word& input, const Automaton& transducer,
                                          Budget& budget) {
    const Outputs& outputs = *transducer.lattice()->outputs();
    std::map<State, SomeStrings> reached;
    for (const auto [state, degree] : transducer.initial()) {
        reached[state].add({{Outputs::String::empty}}, degree, outputs);
    }
    for (const Letter letter : input) {
        for (const auto& [state, written] : std::exchange(reached, {})) {
            for (const Transition move : transducer.transitions(state, letter)) {
                reached[move.target].add(written, move.degree, outputs);
                budget.tick(256);
            }
        }
    }
    SomeStrings all;
    for (const auto& [state, written] : reached) all.add(written, transducer.final(state), outputs);
    return all.strings;
}

std::string spell_names(std::vector<std::string> names) {
    for (std::string& name : names) name = spell(name);
    return names.empty() ? "nothing" : join_factors(names);
}

/// As in `x (y z)^n`.
std::string spell_lasso(Outputs::String before, Outputs::String loop, const Outputs& outputs) {
    std::string start = spell_names(outputs.names(before));
    if (loop == Outputs::String::empty) return start;
    const std::string turn = spell_names(outputs.names(loop));
    return (before == Outputs::String::empty ? "" : start + " ") +
           (outputs.length(loop) == 1 ? turn : "(" + turn + ")") + "^n";
}

Infinite proof_for_all(const std::string& text) {
    Infinite proof(Infinite::Scope::every_method, text);
    proof.is_weighted = true;
    return proof;
}

}  // namespace

Infinite two_outputs(const Word& input, const Automaton& transducer, Budget& budget) {
    const Outputs& outputs = *transducer.lattice()->outputs();
    std::vector<Outputs::String> strings = some_outputs(input, transducer, budget);
    if (strings.size() != 2) throw std::logic_error("an ambiguous input has two outputs");
    if (outputs.precedes(strings[1], strings[0])) std::swap(strings[0], strings[1]);
    const std::vector written{outputs.names(strings[0]), outputs.names(strings[1])};
    Infinite proof = proof_for_all(
        fmt::format("{} has two outputs: one path writes {}, and another {}",
                    input.empty() ? "the empty input"
                                  : "the input " + Pattern(transducer).letters(input).text(),
                    spell_names(written[0]), spell_names(written[1])));
    for (const Letter letter : input) proof.word.push_back(transducer.alphabet()[index(letter)]);
    proof.outputs = written;
    return proof;
}

Infinite outputs_drift(const Parting& parting, const Automaton& transducer) {
    const Outputs& outputs = *transducer.lattice()->outputs();
    const auto& [before, loop] = parting;
    return proof_for_all(fmt::format(
        "on {}, one path writes {}, and another {}, so ever more output waits for the rest of the "
        "input",
        Pattern(transducer).lasso(before.word, loop.word, true).text(),
        spell_lasso(before.written.left, loop.written.left, outputs),
        spell_lasso(before.written.right, loop.written.right, outputs)));
}

}  // namespace brzo
