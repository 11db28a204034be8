// einstein.cpp
#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// UnitInterval brings the rationals of [0, 1], with max as join, and their text.
struct Einstein : brzo::UnitInterval {
    // Strict: powers of x < 1 tend to 0 without reaching it. That unlocks proofs of infinity.
    static constexpr brzo::Laws laws{.commutative = true, .strict = true};

    static Value multiply(const Value& x, const Value& y) {
        return x * y / (2 - (x + y - x * y));
    }

    /// Solves z ⊗ x = y for z.
    static Value residuum(const Value& x, const Value& y) {
        return x <= y ? one() : Value(y * (2 - x) / (x + y - x * y));
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Einstein>({.name = "einstein", .summary = "The Einstein product."});
}
