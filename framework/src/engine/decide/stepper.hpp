#pragma once

#include "engine/explore/kernels/kernel.hpp"

namespace brzo {

using Entries = std::span<const Entry>;

/// Takes the steps of single vectors, in any order. It belongs to one thread.
///
/// The vectors that an antichain keeps are the small ones, so this is always a sparse kernel.
class Stepper {
public:
    Stepper(const Automaton& automaton, Budget& budget);
    explicit Stepper(std::unique_ptr<Kernel> sparse) : kernel_(std::move(sparse)) {}
    /// For another thread.
    Stepper(const Stepper& model, Budget& budget) : kernel_(model.kernel_->clone(budget)) {}

    /// Makes `vector` the one that the other members tell about.
    void take(Entries vector);

    [[nodiscard]] Degree final_degree() const { return expansion_.finals[0]; }
    /// Those other than zero, in the order of their letters.
    [[nodiscard]] std::span<const Successor> successors() const { return expansion_.successors; }
    /// One for each of those, if the kernel factorizes.
    [[nodiscard]] std::span<const Degree> factors() const { return expansion_.factors; }
    [[nodiscard]] Vector vector(const Successor& successor) const {
        return kernel_->decode(expansion_.vector(successor));
    }

    /// Calls `visit(letter, successor, edge)` for each letter that has a successor or is among
    /// `edges`, which are in order too. What it lacks is the zero vector, or no edge.
    template <class Edges, class Visit>
    void beside(const Edges& edges, Visit visit) const {
        const Successor* own = expansion_.successors.begin();
        const Successor* const end = expansion_.successors.end();
        for (std::uint32_t at = 0; own != end || at < edges.size();) {
            const auto edge = at < edges.size() ? std::optional(edges[at]) : std::nullopt;
            const bool has_own = !edge || (own != end && own->letter <= edge->letter);
            const Letter letter = has_own ? own->letter : edge->letter;
            const bool has_edge = edge && edge->letter == letter;
            visit(letter, has_own ? vector(*own++) : Vector{}, has_edge ? edge : std::nullopt);
            if (has_edge) ++at;
        }
    }

private:
    std::unique_ptr<Kernel> kernel_;
    VectorStore taken_{0};
    Expansion expansion_;
};

}  // namespace brzo
