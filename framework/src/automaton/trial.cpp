#include "automaton/trial.hpp"

#include "core/text.hpp"
#include "lattice/derived.hpp"
#include "lattice/laws.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// Longer values are not multiplied further, which would make a trial slow.
constexpr std::uint64_t most_bits_in_a_trial = 512;

/// One, a few of `degrees`, and a few of their products and joins. Zero is left out, since runs
/// hardly ever pass it to a lattice.
std::vector<Degree> generated_values(const Lattice& lattice, std::span<const Degree> degrees) {
    constexpr std::size_t most_own = 6;
    constexpr std::size_t most_values = 14;
    std::vector<Degree> values{Degree::one};
    const auto add = [&](Degree value) {
        if (value != Degree::zero && lattice.bits(value) <= most_bits_in_a_trial &&
            values.size() < most_values && std::ranges::count(values, value) == 0) {
            values.push_back(value);
        }
    };
    for (const Degree degree : spread(degrees, most_own)) add(degree);
    // Two factors at most: values of a fixed width may be right for a run and overflow soon after.
    const std::vector<Degree> own = values;
    for (std::size_t gap = 0; gap < own.size(); ++gap) {
        for (std::size_t at = gap; at < own.size(); ++at) {
            add(lattice.multiply(own[at], own[at - gap]));
            add(lattice.join(own[at], own[at - gap]));
        }
    }
    return values;
}

/// Adds x², x⁴, … to `line`. A false claim of strictness often shows only far down.
void add_squares(const Lattice& lattice, Degree x, std::vector<Degree>& line) {
    constexpr int most_squares = 12;
    for (int i = 0; i < most_squares && lattice.bits(x) <= 8 * most_bits_in_a_trial; ++i) {
        const Degree square = lattice.multiply(x, x);
        if (square == Degree::zero || square == x) return;
        line.push_back(x = square);
    }
}

Specimens specimens_from(const Lattice& lattice, std::span<const Degree> degrees, Budget& budget) {
    Specimens specimens{generated_values(lattice, degrees),
                        as_neighbours(lattice, degrees, budget)};
    if (!lattice.laws().strict) return specimens;
    for (const Degree degree : spread(degrees, 2)) {
        if (lattice.less_or_equal(degree, Degree::one)) {
            add_squares(lattice, degree, specimens.neighbours);
        }
    }
    return specimens;
}

void try_on(const Lattice& lattice, std::span<const Degree> degrees, Budget& budget) {
    const Message inexact = "values are floating-point numbers, which round; make them exact, as " +
                            mention("rational", "", "brzo::Rational") + " is";
    const bool rounds_unawares = lattice.is_floating() && !lattice.is_inexact();
    const Specimens specimens = specimens_from(lattice, degrees, budget);
    Random random(1);
    for (const LawReport& law : test_laws(lattice, specimens, Rigour::trial, random, budget)) {
        if (law.status != LawReport::Status::broken) continue;
        if (!law.is_vital) {
            warn(
                fmt::format("the lattice {} breaks the law '{}' at {}, so work that calls that "
                            "member may be wrong; mend it, or give it another name",
                            quote(lattice.name()), law.law, law.detail));
            continue;
        }
        const Message advice = rounds_unawares
                                   ? "Its " + inexact
                                   : "Mend it, or declare less; " +
                                         mention("check", "", "'brzo check LATTICE FILE'") +
                                         " lists all that it breaks";
        throw BrokenLaw(
            fmt::format(
                "the lattice {} breaks the law '{}' at {}, so no result over it can be trusted. ",
                quote(lattice.name()), law.law, law.detail) +
            advice);
    }
    const auto is_computed = [&](Degree value) {
        return value != Degree::one && std::ranges::count(degrees, value) == 0;
    };
    if (rounds_unawares && std::ranges::any_of(specimens.values, is_computed)) {
        warn("results over the lattice " + quote(lattice.name()) + " may be wrong: its " + inexact);
    }
}

}  // namespace

void try_laws(std::initializer_list<Automaton> automata, Budget& budget) {
    const Automaton& first = *automata.begin();
    const LatticePtr lattice = underlying(first.lattice());
    if (lattice->is_shipped()) return;
    // So that an experiment can have the trial over before it starts a method's clock.
    thread_local std::weak_ptr<const detail::Storage> last_tried;
    if (automata.size() == 1 && last_tried.lock() == first.storage()) return;
    std::vector<Degree> degrees;
    for (const Automaton& automaton : automata) {
        for (const Degree degree : degrees_of(automaton)) {
            if (degree != Degree::one) degrees.push_back(degree);
        }
    }
    try_on(*lattice, degrees, budget);
    last_tried = first.storage();
}

}  // namespace brzo
