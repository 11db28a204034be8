#pragma once

#include "core/hash.hpp"
#include "core/team.hpp"

#include <brzo/detail/buffer.hpp>

#include <atomic>
#include <cstdint>

namespace brzo {

/// Like `IdTable`, but threads fill it together, and they choose the ids.
/// A slot is a tag, which is never 0, and an id in one word. The tag also gives the slot's home, so
/// growing the table reads no thing. Homes are at the starts of cache lines, so most searches stay
/// within one.
class SharedIdTable {
public:
    struct Found {
        std::uint32_t id;
        std::uint32_t place;
    };

    /// Makes room for `count` ids in all.
    void reserve(std::size_t count, Team& team, Budget& budget) {
        if (count > slots_.size() / 8 * 5) grow(count, team, budget);
    }

    /// Who else offers ids meanwhile, and which a thing keeps.
    enum class Rivals : std::uint8_t { none, first_wins, least_wins };

    /// Offers `id` for the thing in hand, and tells which it has now.
    template <class IsSame>
    [[gnu::always_inline]] Found offer(std::uint32_t tag, std::uint32_t id, IsSame is_same,
                                       Rivals rivals) {
        const std::size_t place = probe(home(tag), slots_.size(), [&](std::size_t at) {
            Slot slot = shared(at).load(std::memory_order_relaxed);
            do {
                if (slot != 0 && (tag_in(slot) != tag || !is_same(id_in(slot)))) return false;
                if (slot != 0 && (rivals != Rivals::least_wins || id_in(slot) < id)) {
                    id = id_in(slot);
                    return true;
                }
            } while (rivals != Rivals::none &&
                     !shared(at).compare_exchange_strong(slot, make_slot(tag, id),
                                                         std::memory_order_relaxed));
            if (rivals == Rivals::none) renumber(at, tag, id);
            return true;
        });
        return {id, static_cast<std::uint32_t>(place)};
    }

    std::uint32_t id_at(std::size_t place) {
        return id_in(shared(place).load(std::memory_order_relaxed));
    }

    void renumber(std::size_t place, std::uint32_t tag, std::uint32_t id) {
        shared(place).store(make_slot(tag, id), std::memory_order_relaxed);
    }

    /// The id of some thing that has `tag`, or else 0. Only while no thread writes.
    [[nodiscard]] std::uint32_t guess(std::uint32_t tag) const {
        Slot found = 0;
        probe(home(tag) / line, slots_.size() / line, [&](std::size_t at) {
            // A whole line, since a branch on each slot would often be mispredicted.
            const Slot* const slots = &slots_[at * line];
#pragma GCC unroll 8
            for (std::size_t i = 0; i < line; ++i) {
                found = tag_in(slots[i]) == tag ? slots[i] : found;
            }
            return (found | static_cast<Slot>(slots[line - 1] == 0)) != 0;
        });
        return id_in(found);
    }

    void prefetch(std::uint32_t tag) const { fetch(&slots_[home(tag)]); }
    void prefetch_to_write(std::uint32_t tag) const { fetch<true>(&slots_[home(tag)]); }

private:
    using Slot = std::uint64_t;

    static constexpr std::size_t line = 8;

    static Slot make_slot(std::uint32_t tag, std::uint32_t id) { return Slot{tag} << 32U | id; }
    static std::uint32_t tag_in(Slot slot) { return static_cast<std::uint32_t>(slot >> 32U); }
    static std::uint32_t id_in(Slot slot) { return static_cast<std::uint32_t>(slot); }

    [[nodiscard]] std::size_t home(std::uint32_t tag) const {
        return (tag >> shift_) & ~(line - 1);
    }
    std::atomic_ref<Slot> shared(std::size_t at) { return std::atomic_ref(slots_[at]); }

    void grow(std::size_t count, Team& team, Budget& budget);

    Buffer<Slot> slots_;
    unsigned shift_ = 0;
};

}  // namespace brzo
