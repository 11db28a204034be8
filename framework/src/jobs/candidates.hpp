/// \file
/// Methods whose options suit an automaton, for advice. Each list begins with the one that gives up
/// least, and is empty where the lattice does not fit.
#pragma once

#include <brzo/automaton.hpp>

#include <optional>

namespace brzo {

struct Candidate {
    Candidate(const char* text) : method(text) {}
    Candidate(std::string text, std::optional<Degree> floor = {})
        : method(std::move(text)), threshold(floor) {}

    std::string method;
    /// Of an approximation. Truncating is all of it that may not fit.
    std::optional<Degree> threshold;
};

/// Small parts of the best word's degree, so that some words are left. Needs `require_numbers`.
std::vector<Candidate> errors_to_try(const Automaton& automaton, Budget& budget);

/// Two small steps below the best word, and then fewer.
std::vector<Candidate> thresholds_to_try(const Automaton& automaton, Budget& budget);

/// Powers of ten from `least` upwards.
std::vector<Candidate> tolerances_to_try(const Automaton& automaton, const std::string& method,
                                         double least);

/// From a few steps of middling cost downwards.
std::vector<Candidate> beams_to_try(const Automaton& automaton, const std::string& method);

}  // namespace brzo
