#pragma once

#include "core/buffer.hpp"
#include "core/hash.hpp"
#include "core/team.hpp"

#include <atomic>
#include <cstdint>

namespace brzo {

/// An open-addressing table from the tags of vectors to their ids, which threads fill together.
/// A slot is a tag and an id in one word. The tag also gives the slot's home, so growing the table
/// reads no vector. Homes are at the starts of cache lines, so most searches stay within one.
class SlotTable {
public:
    using Slot = std::uint64_t;

    static Slot make_slot(std::uint32_t tag, std::uint32_t id) { return Slot{tag} << 32U | id; }
    static std::uint32_t tag_in(Slot slot) { return static_cast<std::uint32_t>(slot >> 32U); }
    static std::uint32_t id_in(Slot slot) { return static_cast<std::uint32_t>(slot); }

    [[nodiscard]] std::size_t home(std::uint32_t tag) const {
        return (tag >> shift_) & ~(line - 1);
    }
    [[nodiscard]] std::size_t after(std::size_t at) const { return (at + 1) & (slots_.size() - 1); }

    void prefetch(std::uint32_t tag) const { fetch(&slots_[home(tag)]); }

    void prefetch_to_write(std::uint32_t tag) const { fetch<true>(&slots_[home(tag)]); }

    /// 0 where the slot is free.
    Slot load(std::size_t at) {
        return std::atomic_ref(slots_[at]).load(std::memory_order_relaxed);
    }

    /// Some slot that has `tag`, or 0. Only while no thread writes.
    [[nodiscard]] Slot any_with(std::uint32_t tag) const {
        for (std::size_t at = home(tag);; at = after(at + line - 1)) {
            // A whole line, since a branch on each slot would often be mispredicted.
            const Slot* const slots = &slots_[at];
            Slot found = 0;
#pragma GCC unroll 8
            for (std::size_t i = 0; i < line; ++i) {
                found = tag_in(slots[i]) == tag ? slots[i] : found;
            }
            if ((found | static_cast<Slot>(slots[line - 1] == 0)) != 0) return found;
        }
    }

    void store(std::size_t at, Slot slot) {
        std::atomic_ref(slots_[at]).store(slot, std::memory_order_relaxed);
    }

    /// Stores `desired` unless another thread has changed the place from `expected`.
    bool replace(std::size_t at, Slot expected, Slot desired) {
        return std::atomic_ref(slots_[at])
            .compare_exchange_strong(expected, desired, std::memory_order_relaxed);
    }

    /// Makes room for `count` ids in all.
    void reserve(std::size_t count, Team& team, Budget& budget) {
        if (count > slots_.size() / 8 * 5) grow(count, team, budget);
    }

private:
    static constexpr std::size_t line = 8;

    void grow(std::size_t count, Team& team, Budget& budget);

    Buffer<Slot> slots_;
    unsigned shift_ = 0;
};

}  // namespace brzo
