/// \file
/// A step's *regret* is what it costs beyond the best way on from its source. Along a path the
/// regrets add up to its distance from the best word, and none is negative.
#pragma once

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

#include <span>

namespace brzo {

/// The useful steps of an automaton whose regret is within a bound. Each output of a transducer is
/// a step of its own.
class Regrets {
public:
    struct Step {
        Letter letter;
        State target;
        Degree degree;
        /// It is rounded, but exactly 0 on a best path.
        double regret;
    };

    /// Throws `Unsupported` at a useful cycle of negative cost.
    Regrets(const Automaton& automaton, double most, Budget& budget);

    /// Their letters mean nothing, and neither do the targets of the ends.
    [[nodiscard]] std::span<const Step> starts() const { return row(0); }
    [[nodiscard]] std::span<const Step> ends(State state) const {
        return row(2 * index(state) + 1);
    }
    /// In the order of their letters.
    [[nodiscard]] std::span<const Step> moves(State state) const {
        return row(2 * index(state) + 2);
    }

private:
    [[nodiscard]] std::span<const Step> row(std::size_t at) const {
        return {steps_.data() + first_[at], first_[at + 1] - first_[at]};
    }

    Buffer<Step> steps_;
    Buffer<std::size_t> first_;
};

/// A little more than `beam`, so that rounding never takes a path of up to `steps` out of it. No
/// regret is negative, so each error is a tiny part of their sum.
inline double with_slack(double beam, double steps) {
    constexpr double error_a_step = 1e-15;
    return beam * (1 + steps * error_a_step);
}

}  // namespace brzo
