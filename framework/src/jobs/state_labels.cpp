#include "jobs/state_labels.hpp"

#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// A breadth-first tree of a cdfa.
class AccessWords {
public:
    AccessWords(const Automaton& cdfa, Budget& budget) : arrivals_(cdfa.states().size()) {
        std::vector<State> queue;
        for (const Entry& entry : cdfa.initial()) {
            queue.push_back(entry.state);
            arrivals_[index(entry.state)] = Arrival{entry.state, Letter{0}};
        }
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const State source = queue[next];
            for_each_transition(cdfa, source, [&](Transition transition) {
                budget.tick(4);
                if (arrivals_[index(transition.target)]) return;
                arrivals_[index(transition.target)] = Arrival{source, transition.letter};
                queue.push_back(transition.target);
            });
        }
    }

    /// Nothing for a state that no word reaches.
    [[nodiscard]] std::optional<Word> to(State state) const {
        Word word;
        for (auto arrival = arrivals_[index(state)]; arrival; arrival = arrivals_[index(state)]) {
            if (arrival->source == state) return Word(word.rbegin(), word.rend());
            word.push_back(arrival->letter);
            state = arrival->source;
        }
        return std::nullopt;
    }

private:
    struct Arrival {
        State source;
        Letter letter;
    };

    std::vector<std::optional<Arrival>> arrivals_;
};

std::string word_label(const Word& word, const Alphabet& alphabet) {
    std::vector<std::string> letters;
    for (const Letter letter : word) letters.push_back(alphabet[index(letter)]);
    return word.empty() ? "ε" : spell_word(letters, alphabet);
}

/// As a row where that is short, else as a map of what is not zero.
std::string vector_label(const Word& word, const Automaton& source, Budget& budget) {
    Arithmetic arithmetic(*source.lattice(), budget);
    Vector vector = source.initial();
    for (const Letter letter : word) vector = step(source, vector, letter, arithmetic);
    constexpr std::size_t longest_row = 8;
    const bool is_row = source.states().size() <= longest_row;
    std::vector<std::string> parts(is_row ? source.states().size() : 0,
                                   source.lattice()->print(Degree::zero));
    for (const auto& [state, degree] : vector) {
        if (is_row) {
            parts[index(state)] = source.lattice()->print(degree);
        } else {
            parts.push_back(
                fmt::format("{}: {}", source.name(state), source.lattice()->print(degree)));
        }
    }
    return fmt::format("{}{}{}", is_row ? "[" : "{", join(parts, ", "), is_row ? "]" : "}");
}

}  // namespace

StateLabel read_state_label(const Options& option) {
    static const std::vector<std::string> names{"name", "word", "vector"};
    const auto found = std::find(names.begin(), names.end(), option.text());
    if (found == names.end()) option.fail(unknown_name("label", option.text(), names));
    return static_cast<StateLabel>(found - names.begin());
}

std::function<std::string(State)> state_labeller(const Subject& subject, StateLabel label,
                                                 Budget& budget) {
    if (label == StateLabel::name) return {};
    if (!subject.automaton.is_crisp_deterministic()) {
        throw InputError(
            "only the states of a crisp-deterministic automaton have words and vectors; "
            "determinize it first");
    }
    if (label == StateLabel::vector &&
        (!subject.source || subject.source->alphabet() != subject.automaton.alphabet())) {
        throw InputError(
            "vectors come from the automaton that was determinized, so they can be drawn only in "
            "that run");
    }
    return [subject, label, &budget, words = AccessWords(subject.automaton, budget)](State state) {
        const std::optional<Word> word = words.to(state);
        if (!word) return subject.automaton.name(state);
        budget.tick(64 * word->size());
        return label == StateLabel::word ? word_label(*word, subject.automaton.alphabet())
                                         : vector_label(*word, subject.source.value(), budget);
    };
}

}  // namespace brzo
