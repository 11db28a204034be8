/// \file
/// Not part of the interface: it is installed because the lattice adaptor is a template.
#pragma once

#include <brzo/detail/id_table.hpp>

#include <array>
#include <atomic>
#include <bit>
#include <deque>  // Plugins may have come to rely on it.
#include <memory>
#include <mutex>

namespace brzo::detail {

/// Numbers distinct values 0, 1, 2, … in order of arrival, for any number of threads. Reading takes
/// no lock, since nothing ever moves. Entering a value locks only one shard, chosen by its hash.
template <class Value>
class ValueStore {
public:
    ValueStore() = default;
    ValueStore(const ValueStore&) = delete;
    ValueStore& operator=(const ValueStore&) = delete;

    ~ValueStore() {
        if constexpr (!std::is_trivially_destructible_v<Value>) {
            for (const Shard& shard : shards_) {
                for (const Slot slot : shard.slots) {
                    if (slot.number != 0) std::destroy_at(address(slot.number - 1));
                }
            }
        }
        for (std::size_t block = 0; blocks_[block] != nullptr; ++block) {
            std::allocator<Value>().deallocate(blocks_[block], std::size_t{1} << block);
        }
    }

    const Value& operator[](std::uint32_t id) const { return *address(id); }

    /// Starts fetching what `intern` will look at first.
    /// It takes no lock, since fetching from slots that have just moved does no harm.
    void prefetch(std::uint64_t hash) const {
        const std::uint64_t mixed = mix(hash);
        const Shard& shard = shards_[mixed >> (64 - shard_bits)];
        const std::size_t at = mixed & shard.last_slot.load(std::memory_order_acquire);
        fetch(shard.first_slot.load(std::memory_order_relaxed) + at);
    }

    std::uint32_t intern(std::uint64_t hash, Value value) {
        const std::uint64_t mixed = mix(hash);
        const auto tag = static_cast<std::uint32_t>(mixed);
        Shard& shard = shards_[mixed >> (64 - shard_bits)];
        const std::scoped_lock lock(shard.mutex);
        if (shard.size >= shard.slots.size() / 8 * 5) shard.grow();
        Slot& slot = shard.locate(tag, [&](std::uint32_t id) { return (*this)[id] == value; });
        if (slot.number == 0) {
            // The slot is filled last, so that running out of memory leaves none without a value.
            const std::uint32_t id = new_id();
            std::construct_at(address(id), std::move(value));
            slot = {tag, id + 1};
            ++shard.size;
        }
        return slot.number - 1;
    }

private:
    static constexpr unsigned shard_bits = 5;
    static constexpr std::size_t cache_line = 64;

    struct Slot {
        std::uint32_t tag = 0;
        std::uint32_t number = 0;  ///< The id plus 1, or 0 while the slot is free.
    };

    struct alignas(cache_line) Shard {
        template <class IsSame>
        Slot& locate(std::uint32_t tag, IsSame is_same) {
            return slots[probe(tag & (slots.size() - 1), slots.size(), [&](std::size_t at) {
                const Slot slot = slots[at];
                return slot.number == 0 || (slot.tag == tag && is_same(slot.number - 1));
            })];
        }

        void grow() {
            const std::size_t larger = slots.empty() ? 8 : 2 * slots.size();
            for (const Slot slot : std::exchange(slots, std::vector<Slot>(larger))) {
                if (slot.number != 0) locate(slot.tag, [](std::uint32_t) { return false; }) = slot;
            }
            first_slot.store(slots.data(), std::memory_order_relaxed);
            last_slot.store(slots.size() - 1, std::memory_order_release);
        }

        std::mutex mutex;
        std::vector<Slot> slots;
        std::size_t size = 0;
        std::atomic<const Slot*> first_slot = nullptr;
        std::atomic<std::size_t> last_slot = 0;
    };

    /// Block b has room for 2ᵇ values, from that of the id 2ᵇ − 1 on.
    [[nodiscard]] Value* address(std::uint32_t id) const {
        const std::uint64_t number = std::uint64_t{id} + 1;
        return blocks_[std::bit_width(number) - 1] + (number - std::bit_floor(number));
    }

    std::uint32_t new_id() {
        const std::uint32_t id = size_++;
        if (id < capacity_) return id;
        const std::scoped_lock lock(growing_);
        while (capacity_ <= id) {
            const std::uint64_t length = capacity_ + 1;
            blocks_[std::bit_width(length) - 1] = std::allocator<Value>().allocate(length);
            capacity_ += length;
        }
        return id;
    }

    /// The last stays null.
    std::array<Value*, 34> blocks_{};
    std::array<Shard, std::size_t{1} << shard_bits> shards_;
    std::atomic<std::uint32_t> size_ = 0;
    std::atomic<std::uint64_t> capacity_ = 0;
    std::mutex growing_;
};

}  // namespace brzo::detail
