/// \file
/// Which searches suit which question.
#include "automaton/alphabets.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/allowance.hpp"
#include "engine/decide/inquiry.hpp"
#include "engine/decide/simulates.hpp"
#include "engine/reduce/reductions.hpp"
#include "lattice/derived.hpp"

#include <brzo/weighted.hpp>

namespace brzo {
namespace {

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

Inquiry::Route by_pairs(Relation relation, Direction direction,
                        std::optional<CutOff> cut_off = {}) {
    const auto start = [relation](const Automaton& left, const Automaton& right,
                                  const Search::Plan& plan, Budget& budget) {
        return pair_search(left, right, relation, plan, budget);
    };
    return {start, direction, std::move(cut_off)};
}

/// Pairs again, once the fuzzy side is reduced as `explore_reduced` would. So a result that only
/// the reductions bring within reach can be verified too.
Inquiry::Route by_reduced_pairs(const Inquiry& inquiry, bool is_left_crisp, Direction direction) {
    std::uint64_t price = 0;
    for (const Reduction& reduction : reductions) {
        price += reduction.price(is_left_crisp ? inquiry.right : inquiry.left);
    }
    const auto start = [=](const Automaton& left, const Automaton& right, const Search::Plan& plan,
                           Budget& budget) -> std::unique_ptr<Search> {
        const Automaton& fuzzy = is_left_crisp ? right : left;
        std::optional<Automaton> reduced;
        for (const Reduction& reduction : reductions) {
            try_on_the_side(price, budget, [&](Budget& part) {
                if (auto next = reduction.apply(reduced.value_or(fuzzy), part)) reduced = next;
            });
        }
        if (!reduced) return nullptr;
        return pair_search(*reduced, is_left_crisp ? left : right, Relation::equal, plan, budget);
    };
    return {.start = start, .direction = direction, .price = price};
}

void add_bisimulation(Inquiry& inquiry) {
    if (inquiry.left.lattice() != inquiry.right.lattice()) return;
    inquiry.shortcuts.emplace_back([left = inquiry.left, right = inquiry.right](Budget& budget) {
        return are_bisimilar(left, right, budget);
    });
}

void plan_equivalence(Inquiry& inquiry) {
    const bool is_left_crisp = inquiry.left.is_crisp_deterministic();
    const bool is_right_crisp = inquiry.right.is_crisp_deterministic();
    const std::optional<CutOff> cut_off = cut_off_for(inquiry.left, inquiry.right);
    if (cut_off) inquiry.routes.push_back(by_pairs(Relation::equal, Direction::forward, cut_off));
    inquiry.routes.push_back(by_pairs(Relation::equal, Direction::forward));
    if (is_left_crisp && is_right_crisp) return;
    inquiry.routes.push_back(by_pairs(Relation::equal, Direction::backward));
    if (!is_left_crisp && !is_right_crisp) {
        add_bisimulation(inquiry);
        return;
    }
    for (const Direction direction : {Direction::forward, Direction::backward}) {
        inquiry.routes.push_back(by_reduced_pairs(inquiry, is_left_crisp, direction));
    }
    if (inquiry.left.lattice()->laws().idempotent) {
        const auto start = [is_left_crisp](const Automaton& left, const Automaton& right,
                                           const Search::Plan& plan, Budget& budget) {
            return is_left_crisp ? bounds_search(right, left, plan, budget)
                                 : bounds_search(left, right, plan, budget);
        };
        // Pairs are cheaper where there are few. These gain as the pairs fill the memory.
        constexpr double minor = 0.25;
        inquiry.routes.push_back({start, Direction::forward, cut_off, minor});
        inquiry.routes.push_back({start, Direction::backward, cut_off, minor / 4});
    }
}

void plan_inclusion(Inquiry& inquiry, Budget& budget) {
    // A path that leads to no final state would only keep a search going, or want an answer.
    const Automaton left = inquiry.left = trim(inquiry.left, budget);
    const Automaton right = inquiry.right;
    const bool is_idempotent = left.lattice()->laws().idempotent;
    // No word of a cdfa has a degree below its least one, so lesser ones on the right are as zero.
    const bool can_truncate = left.is_crisp_deterministic() && can_cut_off(right);
    const auto start = [can_truncate](const Automaton& own, const Automaton& other,
                                      const Search::Plan& plan, Budget& part) {
        return inclusion_search(
            own, can_truncate ? truncate(other, least_degree(own), part) : other, plan, part);
    };
    // Small vectors may never run out, so only a search by length is sure to find a word.
    if (is_idempotent) inquiry.routes.push_back({.start = start, .wants_shortest_word = true});
    for (const Direction direction : {Direction::forward, Direction::backward}) {
        inquiry.routes.push_back(is_idempotent ? Inquiry::Route{start, direction}
                                               : by_pairs(Relation::at_most, direction));
    }
    add_bisimulation(inquiry);
    if (left.lattice() != right.lattice()) return;
    inquiry.shortcuts.emplace_back([=](Budget& part) { return simulates(right, left, part); });
    inquiry.shortcuts.emplace_back(
        [=](Budget& part) { return simulates(mirror(right, part), mirror(left, part), part); });
}

/// Ratios end however many degrees there are. Between cdfas, and for sets, the others end sooner.
void add_ratios(Inquiry& inquiry) {
    const Automaton& left = inquiry.left;
    const Automaton& right = inquiry.right;
    const Relation relation = inquiry.relation;
    const bool is_swapped = !right.is_deterministic();
    if (is_swapped && (relation != Relation::equal || !left.is_deterministic())) return;
    if (left.lattice() != right.lattice() || !can_push(*left.lattice())) return;
    if (left.storage()->degrees.empty() && right.storage()->degrees.empty()) return;
    const auto start = [=](const Automaton& own, const Automaton& other,
                           const Search::Plan& /*plan*/, Budget& budget) {
        return ratio_search(trim(is_swapped ? other : own, budget), is_swapped ? own : other,
                            relation, budget);
    };
    // The first route has a head start, which the cut-off deserves where there is a cdfa.
    const bool is_crisp = (is_swapped ? left : right).is_crisp_deterministic();
    inquiry.routes.insert(is_crisp ? inquiry.routes.end() : inquiry.routes.begin(), {start});
}

Equivalence decide(const Automaton& left, const Automaton& right, Relation relation,
                   Budget& budget) {
    require_one_lattice(*underlying(left.lattice()), *underlying(right.lattice()));
    try {
        try_laws({left, right}, budget);
        const Alphabet alphabet = unite_alphabets(left.alphabet(), right.alphabet(), budget);
        Inquiry inquiry{widen_alphabet(left, alphabet, budget),
                        widen_alphabet(right, alphabet, budget), relation};
        if (relation == Relation::equal) {
            plan_equivalence(inquiry);
        } else {
            plan_inclusion(inquiry, budget);
        }
        add_ratios(inquiry);
        return inquiry.decide(budget);
    } catch (const LimitReached& reached) {
        return {.equivalent = {}, .word = {}, .limit = reached};
    }
}

}  // namespace

Equivalence decide_equivalence(const Automaton& left, const Automaton& right, Budget& budget) {
    return decide(left, right, Relation::equal, budget);
}

Inclusion decide_inclusion(const Automaton& left, const Automaton& right, Budget& budget) {
    require_order(*underlying(left.lattice()));
    const auto [holds, word, left_degree, right_degree, limit, agree_below] =
        decide(left, right, Relation::at_most, budget);
    return {holds, word, left_degree, right_degree, limit, agree_below};
}

}  // namespace brzo
