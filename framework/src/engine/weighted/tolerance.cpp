#include <brzo/tolerance.hpp>

#include "core/text.hpp"

#include <brzo/outputs.hpp>
#include <brzo/rational.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo {
namespace {

double positive_number(const Options& option) {
    constexpr double coarsest = 1e9;
    Rational number;
    try {
        number = parse_rational(strip(option.text()));
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is refused like 0
    }
    if (number <= 0) {
        option.fail("a tolerance is a positive number, such as 0.001 or 1/1024, and not " +
                    quote(option.text()));
    }
    if (number > coarsest || number.get_d() < std::nextafter(Tolerance::finest, 0)) {
        option.fail(fmt::format("the tolerance {} is not between {:g} and {:g}",
                                quote(option.text()), Tolerance::finest, coarsest));
    }
    return number.get_d();
}

}  // namespace

OptionInfo Tolerance::option() {
    return {.name = "tolerance",
            .summary = "Costs that differ by less than this count as one",
            .value = "COST"};
}

Tolerance Tolerance::read(const Options& options, const Lattice& lattice) {
    const Options* const given = options.find("tolerance");
    if (given == nullptr) return usual(lattice);
    const double cost = positive_number(*given);
    if (!lattice.has_real_costs()) {
        throw Unsupported(fmt::format(
            "needs costs for a tolerance, which the lattice {} does not have{}",
            quote(lattice.name()),
            lattice.laws().numeric ? "; the lattice 'log' adds up paths whose weights are -ln p"
                                   : ""));
    }
    return {cost, std::string(strip(given->text())),
            lattice.outputs() != nullptr && lattice.outputs()->keeps_best()};
}

Tolerance Tolerance::usual(const Lattice& lattice) {
    // As in OpenFst.
    return lattice.is_inexact() ? Tolerance{1.0 / 1024, "1/1024"} : Tolerance{};
}

std::optional<Guarantee> Tolerance::guarantee() const {
    if (!*this) return std::nullopt;
    return Guarantee{
        fmt::format("the cost of a word of n letters is off by at most 2 · {} · (n + 1){}", text,
                    chooses_outputs ? ", and its output may be any that is so near the best" : ""),
        [own = *this](const Automaton& input, const Automaton& result, Budget& budget) {
            Equivalence outcome = decide_equivalence_within(input, result, own, budget);
            if (outcome.equivalent != false || !own.chooses_outputs) return outcome;
            const Automaton weights = weights_alone(result, budget);
            if (decide_equivalence_within(weights_alone(input, budget), weights, own, budget)
                    .equivalent == false) {
                return outcome;
            }
            throw Unsupported("the costs are not wrong, but rounding has chosen another output");
        }};
}

}  // namespace brzo
