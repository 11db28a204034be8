// hamacher.cpp
#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

struct Hamacher : brzo::UnitInterval {
    static constexpr brzo::Laws laws{.commutative = true, .strict = true};

    explicit Hamacher(const brzo::Options& options)
        : gamma(brzo::parse_rational(options.at("gamma").text())) {
        if (gamma <= 0) options.at("gamma").fail("gamma must be above 0");
    }

    [[nodiscard]] Value multiply(const Value& x, const Value& y) const {
        return x * y / (gamma + (1 - gamma) * (x + y - x * y));
    }

    Value gamma;
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Hamacher>({.name = "hamacher",
                                  .summary = "Hamacher's t-norms.",
                                  .options = {{.name = "gamma", .required = true}}});
}
