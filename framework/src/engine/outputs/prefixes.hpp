/// \file
/// Moving a transducer's outputs towards its start (Choffrut).
#pragma once

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>
#include <brzo/outputs.hpp>

namespace brzo {

/// For each state that leads to a final one, the longest common prefix of all outputs from there.
///
/// Along a chain those strings have a quadratic length in all. So each state gets just one of its
/// outputs, as a list that shares its end with others, and how much of that is common.
class Prefixes {
public:
    using String = Outputs::String;

    Prefixes(const Automaton& transducer, Budget& budget);

    /// `written`, and after it the prefix of `target`, without the prefix of `source`. An initial
    /// degree has no source, and a final one no target.
    [[nodiscard]] String moved(std::optional<State> source, String written,
                               std::optional<State> target, Budget& budget) const {
        const std::uint32_t taken = source ? lengths_[index(*source)] : 0;
        const std::uint32_t given = target ? lengths_[index(*target)] : 0;
        if (taken == 0 && given == 0) return written;
        return moved(taken, written, given != 0 ? heads_[index(*target)] : end, given, budget);
    }

private:
    /// A symbol of a list, and the place of the rest.
    struct Cell {
        Outputs::Symbol symbol;
        std::uint32_t next;
    };

    static constexpr std::uint32_t end = 0;
    static constexpr std::uint32_t unreached = ~0U;

    void settle(const Automaton& transducer);
    bool relax(std::uint32_t source, Transition move);
    bool admit(std::uint32_t state, Degree degree, std::uint32_t rest, std::uint32_t most);
    void start_list(std::uint32_t state, String written, std::uint32_t rest, std::uint32_t length);
    std::uint32_t count_common(std::uint32_t own, String written, std::uint32_t rest,
                               std::uint32_t most);
    [[nodiscard]] String moved(std::uint32_t taken, String written, std::uint32_t rest,
                               std::uint32_t given, Budget& budget) const;

    const Outputs* outputs_;
    Budget* budget_;
    Buffer<Cell> cells_;
    /// Where each state's list starts, and how many of its symbols are common.
    Buffer<std::uint32_t> heads_;
    Buffer<std::uint32_t> lengths_;
    std::vector<Outputs::Symbol> scratch_;
};

}  // namespace brzo
