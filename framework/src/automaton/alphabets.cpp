#include "automaton/alphabets.hpp"

#include "automaton/transform.hpp"
#include "core/names.hpp"

namespace brzo {
namespace {

Names names_of(const Alphabet& alphabet, Budget& budget) {
    Names names;
    for (const std::string& letter : alphabet) names.insert(letter, budget);
    return names;
}

}  // namespace

Alphabet unite_alphabets(Alphabet first, const Alphabet& second, Budget& budget) {
    const Names known = names_of(first, budget);
    for (const std::string& letter : second) {
        if (!known.find(letter)) first.push_back(letter);
        budget.tick(16);
    }
    return first;
}

Automaton widen_alphabet(const Automaton& automaton, const Alphabet& alphabet, Budget& budget) {
    Automaton wide = over_alphabet(automaton, alphabet, budget);
    if (alphabet.size() == automaton.alphabet().size()) return wide;
    const Names known = names_of(automaton.alphabet(), budget);
    if (!known.find(any_other_letter)) return wide;

    Builder builder = Builder::like(wide, budget);
    const Letter any_other = builder.letter(any_other_letter);
    std::vector<Letter> added;
    for (const Letter letter : wide.letters()) {
        if (!known.find(alphabet[index(letter)])) added.push_back(letter);
    }
    for (const auto& [state, degree] : wide.initial()) builder.add_initial(state, degree);
    for (const State state : wide.states()) {
        builder.add_final(state, wide.final(state));
        for (const auto [letter, target, degree] : wide.transitions(state)) {
            builder.add_transition(state, letter, target, degree);
            if (letter != any_other) continue;
            for (const Letter other : added) builder.add_transition(state, other, target, degree);
        }
    }
    return std::move(builder).build();
}

}  // namespace brzo
