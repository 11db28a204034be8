/// \file
/// A kernel owns the encoding of vectors and computes their successors. The search that
/// drives it sees only arrays of limbs, which are equal exactly when the vectors are.
#pragma once

#include "core/hash.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

#include <cstring>
#include <functional>
#include <memory>
#include <span>

namespace brzo {

using Limb = std::uint64_t;
using Limbs = std::span<const Limb>;

constexpr std::size_t limb_bits = 64;

constexpr std::size_t divide_up(std::size_t amount, std::size_t unit) {
    return (amount + unit - 1) / unit;
}

/// Encoded vectors, end to end.
class VectorStore {
public:
    /// `width` is the length of every vector, or 0 where they differ.
    explicit VectorStore(std::size_t width) : width_(width) { starts_.push_back(0); }

    [[nodiscard]] std::uint32_t size() const { return size_; }
    [[nodiscard]] std::size_t limb_count() const { return limbs_.size(); }

    Limbs operator[](std::uint32_t id) const {
        if (width_ != 0) return {limbs_.data() + id * width_, width_};
        return {limbs_.data() + starts_[id], starts_[id + 1] - starts_[id]};
    }

    /// Starts fetching the vector, or what `operator[]` needs to find it.
    void prefetch_start(std::uint32_t id) const {
        fetch(width_ != 0 ? limbs_.data() + id * width_ : &starts_[id]);
    }

    /// Starts fetching both ends of the vector.
    void prefetch(std::uint32_t id) const {
        const Limbs vector = (*this)[id];
        fetch(&vector.front());
        fetch(&vector.back());
    }

    /// Makes room for `count` vectors of `limbs` limbs in all. Threads may then `put` them.
    void extend(std::uint32_t count, std::size_t limbs) {
        size_ += count;
        limbs_.extend(limbs);
        if (width_ == 0) starts_.extend(count);
    }

    void list_new_pages(std::size_t ahead, std::vector<void*>& pages) {
        limbs_.list_new_pages(ahead, pages);
        starts_.list_new_pages(ahead, pages);
    }

    void put(std::uint32_t id, std::size_t start, Limbs vector) {
        Limb* to = limbs_.data() + start;
        for (const Limb limb : vector) *to++ = limb;
        if (width_ == 0) starts_[id + 1] = start + vector.size();
    }

    void clear() {
        size_ = 0;
        limbs_.clear();
        starts_.resize(1);
    }

    void push_back(Limbs vector) {
        extend(1, vector.size());
        put(size_ - 1, limb_count() - vector.size(), vector);
    }

private:
    std::size_t width_;
    std::uint32_t size_ = 0;
    Buffer<Limb> limbs_;
    Buffer<std::uint64_t> starts_;
};

/// Up to so many limbs, a plain loop is faster than calling a library.
constexpr std::size_t short_vector = 8;

[[gnu::always_inline]] inline bool same(Limbs a, Limbs b) {
    if (a.size() != b.size()) return false;
    if (a.size() > short_vector) return std::memcmp(a.data(), b.data(), a.size_bytes()) == 0;
    Limb difference = 0;
    for (std::size_t at = 0; at < a.size(); ++at) difference |= a[at] ^ b[at];
    return difference == 0;
}

inline bool is_zero(Limbs vector) {
    // Where the first bit lies cannot be predicted, so only a long vector is left early.
    if (vector.size() > short_vector) return std::ranges::all_of(vector, std::logical_not{});
    Limb any = 0;
    for (const Limb limb : vector) any |= limb;
    return any == 0;
}

/// The hash of an encoded vector. Never 0.
inline std::uint32_t tag_of(Limbs vector) {
    if (vector.size() > short_vector) return static_cast<std::uint32_t>(hash_of(vector)) | 1U;
    std::uint64_t hash = 1;
    for (const Limb limb : vector) {
        hash = (hash ^ limb) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
    }
    return static_cast<std::uint32_t>(mix(hash)) | 1U;
}

struct Successor {
    std::uint32_t start;  ///< In `Expansion::limbs`.
    std::uint32_t length;
    Letter letter;
    std::uint32_t tag;
};

/// What a kernel makes of a run of vectors: for each, its successors other than the zero vector,
/// in the order of their letters, and its final degree.
struct Expansion {
    void clear() {
        limbs.clear();
        successors.clear();
        factors.clear();
        ends.clear();
        finals.clear();
    }

    [[nodiscard]] Limbs vector(const Successor& successor) const {
        return {limbs.data() + successor.start, successor.length};
    }

    void add_successor(Letter letter, std::size_t start, std::size_t length) {
        successors.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(length),
                              letter, tag_of({limbs.data() + start, length})});
    }

    /// Adds the vectors of `width` limbs from `start` on, one for each letter, unless zero.
    void add_successors(std::size_t start, std::size_t width, std::uint32_t letters) {
        Successor* next = successors.extend(letters);
        const Limb* vector = limbs.data() + start;
        for (std::uint32_t letter = 0; letter < letters;
             ++letter, start += width, vector += width) {
            if (is_zero({vector, width})) continue;
            *next++ = {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(width),
                       Letter{letter}, tag_of({vector, width})};
        }
        successors.resize(static_cast<std::size_t>(next - successors.data()));
    }

    /// Ends the vector whose successors were just added.
    void end_vector(Degree final) {
        ends.push_back(static_cast<std::uint32_t>(successors.size()));
        finals.push_back(final);
    }

    Buffer<Limb> limbs;
    Buffer<Successor> successors;
    /// What each successor was divided by. Empty unless the kernel factorizes.
    Buffer<Degree> factors;
    Buffer<std::uint32_t> ends;
    Buffer<Degree> finals;
};

/// A kernel has scratch space, so it belongs to one thread.
class Kernel {
public:
    virtual ~Kernel() = default;

    /// The limbs of every vector, or 0 where they differ.
    [[nodiscard]] virtual std::size_t width() const = 0;

    /// How many vectors it likes to expand at once, at least.
    [[nodiscard]] virtual std::uint32_t grain() const { return 1; }

    /// A kernel for another thread, which shares this one's tables.
    [[nodiscard]] virtual std::unique_ptr<Kernel> clone(Budget& budget) const = 0;

    [[nodiscard]] virtual std::vector<Limb> encode(const Vector& vector) const = 0;
    [[nodiscard]] virtual Vector decode(Limbs vector) const = 0;

    /// The hash by which `vector` is looked up, which its `Successor` has too.
    [[nodiscard]] virtual std::uint32_t tag(Limbs vector) const { return tag_of(vector); }
    /// Whether two different vectors count as one, as they may under a tolerance. This must be an
    /// equivalence, and give them one tag.
    [[nodiscard]] virtual bool alike(Limbs /*one*/, Limbs /*other*/) const { return false; }

    /// Adds what follows from the vectors `first` … `last` − 1 to `out`.
    virtual void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                        Expansion& out) = 0;
};

/// The kernel that suits the shape of `automaton`, for its initial vector and any over `extra`.
std::unique_ptr<Kernel> choose_kernel(const Automaton& automaton, const std::vector<Degree>& extra,
                                      Budget& budget);

/// A kernel that passes each successor, even zero, through `normalize`.
std::unique_ptr<Kernel> normalizing_kernel(const Automaton& automaton,
                                           std::function<Vector(const Vector&)> normalize,
                                           Budget& budget);

}  // namespace brzo
