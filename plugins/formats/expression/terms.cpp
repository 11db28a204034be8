/// \file
/// The store of terms, and the rules for sequences and stars.
#include "terms.hpp"

#include <boost/container_hash/hash.hpp>

namespace brzo::expression {

using Kind = Node::Kind;

std::size_t Terms::Hash::operator()(Term term) const {
    std::size_t hash = boost::hash_range(term->parts.begin(), term->parts.end());
    boost::hash_range(hash, term->letters.begin(), term->letters.end());
    for (const std::uint32_t number : {index(term->degree), term->least, term->most}) {
        boost::hash_combine(hash, number);
    }
    return hash;
}

bool Terms::Equal::operator()(Term one, Term other) const {
    const auto all = [](Term x) {
        return std::tie(x->kind, x->degree, x->least, x->most, x->parts, x->letters);
    };
    return all(one) == all(other);
}

Terms::Terms(const Notation& notation, Arithmetic& arithmetic)
    : notation_(&notation),
      arithmetic_(&arithmetic),
      laws_(arithmetic.lattice().laws()),
      empty_word_(make({Kind::sequence})),
      nothing_(make({Kind::choice})) {}

Term Terms::make(Node node) {
    arithmetic_->budget().tick(256 + 8 * (node.parts.size() + node.letters.size()));
    if (const auto found = known_.find(&node); found != known_.end()) return *found;
    if (node.kind == Kind::letters) node.spelling = notation_->letters(node.letters);
    if (node.kind == Kind::degree) node.spelling = {notation_->degree(node.degree)};
    node.length = node.spelling.text.size();
    node.commutes = node.kind != Kind::degree || laws_.commutative;
    for (const Term part : node.parts) {
        node.length += part->length + (node.kind == Kind::sequence ? 0 : 1);
        node.height = std::max(node.height, part->height + 1);
        node.commutes = node.commutes && part->commutes;
    }
    if (node.kind == Kind::repetition) {
        const std::uint32_t copies = node.least + (notation_->is_textbook() ? 1 : 0);
        node.length *= node.most == unbounded ? std::max(copies, 1U) : node.most;
    }
    node.number = nodes_.size();
    Node& made = nodes_.emplace_back(std::move(node));
    made.self = &made;
    return *known_.insert(&made).first;
}

Term Terms::letters(std::vector<Letter> sorted) {
    return make({.kind = Kind::letters, .letters = std::move(sorted)});
}

Term Terms::degree(Degree degree) {
    if (degree == Degree::zero) return nothing_;
    return degree == Degree::one ? empty_word_ : make({.kind = Kind::degree, .degree = degree});
}

Term Terms::list(Kind kind, List parts) {
    if (kind == Kind::choice) std::ranges::sort(parts, {}, &Node::number);
    return parts.size() == 1 ? parts[0] : make({kind, std::move(parts)});
}

Term Terms::repetition(Term body, std::uint32_t least, std::uint32_t most) {
    return make({.kind = Kind::repetition, .parts = {body}, .least = least, .most = most});
}

bool Terms::can_count_to(std::uint32_t most) const {
    return most == unbounded || !notation_->is_textbook();
}

/// (x+ | y)* = (x | y)*, where join is idempotent.
Term Terms::star(Term body) {
    if (body == nothing_) return empty_word_;
    List terms = body->kind == Kind::choice ? body->parts : List{body};
    for (Term& term : terms) {
        if (laws_.idempotent && term->kind == Kind::repetition && term->least == 1) {
            term = term->parts[0];
        }
    }
    return repetition(choice(terms), 0, unbounded);
}

Term Terms::sequence(std::span<const Term> terms) {
    List factors;
    for (const Term term : terms) {
        factors.insert(factors.end(), term->factors().begin(), term->factors().end());
    }
    // Degrees that have moved may bring a repetition beside its body, or part the two.
    factors = with_repetitions_grown(with_degrees_first(with_repetitions_grown(factors)));
    if (std::ranges::count(factors, nothing_) != 0) return nothing_;
    return list(Kind::sequence, std::move(factors));
}

/// x x* = x* x = x+, and so for all counts. Where join is idempotent, also x* x* = x*.
Terms::List Terms::with_repetitions_grown(const List& factors) {
    const auto sum = [](std::uint32_t a, std::uint32_t b) {
        return a == unbounded || b == unbounded ? unbounded : a + b;
    };
    List grown;
    for (std::span<const Term> rest = factors; !rest.empty();) {
        Term term = rest[0];
        rest = rest.subspan(1);
        if (const Term both = grown.empty() ? nullptr : denested(grown.back(), term)) {
            grown.pop_back();
            term = both;
        }
        if (term->kind != Kind::repetition || !can_count_to(term->most)) {
            grown.push_back(term);
            continue;
        }
        const Term body = term->parts[0];
        const std::span<const Term> once = body->factors();
        const auto is_once = [&](std::span<const Term> all, std::size_t first) {
            arithmetic_->budget().tick(once.size());
            return all.size() >= once.size() &&
                   std::ranges::equal(all.subspan(first, once.size()), once);
        };
        std::uint32_t copies = 0;
        for (; is_once(grown, grown.size() - once.size()); ++copies) {
            grown.resize(grown.size() - once.size());
        }
        for (; is_once(rest, 0); ++copies) rest = rest.subspan(once.size());
        std::uint32_t least = term->least + copies;
        std::uint32_t most = sum(term->most, copies);
        if (laws_.idempotent && !grown.empty() && grown.back()->kind == Kind::repetition &&
            grown.back()->parts[0] == body) {
            least += grown.back()->least;
            most = sum(most, grown.back()->most);
            grown.pop_back();
        }
        grown.push_back(least == term->least && most == term->most ? term
                                                                   : repetition(body, least, most));
    }
    return grown;
}

/// x* (y x*)* = (x* y)* x* = (x | y)*. Null where the two are neither.
Term Terms::denested(Term first, Term second) {
    const auto is_star = [](Term term) { return term->least == 0 && term->most == unbounded; };
    if (!is_star(first) || !is_star(second)) return nullptr;
    const auto either = [&](Term starred, std::span<const Term> factors) {
        return star(choice(List{starred->parts[0], sequence(factors)}));
    };
    const std::span<const Term> before = first->parts[0]->factors();
    const std::span<const Term> after = second->parts[0]->factors();
    if (after.back() == first) return either(first, after.first(after.size() - 1));
    return before.front() == second ? either(second, before.subspan(1)) : nullptr;
}

/// Moves each degree to the left as far as it commutes, and multiplies those that meet.
Terms::List Terms::with_degrees_first(const List& factors) {
    List moved;
    std::size_t place = 0;
    Degree product = Degree::one;
    const auto settle = [&] {
        if (product != Degree::one) {
            moved.insert(moved.begin() + static_cast<std::ptrdiff_t>(place), degree(product));
        }
        place = moved.size();
        product = Degree::one;
    };
    for (const Term factor : factors) {
        if (factor->kind == Kind::degree) {
            product = arithmetic_->multiply(product, factor->degree);
            continue;
        }
        moved.push_back(factor);
        if (!factor->commutes) settle();
    }
    settle();
    return moved;
}

}  // namespace brzo::expression
