/// \file
/// The first states of a construction, finite or not, and their tables and pictures.
#pragma once

#include <brzo/automaton.hpp>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace brzo {

/// The methods whose states are vectors.
enum class Construction : std::uint8_t { nerode, reverse_nerode, factorization, brzozowski };

/// The method's name, such as `reverse-nerode`.
std::string name_of(Construction construction);
/// Throws `InputError`, with the valid names, where there is no such construction.
Construction construction_named(std::string_view name);

struct Trace {
    struct Move {
        /// Absent where it is not among the first states, or there is no transition.
        std::optional<State> target;
        /// One, except in `factorization`, where zero means that there is no transition.
        Degree degree = Degree::one;
    };

    struct Row {
        /// Whether the trace holds all of its successors.
        [[nodiscard]] bool is_expanded() const;

        /// The first shortest word that leads here. A backward pass reads words reversed, so its
        /// vector for xy is δy ∘ δx ∘ τ.
        Word word;
        Vector vector;
        Degree final = Degree::zero;
        /// One for each letter.
        std::vector<Move> next{};
    };

    struct Pass {
        [[nodiscard]] bool is_complete() const;
        /// Such as `q0`.
        [[nodiscard]] std::string name(State state) const;

        /// The automaton whose states the vectors are over.
        Automaton input;
        /// 1, or 2 for the second pass of `brzozowski`.
        unsigned number = 1;
        /// The letter in its states' names. It differs from the input's, and from the other pass's.
        char symbol = 'q';
        /// The degree of the first state. It is one, except in `factorization`.
        Degree initial = Degree::one;
        /// Numbered breadth-first, as in the method's result.
        std::vector<Row> states{};
    };

    /// Whether it shows all that the construction builds.
    [[nodiscard]] bool is_complete() const;

    Construction construction;
    /// `brzozowski` has two, unless the first is not complete. The others have one.
    std::vector<Pass> passes;
};

/// The first `states` states of each pass. Throws `InputError` where that is 0, and `Unsupported`
/// where the lattice will not do for `factorization`.
Trace trace(const Automaton& automaton, Construction construction, std::size_t states,
            Budget& budget);

/// What a picture writes in a state.
enum class StateLabel : std::uint8_t {
    name,
    word,    ///< The first shortest word that leads to it.
    vector,  ///< The vector that this word leads to in the automaton that was determinized.
};

struct TraceStyle {
    /// A table: `txt`, `md`, `csv`, `html` or `tex`. Or a picture: `dot`, `svg`, `pdf`, `png` or
    /// `tikz`. By default a file's extension says, and without one it is `txt`.
    std::string format{};
    StateLabel label = StateLabel::name;
};

/// The text of a table or picture. Throws `InputError` where the format is unknown or the picture
/// is too large, and `OutputError` where SVG, PDF or PNG lacks Graphviz.
std::string render(const Trace& trace, const TraceStyle& style, Budget& budget);

/// Renders into each of `paths`, or to standard output for `-`: into all of them or none.
void save(const Trace& trace, const std::vector<std::filesystem::path>& paths, Budget& budget,
          const TraceStyle& style = {});

}  // namespace brzo
