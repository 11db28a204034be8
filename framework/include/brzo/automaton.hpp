/// \file
/// Fuzzy automata: an immutable value, its builder, and the elementary operations.
#pragma once

#include <brzo/budget.hpp>
#include <brzo/lattice.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace brzo {

enum class State : std::uint32_t {};
/// A position in the alphabet.
enum class Letter : std::uint32_t {};

/// States, letters and degrees count from 0, so they can index arrays.
constexpr std::uint32_t index(State state) {
    return static_cast<std::uint32_t>(state);
}
constexpr std::uint32_t index(Letter letter) {
    return static_cast<std::uint32_t>(letter);
}
constexpr std::uint32_t index(Degree degree) {
    return static_cast<std::uint32_t>(degree);
}

using Alphabet = std::vector<std::string>;
using Word = std::vector<Letter>;

/// The letter with which foma and HFST stand for every symbol outside an automaton's alphabet.
constexpr std::string_view any_other_letter = "@_IDENTITY_SYMBOL_@";

struct Entry {
    State state;
    Degree degree;
    friend bool operator==(const Entry&, const Entry&) = default;
};

/// A fuzzy set of states: the entries other than zero, in the order of their states.
using Vector = std::vector<Entry>;

struct Transition {
    Letter letter;
    State target;
    Degree degree;
};

/// The range `source[first]` … `source[last - 1]`, for range-based loops.
template <class Source>
struct Slice {
    struct Iterator {
        Source source;
        std::uint32_t at;

        auto operator*() const { return source[at]; }
        void operator++() { ++at; }
        bool operator==(const Iterator& other) const { return at == other.at; }
    };

    Source source;
    std::uint32_t first;
    std::uint32_t last;

    [[nodiscard]] Iterator begin() const { return {source, first}; }
    [[nodiscard]] Iterator end() const { return {source, last}; }
    [[nodiscard]] std::size_t size() const { return last - first; }
    [[nodiscard]] bool empty() const { return first == last; }
    auto operator[](std::uint32_t at) const { return source[first + at]; }
};

namespace detail {

template <class Id>
struct Count {
    Id operator[](std::uint32_t at) const { return Id{at}; }
};

struct TransitionArrays {
    const Letter* letters;
    const std::uint32_t* targets;
    const Degree* degrees;  // null where all are one

    Transition operator[](std::uint32_t at) const {
        return {letters[at], State{targets[at]}, degrees != nullptr ? degrees[at] : Degree::one};
    }
};

struct Storage;

}  // namespace detail

using States = Slice<detail::Count<State>>;
using Letters = Slice<detail::Count<Letter>>;
using Transitions = Slice<detail::TransitionArrays>;

struct SymbolTables;

/// A fuzzy automaton (A, δ, σ, τ). It never changes, so copies are cheap and threads may share it.
class Automaton {
public:
    /// For the framework; use a `Builder`.
    Automaton(LatticePtr lattice, std::shared_ptr<const detail::Storage> storage);

    [[nodiscard]] const LatticePtr& lattice() const { return lattice_; }
    [[nodiscard]] const Alphabet& alphabet() const;
    [[nodiscard]] Letters letters() const;
    [[nodiscard]] States states() const;
    /// The name that the state was given, else `q0`, `q1`, ….
    [[nodiscard]] std::string name(State state) const;

    [[nodiscard]] const Vector& initial() const;
    [[nodiscard]] Degree final(State state) const;

    /// The transitions of degree other than zero, ordered by letter and then by target.
    [[nodiscard]] Transitions transitions(State source) const;
    [[nodiscard]] Transitions transitions(State source, Letter letter) const;
    [[nodiscard]] std::size_t transition_count() const;

    /// The dead state of a determinized automaton, if it has one. The transitions into it add
    /// nothing to any degree, so `transitions` leaves them out; files show them.
    [[nodiscard]] std::optional<State> sink() const;

    /// At most one initial state, and one transition for each state and letter.
    [[nodiscard]] bool is_deterministic() const;
    /// Deterministic, with all of those of degree one.
    [[nodiscard]] bool is_crisp_deterministic() const;

    /// The numbers and tables that its file had for its symbols, or null. Methods and operations
    /// pass them on, so that a saved result composes with its neighbours.
    [[nodiscard]] const std::shared_ptr<const SymbolTables>& symbols() const { return symbols_; }
    [[nodiscard]] Automaton with_symbols(std::shared_ptr<const SymbolTables> symbols) const;

    /// For the framework.
    [[nodiscard]] const std::shared_ptr<const detail::Storage>& storage() const { return storage_; }

private:
    LatticePtr lattice_;
    std::shared_ptr<const detail::Storage> storage_;
    std::shared_ptr<const SymbolTables> symbols_;
};

/// Collects an automaton in any order. Whatever is added twice is joined.
class Builder {
public:
    /// `budget` must outlive the builder.
    Builder(LatticePtr lattice, const Alphabet& alphabet, Budget& budget);
    Builder(Builder&&) noexcept;
    Builder& operator=(Builder&&) noexcept;
    ~Builder();

    /// A builder with the lattice, alphabet and states of `model`, and nothing else.
    static Builder like(const Automaton& model, Budget& budget);

    /// The state of that name, which is added if it is new.
    State state(std::string_view name);
    /// The letter of that name, which is appended to the alphabet if it is new.
    Letter letter(std::string_view name);
    /// A new state without a name. An automaton names all its states or none.
    State add_state();

    [[nodiscard]] bool has_state(std::string_view name) const;
    [[nodiscard]] std::size_t state_count() const;
    [[nodiscard]] std::size_t letter_count() const;

    void add_initial(State state, Degree degree = Degree::one);
    void add_final(State state, Degree degree = Degree::one);
    void add_transition(State source, Letter letter, State target, Degree degree = Degree::one);
    /// A transition on the empty word. `build` removes these, in a stage of the budget that is
    /// named so. It adds states where that saves very many transitions, and throws `InputError`
    /// where a cycle of them never settles.
    void add_empty_transition(State source, State target, Degree degree = Degree::one);

    /// Orders the alphabet by bytes. Letters that were handed out before are no longer valid.
    void sort_alphabet();

    Automaton build() &&;

private:
    struct Draft;
    std::unique_ptr<Draft> draft_;
};

/// Calls `visit(transition)` for each transition of `source`, those into the sink included.
template <class Visit>
void for_each_transition(const Automaton& automaton, State source, Visit visit) {
    const Transitions stored = automaton.transitions(source);
    const std::optional<State> sink = automaton.sink();
    if (!sink) {
        for (const Transition transition : stored) visit(transition);
        return;
    }
    std::uint32_t at = 0;
    for (const Letter letter : automaton.letters()) {
        const bool is_stored = at < stored.size() && stored[at].letter == letter;
        visit(is_stored ? stored[at++] : Transition{letter, *sink, Degree::one});
    }
}

/// The vector that holds the join of `entries`, which may repeat states and be in any order.
Vector make_vector(std::vector<Entry> entries, Arithmetic& arithmetic);

/// τ.
Vector final_vector(const Automaton& automaton);

/// f ∘ δx.
Vector step(const Automaton& automaton, const Vector& vector, Letter letter,
            Arithmetic& arithmetic);

/// f ∘ τ.
Degree final_degree(const Automaton& automaton, const Vector& vector, Arithmetic& arithmetic);

/// The degree to which `automaton` accepts `word`.
Degree evaluate(const Automaton& automaton, const Word& word, Budget& budget);

/// The distinct degrees other than zero in σ, δ and τ, in order of first use.
std::vector<Degree> degrees_of(const Automaton& automaton);

/// The automaton of the reversed language. Throws `Unsupported` unless ⊗ commutes.
Automaton reverse(const Automaton& automaton, Budget& budget);

/// `automaton` without the states that lie on no path from an initial to a final state.
Automaton trim(const Automaton& automaton, Budget& budget);

/// The number of states with a path to a final state.
std::size_t count_live_states(const Automaton& automaton, Budget& budget);

}  // namespace brzo
