/// \file
/// The laws that a lattice has to keep, by what it declares and by the members that it has.
#pragma once

#include "lattice/laws.hpp"

#include <array>
#include <functional>

namespace brzo {

using Triple = std::array<Degree, 3>;

/// A statement about the first `arity` of x, y and z. It speaks of those very values, so they are
/// a counterexample where it fails.
struct Law {
    std::string text;
    std::size_t arity;
    std::function<bool(Degree, Degree, Degree)> holds;
    /// Makes of a triple another that is worth trying, and that chance would hardly give.
    std::function<Triple(Degree, Degree, Degree)> critical;
    /// As in `LawReport`.
    bool is_vital = true;
};

class LawBook {
public:
    LawBook(const Lattice& lattice, Rigour rigour, std::span<const Degree> elements);

    [[nodiscard]] const std::vector<Law>& all() const { return laws_; }

private:
    using D = Degree;

    /// Whether two costs differ by no more than `rounding_error` allows.
    static bool are_close(double x, double y);

    /// Equality, up to rounding where the lattice is inexact.
    [[nodiscard]] bool eq(D x, D y) const;
    [[nodiscard]] D sum(D x, D y) const { return lattice_->join(x, y); }
    [[nodiscard]] D times(D x, D y) const {
        // No run multiplies by zero, so a formula that fails there must not fail a trial.
        return is_trial_ && (x == D::zero || y == D::zero) ? D::zero : lattice_->multiply(x, y);
    }
    /// x ≤ y by the join, and by the member `at_most`.
    [[nodiscard]] bool leq(D x, D y) const { return eq(sum(x, y), y); }
    [[nodiscard]] bool at_most(D x, D y) const {
        return lattice_->at_most(x, y) || (lattice_->is_inexact() && eq(x, y));
    }

    Law& add(std::string text, std::size_t arity, std::function<bool(D, D, D)> holds,
             std::function<Triple(D, D, D)> critical = {}) {
        return laws_.emplace_back(
            Law{std::move(text), arity, std::move(holds), std::move(critical)});
    }

    void add_representation();
    void add_elements(std::span<const D> elements);
    void add_semiring();
    void add_declared();
    void add_field();
    void add_numeric();

    // In member_laws.cpp.
    void add_order();
    void add_residuation();
    void add_division();
    void add_common_factor();
    void add_star();
    void add_costs();
    void add_real_costs();

    const Lattice* lattice_;
    bool is_trial_;
    std::vector<Law> laws_;
};

}  // namespace brzo
