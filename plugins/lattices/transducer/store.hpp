/// \file
/// Numbers the symbols, strings and degrees of one lattice of transducers.
#pragma once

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

/// Numbers distinct items, each of which a key of 64 bits tells from the others. A large graph has
/// a degree for every other arc, so unlike a `ValueStore` it keeps nothing but the items and a
/// table. Reading takes no lock, since nothing ever moves.
template <class Item, std::uint64_t (*KeyOf)(const Item&)>
class KeyedStore {
public:
    const Item& operator[](std::uint32_t id) const { return item(id); }

    /// Hold this for the two that follow.
    std::mutex& mutex() { return mutex_; }

    void prefetch(const Item& wanted) const { ids_.prefetch(KeyOf(wanted)); }

    std::uint32_t intern(const Item& wanted) {
        // Room comes first, so that running out of memory never leaves an id without an item.
        if (ids_.size() == capacity_) grow();
        const std::uint64_t key = KeyOf(wanted);
        const auto [id, is_new] =
            ids_.insert(key, [&](std::uint32_t known) { return KeyOf(item(known)) == key; });
        if (is_new) item(id) = wanted;
        return id;
    }

private:
    /// Block b has 2ᵇ items, from that of the id 2ᵇ − 1 on.
    [[nodiscard]] Item& item(std::uint32_t id) const {
        const std::uint64_t number = std::uint64_t{id} + 1;
        return blocks_[std::bit_width(number) - 1][number - std::bit_floor(number)];
    }

    void grow() {
        const std::uint64_t length = capacity_ + 1;
        blocks_[std::bit_width(length) - 1] = std::make_unique_for_overwrite<Item[]>(length);
        capacity_ += length;
    }

    std::array<std::unique_ptr<Item[]>, 33> blocks_;
    /// Apart from `blocks_`, which threads read meanwhile.
    alignas(64) std::mutex mutex_;
    std::uint64_t capacity_ = 0;
    brzo::detail::IdTable ids_;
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
    static std::uint64_t key_of_node(const Node& node) {
        return std::uint64_t{index(node.before)} << 32U | index(node.last);
    }
    static std::uint64_t key_of_term(const Term& term) {
        return std::uint64_t{index(term.string)} << 32U | static_cast<std::uint32_t>(term.weight);
    }

    brzo::LatticePtr weights_;
    bool keeps_best_;
    mutable brzo::detail::ValueStore<std::string> names_;
    mutable KeyedStore<Node, key_of_node> trie_;
    /// The term of each degree. For any other than one term, its weight is zero and its string is
    /// a place in `sets_`.
    mutable KeyedStore<Term, key_of_term> terms_;
    mutable brzo::detail::ValueStore<Terms> sets_;
};

}  // namespace transducer
