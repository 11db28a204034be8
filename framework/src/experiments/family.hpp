#pragma once

#include <brzo/random.hpp>

namespace brzo {

/// A random model as a user typed it, and the names that it goes by.
class Family {
public:
    /// Reads `states`, `letters` and `density`, and optionally `final-density`, `degrees` and
    /// `seed`. `lattice_choice` is how the user named the lattice. Throws `InputError`.
    Family(const Options& settings, LatticePtr lattice, std::string lattice_choice);

    /// The model whose seed is `sample` further on.
    [[nodiscard]] RandomModel model(std::uint64_t sample = 0) const;

    /// The arguments of the command that makes that automaton.
    [[nodiscard]] std::string name(std::uint64_t sample = 0) const;
    /// What the samples share, such as "godel" and "2 letters".
    [[nodiscard]] std::vector<std::string> traits() const;

private:
    [[nodiscard]] std::string degree_list(std::string_view separator) const;

    RandomModel model_;
    std::string lattice_choice_;
    std::string density_;
    std::string final_density_ = "0.5";
};

}  // namespace brzo
