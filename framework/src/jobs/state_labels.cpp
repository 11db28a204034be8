#include "jobs/state_labels.hpp"

#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/labels.hpp"

#include <brzo/weighted.hpp>

#include <algorithm>

namespace brzo {
namespace {

/// A breadth-first tree of a deterministic automaton.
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
                                                 Budget& budget) {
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
    return [subject, label, &budget, words = AccessWords(subject.automaton, budget)](State state) {
        const std::optional<Word> word = words.to(state);
        if (!word) return subject.automaton.name(state);
        budget.tick(64 * word->size());
        if (label == StateLabel::word) return word_label(*word, subject.automaton.alphabet());
        const Automaton& source = subject.source.value();
        return vector_label(vector_after(*word, source, subject.automaton, budget), source, budget);
    };
}

}  // namespace brzo
