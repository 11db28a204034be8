#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

#include <optional>

namespace {

/// Costs: they add up along a path, and the cheapest path counts.
///
/// There is no residuum. Costs may be negative, so none is the best, and inf → y would have to be.
struct Tropical {
    /// No value stands for an infinite cost.
    using Value = std::optional<brzo::Rational>;

    static constexpr brzo::Laws laws{.commutative = true, .strict = true};
    static constexpr bool thread_safe = true;

    static Value zero() { return std::nullopt; }
    static Value one() { return 0; }
    static Value join(const Value& x, const Value& y) { return !y || (x && *x < *y) ? x : y; }
    static Value multiply(const Value& x, const Value& y) {
        return x && y ? Value(*x + *y) : zero();
    }

    static Value divide(const Value& x, const Value& y) { return x && y ? Value(*x - *y) : zero(); }

    static std::optional<brzo::Fraction> cost(const Value& x) {
        return x ? brzo::to_fraction(*x) : std::nullopt;
    }
    static Value with_cost(brzo::Fraction cost) { return brzo::to_rational(cost); }

    static std::string print(const Value& x) { return x ? brzo::print_rational(*x) : "inf"; }

    static Value parse(std::string_view text) {
        for (const char* spelling : {"inf", "Inf", "INF", ".inf", "infinity", "Infinity", "∞"}) {
            if (text == spelling) return zero();
        }
        return brzo::parse_rational(text);
    }

    static std::size_t hash(const Value& x) { return x ? brzo::Rationals::hash(*x) : 0; }
    static std::size_t bits(const Value& x) { return x ? brzo::Rationals::bits(*x) : 1; }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Tropical>(
        {.name = "tropical", .summary = "Rational costs and inf, with min and +."});
}
