/// \file
/// The two halves of a proof that an automaton has the language of a cdfa. Where join is
/// idempotent, ∘ is monotone and distributes over it. So take some vectors that have the future of
/// one state of the cdfa. A vector below their `Join` gives no word a greater degree, and a vector
/// above one of their `Antichain` gives no word a lesser one. One that is both needs no exploring.
#pragma once

#include "engine/decide/state_map.hpp"
#include "engine/decide/stepper.hpp"

#include <queue>

namespace brzo {

/// Numbers distinct vectors in order of arrival.
class VectorPool {
public:
    VectorPool(const Automaton& automaton, Budget& budget)
        : vectors_(budget), uses_(automaton.states().size(), 0, budget) {}

    /// The vector's id, and whether it is new.
    std::pair<std::uint32_t, bool> insert(Entries vector);

    [[nodiscard]] std::optional<std::uint32_t> find(Entries vector) const {
        return vectors_.find(vector);
    }

    Entries operator[](std::uint32_t id) const { return vectors_[id]; }
    [[nodiscard]] std::uint32_t size() const { return vectors_.size(); }
    /// How many of the vectors have `state`.
    [[nodiscard]] std::uint32_t uses(State state) const { return uses_[index(state)]; }

private:
    ArraySet<Entry> vectors_;
    Buffer<std::uint32_t> uses_;
};

/// A bit for each state of a vector, by a hash. A vector below another has no bit more.
struct Signature {
    Signature() = default;
    explicit Signature(Entries vector);

    [[nodiscard]] bool is_within(const Signature& other) const {
        Limb excess = 0;
#pragma GCC unroll 4
        for (std::size_t at = 0; at < limbs.size(); ++at) excess |= limbs[at] & ~other.limbs[at];
        return excess == 0;
    }

    std::array<Limb, 4> limbs{};
};

/// The vector in hand, with a degree for every state. It belongs to one thread.
class Spread {
public:
    Spread(const Automaton& automaton, Budget& budget)
        : degrees_(automaton.states().size(), Degree::zero, budget),
          arithmetic_(*automaton.lattice(), budget) {}

    void hold(Vector vector);

    [[nodiscard]] const Vector& entries() const { return entries_; }
    [[nodiscard]] const Signature& signature() const { return signature_; }
    Degree operator[](State state) const { return degrees_[index(state)]; }
    Arithmetic& arithmetic() { return arithmetic_; }

    bool is_at_most(Degree x, Degree y) {
        return x == y || (y != Degree::zero && arithmetic_.less_or_equal(x, y));
    }

private:
    Vector entries_;
    Signature signature_;
    Buffer<Degree> degrees_;
    Arithmetic arithmetic_;
};

class Join {
public:
    void add(Entries vector, Arithmetic& arithmetic);
    bool is_above(Spread& vector) const;

private:
    StateMap<Degree> degrees_;
};

/// Vectors of a pool, none of them above an earlier one (De Wulf, Doyen, Henzinger and Raskin).
///
/// Finding one below a given vector is most of the cost of a proof. Each is filed under its rarest
/// state, so only the files of the given vector's states can hold one.
class Antichain {
public:
    void add(std::uint32_t id, const VectorPool& pool);
    bool has_one_below(Spread& vector, const VectorPool& pool) const;

private:
    struct Card {
        /// Rules out most cards without a look at the pool.
        Signature signature;
        std::uint32_t id;
    };

    /// One more than the position in `files_`.
    StateMap<std::uint32_t> file_of_;
    std::vector<std::vector<Card>> files_;
    bool has_zero_ = false;
};

/// Numbers, each under the size of its vector. Taking small vectors first leaves the least for an
/// antichain to keep.
using SmallestFirst =
    std::priority_queue<std::pair<std::size_t, std::uint32_t>,
                        std::vector<std::pair<std::size_t, std::uint32_t>>, std::greater<>>;

/// The odds for a race of a search that has met so many `vectors` for so many `states` of a cdfa,
/// and has `waiting` to go. It spends far more on a vector than exploring does, so it pays only
/// where there are many to a state. A short queue says little, since it can fill up again.
double odds_with_bounds(std::size_t vectors, std::size_t states, std::size_t waiting);

/// Both halves.
struct Bounds {
    bool enclose(Spread& vector, const VectorPool& pool) const {
        return join.is_above(vector) && antichain.has_one_below(vector, pool);
    }

    Join join;
    Antichain antichain;
};

}  // namespace brzo
