/// \file
/// A fuzzy regular expression as a tree.
#pragma once

#include "operations/doubts.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

#include <span>

namespace brzo {

struct Expression {
    /// How deep brackets, scalings and repetitions may lie within each other.
    static constexpr std::uint32_t most_depth = 1000;
    /// How many parts all counted repetitions together may add, when they are written out.
    static constexpr std::uint64_t most_growth = 10'000'000;
    /// How many letters all its classes together may hold, when they are written out.
    static constexpr std::uint64_t most_letters = 50'000'000;
    static constexpr std::uint32_t unbounded = ~0U;

    enum class Kind : std::uint8_t {
        letters,
        choice,    ///< Of no parts, it is ∅.
        meeting,   ///< An intersection.
        sequence,  ///< Of no parts, it is the empty word.
        scaling,
        repetition,
    };

    struct Part {
        Kind kind;
        /// The degree that it gives the empty word.
        Degree empty = Degree::zero;
        /// Its children are `children[first]` … `children[last - 1]`.
        std::uint32_t first = 0;
        std::uint32_t last = 0;
        /// Of `letters`, which of the `classes`.
        std::uint32_t letters = 0;
        /// Of a scaling, its factor. Of an unbounded repetition, the star of its child's `empty`.
        Degree degree = Degree::one;
        /// Of a repetition.
        std::uint32_t least = 0;
        std::uint32_t most = 0;
    };

    [[nodiscard]] std::span<const Part> children_of(const Part& part) const {
        return {children.data() + part.first, part.last - part.first};
    }

    LatticePtr lattice;
    Alphabet alphabet{};
    /// The distinct sets of letters that it names.
    std::vector<std::vector<Letter>> classes{};
    Buffer<Part> children{};
    Part root{};
};

/// Throws `ErrorInText`.
Expression parse_expression(std::string_view text, const LatticePtr& lattice,
                            const ExpressionOptions& options, const OnDoubt& on_doubt,
                            Budget& budget);

}  // namespace brzo
