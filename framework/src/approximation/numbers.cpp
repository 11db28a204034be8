/// \file
/// Degrees as the numbers that they are written as.
#include <brzo/measures.hpp>

#include "core/sort.hpp"
#include "core/text.hpp"

#include <brzo/infinity.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

std::optional<Rational> read_number(std::string_view text) {
    try {
        return parse_rational(text);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

[[noreturn]] void refuse_numbers(const Lattice& lattice, const std::string& reason) {
    throw Unsupported(fmt::format("needs a chain of numbers in [0, 1], but the lattice {} {}",
                                  quote(lattice.name()), reason));
}

}  // namespace

void require_numbers(const Lattice& lattice) {
    if (!lattice.laws().chain) refuse_numbers(lattice, "is not declared a chain");
    const std::string zero = lattice.print(Degree::zero);
    const std::string one = lattice.print(Degree::one);
    if (read_number(zero) != Rational(0) || read_number(one) != Rational(1)) {
        refuse_numbers(lattice, fmt::format("has the zero {} and the unit {}", zero, one));
    }
}

void require_numbers(const Automaton& automaton, Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    require_numbers(lattice);
    std::vector<std::pair<Rational, Degree>> line{{0, Degree::zero}, {1, Degree::one}};
    for (const Degree degree : degrees_of(automaton)) {
        if (degree != Degree::one) line.emplace_back(number_of(lattice, degree), degree);
        budget.tick(512 + lattice.bits(degree));
    }
    sort_within(line.begin(), line.end(), std::less{}, budget);
    for (std::size_t at = 1; at < line.size(); ++at) {
        budget.tick(128);
        if (!lattice.less_or_equal(line[at].second, line[at - 1].second)) continue;
        refuse_numbers(lattice, fmt::format("puts {} below {}", lattice.print(line[at].second),
                                            lattice.print(line[at - 1].second)));
    }
}

Rational number_of(const Lattice& lattice, Degree degree) {
    const std::string text = lattice.print(degree);
    const std::optional<Rational> number = read_number(text);
    if (!number || *number < 0 || *number > 1) refuse_numbers(lattice, "has " + quote(text));
    return *number;
}

std::optional<Degree> degree_for(const Lattice& lattice, const Rational& number) {
    try {
        const Degree degree = lattice.parse(print_rational(number));
        // A lattice may round what it reads.
        if (read_number(lattice.print(degree)) == number) return degree;
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it has no such degree
    }
    return std::nullopt;
}

Degree threshold_for(const Automaton& automaton, const Rational& number) {
    const Lattice& lattice = *automaton.lattice();
    if (const std::optional<Degree> same = degree_for(lattice, number)) return *same;
    if (!can_cut_off(automaton)) return Degree::zero;
    Degree power = least_degree(automaton);
    while (number_of(lattice, power) > number) {
        const Degree square = lattice.multiply(power, power);
        power = square == power ? Degree::zero : square;
    }
    return power;
}

Rational parse_error(const Options& option) {
    const std::optional<Rational> error = read_number(option.text());
    if (!error || *error <= 0 || *error > 1) {
        option.fail(fmt::format("{} must be a number above 0 and at most 1, not {}",
                                quote(option.key()), quote(option.text())));
    }
    return *error;
}

}  // namespace brzo
