#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

#include <cmath>
#include <numbers>

namespace {

/// Goguen's structure on [0, 1]. One degree below 1 generates infinitely many, which is why
/// determinization can diverge here.
struct Product : brzo::UnitInterval {
    static constexpr brzo::Laws laws{.commutative = true, .strict = true};
    static constexpr bool thread_safe = true;

    static Value multiply(const Value& x, const Value& y) { return x * y; }
    static Value residuum(const Value& x, const Value& y) { return x <= y ? one() : Value(y / x); }

    /// −ln x, also where x is too small for a double, or so near 1 that the logarithms cancel.
    static double real_cost(const Value& x) {
        constexpr double near_one = 1e-3;
        const double cost = ln(x.get_den()) - ln(x.get_num());
        return cost > near_one || x == 1 ? cost : -std::log1p(Value(x - 1).get_d());
    }

private:
    static double ln(const mpz_class& number) {
        long exponent = 0;
        const double fraction = mpz_get_d_2exp(&exponent, number.get_mpz_t());
        return std::log(fraction) + static_cast<double>(exponent) * std::numbers::ln2;
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Product>(
        {.name = "product", .summary = "[0, 1] with x · y (Goguen).", .aliases = {"goguen"}});
}
