/// \file
/// How soon a word can end without falling below a given degree.
///
/// One length for each state would not do. Over Gödel's lattice a word that has sunk to 0.5 already
/// loses nothing by a short ending of degree 0.5, while a better word needs a longer one. So a
/// state keeps each ending that no other beats in both length and degree. There can be very many,
/// so they are found backwards in order of the best word that they could end, and only as far as
/// asked for.
#pragma once

#include "engine/enumerate/heap.hpp"

#include <brzo/automaton.hpp>

namespace brzo {

class Endings {
public:
    /// `automaton` is over a chain. `arithmetic` must outlive this.
    Endings(const Automaton& automaton, Arithmetic& arithmetic);

    /// The length of the shortest w for which `vector` ∘ δw ∘ τ is at least `floor`. There must be
    /// one, `floor` must not be zero, and some word must lead to `vector`.
    std::uint32_t shortest(const Vector& vector, Degree floor);

private:
    /// A path to a final state.
    struct Ending {
        std::uint32_t length;
        Degree degree;
    };

    struct Offer {
        /// The best degree of an accepting path that ends so.
        Degree promise;
        State state;
        Ending ending;
    };

    struct IsLater {
        bool operator()(const Offer& a, const Offer& b) const;
        Arithmetic* arithmetic;
    };

    void offer(State state, Ending ending);
    [[nodiscard]] bool is_beaten(State state, Ending ending) const;
    void keep(State state, Ending ending);
    void find_down_to(Degree floor);

    Arithmetic* arithmetic_;
    Automaton mirror_;
    /// For each state, the best degree with which a word reaches it.
    std::vector<Degree> pasts_;
    /// For each state, in rising length and degree.
    std::vector<std::vector<Ending>> kept_;
    Heap<Offer, IsLater> offers_;
};

}  // namespace brzo
