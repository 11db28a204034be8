/// \file
/// A kernel owns the encoding of vectors and computes their successors. The exploration that
/// drives it sees only arrays of limbs, which are equal exactly when the vectors are.
#pragma once

#include "core/buffer.hpp"
#include "core/hash.hpp"

#include <brzo/automaton.hpp>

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
        __builtin_prefetch(width_ != 0 ? limbs_.data() + id * width_ : &starts_[id]);
    }

    /// Makes room for `count` vectors of `limbs` limbs in all. Threads may then `put` them.
    void extend(std::uint32_t count, std::size_t limbs) {
        size_ += count;
        limbs_.extend(limbs);
        if (width_ == 0) starts_.extend(count);
    }

    void put(std::uint32_t id, std::size_t start, Limbs vector) {
        Limb* to = limbs_.data() + start;
        for (const Limb limb : vector) *to++ = limb;
        if (width_ == 0) starts_[id + 1] = start + vector.size();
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

/// The hash of an encoded vector. Never 0.
inline std::uint32_t tag_of(Limbs vector) {
    return static_cast<std::uint32_t>(vector.size() == 1 ? mix(vector[0]) : hash_of(vector)) | 1U;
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
            if (std::all_of(vector, vector + width, std::logical_not{})) continue;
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
