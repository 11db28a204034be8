#include "common/costs.hpp"

#include <brzo/plugin.hpp>

namespace {

/// Costs: they add up along a path, and the cheapest path counts.
struct Tropical : brzo::Costs {
    static std::string print(const Value& x) { return x.is_finite() ? x.print() : "inf"; }

    static Value parse(std::string_view text) {
        static constexpr std::array<std::string_view, 7> infinities{
            "inf", "Inf", "INF", ".inf", "infinity", "Infinity", "∞"};
        return std::ranges::count(infinities, text) != 0 ? zero() : Value::parse(text);
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Tropical>(
        {.name = "tropical", .summary = "Rational costs and inf, with min and +."});
}
