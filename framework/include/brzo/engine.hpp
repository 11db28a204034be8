/// \file
/// The constructions that determinization methods are made of.
///
/// A *cdfa* is a crisp-deterministic fuzzy automaton. Each cdfa returned here is complete, has its
/// states numbered breadth-first, and is the same for any number of threads. Each function throws
/// `LimitReached` when the budget runs out.
#pragma once

#include <brzo/automaton.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace brzo {

enum class Direction : std::uint8_t {
    forward,   ///< Start at σ, step f ↦ f ∘ δx, final degree f ∘ τ.
    backward,  ///< Start at τ, step f ↦ δx ∘ f, final degree σ ∘ f. Reads words reversed.
};

/// The cdfa whose states are the vectors that words lead to. There may be infinitely many; where
/// that can be proved on the side, this throws `Infinite`.
Automaton explore(const Automaton& automaton, Direction direction, Budget& budget);

/// Some cdfa with the language of `explore(automaton, direction)`, often a far smaller one. Once
/// the exploration has cost as much as they would, it tries the bisimulation quotient and the
/// simulation preorder, and goes on with each if that gets further on the same work.
Automaton explore_reduced(const Automaton& automaton, Direction direction, Budget& budget);

/// The states of `explore(automaton, direction)`, in order.
std::vector<Vector> reachable_vectors(const Automaton& automaton, Direction direction,
                                      Budget& budget);

/// Explores forwards, replacing each vector f, the first too, by `normalize(f)`.
Automaton explore_normalized(const Automaton& automaton,
                             const std::function<Vector(const Vector&)>& normalize, Budget& budget);

/// Explores forwards, but gives up at the first state whose final degree is `unwanted`. It looks
/// for no proof of infinity, since it is meant for an automaton that has been cut off.
std::optional<Automaton> explore_avoiding(const Automaton& automaton, Degree unwanted,
                                          Budget& budget);

/// The forward step on *all* vectors over `degrees`, which must hold zero and the automaton's
/// degrees and be closed under join and ⊗. The unreachable vectors come last. Where their number
/// passes a limit, says so at once.
Automaton explore_all_vectors(const Automaton& automaton, std::vector<Degree> degrees,
                              Budget& budget);

/// The closure of zero, one and the automaton's degrees under join and ⊗. Stops as soon as the
/// vectors over it would pass the limit on states; throws `Infinite` where it provably never ends.
std::vector<Degree> generated_degrees(const Automaton& automaton, Budget& budget);

/// The minimal cdfa of the language that `direction` reads. It guesses that from tests and proves
/// the guess, so it meets few of the vectors. It ends where there are finitely many, and where
/// `can_cut_off` holds and a cdfa exists. Throws `Unsupported` unless join is idempotent.
Automaton learn(const Automaton& automaton, Direction direction, Budget& budget);

/// The minimal cdfa of the language of a cdfa. Any other deterministic automaton gets
/// `minimize_weighted`, if its lattice allows. Throws `InputError` for the rest.
Automaton minimize(const Automaton& automaton, Budget& budget);

/// Merges the states of `cdfa` that have the same successors and final degree, once.
Automaton merge_children(const Automaton& cdfa, Budget& budget);

/// The outcome of `decide_equivalence`.
struct Equivalence {
    /// Empty where the budget ran out first.
    std::optional<bool> equivalent;

    /// Where they differ: a word that shows it, and its degree in each automaton. It is a shortest
    /// one, unless the budget ran out in the search for that.
    std::vector<std::string> word;
    Degree left_degree = Degree::zero;
    Degree right_degree = Degree::zero;

    /// Where undecided: the limit that was met, and that all words shorter than this agree.
    std::optional<LimitReached> limit;
    std::size_t agree_below = 0;
};

/// Whether two automata over one lattice give every word over either alphabet the same degree.
Equivalence decide_equivalence(const Automaton& left, const Automaton& right, Budget& budget);

/// The outcome of `decide_inclusion`. Its members are as in `Equivalence`.
struct Inclusion {
    std::optional<bool> included;

    std::vector<std::string> word;
    Degree left_degree = Degree::zero;
    Degree right_degree = Degree::zero;

    std::optional<LimitReached> limit;
    std::size_t holds_below = 0;
};

/// Whether every word's degree in `left` is at most that in `right`. It decides where join is
/// idempotent and the degrees close to a finite set, where `right` simulates `left`, and where
/// `right` is deterministic and `can_push` holds.
/// Throws `Unsupported` unless the lattice has an order.
Inclusion decide_inclusion(const Automaton& left, const Automaton& right, Budget& budget);

/// One way to a result. It gives up by returning nothing, or at a limit.
struct Route {
    std::string name;
    std::function<std::optional<Automaton>(Budget&)> run;
    /// Its share of the time, against the others', other things being equal.
    double weight = 1;
};

struct Winner {
    std::string route;
    Automaton automaton;
};

/// Runs `routes` side by side on one budget until one has a result. An exception other than
/// `LimitReached` ends them all and is passed on. The first route has a short head start. Each must
/// call `Budget::tick`, where turns change.
///
/// The constructions above report their progress and their memory, and the cores follow that. At
/// the limit on memory the least promising route is stopped, and starts again when there is room.
Winner race(const std::vector<Route>& routes, Budget& budget);

/// Changes the weight of the route that calls it. Outside a race it does nothing.
void set_route_weight(double weight);

}  // namespace brzo
