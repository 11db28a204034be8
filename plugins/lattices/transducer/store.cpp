#include "store.hpp"

namespace transducer {

Store::Store(brzo::LatticePtr weights, bool keeps_best)
    : weights_(std::move(weights)), keeps_best_(keeps_best) {
    // No other string has that for the rest before its last symbol.
    trie_.intern({String{~0U}, Symbol{}, 0});
    static_cast<void>(degree_of_set({}));
    terms_.intern({String::empty, Degree::one});
}

Symbol Store::symbol(std::string_view name) const {
    if (name.empty()) throw brzo::InputError("a symbol needs a name");
    return Symbol{names_.intern(std::hash<std::string_view>{}(name), std::string(name))};
}

String Store::append(String string, Symbol symbol) const {
    const Node longer{string, symbol, node(string).length + 1};
    const std::scoped_lock lock(trie_.mutex());
    return String{trie_.intern(longer)};
}

void Store::degrees(std::span<const Term> terms, std::span<Degree> result) const {
    constexpr std::size_t ahead = 16;
    const std::scoped_lock lock(terms_.mutex());
    for (std::size_t at = 0; at < terms.size(); ++at) {
        if (at + ahead < terms.size()) terms_.prefetch(terms[at + ahead]);
        const Term term = terms[at];
        // Zero and one are the first degrees here as among the weights.
        const bool is_weight = term.weight == Degree::zero ||
                               (term.weight == Degree::one && term.string == String::empty);
        result[at] = is_weight ? term.weight : Degree{terms_.intern(term)};
    }
}

Degree Store::degree_of_set(Terms terms) const {
    if (terms.size() == 1) return degree(terms[0]);
    std::uint64_t hash = 0;
    for (const Term& term : terms) hash = brzo::detail::mix(hash + key_of_term(term));
    const String place{sets_.intern(hash, std::move(terms))};
    const std::scoped_lock lock(terms_.mutex());
    return Degree{terms_.intern({place, Degree::zero})};
}

}  // namespace transducer
