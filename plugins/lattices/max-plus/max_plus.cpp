#include "common/costs.hpp"

#include <brzo/plugin.hpp>

namespace {

/// Scores, as in k2: they add up along a path, and the highest counts. It is `tropical` with the
/// signs changed, so a score is held as the opposite cost.
struct MaxPlus : brzo::Costs {
    static std::string print(const Value& x) { return x.is_finite() ? (-x).print() : "-inf"; }

    static Value parse(std::string_view text) {
        for (const char* spelling :
             {"-inf", "-Inf", "-INF", "-.inf", "-infinity", "-Infinity", "-∞", "−∞"}) {
            if (text == spelling) return zero();
        }
        return -Value::parse(text);
    }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<MaxPlus>({.name = "max-plus",
                                 .summary = "Rational scores and -inf, with max and +.",
                                 .aliases = {"scores"}});
}
