#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// The two truth values, over which fuzzy automata are the classical ones.
struct Boolean {
    using Value = bool;

    static constexpr brzo::Laws laws{.commutative = true, .strict = true};
    static constexpr bool thread_safe = true;

    static Value zero() { return false; }
    static Value one() { return true; }
    static Value join(Value x, Value y) { return x || y; }
    static Value multiply(Value x, Value y) { return x && y; }
    static Value residuum(Value x, Value y) { return !x || y; }
    static std::vector<Value> elements() { return {false, true}; }
    /// So that one command, with its tolerance, serves files with weights and without.
    static double real_cost(Value /*x*/) { return 0; }

    static std::string print(Value x) { return x ? "1" : "0"; }

    static Value parse(std::string_view text) {
        if (text == "true" || text == "false") return text == "true";
        const brzo::Rational x = brzo::parse_rational(text);
        if (x != 0 && x != 1) {
            throw brzo::InputError("the degree '" + std::string(text) +
                                   "' is not in the lattice boolean, which has only 0 and 1; "
                                   "choose another with " +
                                   brzo::mention("lattice", "", "-l, or in YAML with 'lattice:'"));
        }
        return x == 1;
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Boolean>({.name = "boolean", .summary = "0 and 1: classical automata."});
}
