#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// The natural numbers. Join is +, so with degrees of 1 an automaton counts its paths.
struct Natural : brzo::Rationals {
    static constexpr brzo::Laws laws{.numeric = true};
    static constexpr bool thread_safe = true;

    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value join(const Value& x, const Value& y) { return x + y; }
    static Value multiply(const Value& x, const Value& y) { return x * y; }
    static bool at_most(const Value& x, const Value& y) { return x <= y; }

    static Value parse(std::string_view text) {
        Value x = brzo::parse_rational(text);
        if (x < 0 || x.get_den() != 1) {
            throw brzo::InputError("the degree '" + std::string(text) +
                                   "' is not one of 0, 1, 2, …");
        }
        return x;
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Natural>(
        {.name = "natural", .summary = "0, 1, 2, … with + and ·: counts paths."});
}
