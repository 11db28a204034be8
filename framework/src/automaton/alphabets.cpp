#include <brzo/alphabets.hpp>

#include "automaton/transform.hpp"

#include <brzo/detail/names.hpp>

#include <algorithm>

namespace brzo {
namespace {

Names names_of(const Alphabet& alphabet, Budget& budget) {
    Names names;
    for (const std::string& letter : alphabet) names.insert(letter, budget);
    return names;
}

}  // namespace

bool is_open(const Alphabet& alphabet) {
    return std::ranges::find(alphabet, any_other_letter) != alphabet.end();
}

Automaton open_alphabet(const Automaton& automaton, Budget& budget) {
    if (is_open(automaton.alphabet())) return automaton;
    Builder builder = builder_from(automaton, budget);
    builder.letter(any_other_letter);
    return std::move(builder).build().with_symbols(automaton.symbols());
}

Alphabet unite_alphabets(Alphabet first, const Alphabet& second, Budget& budget) {
    const Names known = names_of(first, budget);
    for (const std::string& letter : second) {
        if (!known.find(letter)) first.push_back(letter);
        budget.tick(16);
    }
    return first;
}

Automaton widen_alphabet(const Automaton& automaton, const Alphabet& alphabet, Budget& budget) {
    if (automaton.alphabet() == alphabet) return automaton;
    Builder builder(automaton.lattice(), alphabet, budget);
    while (builder.state_count() < automaton.states().size()) builder.add_state();
    std::vector<Letter> renamed;
    for (const std::string& name : automaton.alphabet()) renamed.push_back(builder.letter(name));
    copy_into(builder, automaton, std::identity{},
              [&](Letter letter) { return renamed[index(letter)]; });

    const Names known = names_of(automaton.alphabet(), budget);
    const std::optional<std::uint32_t> any_other = known.find(any_other_letter);
    if (!any_other) return std::move(builder).build();
    std::vector<Letter> added;
    for (const std::string& name : alphabet) {
        if (!known.find(name)) added.push_back(builder.letter(name));
    }
    for (const State state : automaton.states()) {
        for (const auto [any, target, degree] : automaton.transitions(state, Letter{*any_other})) {
            for (const Letter letter : added) builder.add_transition(state, letter, target, degree);
        }
    }
    return std::move(builder).build();
}

}  // namespace brzo
