#include "engine/decide/stepper.hpp"

#include "engine/explore/kernels/sparse.hpp"

namespace brzo {

Stepper::Stepper(const Automaton& automaton, Budget& budget)
    : kernel_(sparse_kernel(automaton, compile_codes(automaton, {}, budget), budget)) {}

void Stepper::take(Entries vector) {
    taken_.clear();
    taken_.push_back(kernel_->encode({vector.begin(), vector.end()}));
    expansion_.clear();
    kernel_->expand(taken_, 0, 1, expansion_);
}

}  // namespace brzo
