#pragma once

#include <brzo/automaton.hpp>

#include <array>
#include <optional>
#include <unordered_map>

namespace brzo {

/// The degrees that exploring one automaton can meet, as bytes, with their operations as tables.
/// Code 0 is zero.
struct Codes {
    using Row = std::array<std::uint8_t, 256>;

    /// The degree of each code.
    std::vector<Degree> degrees;
    std::unordered_map<Degree, std::uint8_t> code_of;
    /// `join[x][y]`.
    std::vector<Row> join;
    /// `times[factor_of.at(d)][x]` is x ⊗ d, for a transition's or a final degree d.
    std::vector<Row> times;
    std::unordered_map<Degree, std::uint32_t> factor_of;

    /// Whether a vector is just a set of states.
    [[nodiscard]] bool is_two_valued() const { return degrees.size() == 2 && join[1][1] == 1; }
};

/// The codes for the initial vector and vectors over `extra`, unless they are too many for a byte.
std::optional<Codes> compile_codes(const Automaton& automaton, const std::vector<Degree>& extra,
                                   Budget& budget);

/// A byte for each code, such that join is one vector instruction.
struct ByteCoding {
    /// Join is the greater byte; else it is bitwise or.
    bool by_rank = false;
    std::vector<std::uint8_t> bytes;
};

/// Nothing where join is not idempotent, or the lattice is too wide for a byte.
std::optional<ByteCoding> byte_coding(const Codes& codes);

}  // namespace brzo
