#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

#include <optional>

namespace {

/// Scores, as in k2: they add up along a path, and the highest counts. It is `tropical` with the
/// signs changed.
struct MaxPlus {
    /// No value stands for -inf, and so compares below all others.
    using Value = std::optional<brzo::Rational>;

    static constexpr brzo::Laws laws{.commutative = true, .strict = true};
    static constexpr bool thread_safe = true;

    static Value zero() { return std::nullopt; }
    static Value one() { return 0; }
    static Value join(const Value& x, const Value& y) { return std::max(x, y); }
    static Value multiply(const Value& x, const Value& y) {
        return x && y ? Value(*x + *y) : zero();
    }

    static Value divide(const Value& x, const Value& y) { return x && y ? Value(*x - *y) : zero(); }

    static std::optional<brzo::Fraction> cost(const Value& x) {
        return x ? brzo::to_fraction(-*x) : std::nullopt;
    }
    static Value with_cost(brzo::Fraction cost) { return Value(-brzo::to_rational(cost)); }

    static std::string print(const Value& x) { return x ? brzo::print_rational(*x) : "-inf"; }

    static Value parse(std::string_view text) {
        for (const char* spelling :
             {"-inf", "-Inf", "-INF", "-.inf", "-infinity", "-Infinity", "-∞", "−∞"}) {
            if (text == spelling) return zero();
        }
        return brzo::parse_rational(text);
    }

    static std::size_t hash(const Value& x) { return x ? brzo::Rationals::hash(*x) : 0; }
    static std::size_t bits(const Value& x) { return x ? brzo::Rationals::bits(*x) : 1; }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<MaxPlus>({.name = "max-plus",
                                 .summary = "Rational scores and -inf, with max and +.",
                                 .aliases = {"scores"}});
}
