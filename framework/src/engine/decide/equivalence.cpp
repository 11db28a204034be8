#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>

#include "automaton/alphabets.hpp"
#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/allowance.hpp"
#include "core/text.hpp"
#include "engine/decide/pair_search.hpp"
#include "engine/reduce/reductions.hpp"
#include "lattice/derived.hpp"

#include <fmt/core.h>

#include <list>

namespace brzo {
namespace {

using Verdict = PairSearch::Verdict;

/// One of the searches that take turns. Any of them decides the question if it ends.
struct Attempt {
    Attempt(Direction way, std::optional<CutOff> cut, std::uint64_t handicap = 0)
        : direction(way), cut_off(std::move(cut)), spent(handicap) {}

    Direction direction;
    std::optional<CutOff> cut_off;
    /// The work of earlier rounds, or a handicap.
    std::uint64_t spent;
    std::optional<PairSearch> search;

    [[nodiscard]] std::uint64_t work() const { return spent + (search ? search->work() : 0); }

    [[nodiscard]] Word word() const {
        Word word = search ? search->word() : Word{};
        if (direction == Direction::backward) std::reverse(word.begin(), word.end());
        return word;
    }

    Verdict advance(const Automaton& left, const Automaton& right, Budget& budget) {
        const auto prepare = [&](const Automaton& side) {
            const Automaton cut = cut_off ? cut_off->apply(side, budget) : side;
            return direction == Direction::forward ? cut : mirror(cut, budget);
        };
        if (!search) {
            const auto tiny = cut_off ? std::optional(cut_off->tiny()) : std::nullopt;
            search.emplace(prepare(left), prepare(right), tiny, budget);
        }
        const Verdict verdict = search->advance();
        if (verdict != Verdict::inexact || !cut_off) return verdict;
        cut_off->lower(budget);
        spent = work();
        search.reset();
        return Verdict::open;
    }
};

std::optional<CutOff> cut_off_for(const Automaton& left, const Automaton& right) {
    if (left.lattice() != right.lattice() || !left.lattice()->laws().strict) return std::nullopt;
    if (!only_descends(left) || !only_descends(right)) return std::nullopt;
    if (left.is_crisp_deterministic() && right.is_crisp_deterministic()) return std::nullopt;
    // No word of a cdfa has a degree below its least one, so that floor decides at once.
    for (const Automaton& side : {left, right}) {
        if (side.is_crisp_deterministic() && can_cut_off(side)) {
            return CutOff(side.lattice(), least_degree(side));
        }
    }
    for (const Automaton& side : {left, right}) {
        if (can_cut_off(side)) return CutOff(side);
    }
    return std::nullopt;
}

std::list<Attempt> attempts_for(const Automaton& left, const Automaton& right) {
    // Setting a search up takes time too, so the later ones wait for the first to do as much.
    const std::uint64_t handicap = 100 * (left.transition_count() + right.transition_count());
    std::list<Attempt> attempts;
    if (const auto cut_off = cut_off_for(left, right)) {
        attempts.emplace_back(Direction::forward, cut_off);
    }
    attempts.emplace_back(Direction::forward, std::nullopt, attempts.size() * handicap);
    if (!left.is_crisp_deterministic() || !right.is_crisp_deterministic()) {
        attempts.emplace_back(Direction::backward, std::nullopt, handicap);
    }
    return attempts;
}

/// Evaluates `word` afresh on both sides, so that no fault of a search can pass for a difference.
Equivalence difference(const Automaton& left, const Automaton& right, const Word& word,
                       Budget& budget) {
    Equivalence result;
    result.equivalent = false;
    for (const Letter letter : word) result.word.push_back(left.alphabet()[index(letter)]);
    result.left_degree = evaluate(left, word, budget);
    result.right_degree = evaluate(right, word, budget);
    if (result.left_degree == result.right_degree) {
        throw Error(fmt::format("the lattice {} breaks a law that it declares; try 'brzo check'",
                                quote(left.lattice()->name())));
    }
    return result;
}

/// No search ends on a language with infinitely many degrees, which only a cdfa rules out.
/// Nothing where it takes more than `steps` to tell.
std::optional<bool> have_one_shape(const Automaton& left, const Automaton& right,
                                   std::uint64_t steps, Budget& budget) {
    if (left.is_crisp_deterministic() || right.is_crisp_deterministic()) return false;
    if (left.lattice() != right.lattice()) return false;
    std::optional<bool> answer;
    try_within(steps, budget, [&](Budget& part) { answer = are_bisimilar(left, right, part); });
    return answer;
}

void search(const Automaton& left, const Automaton& right, Equivalence& result, Budget& budget) {
    std::list<Attempt> attempts = attempts_for(left, right);
    // Shapes are compared once the searches have cost as much, or have all failed.
    std::uint64_t price = 100'000 + 2000 * (left.transition_count() + right.transition_count());
    std::optional<bool> one_shape;
    const auto shapes_decide = [&](std::uint64_t steps) {
        if (!one_shape) one_shape = have_one_shape(left, right, steps, budget);
        if (!one_shape) price *= 2;
        if (one_shape == true) result.equivalent = true;
        return result.equivalent.has_value();
    };
    for (;;) {
        const auto attempt = std::min_element(attempts.begin(), attempts.end(),
                                              [](auto& a, auto& b) { return a.work() < b.work(); });
        try {
            const Verdict verdict = attempt->advance(left, right, budget);
            if (verdict == Verdict::different) {
                result = difference(left, right, attempt->word(), budget);
            }
            if (verdict == Verdict::equivalent) result.equivalent = true;
            if (result.equivalent || (attempt->work() > price && shapes_decide(price))) return;
        } catch (const LimitReached& reached) {
            for (const Attempt& each : attempts) {
                result.agree_below = std::max(result.agree_below, each.word().size());
            }
            attempts.erase(attempt);
            if (reached.limit() == Limit::seconds) throw;
            if (!attempts.empty()) continue;
            if (shapes_decide(~std::uint64_t{0})) return;
            throw;
        }
    }
}

}  // namespace

Equivalence decide_equivalence(const Automaton& left, const Automaton& right, Budget& budget) {
    if (underlying(left.lattice()) != underlying(right.lattice())) {
        throw InputError(fmt::format(
            "the automata are over different lattices, {} and {}; read both over one, with -l or "
            "the 'lattice' of a load step",
            quote(left.lattice()->name()), quote(right.lattice()->name())));
    }
    Equivalence result;
    try {
        try_laws({left, right}, budget);
        const Alphabet alphabet = unite_alphabets(left.alphabet(), right.alphabet(), budget);
        search(widen_alphabet(left, alphabet, budget), widen_alphabet(right, alphabet, budget),
               result, budget);
    } catch (const LimitReached& reached) {
        result.limit = reached;
    }
    return result;
}

}  // namespace brzo
