#pragma once

#include "jobs/call.hpp"

namespace brzo {

/// Of each job that prints or saves degrees.
OptionInfo digits_setting();

/// Rounds degrees as that setting asks. Without it they stay as they are.
class Digits {
public:
    explicit Digits(const Call& call);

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
};

}  // namespace brzo
