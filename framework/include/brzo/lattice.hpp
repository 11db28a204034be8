/// \file
/// Truth degrees as methods see them. To write a lattice, start at `adaptor.hpp`.
///
/// "Lattice" stands for any semiring here: (join, zero) is a commutative monoid, (multiply, one)
/// is a monoid, multiply distributes over join, and zero absorbs. All else must be declared.
#pragma once

#include <brzo/budget.hpp>
#include <brzo/options.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace brzo {

/// A value of some lattice. Within one lattice, equal values are equal degrees. The number
/// behind a degree means nothing else, and may differ from run to run.
enum class Degree : std::uint32_t { zero, one };

/// What holds beyond the semiring laws. `brzo check` tests each claim.
struct Laws {
    /// x ⊗ y = y ⊗ x.
    bool commutative = false;
    /// x ∨ x = x. Then x ≤ y means x ∨ y = y.
    bool idempotent = false;
    /// x ∨ y is x or y. Implies `idempotent`.
    bool chain = false;
    /// x ⊗ y = 0 only where x or y is 0.
    bool no_zero_divisors = false;
    /// A chain without zero divisors in which the powers of every x < 1 fall below every c > 0.
    bool strict = false;
    /// A commutative field, with the members `negate` and `divide`.
    bool field = false;
    /// Its degrees are rationals, written as such, with + as join and · as ⊗.
    bool numeric = false;
};

/// An exact number in machine integers. The denominator is positive.
struct Fraction {
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
};

class Outputs;

/// A lattice at run time. All members are safe to call from several threads.
class Lattice {
public:
    struct Description {
        std::string name;
        Options options;
        Laws laws;
        bool has_meet = false;
        bool has_residuum = false;
        /// It comes with brzo, whose tests hold it to its laws, so no run has to try them first.
        bool is_shipped = false;
        /// Its values are floating-point numbers.
        bool is_floating = false;
        bool has_order = false;
        bool has_divide = false;
        bool has_costs = false;
        bool has_common_factor = false;
        bool has_star = false;
        bool has_real_costs = false;
        bool is_inexact = false;
    };

    explicit Lattice(Description description);
    Lattice(const Lattice&) = delete;
    Lattice& operator=(const Lattice&) = delete;
    virtual ~Lattice();

    [[nodiscard]] const std::string& name() const { return description_.name; }
    [[nodiscard]] const Options& options() const { return description_.options; }
    /// The declared laws and those that they imply.
    [[nodiscard]] const Laws& laws() const { return description_.laws; }
    [[nodiscard]] bool has_meet() const { return description_.has_meet; }
    [[nodiscard]] bool has_residuum() const { return description_.has_residuum; }
    /// Whether `at_most` has a meaning, as it has wherever join is idempotent.
    [[nodiscard]] bool has_order() const { return description_.has_order; }
    /// Whether it has a `divide` of its own.
    [[nodiscard]] bool has_divide() const { return description_.has_divide; }
    /// Whether it has that, or a residuum that stands in for it because ⊗ commutes.
    [[nodiscard]] bool can_divide() const {
        return has_divide() || (has_residuum() && laws().commutative);
    }
    /// Whether its degrees are numbers in disguise, with join as min and ⊗ as +.
    [[nodiscard]] bool has_costs() const { return description_.has_costs; }
    /// Whether it has a `common_factor` other than the join.
    [[nodiscard]] bool has_common_factor() const { return description_.has_common_factor; }
    [[nodiscard]] bool has_star() const { return description_.has_star; }
    /// Whether `real_cost` has a meaning, and with it a tolerance.
    [[nodiscard]] bool has_real_costs() const { return description_.has_real_costs; }
    /// Whether its arithmetic rounds, so that all work over it needs a tolerance.
    [[nodiscard]] bool is_inexact() const { return description_.is_inexact; }
    [[nodiscard]] bool is_shipped() const { return description_.is_shipped; }
    [[nodiscard]] bool is_floating() const { return description_.is_floating; }

    [[nodiscard]] virtual Degree join(Degree x, Degree y) const = 0;
    [[nodiscard]] virtual Degree multiply(Degree x, Degree y) const = 0;
    /// Throws `Unsupported` unless `has_meet()`.
    [[nodiscard]] virtual Degree meet(Degree x, Degree y) const;
    /// x → y, the greatest z with z ⊗ x ≤ y. Throws `Unsupported` unless `has_residuum()`.
    [[nodiscard]] virtual Degree residuum(Degree x, Degree y) const;
    /// For a common factor y of x and other degrees, some z with y ⊗ z = x if there is one, and
    /// else any degree. Throws `Unsupported` unless `can_divide()`.
    [[nodiscard]] virtual Degree divide(Degree x, Degree y) const;
    /// What a vector is divided by comes of folding this over its entries, starting at zero.
    [[nodiscard]] virtual Degree common_factor(Degree x, Degree y) const { return join(x, y); }
    /// The z with x ∨ z = 0. Throws `Unsupported` unless it is a field.
    [[nodiscard]] virtual Degree negate(Degree x) const;
    /// 1 ∨ x ∨ x² ∨ …, if it `has_star()` and that converges.
    [[nodiscard]] virtual std::optional<Degree> star(Degree /*x*/) const { return std::nullopt; }

    /// The number that x stands for, if it `has_costs()` and that fits. Where there are zero
    /// divisors, zero has one too: the least sum that is zero.
    [[nodiscard]] virtual std::optional<Fraction> cost(Degree /*x*/) const { return std::nullopt; }
    /// The degree with that cost. Throws `Unsupported` unless `has_costs()`.
    [[nodiscard]] virtual Degree with_cost(Fraction cost) const;

    /// About the cost of x, which is not zero: a number that ⊗ adds, and that is less for a better
    /// degree. Throws `Unsupported` unless `has_real_costs()`.
    [[nodiscard]] virtual double real_cost(Degree x) const;
    /// The degree with that cost, in a lattice whose join is −ln(e⁻ˣ + e⁻ʸ). Such a one
    /// `is_inexact()`, and the others throw `Unsupported`.
    [[nodiscard]] virtual Degree with_real_cost(double cost) const;

    /// `with_cost` and `with_real_cost` for each of many, which is several times as fast.
    virtual void with_costs(std::span<const Fraction> costs, std::span<Degree> degrees) const;
    virtual void with_real_costs(std::span<const double> costs, std::span<Degree> degrees) const;

    /// Null, unless its degrees are what a transducer writes; see `outputs.hpp`.
    [[nodiscard]] virtual const Outputs* outputs() const { return nullptr; }

    /// Throws `InputError` where `text` is no degree of this lattice.
    [[nodiscard]] virtual Degree parse(std::string_view text) const = 0;
    [[nodiscard]] virtual std::string print(Degree x) const = 0;
    /// About how many bits the value takes.
    [[nodiscard]] virtual std::uint64_t bits(Degree x) const = 0;

    /// Every element, or nothing where the lattice does not declare itself finite.
    [[nodiscard]] virtual std::vector<Degree> elements() const { return {}; }
    /// The same, for a lattice that may have more elements than `budget` has room for.
    [[nodiscard]] virtual std::vector<Degree> elements_within(Budget& /*budget*/) const {
        return elements();
    }
    /// Values that the author wants `brzo check` to try.
    [[nodiscard]] virtual std::vector<Degree> examples() const { return {}; }
    /// The author's own equality. It differs from `==` only where the author's hash is wrong.
    [[nodiscard]] virtual bool same_value(Degree x, Degree y) const { return x == y; }

    /// x ≤ y, in an idempotent lattice.
    [[nodiscard]] bool less_or_equal(Degree x, Degree y) const { return join(x, y) == y; }
    /// x ≤ y, in any lattice that `has_order()`.
    [[nodiscard]] virtual bool at_most(Degree x, Degree y) const { return less_or_equal(x, y); }

private:
    Description description_;
};

using LatticePtr = std::shared_ptr<const Lattice>;

/// Throws `Unsupported`, naming what is missing, unless `lattice` has a residuum and a meet.
void require_residuum(const Lattice& lattice);

/// Throws `Unsupported`, saying why reversal needs it, unless `lattice` declares that ⊗ commutes.
void require_commutative(const Lattice& lattice);

/// Throws `Unsupported` unless `lattice` declares that join is idempotent.
void require_idempotent(const Lattice& lattice);

/// Throws `Unsupported` unless `lattice` can divide.
void require_division(const Lattice& lattice);

/// Throws `Unsupported` unless `lattice.has_order()`.
void require_order(const Lattice& lattice);

/// Throws `InputError` unless the lattices of two operands are the same.
void require_one_lattice(const Lattice& first, const Lattice& second);

/// The degree that `option` holds.
Degree parse_degree(const Lattice& lattice, const Options& option);

/// A lattice's operations for an inner loop: cached, and counted against a budget.
/// It belongs to one thread, and must not outlive the lattice or the budget.
class Arithmetic {
public:
    Arithmetic(const Lattice& lattice, Budget& budget) : lattice_(&lattice), budget_(&budget) {}

    Degree join(Degree x, Degree y) {
        if (x == Degree::zero) return y;
        if (y == Degree::zero) return x;
        return cached(Operation::join, x, y);
    }

    Degree multiply(Degree x, Degree y) {
        if (x == Degree::one || y == Degree::zero) return y;
        if (y == Degree::one || x == Degree::zero) return x;
        return cached(Operation::multiply, x, y);
    }

    Degree meet(Degree x, Degree y) { return x == y ? x : cached(Operation::meet, x, y); }
    Degree residuum(Degree x, Degree y) { return cached(Operation::residuum, x, y); }
    bool less_or_equal(Degree x, Degree y) { return join(x, y) == y; }

    Degree common_factor(Degree x, Degree y) {
        return lattice_->has_common_factor() ? cached(Operation::factor, x, y) : join(x, y);
    }

    /// For a common factor y: some z with y ⊗ z = x, or nothing where there is none.
    std::optional<Degree> divide(Degree x, Degree y) {
        if (x == Degree::zero || y == Degree::one) return x;
        const Degree z = cached(Operation::divide, x, y);
        return z == Degree::zero ? std::nullopt : std::optional(z);
    }

    [[nodiscard]] const Lattice& lattice() const { return *lattice_; }
    [[nodiscard]] Budget& budget() const { return *budget_; }

private:
    enum class Operation : std::uint8_t { none, join, multiply, meet, residuum, divide, factor };

    struct Line {
        std::uint64_t operands = 0;
        Operation operation = Operation::none;
        Degree result = Degree::zero;
    };

    Degree cached(Operation operation, Degree x, Degree y) {
        const std::uint64_t operands =
            static_cast<std::uint64_t>(x) << 32U | static_cast<std::uint64_t>(y);
        const auto salt = static_cast<std::uint64_t>(operation) << 24U;
        Line& line = lines_[((operands + salt) * 0x9E3779B97F4A7C15U) >> shift_];
        if (line.operands == operands && line.operation == operation) return line.result;
        line = {operands, operation, compute(operation, x, y)};
        const Degree result = line.result;
        if (++misses_ > lines_.size()) grow();
        return result;
    }

    Degree compute(Operation operation, Degree x, Degree y);
    void grow();

    const Lattice* lattice_;
    Budget* budget_;
    unsigned shift_ = 58;
    std::vector<Line> lines_ = std::vector<Line>(64);
    std::size_t misses_ = 0;
};

}  // namespace brzo
