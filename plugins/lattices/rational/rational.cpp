#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

#include <optional>

namespace {

/// The field of rationals. Join is +, so a word's degree is the sum over its paths, as it is in a
/// probabilistic automaton.
struct RationalField : brzo::Rationals {
    static constexpr brzo::Laws laws{.field = true, .numeric = true};
    static constexpr bool thread_safe = true;

    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value join(const Value& x, const Value& y) { return x + y; }
    static Value multiply(const Value& x, const Value& y) { return x * y; }
    static Value negate(const Value& x) { return -x; }
    static Value divide(const Value& x, const Value& y) { return y == 0 ? zero() : Value(x / y); }
    static bool at_most(const Value& x, const Value& y) { return x <= y; }

    static std::optional<Value> star(const Value& x) {
        return abs(x) < 1 ? std::optional(Value(1 / (1 - x))) : std::nullopt;
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<RationalField>({.name = "rational",
                                       .summary = "The rationals with + and ·: probabilities.",
                                       .aliases = {"real", "probability"},
                                       .method = "minimal-weighted"});
}
