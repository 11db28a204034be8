#include "common/costs.hpp"

#include <brzo/plugin.hpp>

namespace {

/// Costs: they add up along a path, and the cheapest path counts.
struct Tropical : brzo::Costs {
    static std::string print(const Value& x) { return x.is_finite() ? x.print() : "inf"; }

    static Value parse(std::string_view text) {
        for (const char* spelling : {"inf", "Inf", "INF", ".inf", "infinity", "Infinity", "∞"}) {
            if (text == spelling) return zero();
        }
        return Value::parse(text);
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Tropical>(
        {.name = "tropical", .summary = "Rational costs and inf, with min and +."});
}
