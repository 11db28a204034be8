#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>
#include <brzo/text.hpp>

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace {

/// Probabilities as their costs −ln p, as in OpenFst: costs add up along a path, and the
/// probabilities of paths add up. No exact number can hold such a sum, so these are doubles.
struct Log {
    using Value = double;

    static constexpr brzo::Laws laws{.commutative = true, .no_zero_divisors = true};
    static constexpr bool thread_safe = true;

    static Value zero() { return std::numeric_limits<double>::infinity(); }
    static Value one() { return 0; }
    static Value join(Value x, Value y) {
        if (x == zero()) return y;
        return std::min(x, y) - std::log1p(std::exp(-std::abs(x - y)));
    }
    static Value multiply(Value x, Value y) { return x + y; }
    static Value divide(Value x, Value y) { return y == zero() ? zero() : x - y; }

    /// 1 / (1 − p), for p < 1.
    static std::optional<Value> star(Value x) {
        return x > 0 ? std::optional(std::log(-std::expm1(-x))) : std::nullopt;
    }

    static double real_cost(Value x) { return x; }
    /// Adding 0 makes 0 of −0.
    static Value with_real_cost(double cost) { return cost + 0; }

    /// The shortest decimal that reads back as x.
    static std::string print(Value x) {
        std::array<char, 512> text;
        return {text.data(),
                std::to_chars(text.begin(), text.end(), x, std::chars_format::fixed).ptr};
    }

    static Value parse(std::string_view text) {
        for (const char* spelling : {"inf", "Inf", "INF", ".inf", "infinity", "Infinity", "∞"}) {
            if (text == spelling) return zero();
        }
        double cost = 0;
        const auto [end, error] = std::from_chars(text.begin(), text.end(), cost);
        if (error != std::errc() || end != text.end() || !std::isfinite(cost)) {
            // Fractions, decimal commas, and the words for what is no number.
            const brzo::Rational exact = brzo::parse_rational(text);
            cost = abs(exact) > largest ? zero() : nearest(exact);
        }
        if (std::abs(cost) > largest) {
            throw brzo::InputError(
                fmt::format("the cost {} is beyond ±{}", brzo::quote(text), largest));
        }
        return with_real_cost(cost);
    }

private:
    /// No word is so long that a sum of such costs could overflow.
    static constexpr double largest = 1e200;

    /// GMP rounds towards 0, so that alone would not read 0,1 as it does 0.1.
    static double nearest(const brzo::Rational& exact) {
        const double first = exact.get_d();
        return first + brzo::Rational(exact - first).get_d();
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Log>({.name = "log",
                             .summary = "Costs -ln p in floating point, whose paths add up.",
                             .method = "minimal-weighted"});
}
