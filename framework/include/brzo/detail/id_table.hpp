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

/// Open addressing: the first place from `home` on, among `size`, at which the search `ends`.
/// `size` is a power of two.
template <class Ends>
[[gnu::always_inline]] inline std::size_t probe(std::size_t home, std::size_t size, Ends ends) {
    std::size_t at = home;
    while (!ends(at)) at = (at + 1) & (size - 1);
    return at;
}

/// Numbers distinct things 0, 1, 2, … in order of arrival. The caller keeps the things, and
/// answers through `is_same(id)` whether the one in hand has that id. That is asked only where
/// the hashes agree: in all bits, if `Tag` has 64.
template <class Tag>
class TaggedIdTable {
public:
    /// Makes room for `expected` things.
    explicit TaggedIdTable(std::size_t expected = 0) {
        while (room() < expected) --shift_;
        slots_.resize(capacity());
    }

    [[nodiscard]] std::uint32_t size() const { return size_; }

    template <class IsSame>
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint64_t hash, IsSame is_same) const {
        const std::uint32_t number = slots_[locate(tag_of(hash), is_same)].number;
        return number == 0 ? std::nullopt : std::optional(number - 1);
    }

    /// The thing's id, and whether it is new.
    template <class IsSame>
    std::pair<std::uint32_t, bool> insert(std::uint64_t hash, IsSame is_same) {
        if (size_ >= room()) grow();
        const Tag tag = tag_of(hash);
        Slot& slot = slots_[locate(tag, is_same)];
        const bool is_new = slot.number == 0;
        if (is_new) slot = {tag, ++size_};
        return {slot.number - 1, is_new};
    }

    /// The bytes that the next `insert` allocates, which are mostly none.
    [[nodiscard]] std::size_t growth() const {
        return size_ >= room() ? 2 * capacity() * sizeof(Slot) : 0;
    }

    void prefetch(std::uint64_t hash) const { fetch(&slots_[tag_of(hash) >> shift_]); }

private:
    static constexpr unsigned tag_bits = 8 * sizeof(Tag);

    struct [[gnu::packed]] Slot {
        Tag tag = 0;
        std::uint32_t number = 0;  ///< The id plus 1, or 0 while the slot is free.
    };

    static Tag tag_of(std::uint64_t hash) { return static_cast<Tag>(mix(hash)); }

    [[nodiscard]] std::size_t capacity() const { return std::size_t{1} << (tag_bits - shift_); }
    [[nodiscard]] std::size_t room() const { return capacity() / 8 * 5; }

    template <class IsSame>
    [[nodiscard]] std::size_t locate(Tag tag, IsSame is_same) const {
        return probe(tag >> shift_, capacity(), [&](std::size_t at) {
            const Slot slot = slots_[at];
            return slot.number == 0 || (slot.tag == tag && is_same(slot.number - 1));
        });
    }

    void grow() {
        const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * capacity()));
        --shift_;
        for (const Slot slot : old) {
            if (slot.number == 0) continue;
            slots_[locate(slot.tag, [](std::uint32_t) { return false; })] = slot;
        }
    }

    std::vector<Slot> slots_;
    unsigned shift_ = tag_bits - 4;
    std::uint32_t size_ = 0;
};

using IdTable = TaggedIdTable<std::uint32_t>;

}  // namespace brzo::detail
