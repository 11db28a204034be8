#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// Gödel's structure on [0, 1]: a path is as strong as its weakest transition.
struct Godel : brzo::UnitInterval {
    static constexpr brzo::Laws laws{.commutative = true, .chain = true, .no_zero_divisors = true};
    static constexpr bool thread_safe = true;

    static Value multiply(const Value& x, const Value& y) { return std::min(x, y); }
    static Value residuum(const Value& x, const Value& y) { return x <= y ? one() : y; }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Godel>(
        {.name = "godel", .summary = "[0, 1] with min(x, y).", .aliases = {"gödel", "goedel"}});
}
