/// \file
/// The laws that every method relies on and those that a lattice declares, tried on given values.
#pragma once

#include "core/random.hpp"

#include <brzo/lattice.hpp>

#include <span>

namespace brzo {

/// Real costs count as equal within this part of the greater, or of 1.
constexpr double rounding_error = 1e-9;

struct LawReport {
    enum class Status : std::uint8_t { holds, broken, assumed };

    std::string law;
    Status status;
    /// Where it is broken, the values that break it; where assumed, why.
    std::string detail;
    /// False for a member that most runs never call, and whose name an older lattice may have used
    /// for something else.
    bool is_vital = true;
};

enum class Rigour : std::uint8_t {
    trial,       ///< For a few milliseconds, and only what a run relies on.
    sample,      ///< All combinations of the first values, and random ones of the rest.
    exhaustive,  ///< All combinations.
};

struct Specimens {
    /// Tried in combination. Simple ones come first.
    std::vector<Degree> values{};
    /// Each is tried with itself and the next, which takes far less time.
    std::vector<Degree> neighbours{};
    /// Whether `values` are all that the lattice lists.
    bool are_elements = false;
};

std::vector<LawReport> test_laws(const Lattice& lattice, const Specimens& specimens, Rigour rigour,
                                 Random& random, Budget& budget);

/// At most `count` of `degrees`, evenly spread.
std::vector<Degree> spread(std::span<const Degree> degrees, std::size_t count);

/// A few thousand of `degrees` at most. In a declared chain they are sorted, so that if any two
/// cannot be compared, some neighbours cannot.
std::vector<Degree> as_neighbours(const Lattice& lattice, std::span<const Degree> degrees,
                                  Budget& budget);

}  // namespace brzo
