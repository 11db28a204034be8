/// \file
/// Not part of the interface: it is installed because the lattice adaptor is a template.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace brzo::detail {

/// Scatters the bits of `x`. A bijection that keeps 0.
constexpr std::uint64_t mix(std::uint64_t x) {
    x = (x ^ (x >> 32U)) * 0x9E3779B97F4A7C15U;
    x = (x ^ (x >> 29U)) * 0xBF58476D1CE4E5B9U;
    return x ^ (x >> 32U);
}

/// Starts fetching the memory at `address` into the cache.
template <bool ToWrite = false>
void fetch(const void* address) {
    __builtin_prefetch(address, ToWrite ? 1 : 0);
    asm volatile("");  // Else GCC finds that callers have no effect, and drops the calls to them.
}

/// Numbers distinct things 0, 1, 2, … in order of arrival. The caller keeps the things, and
/// answers through `is_same(id)` whether the one in hand has that id.
class IdTable {
public:
    /// Makes room for `expected` things.
    explicit IdTable(std::size_t expected = 0) {
        while (capacity() < 2 * expected) --shift_;
        slots_.resize(capacity());
    }

    [[nodiscard]] std::uint32_t size() const { return size_; }

    template <class IsSame>
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint64_t hash, IsSame is_same) const {
        const Slot& slot = slots_[locate(tag_of(hash), is_same)];
        return slot.tag == 0 ? std::nullopt : std::optional(slot.id);
    }

    /// The thing's id, and whether it is new.
    template <class IsSame>
    std::pair<std::uint32_t, bool> insert(std::uint64_t hash, IsSame is_same) {
        if (2 * std::size_t{size_} > capacity()) grow();
        const std::uint32_t tag = tag_of(hash);
        Slot& slot = slots_[locate(tag, is_same)];
        if (slot.tag != 0) return {slot.id, false};
        slot = {tag, size_++};
        return {slot.id, true};
    }

    void prefetch(std::uint64_t hash) const { fetch(&slots_[tag_of(hash) >> shift_]); }

private:
    struct Slot {
        std::uint32_t tag = 0;  // 0 while the slot is free
        std::uint32_t id = 0;
    };

    static std::uint32_t tag_of(std::uint64_t hash) {
        return static_cast<std::uint32_t>(mix(hash)) | 1U;
    }

    [[nodiscard]] std::size_t capacity() const { return std::size_t{1} << (32U - shift_); }

    template <class IsSame>
    [[nodiscard]] std::size_t locate(std::uint32_t tag, IsSame is_same) const {
        std::size_t at = tag >> shift_;
        while (slots_[at].tag != 0 && (slots_[at].tag != tag || !is_same(slots_[at].id))) {
            at = (at + 1) & (capacity() - 1);
        }
        return at;
    }

    void grow() {
        const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * capacity()));
        --shift_;
        for (const Slot& slot : old) {
            if (slot.tag == 0) continue;
            slots_[locate(slot.tag, [](std::uint32_t) { return false; })] = slot;
        }
    }

    std::vector<Slot> slots_;
    unsigned shift_ = 28;
    std::uint32_t size_ = 0;
};

}  // namespace brzo::detail
