/// \file
/// The half of the sparse kernel that knows how its vectors lie in limbs.
#pragma once

#include "engine/explore/kernels/kernel.hpp"
#include "engine/explore/kernels/sparse_values.hpp"
#include "lattice/rounding.hpp"

#include <cstring>

namespace brzo {

template <class Values>
concept CanFactorize = requires(Values values) { values.divide(1, 1); };

template <class Values>
concept LosesBits = requires(Values values) { values.narrow(1); };

/// What becomes of a successor.
struct Successors {
    bool are_factorized = false;
    std::optional<Rounding> rounding{};
};

/// Lists of entries in the order of their states. `Values` is one of those in `sparse_values.hpp`.
template <class Values>
class SparseVectors : public Kernel {
public:
    using Packed = typename Values::Packed;
    using Value = typename Values::Value;
    static constexpr bool has_values = !std::is_same_v<Values, TwoValued<Packed>>;

    [[nodiscard]] std::size_t width() const final { return 0; }

    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const final {
        std::vector<Limb> limbs(divide_up(vector.size(), entries_a_limb), ~Limb{0});
        for (std::size_t at = 0; at < vector.size(); ++at) {
            put(limbs.data(), at, pack(index(vector[at].state), values_.value(vector[at].degree)));
        }
        return limbs;
    }

    [[nodiscard]] Vector decode(Limbs limbs) const final {
        Vector vector(entry_count(limbs));
        for (std::size_t at = 0; at < vector.size(); ++at) {
            const auto [state, value] = entry(limbs, at);
            vector[at] = {State{state}, values_.degree(value)};
        }
        return vector;
    }

    [[nodiscard]] std::uint32_t tag(Limbs vector) const final {
        if (!successors_.rounding) return tag_of(vector);
        // A sum, so that no entry waits for the one before it.
        std::uint64_t hash = 1;
        for (const Limb limb : vector) {
            const std::uint64_t state = unpack(static_cast<Packed>(limb)).first;
            const std::uint64_t own =
                (key_of(limb, *successors_.rounding) + (state << 24U)) * 0x9E3779B97F4A7C15U;
            hash += own ^ (own >> 32U);
        }
        return static_cast<std::uint32_t>(mix(hash)) | 1U;
    }

    [[nodiscard]] bool alike(Limbs one, Limbs other) const final {
        const std::optional<Rounding>& rounding = successors_.rounding;
        return rounding && std::ranges::equal(one, other, [&](Limb a, Limb b) {
                   return a == b || ((a ^ b) >> values_.value_bits == 0 &&
                                     key_of(a, *rounding) == key_of(b, *rounding));
               });
    }

protected:
    /// Adds the successors of one vector to an expansion, entry by entry. It lives in registers.
    class Writer {
    public:
        Writer(SparseVectors& owner, std::size_t most_entries, Expansion& out)
            : owner_(&owner),
              out_(&out),
              whole_(owner.whole_.data()),
              start_(out.limbs.extend(1 + most_entries)) {}

        /// The entries from here on are for `letter`, which is not before the last one.
        [[gnu::always_inline]] void go_to(Letter letter) {
            if (letter == letter_) return;
            end_successor();
            letter_ = letter;
        }

        [[gnu::always_inline]] void add(std::uint32_t state, Value value) {
            if (value == 0) return;
            if constexpr (CanFactorize<Values>) whole_[entries_] = value;
            put(start_, entries_++, owner_->pack(state, value));
        }

        [[gnu::always_inline]] void finish(Value final) {
            end_successor();
            out_->limbs.resize(static_cast<std::size_t>(start_ - out_->limbs.data()));
            out_->end_vector(owner_->values_.degree(final));
        }

    private:
        [[gnu::always_inline]] void end_successor() {
            if (entries_ == 0) return;
            start_ = owner_->end_successor(letter_, start_, std::exchange(entries_, 0), *out_);
        }

        SparseVectors* owner_;
        Expansion* out_;
        Value* whole_;
        Limb* start_;
        std::size_t entries_ = 0;
        Letter letter_{0};
    };

    SparseVectors(Values values, Successors kind, std::size_t states, Budget& budget)
        : values_(std::move(values)),
          successors_(kind),
          whole_(CanFactorize<Values> ? states : 0, budget) {}

    Values& values() { return values_; }

    /// Gives the successors of `out` the factors that they lack. The lattice finds many of those
    /// sooner together.
    void add_factors(Expansion& out) {
        const std::span<Degree> degrees(out.factors.extend(factors_.size()), factors_.size());
        if constexpr (requires { values_.degrees(factors_, degrees); }) {
            values_.degrees(factors_, degrees);
        } else {
            std::ranges::transform(factors_, degrees.begin(),
                                   [this](Value x) { return values_.degree(x); });
        }
    }
    void forget_factors() { factors_.clear(); }

    static std::size_t entry_count(Limbs vector) {
        std::size_t count = vector.size() * entries_a_limb;
        while (entries_a_limb > 1 && count > 0 && get(vector.data(), count - 1) == padding) --count;
        return count;
    }

    /// The state and the value.
    [[nodiscard]] std::pair<std::uint32_t, Value> entry(Limbs vector, std::size_t at) const {
        return unpack(get(vector.data(), at));
    }

private:
    static constexpr std::size_t entries_a_limb =
        sizeof(Limb) * 8 / std::numeric_limits<Packed>::digits;
    /// Fills the last limb of a vector.
    static constexpr Packed padding = std::numeric_limits<Packed>::max();

    [[nodiscard]] Packed pack(std::uint32_t state, Value value) const {
        if constexpr (LosesBits<Values>) value = values_.narrow(value);
        return static_cast<Packed>(std::uint64_t{state} << values_.value_bits |
                                   (has_values ? value : 0));
    }

    static void put(Limb* limbs, std::size_t at, Packed entry) {
        std::memcpy(reinterpret_cast<char*>(limbs) + at * sizeof entry, &entry, sizeof entry);
    }

    static Packed get(const Limb* limbs, std::size_t at) {
        Packed entry = 0;
        std::memcpy(&entry, reinterpret_cast<const char*>(limbs) + at * sizeof entry, sizeof entry);
        return entry;
    }

    [[nodiscard]] std::pair<std::uint32_t, Value> unpack(Packed entry) const {
        std::uint64_t value =
            has_values ? entry & ((std::uint64_t{1} << values_.value_bits) - 1) : 1;
        if constexpr (LosesBits<Values>) value = values_.widen(value);
        return {static_cast<std::uint32_t>(entry >> values_.value_bits), static_cast<Value>(value)};
    }

    /// Adds the successor with so many entries at `start`, and returns its end.
    [[gnu::noinline]] Limb* end_successor(Letter letter, Limb* start, std::size_t entries,
                                          Expansion& out) {
        if constexpr (CanFactorize<Values>) {
            if (successors_.are_factorized) {
                factors_.push_back(factorize({start, entries}));
                out.successors.push_back({static_cast<std::uint32_t>(start - out.limbs.data()),
                                          static_cast<std::uint32_t>(entries), letter,
                                          tag({start, entries})});
                return start + entries;
            }
        }
        // Always the most padding, to spare a branch. The next successor overwrites any excess.
        for (std::size_t at = 1; at < entries_a_limb; ++at) put(start, entries + at - 1, padding);
        const std::size_t length = divide_up(entries, entries_a_limb);
        out.add_successor(letter, static_cast<std::size_t>(start - out.limbs.data()), length);
        return start + length;
    }

    /// Divides the entries, of a limb each, as `brzo::factorize` does.
    Value factorize(std::span<Limb> entries) {
        const std::span<Value> values(whole_.data(), entries.size());
        const Value factor = values_.common_factor(values);
        if (factor == values_.one()) return factor;
        for (Value& value : values) {
            value = values_.divide(value, factor);
            if (value == 0) return values_.one();
        }
        for (std::size_t at = 0; at < entries.size(); ++at) {
            entries[at] = pack(unpack(entries[at]).first, values[at]);
        }
        return factor;
    }

    /// What counts of an entry's value under a tolerance.
    [[nodiscard]] std::uint64_t key_of(Limb entry, const Rounding& rounding) const {
        if constexpr (CanFactorize<Values>) {
            constexpr Limb identity = (Limb{1} << 62U) - 1;
            return rounding.key(values_.real_cost(unpack(entry).second), entry & identity);
        }
        return entry;
    }

    /// It may cache, even in `decode`.
    mutable Values values_;
    Successors successors_;
    /// The values of the successor in hand, before they are packed.
    Buffer<Value> whole_;
    Buffer<Value> factors_;
};

}  // namespace brzo
