// yager.cpp
#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// The value g stands for the degree 1 − √g, so the order is turned round.
struct Yager : brzo::Rationals {
    static constexpr brzo::Laws laws{.commutative = true, .chain = true};
    static constexpr std::string_view prefix = "1-√";

    static Value zero() { return 1; }
    static Value one() { return 0; }
    static Value join(const Value& g, const Value& h) { return std::min(g, h); }
    static Value multiply(const Value& g, const Value& h) { return std::min(Value(g + h), zero()); }
    static Value residuum(const Value& g, const Value& h) { return std::max(Value(h - g), one()); }

    static Value parse(std::string_view text) {
        if (text.starts_with(prefix)) return brzo::UnitInterval::parse(text.substr(prefix.size()));
        const Value root = 1 - brzo::UnitInterval::parse(text);
        return root * root;
    }

    static std::string print(const Value& g) {
        const Value root = Value(sqrt(g.get_num())) / sqrt(g.get_den());
        if (root * root == g) return brzo::print_rational(1 - root);
        return std::string(prefix) + brzo::print_rational(g);
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Yager>({.name = "yager", .summary = "Yager's t-norm with p = 2."});
}
