/// \file
/// The rules for choices.
#include "terms.hpp"

#include <unordered_map>

namespace brzo::expression {
namespace {

using Kind = Node::Kind;

/// The degree that it starts with.
Degree lead_of(Term term) {
    return term->factors().empty() ? Degree::one : term->factors()[0]->degree;
}

/// The factors after that.
std::span<const Term> rest_of(Term term) {
    return term->factors().subspan(lead_of(term) == Degree::one ? 0 : 1);
}

/// The terms with one `key` each, in order of first appearance.
std::vector<std::vector<Term>> groups_of(const std::vector<Term>& terms,
                                         const std::function<std::size_t(Term)>& key) {
    std::unordered_map<std::size_t, std::size_t> places;
    std::vector<std::vector<Term>> groups;
    for (const Term term : terms) {
        const auto [place, is_new] = places.try_emplace(key(term), groups.size());
        (is_new ? groups.emplace_back() : groups[place->second]).push_back(term);
    }
    return groups;
}

/// A term as a repetition.
struct Power {
    explicit Power(Term term) : body(term) {
        if (term->kind == Kind::repetition) {
            body = term->parts[0];
            least = term->least;
            most = term->most;
        } else if (term->kind == Kind::sequence && !term->parts.empty() &&
                   std::ranges::adjacent_find(term->parts, std::not_equal_to{}) ==
                       term->parts.end()) {
            body = term->parts[0];
            least = most = static_cast<std::uint32_t>(term->parts.size());
        }
    }

    Term body;
    std::uint32_t least = 1;
    std::uint32_t most = 1;
};

}  // namespace

Term Terms::choice(std::span<const Term> terms) {
    if (terms.size() == 1) return terms[0];
    List all;
    for (const Term term : terms) std::ranges::copy(alternatives_of(term), std::back_inserter(all));
    arithmetic_->budget().tick(512 * all.size());
    all = with_ends_gathered(with_counts_joined(with_degrees_joined(all)));
    all = with_ends_shared(with_ends_shared(all, End::front), End::back);
    all = with_letters_joined(with_degrees_shared(all));
    std::erase(all, nothing_);
    const auto empty = std::ranges::find(all, empty_word_);
    if (empty == all.end() || all.size() == 1) return list(Kind::choice, std::move(all));
    all.erase(empty);
    return or_empty_word(std::move(all));
}

/// Those of x? are ε and those of x.
Terms::List Terms::alternatives_of(Term term) {
    if (term->kind == Kind::choice) return term->parts;
    if (term->most != 1) return {term};
    List all = alternatives_of(term->parts[0]);
    all.push_back(empty_word_);
    return all;
}

Term Terms::without_lead(Term term) {
    const std::span<const Term> rest = rest_of(term);
    return lead_of(term) == Degree::one ? term : list(Kind::sequence, {rest.begin(), rest.end()});
}

/// <d>x | <e>x = <d ∨ e>x.
Terms::List Terms::with_degrees_joined(const List& terms) {
    List joined;
    for (const List& group : groups_of(terms, [&](Term x) { return without_lead(x)->number; })) {
        Degree sum = Degree::zero;
        for (const Term term : group) sum = arithmetic_->join(sum, lead_of(term));
        if (sum == Degree::zero) continue;
        joined.push_back(group.size() == 1 ? group[0]
                                           : sequence({degree(sum), without_lead(group[0])}));
    }
    return joined;
}

/// x{1,2} | x{3,5} = x{1,5}. Where join is idempotent, the counts may overlap.
Terms::List Terms::with_counts_joined(const List& terms) {
    List joined;
    for (List& group : groups_of(terms, [](Term x) { return Power(x).body->number; })) {
        std::ranges::stable_sort(group, {}, [](Term x) { return Power(x).least; });
        joined.push_back(group[0]);
        for (const Term term : std::span(group).subspan(1)) {
            const Power low(joined.back());
            const Power high(term);
            const std::uint32_t most = std::max(low.most, high.most);
            const bool meet =
                high.least <= low.most ? laws_.idempotent : high.least - 1 == low.most;
            if (meet && low.least < most && can_count_to(most)) {
                joined.back() = repetition(low.body, low.least, most);
            } else {
                joined.push_back(term);
            }
        }
    }
    return joined;
}

/// (x | y)z | x | y = (x | y)z | (x | y), and x*z | x+ | ε = x*z | x*, so that the two share an
/// end.
Terms::List Terms::with_ends_gathered(List terms) {
    std::unordered_multiset<Term> left(terms.begin(), terms.end());
    const auto gather = [&](Term end) {
        const bool is_star = end->least == 0 && end->most == unbounded;
        const List parts = is_star ? List{empty_word_, repetition(end->parts[0], 1, unbounded)}
                                   : alternatives_of(end);
        arithmetic_->budget().tick(16 * parts.size());
        const std::unordered_multiset<Term> wanted(parts.begin(), parts.end());
        const auto is_left = [&](Term part) { return left.count(part) >= wanted.count(part); };
        if (parts.size() < 2 || !std::ranges::all_of(parts, is_left)) return;
        for (const Term part : parts) left.erase(left.find(part));
        left.insert(end);
        terms.push_back(end);
    };
    for (const Term term : List(terms)) {
        if (term->factors().size() < 2 || !left.contains(term)) continue;
        gather(rest_of(term).front());
        gather(rest_of(term).back());
    }
    List gathered;
    for (const Term term : terms) {
        if (left.extract(term)) gathered.push_back(term);
    }
    return gathered;
}

/// xy | xz = x(y | z), and yx | zx = (y | z)x.
Terms::List Terms::with_ends_shared(const List& terms, End end) {
    const auto outermost = [&](Term term) {
        const std::span<const Term> rest = rest_of(term);
        if (rest.empty()) return empty_word_->number;
        if (end == End::back) return rest.back()->number;
        return (rest[0]->commutes ? rest[0] : term->factors()[0])->number;
    };
    List shared;
    for (const List& group : groups_of(terms, outermost)) {
        shared.push_back(group.size() == 1 ? group[0] : share_end(group, end));
    }
    return shared;
}

/// Takes out all the factors that `terms` have in common at that end.
Term Terms::share_end(const List& terms, End end) {
    const auto has_its_lead = [&](Term term) { return lead_of(term) == lead_of(terms[0]); };
    const bool shares_lead = std::ranges::all_of(terms, has_its_lead);
    const auto factor = [&](Term term, std::size_t at) -> Term {
        const std::span<const Term> rest = rest_of(term);
        return at < rest.size() ? rest[end == End::front ? at : rest.size() - 1 - at] : nullptr;
    };
    List common;
    while (const Term next = factor(terms[0], common.size())) {
        const auto has_it = [&](Term term) { return factor(term, common.size()) == next; };
        if (!std::ranges::all_of(terms, has_it)) break;
        if (end == End::front && !shares_lead && !next->commutes) break;
        common.push_back(next);
    }
    if (common.empty() && (!shares_lead || lead_of(terms[0]) == Degree::one)) {
        return list(Kind::choice, terms);
    }
    List others;
    for (const Term term : terms) {
        const std::span<const Term> rest = rest_of(term);
        const std::size_t count = rest.size() - common.size();
        const Term own = sequence(end == End::front ? rest.last(count) : rest.first(count));
        others.push_back(shares_lead ? own : sequence({degree(lead_of(term)), own}));
    }
    const Term lead = degree(shares_lead ? lead_of(terms[0]) : Degree::one);
    if (end == End::front) return sequence({lead, list(Kind::sequence, common), choice(others)});
    return sequence({lead, choice(others), list(Kind::sequence, {common.rbegin(), common.rend()})});
}

/// <d>x | <d>y = <d>(x | y).
Terms::List Terms::with_degrees_shared(const List& terms) {
    List shared;
    for (List& group : groups_of(terms, [](Term x) { return index(lead_of(x)); })) {
        const Degree lead = lead_of(group[0]);
        if (lead != Degree::one && group.size() > 1) {
            for (Term& term : group) term = without_lead(term);
            group = {sequence({degree(lead), choice(group)})};
        }
        shared.insert(shared.end(), group.begin(), group.end());
    }
    return shared;
}

/// a | b = [ab]. Unless join is idempotent, no letter may come twice.
Terms::List Terms::with_letters_joined(List terms) {
    const auto is_letters = [](Term term) { return term->kind == Kind::letters; };
    if (std::ranges::count_if(terms, is_letters) < 2) return terms;
    std::vector<Letter> all;
    for (const Term term : terms) all.insert(all.end(), term->letters.begin(), term->letters.end());
    std::ranges::sort(all);
    if (!laws_.idempotent && std::ranges::adjacent_find(all) != all.end()) return terms;
    all.erase(std::unique(all.begin(), all.end()), all.end());
    std::erase_if(terms, is_letters);
    terms.push_back(letters(std::move(all)));
    return terms;
}

/// ε | x+ = x*, and else ε | x = x?.
Term Terms::or_empty_word(List terms) {
    for (Term& term : terms) {
        if (term->kind != Kind::repetition) continue;
        if (term->least == 1 || (term->least == 0 && laws_.idempotent)) {
            term = repetition(term->parts[0], 0, term->most);
            return list(Kind::choice, std::move(terms));
        }
    }
    return repetition(list(Kind::choice, std::move(terms)), 0, 1);
}

}  // namespace brzo::expression
