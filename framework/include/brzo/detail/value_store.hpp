/// \file
/// Not part of the interface: it is installed because the lattice adaptor is a template.
#pragma once

#include <brzo/detail/id_table.hpp>

#include <array>
#include <atomic>
#include <bit>
#include <deque>
#include <memory>
#include <mutex>

namespace brzo::detail {

/// Numbers distinct values 0, 1, 2, … in order of arrival, for any number of threads. Reading takes
/// no lock, since nothing ever moves. Entering a value locks only one shard, chosen by its hash.
template <class Value>
class ValueStore {
public:
    const Value& operator[](std::uint32_t id) const { return *address(id); }

    std::uint32_t intern(std::uint64_t hash, Value value) {
        // The high bits, since a shard's table uses the low ones.
        Shard& shard = shards_[mix(hash) >> (64 - shard_bits)];
        const std::scoped_lock lock(shard.mutex);
        const auto is_same = [&](std::uint32_t at) { return shard.items[at].value == value; };
        if (const auto at = shard.places.find(hash, is_same)) return shard.items[*at].id;
        // Its place is noted last, so that running out of memory never leaves one without a value.
        if (shard.items.size() > shard.places.size()) shard.items.pop_back();
        shard.items.push_back({std::move(value), new_id()});
        const Item& item = shard.items.back();
        address(item.id) = &item.value;
        shard.places.insert(hash, [](std::uint32_t) { return false; });
        return item.id;
    }

private:
    static constexpr unsigned shard_bits = 5;
    static constexpr std::size_t cache_line = 64;

    struct Item {
        Value value;
        std::uint32_t id;
    };

    struct alignas(cache_line) Shard {
        std::mutex mutex;
        IdTable places;
        std::deque<Item> items;
    };

    /// Block b has 2ᵇ addresses, from that of the id 2ᵇ − 1 on.
    [[nodiscard]] const Value*& address(std::uint32_t id) const {
        const std::uint64_t number = std::uint64_t{id} + 1;
        return blocks_[std::bit_width(number) - 1][number - std::bit_floor(number)];
    }

    std::uint32_t new_id() {
        const std::uint32_t id = size_++;
        if (id < capacity_) return id;
        const std::scoped_lock lock(growing_);
        while (capacity_ <= id) {
            const std::uint64_t length = capacity_ + 1;
            blocks_[std::bit_width(length) - 1] =
                std::make_unique_for_overwrite<const Value*[]>(length);
            capacity_ += length;
        }
        return id;
    }

    std::array<std::unique_ptr<const Value*[]>, 33> blocks_;
    std::array<Shard, std::size_t{1} << shard_bits> shards_;
    std::atomic<std::uint32_t> size_ = 0;
    std::atomic<std::uint64_t> capacity_ = 0;
    std::mutex growing_;
};

}  // namespace brzo::detail
