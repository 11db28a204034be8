/// \file
/// The routes to a cdfa that need nothing of the degrees. Each gives up by returning nothing.
#pragma once

#include <brzo/engine.hpp>

#include <atomic>

namespace brzo::routes {

/// The weight of a route that should not slow a run that ends soon anyway. It gains as the others
/// fill the memory.
constexpr double minor = 0.125;

/// Nerode's construction. Its result is not minimal yet.
std::optional<Automaton> forward(const Automaton& automaton, Budget& budget);

std::optional<Automaton> learning(const Automaton& automaton, Budget& budget);

/// Brzozowski's double reversal, whose result is minimal as it is. Its first pass may explore or
/// learn. The second is the same either way, so only the route that gets there first goes on.
class Reversal {
public:
    enum class By : std::uint8_t { nobody, exploring, learning };

    /// `weight` is that of the route that explores.
    explicit Reversal(double weight) : weight_(weight) {}

    std::optional<Automaton> operator()(By way, const Automaton& automaton, Budget& budget);

private:
    double weight_;
    std::atomic<By> leader_ = By::nobody;
};

}  // namespace brzo::routes
