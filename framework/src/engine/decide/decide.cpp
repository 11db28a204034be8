/// \file
/// Which searches suit which question.
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/allowance.hpp"
#include "engine/decide/inquiry.hpp"
#include "engine/decide/simulates.hpp"
#include "engine/decide/transducers.hpp"
#include "engine/reduce/reductions.hpp"
#include "lattice/derived.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/cuts.hpp>
#include <brzo/linear.hpp>
#include <brzo/tolerance.hpp>

namespace brzo {
namespace {

/// Weights for the routes that should not slow a run which ends without them.
constexpr double minor = 0.25;
constexpr double slight = 1.0 / 64;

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

Automaton reduced_within(std::uint64_t steps, Automaton automaton, Budget& budget) {
    for (const Reduction& reduction : reductions) {
        try_on_the_side(steps, budget, [&](Budget& part) {
            automaton = reduction.apply(automaton, part).value_or(automaton);
        });
    }
    return automaton;
}

/// Pairs again, once each fuzzy side is reduced as `explore_reduced` would. So a result that only
/// the reductions bring within reach can be verified too.
Inquiry::Route by_reduced_pairs(const Inquiry& inquiry, Direction direction, double weight = 1) {
    const std::array is_fuzzy{!inquiry.left.is_crisp_deterministic(),
                              !inquiry.right.is_crisp_deterministic()};
    std::uint64_t price = 0;
    for (const Reduction& reduction : reductions) {
        if (is_fuzzy[0]) price += reduction.price(inquiry.left);
        if (is_fuzzy[1]) price += reduction.price(inquiry.right);
    }
    const auto start = [=](const Automaton& left, const Automaton& right, const Search::Plan& plan,
                           Budget& budget) -> std::unique_ptr<Search> {
        const Automaton own = is_fuzzy[0] ? reduced_within(price, left, budget) : left;
        const Automaton other = is_fuzzy[1] ? reduced_within(price, right, budget) : right;
        if (own.storage() == left.storage() && other.storage() == right.storage()) return nullptr;
        return pair_search(own, other, Relation::equal, plan, budget);
    };
    return {.start = start, .direction = direction, .weight = weight, .price = price};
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
        for (const Direction direction : {Direction::forward, Direction::backward}) {
            inquiry.routes.push_back(by_reduced_pairs(inquiry, direction, slight));
        }
        return;
    }
    for (const Direction direction : {Direction::forward, Direction::backward}) {
        inquiry.routes.push_back(by_reduced_pairs(inquiry, direction));
    }
    if (inquiry.left.lattice()->laws().idempotent) {
        const auto start = [is_left_crisp](const Automaton& left, const Automaton& right,
                                           const Search::Plan& plan, Budget& budget) {
            return is_left_crisp ? bounds_search(right, left, plan, budget)
                                 : bounds_search(left, right, plan, budget);
        };
        // Pairs are cheaper where there are few. These gain as the pairs fill the memory.
        inquiry.routes.push_back({start, Direction::forward, cut_off, minor});
        inquiry.routes.push_back({start, Direction::backward, cut_off, minor / 4});
    }
}

/// Whether windows apply and may be the only search that ends.
bool needs_windows(const Automaton& left, const Automaton& right, Budget& budget) {
    return left.lattice() == right.lattice() && can_push(*left.lattice()) &&
           !right.is_deterministic() &&
           (has_fuzzy_cycle(left, budget) || has_fuzzy_cycle(right, budget));
}

/// The least of the degrees of both sides and their inverses.
Degree first_window(const Automaton& left, const Automaton& right, Arithmetic& arithmetic) {
    Degree least = Degree::one;
    for (const Automaton& side : {left, right}) {
        for (Degree x : degrees_of(side)) {
            if (!arithmetic.less_or_equal(x, Degree::one)) {
                x = arithmetic.divide(Degree::one, x).value_or(Degree::one);
            }
            if (arithmetic.less_or_equal(x, least)) least = x;
        }
    }
    return least;
}

/// Each time that it starts again, its window is the square of the last.
Inquiry::Route by_windows(Direction direction) {
    const auto start = [window = Degree::one](const Automaton& left, const Automaton& right,
                                              const Search::Plan& plan, Budget& budget) mutable {
        Arithmetic arithmetic(*left.lattice(), budget);
        window = window == Degree::one ? first_window(left, right, arithmetic)
                                       : arithmetic.multiply(window, window);
        return window == Degree::one ? nullptr : window_search(left, right, window, plan, budget);
    };
    return {start, direction};
}

/// A further path then takes from a word's degree, so a simulation shows nothing.
bool has_negative_degree(const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    const auto is_negative = [&](Degree x) { return lattice.at_most(x, Degree::zero); };
    return lattice.laws().field && std::ranges::any_of(degrees_of(automaton), is_negative);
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
    if (!can_truncate && needs_windows(left, right, budget)) {
        inquiry.routes.push_back(by_windows(Direction::forward));
        inquiry.routes.push_back(by_windows(Direction::backward));
    }
    add_bisimulation(inquiry);
    if (left.lattice() != right.lattice()) return;
    if (has_negative_degree(left) || has_negative_degree(right)) return;
    inquiry.shortcuts.emplace_back([=](Budget& part) { return simulates(right, left, part); });
    inquiry.shortcuts.emplace_back(
        [=](Budget& part) { return simulates(mirror(right, part), mirror(left, part), part); });
}

/// A state that paths reach with many degrees is visited for each, though the vectors may be few.
void add_pairs_to_inclusion(Inquiry& inquiry) {
    const Automaton& left = inquiry.left;
    if (!left.lattice()->laws().idempotent || left.storage()->degrees.empty()) return;
    for (const Direction direction : {Direction::forward, Direction::backward}) {
        inquiry.routes.emplace_back(by_pairs(Relation::at_most, direction)).weight = minor / 4;
    }
}

/// Equivalence is inclusion both ways, for which neither side need be determinized.
void add_inclusions(Inquiry& inquiry) {
    const Automaton left = inquiry.left;
    const Automaton right = inquiry.right;
    if (left.is_crisp_deterministic() || right.is_crisp_deterministic()) return;
    if (!left.lattice()->laws().idempotent) return;
    inquiry.split = [=](Budget& budget) {
        std::vector<Inquiry> parts{{left, right, Relation::at_most},
                                   {right, left, Relation::at_most}};
        const double weight = needs_windows(left, right, budget) ? minor : slight;
        for (Inquiry& part : parts) {
            plan_inclusion(part, budget);
            part.weight = weight;
            // The pairs of the whole find the shortest word.
            std::erase_if(part.routes, [](const auto& route) { return route.wants_shortest_word; });
        }
        return parts;
    };
}

/// Where ⊗ is the minimum, a relation holds exactly if it does between the cuts at each level.
/// Those are classical automata, and often far easier.
void add_cuts(Inquiry& inquiry, Budget& budget) {
    constexpr std::size_t most_levels = 8;
    const Automaton left = inquiry.left;
    const Automaton right = inquiry.right;
    if (left.lattice() != right.lattice()) return;
    if (left.is_crisp_deterministic() && right.is_crisp_deterministic()) return;
    std::optional<std::vector<Degree>> levels = cut_levels(left, budget);
    const std::optional<std::vector<Degree>> more = levels ? cut_levels(right, budget) : levels;
    if (!more || std::max(levels->size(), more->size()) > most_levels) return;
    for (const Degree least : *more) {
        if (std::ranges::count(*levels, least) == 0) levels->push_back(least);
    }
    if (levels->size() < 2) return;
    inquiry.split = [=, relation = inquiry.relation](Budget& part) {
        std::vector<Inquiry> parts;
        for (const Degree least : *levels) {
            Inquiry cut{crisp_cut(left, least, part), crisp_cut(right, least, part), relation};
            if (relation == Relation::equal) {
                plan_equivalence(cut);
            } else {
                plan_inclusion(cut, part);
            }
            std::erase_if(cut.routes, [](const auto& route) { return route.wants_shortest_word; });
            parts.push_back(std::move(cut));
        }
        return parts;
    };
}

/// Ratios end however many degrees there are. Between cdfas, and for sets, the others end sooner.
/// Tells whether they apply.
bool add_ratios(Inquiry& inquiry) {
    const Automaton& left = inquiry.left;
    const Automaton& right = inquiry.right;
    const Relation relation = inquiry.relation;
    const bool is_swapped = !right.is_deterministic();
    if (is_swapped && (relation != Relation::equal || !left.is_deterministic())) return false;
    if (left.lattice() != right.lattice() || !can_push(*left.lattice())) return false;
    if (left.storage()->degrees.empty() && right.storage()->degrees.empty()) return false;
    const auto start = [=](const Automaton& own, const Automaton& other,
                           const Search::Plan& /*plan*/, Budget& budget) {
        return ratio_search(trim(is_swapped ? other : own, budget), is_swapped ? own : other,
                            relation, budget);
    };
    // The first route has a head start, which the cut-off deserves where there is a cdfa.
    const bool is_crisp = (is_swapped ? left : right).is_crisp_deterministic();
    inquiry.routes.insert(is_crisp ? inquiry.routes.end() : inquiry.routes.begin(), {start});
    return true;
}

/// Linear algebra always ends. It goes first while its cube is small, and else waits for its price.
void add_spans(Inquiry& inquiry) {
    constexpr std::size_t few_states = 1024;
    constexpr std::uint64_t price_a_transition = 10'000;
    const Automaton& left = inquiry.left;
    const Automaton& right = inquiry.right;
    if (left.lattice() != right.lattice() || !is_linear(*left.lattice())) return;
    if (left.is_crisp_deterministic() && right.is_crisp_deterministic()) return;
    const bool is_small = left.states().size() + right.states().size() <= few_states;
    inquiry.routes.insert(
        is_small ? inquiry.routes.begin() : inquiry.routes.end(),
        {.start = linear_search,
         .price = price_a_transition * (left.transition_count() + right.transition_count())});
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
            if (!add_ratios(inquiry)) add_inclusions(inquiry);
            add_spans(inquiry);
            if (left.lattice() == right.lattice() && left.lattice()->outputs() != nullptr) {
                const auto by_words = [&](Budget& part) { return inquiry.decide(part); };
                return decide_for_transducers(inquiry.left, inquiry.right, by_words, budget);
            }
        } else {
            plan_inclusion(inquiry, budget);
            if (!add_ratios(inquiry)) add_pairs_to_inclusion(inquiry);
        }
        add_cuts(inquiry, budget);
        return inquiry.decide(budget);
    } catch (const LimitReached& reached) {
        return {.equivalent = {}, .word = {}, .limit = reached};
    }
}

}  // namespace

Equivalence decide_equivalence(const Automaton& left, const Automaton& right, Budget& budget) {
    if (const Tolerance usual = Tolerance::usual(*left.lattice())) {
        return decide_equivalence_within(left, right, usual, budget);
    }
    return decide(left, right, Relation::equal, budget);
}

Inclusion decide_inclusion(const Automaton& left, const Automaton& right, Budget& budget) {
    require_order(*underlying(left.lattice()));
    const auto [holds, word, left_degree, right_degree, limit, agree_below] =
        decide(left, right, Relation::at_most, budget);
    return {holds, word, left_degree, right_degree, limit, agree_below};
}

}  // namespace brzo
