/// \file
/// Random automata in the model of Tabakov and Vardi.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// All that determines a random automaton, on every platform and in every version.
class RandomModel {
public:
    /// Reads `states`, `letters` and `density`, and optionally `final-density`, `degrees` and
    /// `seed`. `lattice_choice` is how the user named the lattice. Throws `InputError`.
    RandomModel(const Options& settings, LatticePtr lattice, std::string lattice_choice);

    [[nodiscard]] const LatticePtr& lattice() const { return lattice_; }

    /// The model whose seed is `offset` further on.
    [[nodiscard]] RandomModel sample(std::uint64_t offset) const;

    /// The arguments of the command that makes this automaton.
    [[nodiscard]] std::string name() const;
    /// What it shares with the other samples, in words.
    [[nodiscard]] std::string family() const;

    [[nodiscard]] Automaton generate(Budget& budget) const;

private:
    [[nodiscard]] std::string degree_list(std::string_view separator) const;

    LatticePtr lattice_;
    std::string lattice_choice_;
    std::uint64_t states_;
    std::uint64_t letters_;
    std::string density_;
    std::string final_density_ = "0.5";
    std::uint64_t transitions_a_letter_;
    std::uint64_t finals_;
    std::vector<Degree> degrees_;
    std::uint64_t seed_ = 1;
};

}  // namespace brzo
