#include <brzo/weighted.hpp>

#include "automaton/transform.hpp"

#include <brzo/outputs.hpp>

namespace brzo {

const Lattice& weights_of(const Lattice& lattice) {
    // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): no lattice is a temporary
    return lattice.outputs() != nullptr ? *lattice.outputs()->weights() : lattice;
}

Automaton weights_alone(const Automaton& automaton, Budget& budget) {
    const Outputs* const outputs = automaton.lattice()->outputs();
    if (outputs == nullptr) return automaton;
    const auto weight = [&](Degree degree) { return outputs->weight(degree); };
    return {outputs->weights(), replace_degrees(automaton, weight, budget).storage()};
}

}  // namespace brzo
