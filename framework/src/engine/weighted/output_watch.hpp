#pragma once

#include "engine/explore/exploration.hpp"
#include "engine/explore/kernels/transducing.hpp"
#include "engine/outputs/delay_search.hpp"

namespace brzo {

/// Looks, beside the factorization of a trim transducer, for what in its outputs rules a result
/// out.
class OutputWatch {
public:
    OutputWatch(const Automaton& transducer, Budget& budget);

    /// For the kernel.
    FirstClash& clash() { return clash_; }

    /// Throws `Infinite` if the factorization has met two outputs, or if pairs of states give a
    /// witness within the share `steps` of its work.
    void look(Exploration& exploration, std::uint64_t steps);

    /// The same with a last chance, for a run that is about to end with a lesser witness.
    void look_again();

private:
    [[nodiscard]] Word input_of(const FirstClash::Clash& clash, Exploration& exploration) const;
    Word shortened(Word input);

    Automaton transducer_;
    Budget* budget_;
    FirstClash clash_;
    DelaySearch pairs_;
};

}  // namespace brzo
