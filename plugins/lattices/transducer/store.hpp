/// \file
/// Numbers the symbols, strings and degrees of one lattice of transducers.
#pragma once

#include <brzo/detail/buffer.hpp>
#include <brzo/detail/value_store.hpp>
#include <brzo/outputs.hpp>

#include <array>
#include <bit>
#include <memory>
#include <mutex>

namespace transducer {

using brzo::Degree;
using String = brzo::Outputs::String;
using Symbol = brzo::Outputs::Symbol;
using Term = brzo::Outputs::Term;
using Terms = std::vector<Term>;

/// An array that threads may read while one appends to it, since nothing ever moves.
template <class Item>
class alignas(64) SteadyArray {
public:
    const Item& operator[](std::uint32_t at) const { return item(at); }

    /// Returns its place.
    std::uint32_t push_back(const Item& last) {
        if (size_ == capacity_) {
            const std::uint64_t length = capacity_ + 1;
            auto& block = blocks_[std::bit_width(length) - 1];
            block = std::make_unique_for_overwrite<Item[]>(length);
            brzo::prefer_huge_pages(block.get(), length * sizeof(Item));
            capacity_ += length;
        }
        item(size_) = last;
        return size_++;
    }

private:
    /// Block b has 2ᵇ items, from the place 2ᵇ − 1 on.
    [[nodiscard]] Item& item(std::uint32_t at) const {
        const std::uint64_t number = std::uint64_t{at} + 1;
        return blocks_[std::bit_width(number) - 1][number - std::bit_floor(number)];
    }

    std::array<std::unique_ptr<Item[]>, 33> blocks_;
    /// Apart from `blocks_`, which is read meanwhile.
    alignas(64) std::uint32_t size_ = 0;
    std::uint64_t capacity_ = 0;
};

/// From two numbers to a third that is not 0. A large graph has a degree for every other arc, so a
/// look-up must take one cache miss, which can be fetched ahead.
class PairMap {
public:
    void prefetch(std::uint32_t first, std::uint32_t second) const {
        brzo::detail::fetch(&slots_[home(first, second)]);
    }

    /// The number of that pair, which `make()` gives where it is new.
    std::uint32_t find_or(std::uint32_t first, std::uint32_t second, auto make) {
        if (size_ >= count() / 4 * 3) grow();
        Slot& slot = locate(first, second);
        if (slot.number == 0) {
            slot = {first, second, make()};
            ++size_;
        }
        return slot.number;
    }

private:
    struct Slot {
        std::uint32_t first;
        std::uint32_t second;
        std::uint32_t number;
    };

    [[nodiscard]] std::size_t count() const { return std::size_t{1} << (64 - shift_); }
    [[nodiscard]] std::size_t home(std::uint32_t first, std::uint32_t second) const {
        return brzo::detail::mix(std::uint64_t{first} << 32U | second) >> shift_;
    }
    Slot& locate(std::uint32_t first, std::uint32_t second) {
        return slots_[brzo::detail::probe(home(first, second), count(), [&](std::size_t at) {
            const Slot& slot = slots_[at];
            return slot.number == 0 || (slot.first == first && slot.second == second);
        })];
    }
    void grow();

    unsigned shift_ = 60;
    std::vector<Slot> slots_ = std::vector<Slot>(count());
    std::size_t size_ = 0;
};

class Store final : public brzo::Outputs {
public:
    Store(brzo::LatticePtr weights, bool keeps_best);

    [[nodiscard]] const brzo::LatticePtr& weights() const override { return weights_; }
    [[nodiscard]] bool keeps_best() const override { return keeps_best_; }

    [[nodiscard]] Symbol symbol(std::string_view name) const override;
    [[nodiscard]] const std::string& name(Symbol symbol) const override {
        return names_[index(symbol)];
    }

    [[nodiscard]] String append(String string, Symbol symbol) const override;
    [[nodiscard]] Node node(String string) const override { return trie_[index(string)]; }

    [[nodiscard]] std::span<const Term> terms(Degree x) const override {
        const Term& term = terms_[static_cast<std::uint32_t>(x)];
        return term.weight != Degree::zero ? std::span(&term, 1) : sets_[index(term.string)];
    }
    void degrees(std::span<const Term> terms, std::span<Degree> result) const override;

    /// The degree whose `terms` are those.
    [[nodiscard]] Degree degree_of_set(Terms terms) const;

private:
    struct First {
        String string;
        Degree degree;
    };

    /// Needs `naming_`.
    Degree degree_of(Term term) const;

    brzo::LatticePtr weights_;
    bool keeps_best_;
    mutable brzo::detail::ValueStore<std::string> names_;

    mutable SteadyArray<Node> trie_;
    mutable std::mutex appending_;
    mutable PairMap children_;

    /// The term of each degree. For any other than one term, its weight is zero and its string is
    /// a place in `sets_`.
    mutable SteadyArray<Term> terms_;
    mutable brzo::detail::ValueStore<Terms> sets_;
    mutable std::mutex naming_;
    /// Most weights come with one string only. So the first degree of each is found by its weight,
    /// and just the others by hashing.
    mutable std::vector<First> firsts_;
    mutable PairMap others_;
};

}  // namespace transducer
