#pragma once

#include "jobs/call.hpp"

#include <brzo/rational.hpp>

namespace brzo {

/// Of each job that prints or saves degrees.
OptionInfo digits_setting();

/// Rounds degrees as that setting asks. Without it they stay as they are.
class Digits {
public:
    /// A bound must stay one. `down` is towards 0.
    enum class Way : std::uint8_t { nearest, down, up };

    explicit Digits(const Call& call, Way way = Way::nearest);

    [[nodiscard]] Rational round(const Rational& number) const;
    /// A degree that is no number, or whose rounded number is no degree, stays.
    [[nodiscard]] Degree round(Degree degree, const Lattice& lattice) const;
    [[nodiscard]] std::string print(Degree degree, const Lattice& lattice) const {
        return lattice.print(round(degree, lattice));
    }
    /// If that changes a degree, the summary and the record say so.
    [[nodiscard]] Automaton round(const Automaton& automaton) const;
    /// For a job that has printed degrees: says in the record that they are rounded.
    void record() const;

private:
    [[nodiscard]] std::string promise() const;

    const Call* call_;
    std::uint64_t count_;
    Way way_;
};

}  // namespace brzo
