#include "store.hpp"

#include <brzo/automaton.hpp>

namespace transducer {

void PairMap::grow() {
    std::vector<Slot> larger;
    larger.reserve(2 * count());
    brzo::prefer_huge_pages(larger.data(), 2 * count() * sizeof(Slot));
    larger.resize(2 * count());
    --shift_;
    for (const Slot& slot : std::exchange(slots_, std::move(larger))) {
        if (slot.number != 0) locate(slot.first, slot.second) = slot;
    }
}

Store::Store(brzo::LatticePtr weights, bool keeps_best)
    : weights_(std::move(weights)), keeps_best_(keeps_best) {
    trie_.push_back({});
    terms_.push_back({String{sets_.intern(0, {})}, Degree::zero});
    degree_of({String::empty, Degree::one});
}

Symbol Store::symbol(std::string_view name) const {
    if (name.empty()) throw brzo::InputError("a symbol needs a name");
    return Symbol{names_.intern(std::hash<std::string_view>{}(name), std::string(name))};
}

String Store::append(String string, Symbol symbol) const {
    const std::scoped_lock lock(appending_);
    return String{children_.find_or(index(string), index(symbol), [&] {
        return trie_.push_back({string, symbol, node(string).length + 1});
    })};
}

inline Degree Store::degree_of(Term term) const {
    const std::size_t weight = index(term.weight);
    if (weight >= firsts_.size()) firsts_.resize(weight + weight / 2 + 1);
    First& first = firsts_[weight];
    if (first.degree == Degree::zero) first = {term.string, Degree{terms_.push_back(term)}};
    if (first.string == term.string) return first.degree;
    return Degree{others_.find_or(index(term.string), index(term.weight),
                                  [&] { return terms_.push_back(term); })};
}

void Store::degrees(std::span<const Term> terms, std::span<Degree> result) const {
    constexpr std::size_t ahead = 16;
    const std::scoped_lock lock(naming_);
    const auto first_of = [&](std::size_t at) {
        const bool is_there = at < terms.size() && index(terms[at].weight) < firsts_.size();
        return is_there ? &firsts_[index(terms[at].weight)] : nullptr;
    };
    for (std::size_t at = 0; at < terms.size(); ++at) {
        brzo::detail::fetch(first_of(at + 2 * ahead));
        if (const First* const first = first_of(at + ahead)) {
            const Term soon = terms[at + ahead];
            if (first->degree != Degree::zero && first->string != soon.string) {
                others_.prefetch(index(soon.string), index(soon.weight));
            }
        }
        result[at] = terms[at].weight == Degree::zero ? Degree::zero : degree_of(terms[at]);
    }
}

Degree Store::degree_of_set(Terms terms) const {
    if (terms.size() < 2) return terms.empty() ? Degree::zero : degree(terms[0]);
    std::uint64_t hash = 0;
    for (const auto [string, weight] : terms) {
        hash = brzo::detail::mix(hash + (std::uint64_t{index(string)} << 32U | index(weight)));
    }
    const String place{sets_.intern(hash, std::move(terms))};
    const std::scoped_lock lock(naming_);
    return degree_of({place, Degree::zero});
}

}  // namespace transducer
