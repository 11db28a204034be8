#include "support/textbook.hpp"

#include <map>

namespace brzo::textbook {
namespace {

using Dense = std::vector<Degree>;

Dense sigma(const Automaton& automaton) {
    Dense vector(automaton.states().size(), Degree::zero);
    for (const auto& [state, degree] : automaton.initial()) vector[index(state)] = degree;
    return vector;
}

Dense tau(const Automaton& automaton) {
    Dense vector;
    for (const State state : automaton.states()) vector.push_back(automaton.final(state));
    return vector;
}

/// f ∘ δx or δx ∘ f.
Dense compose(const Automaton& automaton, const Dense& f, Letter x, Direction direction) {
    const Lattice& lattice = *automaton.lattice();
    const bool forward = direction == Direction::forward;
    Dense result(f.size(), Degree::zero);
    for (const State a : automaton.states()) {
        for (const auto [letter, b, degree] : automaton.transitions(a)) {
            const Degree entry = f[index(forward ? a : b)];
            if (letter != x || entry == Degree::zero) continue;
            Degree& sum = result[index(forward ? b : a)];
            sum = lattice.join(
                sum, forward ? lattice.multiply(entry, degree) : lattice.multiply(degree, entry));
        }
    }
    return result;
}

Degree dot(const Lattice& lattice, const Dense& f, const Dense& g) {
    Degree sum = Degree::zero;
    for (std::size_t at = 0; at < f.size(); ++at) {
        if (f[at] != Degree::zero && g[at] != Degree::zero) {
            sum = lattice.join(sum, lattice.multiply(f[at], g[at]));
        }
    }
    return sum;
}

/// Numbers what can be reached from `start`, breadth-first.
template <class Node, class Step, class Final>
std::optional<Cdfa> search(const Node& start, std::size_t letters, Step step, Final final,
                           std::size_t most) {
    std::vector<Node> queue{start};
    std::map<Node, std::size_t> numbers{{start, 0}};
    Cdfa cdfa;
    for (std::size_t at = 0; at < queue.size(); ++at) {
        if (queue.size() > most) return std::nullopt;
        cdfa.final.push_back(final(queue[at]));
        cdfa.next.emplace_back();
        for (std::uint32_t letter = 0; letter < letters; ++letter) {
            const auto [entry, is_new] = numbers.emplace(step(queue[at], letter), queue.size());
            if (is_new) queue.push_back(entry->first);
            cdfa.next.back().push_back(entry->second);
        }
    }
    return cdfa;
}

/// For each state, the first with its final degree and with successors in the same classes.
std::vector<std::size_t> refined(const Cdfa& cdfa, const std::vector<std::size_t>& classes) {
    std::map<std::vector<std::size_t>, std::size_t> firsts;
    std::vector<std::size_t> result;
    for (std::size_t state = 0; state < cdfa.final.size(); ++state) {
        std::vector<std::size_t> signature{index(cdfa.final[state])};
        for (const std::size_t target : cdfa.next[state]) signature.push_back(classes[target]);
        result.push_back(firsts.emplace(signature, state).first->second);
    }
    return result;
}

Cdfa quotient(const Cdfa& cdfa, const std::vector<std::size_t>& firsts) {
    const auto step = [&](std::size_t state, std::size_t letter) {
        return firsts[cdfa.next[state][letter]];
    };
    const auto final = [&](std::size_t state) { return cdfa.final[state]; };
    return search(firsts[0], cdfa.next[0].size(), step, final, firsts.size()).value();
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Cdfa& cdfa) {
    for (std::size_t state = 0; state < std::min<std::size_t>(cdfa.final.size(), 40); ++state) {
        out << "\n" << state << " (degree #" << index(cdfa.final[state]) << "):";
        for (const std::size_t target : cdfa.next[state]) out << ' ' << target;
    }
    return out;
}

std::optional<Cdfa> nerode(const Automaton& automaton, Direction direction,
                           std::size_t most_states) {
    const bool forward = direction == Direction::forward;
    const Dense initial = sigma(automaton);
    const Dense finals = tau(automaton);
    const auto step = [&](const Dense& f, std::uint32_t x) {
        return compose(automaton, f, Letter{x}, direction);
    };
    const auto final = [&](const Dense& f) {
        return dot(*automaton.lattice(), forward ? f : initial, forward ? finals : f);
    };
    return search(forward ? initial : finals, automaton.letters().size(), step, final, most_states);
}

Cdfa minimize(const Cdfa& cdfa) {
    std::vector<std::size_t> classes(cdfa.final.size());
    for (auto finer = refined(cdfa, classes); finer != classes; finer = refined(cdfa, classes)) {
        classes = finer;
    }
    return quotient(cdfa, classes);
}

Cdfa merge_children(const Cdfa& cdfa) {
    std::vector<std::size_t> themselves;
    while (themselves.size() < cdfa.final.size()) themselves.push_back(themselves.size());
    return quotient(cdfa, refined(cdfa, themselves));
}

Degree degree(const Automaton& automaton, const Word& word) {
    Dense f = sigma(automaton);
    for (const Letter x : word) f = compose(automaton, f, x, Direction::forward);
    return dot(*automaton.lattice(), f, tau(automaton));
}

std::vector<Word> words(std::size_t letters, std::size_t length) {
    std::vector<Word> all(1);
    for (std::size_t at = 0; at < all.size() && all[at].size() < length; ++at) {
        for (std::uint32_t letter = 0; letter < letters; ++letter) {
            Word longer = all[at];
            longer.push_back(Letter{letter});
            all.push_back(std::move(longer));
        }
    }
    return all;
}

Cdfa table_of(const Automaton& cdfa) {
    if (!cdfa.is_crisp_deterministic() || cdfa.initial() != Vector{{State{0}, Degree::one}}) {
        throw std::runtime_error("not a cdfa that starts at its first state");
    }
    Cdfa table{{}, tau(cdfa)};
    for (const State state : cdfa.states()) {
        table.next.emplace_back();
        for (const Letter letter : cdfa.letters()) {
            const Transitions moves = cdfa.transitions(state, letter);
            table.next.back().push_back(
                index(moves.empty() ? cdfa.sink().value() : moves[0].target));
        }
    }
    return table;
}

}  // namespace brzo::textbook
