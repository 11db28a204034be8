/// \file
/// Witnesses over the rationals: words u vⁿ that lead to something new for every n.
#pragma once

#include <brzo/engine.hpp>

#include <memory>

namespace brzo::linear {

/// The kind of result that a witness rules out.
enum class Aim : std::uint8_t { cdfa, weighted };

/// What a witness speaks of.
enum class Claim : std::uint8_t {
    forward,   ///< The automaton's vectors, and so one method.
    backward,  ///< The same, where the automaton is the mirror of the user's.
    language,  ///< The futures of words, and so every method.
    reduced,   ///< The same, where the automaton is known to have the fewest states.
};

inline Claim claim_of(Direction direction) {
    return direction == Direction::forward ? Claim::forward : Claim::backward;
}

/// Tries each way to cut a word into u and v, by length and then by alphabet, on the words that
/// lead to something new. It works modulo a prime, which can hide a witness but never feign one.
class EndlessLoops {
public:
    static constexpr std::uint64_t the_end = ~std::uint64_t{0};

    /// Does no work yet. Unless the lattice is `numeric`, the search never finds anything.
    EndlessLoops(Automaton automaton, Aim aim, Claim claim, Budget& budget);
    ~EndlessLoops();

    /// Goes on until it has ticked about `steps` in all. Throws `Infinite` with a witness.
    void search_until(std::uint64_t steps);

    /// The same beside a search through vectors, which allows it `steps` and whose kernels have
    /// ticked `kernel_steps`. Arithmetic on long numbers shows only in those.
    void keep_pace(std::uint64_t steps, std::uint64_t kernel_steps) {
        constexpr std::uint64_t share = 16;
        search_until(steps + kernel_steps / share);
    }

    /// The same as `search_until`, but the last loop that it starts on may take any time.
    void finish_after(std::uint64_t steps);

private:
    class Tree;

    /// Tries the next loop, unless that takes more than `allowance`, and tells whether it did.
    bool advance(std::uint64_t allowance);

    Automaton automaton_;
    Aim aim_;
    Claim claim_;
    Budget* budget_;
    std::unique_ptr<Tree> tree_;
    bool is_over_;
    std::uint64_t spent_ = 0;
    /// What it waits to be able to spend on its next move.
    std::uint64_t price_;
};

}  // namespace brzo::linear
