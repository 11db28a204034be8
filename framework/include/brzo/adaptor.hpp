/// \file
/// Makes a `Lattice` from a plain struct that holds only the mathematics.
///
/// The struct needs a type `Value` with `==`, and these functions, static or const:
///
///     Value zero();                       Value one();
///     Value join(Value x, Value y);       Value multiply(Value x, Value y);
///     Value parse(std::string_view);      std::string print(Value x);
///
/// `parse` throws `brzo::InputError` with the cause; the host adds the place. These are optional:
///
///     brzo::Laws laws;                    what else holds: a constant or a member
///     Value meet(Value x, Value y);       a chain has one already
///     Value residuum(Value x, Value y);   the greatest z with z ⊗ x ≤ y
///     Value divide(Value x, Value y);     for x ≤ y, some z with y ⊗ z = x, if there is one
///     Value common_factor(Value x, Value y);   what to divide both by, if not their join
///     Value negate(Value x);              in a field
///     std::optional<Value> star(Value x); 1 ∨ x ∨ x² ∨ …, where that converges
///     std::optional<brzo::Fraction> cost(Value x);   with the next, where join is min and ⊗ is +
///     Value with_cost(brzo::Fraction cost);          on the numbers that values stand for
///     double real_cost(Value x);          about a number that ⊗ adds; for tolerances
///     Value with_real_cost(double cost);  only where values are such, and join is −ln(e⁻ˣ + e⁻ʸ)
///     bool at_most(Value x, Value y);     the order, where join is not idempotent
///     std::vector<Value> elements();      all of a finite lattice; any range will do
///     std::vector<Value> examples();      values for `brzo check` to try
///     std::size_t hash(Value x);          else `std::hash`, else the hash of the text
///     std::size_t bits(Value x);          a value's size, else estimated from its text
///     bool thread_safe;                   a constant: whether threads may call it at once
///     a constructor from `const brzo::Options&`
///
/// Unless it is `thread_safe`, the adaptor calls the struct from one thread at a time.
#pragma once

#include <brzo/detail/value_store.hpp>
#include <brzo/lattice.hpp>

#include <concepts>
#include <functional>
#include <mutex>
#include <string>
#include <type_traits>

namespace brzo {
namespace detail {

template <class Result, class Definition>
concept ValueOf = std::convertible_to<Result, typename Definition::Value>;

template <class D>
concept HasValue = requires { typename D::Value; };
template <class D>
concept HasEquality = requires(const typename D::Value& x) { static_cast<bool>(x == x); };
template <class D>
concept HasZero = requires(const D& d) {
    { d.zero() } -> ValueOf<D>;
};
template <class D>
concept HasOne = requires(const D& d) {
    { d.one() } -> ValueOf<D>;
};
template <class D>
concept HasJoin = requires(const D& d, const typename D::Value& x) {
    { d.join(x, x) } -> ValueOf<D>;
};
template <class D>
concept HasMultiply = requires(const D& d, const typename D::Value& x) {
    { d.multiply(x, x) } -> ValueOf<D>;
};
template <class D>
concept HasParse = requires(const D& d, std::string_view text) {
    { d.parse(text) } -> ValueOf<D>;
};
template <class D>
concept HasPrint = requires(const D& d, const typename D::Value& x) { std::string(d.print(x)); };
template <class D>
concept HasMeet = requires(const D& d, const typename D::Value& x) { d.meet(x, x); };
template <class D>
concept HasResiduum = requires(const D& d, const typename D::Value& x) { d.residuum(x, x); };
template <class D>
concept HasDivide = requires(const D& d, const typename D::Value& x) {
    { d.divide(x, x) } -> ValueOf<D>;
};
template <class D>
concept HasCosts = requires(const D& d, const typename D::Value& x) {
    { d.cost(x) } -> std::convertible_to<std::optional<Fraction>>;
    { d.with_cost(Fraction{}) } -> ValueOf<D>;
};
template <class D>
concept HasCommonFactor = requires(const D& d, const typename D::Value& x) {
    { d.common_factor(x, x) } -> ValueOf<D>;
};
template <class D>
concept HasNegate = requires(const D& d, const typename D::Value& x) {
    { d.negate(x) } -> ValueOf<D>;
};
template <class D>
concept HasStar = requires(const D& d, const typename D::Value& x) {
    { d.star(x) } -> std::same_as<std::optional<typename D::Value>>;
};
template <class D>
concept HasRealCost = requires(const D& d, const typename D::Value& x) {
    { d.real_cost(x) } -> std::same_as<double>;
};
template <class D>
concept IsInexact = HasRealCost<D> && requires(const D& d) {
    { d.with_real_cost(0.0) } -> ValueOf<D>;
};
template <class D>
concept IsThreadSafe = D::thread_safe;
template <class D>
concept HasOrder = requires(const D& d, const typename D::Value& x) {
    { d.at_most(x, x) } -> std::same_as<bool>;
};
/// The join is still the one that a base, such as `UnitInterval`, names as that of a chain.
template <class D>
concept InheritsChain =
    std::same_as<typename D::ChainJoin, std::integral_constant<decltype(&D::join), &D::join>>;

template <class D>
concept LatticeDefinition = HasValue<D> && HasEquality<D> && HasZero<D> && HasOne<D> &&
                            HasJoin<D> && HasMultiply<D> && HasParse<D> && HasPrint<D>;

/// Interns the values of a `Definition`: each distinct one is stored once and numbered.
template <class Definition>
class Adaptor final : public Lattice {
    using Value = typename Definition::Value;

public:
    Adaptor(const std::string& name, const Options& options, Definition definition)
        : Lattice(describe(name, options, definition)), definition_(std::move(definition)) {
        intern(definition_.zero());
        if (intern(definition_.one()) != Degree::one) {
            options.fail("the lattice '" + name + "' needs a one that differs from its zero");
        }
    }

    Degree join(Degree x, Degree y) const override {
        const auto turn = take_turn();
        Value sum = definition_.join(value(x), value(y));
        // In a chain it is always one of the two, and comparing is cheaper than looking up.
        if (sum == value(x)) return x;
        return sum == value(y) ? y : intern(std::move(sum));
    }

    Degree multiply(Degree x, Degree y) const override {
        const auto turn = take_turn();
        return intern(definition_.multiply(value(x), value(y)));
    }

    Degree meet(Degree x, Degree y) const override {
        if constexpr (HasMeet<Definition>) {
            const auto turn = take_turn();
            return intern(definition_.meet(value(x), value(y)));
        } else {
            return Lattice::meet(x, y);
        }
    }

    Degree residuum(Degree x, Degree y) const override {
        if constexpr (HasResiduum<Definition>) {
            const auto turn = take_turn();
            return intern(definition_.residuum(value(x), value(y)));
        } else {
            return Lattice::residuum(x, y);
        }
    }

    Degree divide(Degree x, Degree y) const override {
        if constexpr (HasDivide<Definition>) {
            const auto turn = take_turn();
            return intern(definition_.divide(value(x), value(y)));
        } else {
            return Lattice::divide(x, y);
        }
    }

    Degree common_factor(Degree x, Degree y) const override {
        if constexpr (HasCommonFactor<Definition>) {
            const auto turn = take_turn();
            return intern(definition_.common_factor(value(x), value(y)));
        } else {
            return Lattice::common_factor(x, y);
        }
    }

    Degree negate(Degree x) const override {
        if constexpr (HasNegate<Definition>) {
            const auto turn = take_turn();
            return intern(definition_.negate(value(x)));
        } else {
            return Lattice::negate(x);
        }
    }

    std::optional<Degree> star(Degree x) const override {
        if constexpr (HasStar<Definition>) {
            const auto turn = take_turn();
            std::optional<Value> sum = definition_.star(value(x));
            return sum ? std::optional(intern(std::move(*sum))) : std::nullopt;
        } else {
            return Lattice::star(x);
        }
    }

    std::optional<Fraction> cost(Degree x) const override {
        if constexpr (HasCosts<Definition>) {
            const auto turn = take_turn();
            return definition_.cost(value(x));
        } else {
            return Lattice::cost(x);
        }
    }

    Degree with_cost(Fraction cost) const override {
        if constexpr (HasCosts<Definition>) {
            const auto turn = take_turn();
            return intern(definition_.with_cost(cost));
        } else {
            return Lattice::with_cost(cost);
        }
    }

    double real_cost(Degree x) const override {
        if constexpr (HasRealCost<Definition>) {
            const auto turn = take_turn();
            return definition_.real_cost(value(x));
        } else {
            return Lattice::real_cost(x);
        }
    }

    Degree with_real_cost(double cost) const override {
        if constexpr (IsInexact<Definition>) {
            const auto turn = take_turn();
            return intern(definition_.with_real_cost(cost));
        } else {
            return Lattice::with_real_cost(cost);
        }
    }

    void with_costs(std::span<const Fraction> costs, std::span<Degree> degrees) const override {
        if constexpr (HasCosts<Definition>) {
            intern_all(degrees, [&](std::size_t at) { return definition_.with_cost(costs[at]); });
        } else {
            Lattice::with_costs(costs, degrees);
        }
    }

    void with_real_costs(std::span<const double> costs, std::span<Degree> degrees) const override {
        if constexpr (IsInexact<Definition>) {
            intern_all(degrees,
                       [&](std::size_t at) { return definition_.with_real_cost(costs[at]); });
        } else {
            Lattice::with_real_costs(costs, degrees);
        }
    }

    bool at_most(Degree x, Degree y) const override {
        if constexpr (HasOrder<Definition>) {
            const auto turn = take_turn();
            if (!laws().idempotent) return definition_.at_most(value(x), value(y));
        }
        return less_or_equal(x, y);
    }

    Degree parse(std::string_view text) const override {
        const auto turn = take_turn();
        return intern(definition_.parse(text));
    }

    std::string print(Degree x) const override {
        const auto turn = take_turn();
        return std::string(definition_.print(value(x)));
    }

    std::uint64_t bits(Degree x) const override {
        const auto turn = take_turn();
        if constexpr (requires { definition_.bits(value(x)); }) {
            return definition_.bits(value(x));
        } else if constexpr (std::is_trivially_copyable_v<Value>) {
            return 1;  // It cannot grow.
        } else {
            return 4 * std::string(definition_.print(value(x))).size();
        }
    }

    std::vector<Degree> elements() const override {
        Budget unlimited({.memory = ~std::uint64_t{0}});
        return elements_within(unlimited);
    }

    std::vector<Degree> elements_within([[maybe_unused]] Budget& budget) const override {
        std::vector<Degree> degrees;
        if constexpr (requires { definition_.elements(); }) {
            const auto turn = take_turn();
            for (const auto& element : definition_.elements()) {
                degrees.push_back(intern(element));
                budget.tick(64);
            }
        }
        return degrees;
    }

    std::vector<Degree> examples() const override {
        std::vector<Degree> degrees;
        if constexpr (requires { definition_.examples(); }) {
            const auto turn = take_turn();
            for (const auto& example : definition_.examples()) degrees.push_back(intern(example));
        }
        return degrees;
    }

    bool same_value(Degree x, Degree y) const override {
        const auto turn = take_turn();
        return value(x) == value(y);
    }

private:
    static Description describe(const std::string& name, const Options& options,
                                [[maybe_unused]] const Definition& definition) {
        Laws laws;
        if constexpr (requires { definition.laws; }) laws = definition.laws;
        laws.chain = laws.chain || InheritsChain<Definition>;
        Description description{name, options, laws, HasMeet<Definition>, HasResiduum<Definition>};
#ifdef BRZO_SHIPPED
        description.is_shipped = true;
#endif
        description.is_floating = std::is_floating_point_v<Value>;
        description.has_order = HasOrder<Definition>;
        description.has_divide = HasDivide<Definition>;
        description.has_costs = HasCosts<Definition>;
        description.has_common_factor = HasCommonFactor<Definition>;
        description.has_star = HasStar<Definition>;
        description.has_real_costs = HasRealCost<Definition>;
        description.is_inexact = IsInexact<Definition>;
        return description;
    }

    const Value& value(Degree x) const { return values_[static_cast<std::uint32_t>(x)]; }

    std::unique_lock<std::mutex> take_turn() const {
        if constexpr (IsThreadSafe<Definition>) return {};
        return std::unique_lock(mutex_);
    }

    std::size_t hash(const Value& x) const {
        if constexpr (requires { definition_.hash(x); }) {
            return definition_.hash(x);
        } else if constexpr (requires { std::hash<Value>{}(x); }) {
            return std::hash<Value>{}(x);
        } else {
            return std::hash<std::string>{}(std::string(definition_.print(x)));
        }
    }

    Degree intern(Value x) const {
        const std::size_t code = hash(x);
        return Degree{values_.intern(code, std::move(x))};
    }

    /// Interning mostly waits for memory, so this waits for several values at once.
    template <class Make>
    void intern_all(std::span<Degree> degrees, Make make) const {
        constexpr std::size_t together = 32;
        const auto turn = take_turn();
        std::vector<std::pair<std::size_t, Value>> made;
        for (std::size_t done = 0; done < degrees.size(); made.clear()) {
            while (made.size() < together && done + made.size() < degrees.size()) {
                Value x = make(done + made.size());
                values_.prefetch(made.emplace_back(hash(x), std::move(x)).first);
            }
            for (auto& [code, x] : made) {
                degrees[done++] = Degree{values_.intern(code, std::move(x))};
            }
        }
    }

    mutable ValueStore<Value> values_;
    Definition definition_;
    mutable std::mutex mutex_;
};

}  // namespace detail

/// The lattice that `Definition` describes. A plugin calls `Plugin::add_lattice` instead.
template <class Definition>
LatticePtr make_lattice(const std::string& name, const Options& options = {}) {
    using namespace detail;
    static_assert(HasValue<Definition>, "a lattice needs a type: using Value = ...;");
    static_assert(HasEquality<Definition>, "a lattice's Value needs operator==");
    static_assert(HasZero<Definition>, "a lattice needs: static Value zero()");
    static_assert(HasOne<Definition>, "a lattice needs: static Value one()");
    static_assert(HasJoin<Definition>, "a lattice needs: static Value join(Value, Value)");
    static_assert(HasMultiply<Definition>, "a lattice needs: static Value multiply(Value, Value)");
    static_assert(HasParse<Definition>, "a lattice needs: static Value parse(std::string_view)");
    static_assert(HasPrint<Definition>, "a lattice needs: static std::string print(Value)");
    if constexpr (!LatticeDefinition<Definition>) {
        return nullptr;  // Keeps the compiler's output to the lines above.
    } else if constexpr (std::is_constructible_v<Definition, const Options&>) {
        return std::make_shared<Adaptor<Definition>>(name, options, Definition(options));
    } else {
        return std::make_shared<Adaptor<Definition>>(name, options, Definition{});
    }
}

}  // namespace brzo
