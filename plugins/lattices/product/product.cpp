#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// Goguen's structure on [0, 1]. One degree below 1 generates infinitely many, which is why
/// determinization can diverge here.
struct Product : brzo::UnitInterval {
    static constexpr brzo::Laws laws{.commutative = true, .strict = true};
    static constexpr bool thread_safe = true;

    static Value multiply(const Value& x, const Value& y) { return x * y; }
    static Value residuum(const Value& x, const Value& y) { return x <= y ? one() : Value(y / x); }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Product>(
        {.name = "product", .summary = "[0, 1] with x · y (Goguen).", .aliases = {"goguen"}});
}
