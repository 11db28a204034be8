#include "jobs/state_labels.hpp"

#include "automaton/access_words.hpp"
#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/labels.hpp"

#include <brzo/weighted.hpp>

#include <algorithm>

namespace brzo {
namespace {

/// As `result` knows it: where that has degrees on its transitions, they are divided out.
Vector vector_after(const Word& word, const Automaton& source, const Automaton& result,
                    Budget& budget) {
    Arithmetic arithmetic(*source.lattice(), budget);
    Vector vector = source.initial();
    for (const Letter letter : word) vector = step(source, vector, letter, arithmetic);
    if (!result.is_crisp_deterministic() && source.lattice()->can_divide()) {
        factorize(vector, arithmetic);
    }
    return vector;
}

}  // namespace

StateLabel read_state_label(const Options& option) {
    static const std::vector<std::string> names{"name", "word", "vector"};
    const auto found = std::find(names.begin(), names.end(), option.text());
    if (found == names.end()) option.fail(unknown_name("label", option.text(), names));
    return static_cast<StateLabel>(found - names.begin());
}

std::function<std::string(State)> state_labeller(const Subject& subject, StateLabel label,
                                                 const Digits& digits, Budget& budget) {
    if (label == StateLabel::name) return {};
    if (!subject.automaton.is_deterministic()) {
        throw InputError(
            "only the states of a deterministic automaton have words and vectors; "
            "determinize it first");
    }
    if (label == StateLabel::vector &&
        (!subject.source || subject.source->alphabet() != subject.automaton.alphabet())) {
        throw InputError(
            "vectors come from the automaton that was determinized, so they can be drawn only in "
            "that run");
    }
    AccessWords access(subject.automaton, initial_states(subject.automaton), budget);
    return [subject, label, digits, &budget, words = std::move(access)](State state) {
        if (!words.reaches(state)) return subject.automaton.name(state);
        const Word word = words.to(state);
        budget.tick(64 * word.size());
        if (label == StateLabel::word) return word_label(word, subject.automaton.alphabet());
        const Automaton& source = subject.source.value();
        Vector vector = vector_after(word, source, subject.automaton, budget);
        for (Entry& entry : vector) entry.degree = digits.round(entry.degree, *source.lattice());
        return vector_label(vector, source, budget);
    };
}

}  // namespace brzo
