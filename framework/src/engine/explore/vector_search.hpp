#pragma once

#include "automaton/cdfa_table.hpp"
#include "core/shared_id_table.hpp"
#include "core/team.hpp"
#include "engine/explore/kernels/kernel.hpp"

#include <deque>

namespace brzo {

/// A breadth-first search through vectors, a batch at a time. Vectors get ids in order of
/// discovery, so the ids are the queue. The zero vector gets none.
///
/// Each thread has a *lane*, which takes a slice of the batch. It first recognizes the successors
/// that were known before the batch, which only reads; the others are its *candidates*. The ids
/// must not depend on timing, so a candidate claims a slot under a provisional id: its position
/// among the batch's candidates. Of equal vectors the least stays, and those are numbered in order.
class VectorSearch {
public:
    VectorSearch(std::unique_ptr<Kernel> kernel, unsigned threads, Budget& budget);

    /// Queues `vector`, unless it is known or zero.
    void add(const Vector& vector);

    /// Whether every vector found has been expanded.
    [[nodiscard]] bool done() const { return table_.size() == vectors_.size(); }

    /// Expands the next batch.
    void advance();

    /// The states that have been expanded.
    [[nodiscard]] const Table& table() const { return table_; }
    /// The number of vectors found.
    [[nodiscard]] std::uint32_t size() const { return vectors_.size(); }
    [[nodiscard]] Vector vector(std::uint32_t id) const { return kernel_->decode(vectors_[id]); }

    /// The work so far, in rough cycles. Unlike the time, it is the same in every run.
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// What the kernels have ticked. Unlike `work`, it shows when a single step is dear.
    [[nodiscard]] std::uint64_t kernel_steps() const;

    /// Frees the vectors, and hands over the table.
    Table finish() &&;

    Team& team() { return team_; }

private:
    struct Candidate {
        std::uint32_t successor;
        /// The id of its vector, which may be provisional.
        std::uint32_t id;
        /// Where `id` is its own: its slot, and how many such candidates precede it in the lane.
        std::uint32_t slot;
        std::uint32_t rank;
    };

    struct alignas(64) Lane {
        explicit Lane(Budget shared) : budget(std::move(shared)) {}

        Budget budget;
        std::uint64_t kernel_steps = 0;
        std::unique_ptr<Kernel> kernel;
        Expansion expansion;
        /// The id of each successor but the candidates.
        Buffer<std::uint32_t> targets;
        Buffer<Candidate> candidates;
        std::uint32_t first_state = 0;
        std::uint32_t last_state = 0;
        std::uint32_t first_provisional = 0;
        std::uint32_t first_new = 0;
        std::uint32_t new_vectors = 0;
        std::size_t first_limb = 0;
        std::size_t new_limbs = 0;
        std::size_t first_transition = 0;
    };

    struct Position {
        const Lane& lane;
        const Candidate& candidate;
    };

    void assign_slices();
    void expand(Lane& lane);
    void recognize(Lane& lane) const;
    void make_room_for_claims();
    void claim(Lane& lane);
    void enter(Lane& lane, std::uint32_t at);
    void settle_claims(Lane& lane);
    void make_room_for_results();
    void touch_new_pages();
    void commit(Lane& lane);
    void adapt_slice();

    [[nodiscard]] Position position_of(std::uint32_t provisional) const;
    [[nodiscard]] Limbs vector_of(std::uint32_t id) const;

    std::unique_ptr<Kernel> kernel_;
    Budget* budget_;
    VectorStore vectors_;
    SharedIdTable ids_;
    Table table_;
    std::vector<std::unique_ptr<Lane>> lanes_;
    /// The lanes that work on this batch.
    std::span<const std::unique_ptr<Lane>> busy_;
    /// The ids from here on are provisional.
    std::uint32_t known_ = 0;
    /// How many vectors a lane takes, at most.
    std::uint32_t slice_;
    std::uint64_t work_ = 0;
    Team team_;
};

}  // namespace brzo
