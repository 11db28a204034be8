/// \file
/// The span of an automaton's vectors, and the automaton in a basis of it.
#pragma once

#include "automaton/access_words.hpp"
#include "engine/linear/fields.hpp"
#include "engine/linear/steps.hpp"

#include <map>

namespace brzo::linear {

/// Goes through the vectors σu by length and then by alphabet, and drops each that depends on
/// earlier ones, with all that follow it. That keeps the first on which a given linear form is not
/// zero.
template <class Field>
class Span {
public:
    using Value = typename Field::Value;

    Span(Automaton automaton, Field& field, Budget& budget)
        : automaton_(std::move(automaton)),
          field_(&field),
          budget_(&budget),
          basis_(automaton_.states().size(), field, budget) {}

    /// Looks at the words of fewer than `length` letters, up to the first whose vector `is_wanted`.
    template <class IsWanted>
    std::optional<Word> search(std::size_t length, IsWanted is_wanted) {
        std::optional<Word> found;
        const auto take = [&](const Node& node) {
            Row<Value> vector = basis_.sum().take();
            basis_.sum().add(Field::one(), vector);
            Row<Value> rest = basis_.split().rest;
            if (rest.empty()) return true;
            basis_.insert(std::move(rest));
            nodes_.push_back(node);
            if (is_wanted(vector)) found = word_to(size() - 1, nodes_);
            unexpanded_.push(std::move(vector));
            return !found && !basis_.is_full();
        };
        add_initial(basis_.sum(), automaton_, *field_);
        bool goes_on = take({no_parent, Letter{}, 0});
        for (std::uint32_t at = 0; goes_on && at < size() && nodes_[at].length + 1 < length; ++at) {
            const Row<Value> row = std::move(unexpanded_.front());
            unexpanded_.pop();
            goes_on = for_each_successor(
                row, basis_.sum(), automaton_, *field_, *budget_,
                [&](Letter letter) { return take({at, letter, nodes_[at].length + 1}); });
        }
        return found;
    }

    /// The reduced basis, after a search that went to its end.
    std::vector<Row<Value>> basis() && { return std::move(basis_).reduced(); }

    /// The same in place of a search. Nothing where the span is the whole space.
    std::optional<std::vector<Row<Value>>> proper_basis() && {
        search(any_length, [](const Row<Value>&) { return false; });
        if (basis_.is_full()) return std::nullopt;
        return std::move(*this).basis();
    }

    static constexpr std::size_t any_length = ~std::size_t{0};

private:
    struct Node {
        std::uint32_t parent;
        Letter letter;
        std::size_t length;
    };

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(nodes_.size()); }

    Automaton automaton_;
    Field* field_;
    Budget* budget_;
    Echelon<Field> basis_;
    std::vector<Node> nodes_;
    /// The vectors themselves, since elimination would make them denser and their degrees longer.
    std::queue<Row<Value>> unexpanded_;
};

/// σ and the δx of an automaton whose states are the rows of a basis.
template <class Value>
struct Coordinates {
    struct Move {
        std::uint32_t source;
        Letter letter;
        Row<Value> targets;
    };

    std::vector<Row<Value>> basis;
    Row<Value> initial;
    std::vector<Move> moves;
};

/// Nothing unless the span of `basis`, which is reduced, holds σ and is closed under each δx.
template <class Field, class Value = typename Field::Value>
std::optional<Coordinates<Value>> in_basis(std::vector<Row<Value>> basis,
                                           const Automaton& automaton, Field& field,
                                           Budget& budget) {
    Echelon<Field> echelon(automaton.states().size(), field, budget);
    for (const Row<Value>& row : basis) echelon.insert(row);
    add_initial(echelon.sum(), automaton, field);
    auto start = echelon.split();
    if (!start.rest.empty()) return std::nullopt;
    Coordinates<Value> made{std::move(basis), std::move(start.multiples), {}};
    for (std::uint32_t at = 0; at < made.basis.size(); ++at) {
        const auto take = [&](Letter letter) {
            auto parts = echelon.split();
            made.moves.push_back({at, letter, std::move(parts.multiples)});
            return parts.rest.empty();
        };
        if (!for_each_successor(made.basis[at], echelon.sum(), automaton, field, budget, take)) {
            return std::nullopt;
        }
    }
    return made;
}

/// The span over the rationals, from its reduced bases modulo one prime after another.
///
/// A prime can only lose dimensions. So a guess with as many rows as one prime gave, which holds σ
/// and is closed, is the span for certain. That takes only as many primes as the answer is long.
class LiftedSpan {
public:
    LiftedSpan(Automaton automaton, const Numbers& numbers, Budget& budget)
        : automaton_(std::move(automaton)), numbers_(&numbers), budget_(&budget) {}

    /// The automaton in the reduced basis, once the primes so far are enough.
    std::optional<Coordinates<Rational>> add(const std::vector<Row<Prime::Value>>& basis,
                                             const Prime& prime);

private:
    void combine(const std::vector<Row<Prime::Value>>& basis, const Prime& prime);
    [[nodiscard]] std::optional<std::vector<Row<Rational>>> guess() const;

    Automaton automaton_;
    const Numbers* numbers_;
    Budget* budget_;
    std::vector<std::uint32_t> pivots_;
    /// The basis modulo the product of the primes that had these pivots.
    std::vector<std::map<std::uint32_t, mpz_class>> residues_;
    mpz_class modulus_ = 1;
    std::size_t primes_ = 0;
    std::size_t next_guess_ = 1;
};

}  // namespace brzo::linear
