#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// Łukasiewicz's structure on [0, 1]: the shortfalls from 1 add up along a path.
struct Lukasiewicz : brzo::UnitInterval {
    static constexpr brzo::Laws laws{.commutative = true, .chain = true};
    static constexpr bool thread_safe = true;

    static Value multiply(const Value& x, const Value& y) { return std::max<Value>(x + y - 1, 0); }
    static Value residuum(const Value& x, const Value& y) { return std::min<Value>(1 - x + y, 1); }

    static auto cost(const Value& x) { return brzo::to_fraction(1 - x); }
    static Value with_cost(brzo::Fraction cost) { return 1 - brzo::to_rational(cost); }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Lukasiewicz>({.name = "lukasiewicz",
                                     .summary = "[0, 1] with max(x + y - 1, 0).",
                                     .aliases = {"łukasiewicz"}});
}
