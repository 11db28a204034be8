/// \file
/// How soon a word can end without falling below a given degree.
///
/// One length for each state would not do. Over Gödel's lattice a word that has sunk to 0.5 already
/// loses nothing by a short ending of degree 0.5, while a better word needs a longer one. So a
/// state keeps each ending that no other beats in both length and degree. There can be very many,
/// so they are found backwards in order of the best word that they could end, and only as far as
/// asked for.
#pragma once

#include "lattice/costs.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

#include <queue>

namespace brzo {

class Endings {
public:
    /// `mirrored` is the mirror image of an automaton over a chain. `arithmetic` must outlive this.
    Endings(Automaton mirrored, CostArithmetic& arithmetic);

    /// The fewest letters in which a path that has come to `state` with the degree `reached` can
    /// end with at least `floor`. It must be able to, and `floor` must not be zero.
    std::uint32_t shortest(Weight reached, State state, Weight floor);

private:
    /// A path to a final state.
    struct Ending {
        std::uint32_t length;
        Weight weight;
    };

    struct Offer {
        /// The best degree of an accepting path that ends so.
        Weight promise;
        State state;
        Ending ending;
    };

    struct IsLater {
        bool operator()(const Offer& a, const Offer& b) const;
        CostArithmetic* arithmetic;
    };

    void offer(State state, Ending ending);
    [[nodiscard]] bool is_beaten(State state, Ending ending) const;
    void keep(State state, Ending ending);
    void find_down_to(Weight floor);

    CostArithmetic* arithmetic_;
    Automaton mirror_;
    /// For each state, the best degree with which a word reaches it.
    Buffer<Weight> pasts_;
    /// For each state, in rising length and degree.
    std::vector<std::vector<Ending>> kept_;
    std::priority_queue<Offer, Buffer<Offer>, IsLater> offers_;
};

}  // namespace brzo
