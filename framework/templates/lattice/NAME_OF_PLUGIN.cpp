#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// A lattice on the rationals of [0, 1]. It starts out as Gödel's: change the members below.
/// For other values than rationals, see <brzo/adaptor.hpp>.
struct Definition : brzo::UnitInterval {
    /// Methods rely on what you declare here, and `brzo check` tests it. C++ wants this order.
    static constexpr brzo::Laws laws{
        .commutative = true,
        .chain = true,
        // True if the powers of every x < 1 tend to 0 without reaching it, as with x * y.
        // That unlocks the proofs of infinity.
        .strict = false,
    };

    /// Lets threads compute side by side. Delete it if your functions change anything, as a cache.
    static constexpr bool thread_safe = true;

    /// x ⊗ y. GMP's arithmetic yields types of its own, so give std::min, std::max and ?: a Value,
    /// as in std::max(Value(x + y - 1), zero()).
    static Value multiply(const Value& x, const Value& y) { return std::min(x, y); }

    /// x → y, the greatest z with z ⊗ x ≤ y. Only some methods need it, so you may delete it.
    /// Where ⊗ commutes it also serves as `divide`, which results with weighted transitions need.
    static Value residuum(const Value& x, const Value& y) { return x <= y ? one() : y; }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Definition>({.name = "NAME_OF_PLUGIN", .summary = "[0, 1] with min(x, y)."});
}
