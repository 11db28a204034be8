#include "lattice/laws.hpp"

#include "core/crash_note.hpp"
#include "core/text.hpp"

#include <brzo/rational.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <unordered_map>

namespace brzo {
namespace {

using Triple = std::array<Degree, 3>;

/// A statement about the first `arity` of x, y and z. It speaks of those very values, so they are
/// a counterexample where it fails.
struct Law {
    std::string text;
    std::size_t arity;
    std::function<bool(Degree, Degree, Degree)> holds;
    /// Makes of a triple another that is worth trying, and that chance would hardly give.
    std::function<Triple(Degree, Degree, Degree)> critical;
};

class LawBook {
public:
    LawBook(const Lattice& lattice, Rigour rigour, std::span<const Degree> elements)
        : lattice_(&lattice), is_trial_(rigour == Rigour::trial) {
        if (!is_trial_) {
            add_representation();
            add_elements(elements);
        }
        add_semiring();
        add_declared();
        add_order();
        add_costs();
        // A run checks each quotient that it uses, so a trial need not.
        if (!is_trial_) {
            add_division();
            return;
        }
        // All that a run needs of the round trip through text. Rounded values break it.
        add("text: different values are printed differently", 2,
            [&](D x, D y, D) { return eq(x, y) || lattice.print(x) != lattice.print(y); });
    }

    [[nodiscard]] const std::vector<Law>& all() const { return laws_; }

private:
    using D = Degree;

    [[nodiscard]] bool eq(D x, D y) const { return lattice_->same_value(x, y); }
    [[nodiscard]] D sum(D x, D y) const { return lattice_->join(x, y); }
    [[nodiscard]] D times(D x, D y) const {
        // No run multiplies by zero, so a formula that fails there must not fail a trial.
        return is_trial_ && (x == D::zero || y == D::zero) ? D::zero : lattice_->multiply(x, y);
    }
    [[nodiscard]] bool leq(D x, D y) const { return eq(sum(x, y), y); }

    void add(std::string text, std::size_t arity, std::function<bool(D, D, D)> holds,
             std::function<Triple(D, D, D)> critical = {}) {
        laws_.push_back({std::move(text), arity, std::move(holds), std::move(critical)});
    }

    void add_representation() {
        const Lattice& lattice = *lattice_;
        add("text: parse(print(x)) = x", 1,
            [&](D x, D, D) { return eq(lattice.parse(lattice.print(x)), x); });
        add("total: x ⊗ y and x ∨ y have a value", 2, [this](D x, D y, D) {
            return eq(times(x, y), times(x, y)) && eq(sum(x, y), sum(x, y));
        });
        add("hashing: equal values have equal hashes, among x, y and their results", 2,
            [&](D x, D y, D) {
                // Equal values that arise in different ways are where a hash goes wrong.
                const auto agree = [&](D a, D b) { return eq(a, b) == (a == b); };
                return agree(x, y) && agree(sum(x, y), sum(y, x)) &&
                       agree(times(x, y), times(y, x)) && agree(times(x, D::one), x) &&
                       agree(times(x, D::zero), D::zero) &&
                       agree(lattice.parse(lattice.print(times(x, y))), times(x, y));
            });
    }

    void add_elements(std::span<const D> elements) {
        if (elements.empty()) return;
        std::vector<bool> listed(static_cast<std::size_t>(std::ranges::max(elements)) + 1);
        for (const D element : elements) listed[static_cast<std::size_t>(element)] = true;
        add("elements: 0, 1, x ∨ y and x ⊗ y are listed", 2, [this, listed](D x, D y, D) {
            const auto is_listed = [&](D value) {
                const auto at = static_cast<std::size_t>(value);
                return at < listed.size() && listed[at];
            };
            return is_listed(D::zero) && is_listed(D::one) && is_listed(sum(x, y)) &&
                   is_listed(times(x, y));
        });
    }

    void add_semiring() {
        add("zero is neutral: x ∨ 0 = x", 1, [this](D x, D, D) { return eq(sum(x, D::zero), x); });
        add("join is commutative: x ∨ y = y ∨ x", 2,
            [this](D x, D y, D) { return eq(sum(x, y), sum(y, x)); });
        add("join is associative: (x ∨ y) ∨ z = x ∨ (y ∨ z)", 3,
            [this](D x, D y, D z) { return eq(sum(sum(x, y), z), sum(x, sum(y, z))); });
        add("one is the unit: 1 ⊗ x = x = x ⊗ 1", 1,
            [this](D x, D, D) { return eq(times(D::one, x), x) && eq(times(x, D::one), x); });
        add("zero absorbs: 0 ⊗ x = 0 = x ⊗ 0", 1, [this](D x, D, D) {
            return eq(times(D::zero, x), D::zero) && eq(times(x, D::zero), D::zero);
        });
        add("multiply is associative: (x ⊗ y) ⊗ z = x ⊗ (y ⊗ z)", 3,
            [this](D x, D y, D z) { return eq(times(times(x, y), z), times(x, times(y, z))); });
        add("left distributive: x ⊗ (y ∨ z) = (x ⊗ y) ∨ (x ⊗ z)", 3, [this](D x, D y, D z) {
            return eq(times(x, sum(y, z)), sum(times(x, y), times(x, z)));
        });
        add("right distributive: (x ∨ y) ⊗ z = (x ⊗ z) ∨ (y ⊗ z)", 3, [this](D x, D y, D z) {
            return eq(times(sum(x, y), z), sum(times(x, z), times(y, z)));
        });
    }

    void add_declared() {
        const brzo::Laws& declared = lattice_->laws();
        if (declared.commutative) {
            add("commutative: x ⊗ y = y ⊗ x", 2,
                [this](D x, D y, D) { return eq(times(x, y), times(y, x)); });
        }
        if (declared.idempotent) {
            add("idempotent: x ∨ x = x", 1, [this](D x, D, D) { return leq(x, x); });
        }
        if (declared.chain) {
            add("chain: x ≤ y or y ≤ x", 2, [this](D x, D y, D) { return leq(x, y) || leq(y, x); });
        }
        if (declared.no_zero_divisors) {
            add("no zero divisors: x ⊗ y = 0 only if x = 0 or y = 0", 2, [this](D x, D y, D) {
                return !eq(times(x, y), D::zero) || eq(x, D::zero) || eq(y, D::zero);
            });
        }
        if (declared.strict) {
            add("strict, in part: x ⊗ y < y for x < 1 and 0 < y ≤ 1", 2, [this](D x, D y, D) {
                return leq(D::one, x) || eq(y, D::zero) || !leq(y, D::one) || !leq(y, times(x, y));
            });
        }
    }

    void add_order() {
        const Lattice& lattice = *lattice_;
        if (lattice.has_order() && lattice.laws().field) {
            add("order: at_most is a total order, which join keeps, and ⊗ by z ≥ 0", 3,
                [&](D x, D y, D z) {
                    const auto le = [&](D a, D b) { return lattice.at_most(a, b); };
                    if (eq(x, y) != (le(x, y) == le(y, x)) || !le(x, x)) return false;
                    return !le(x, y) || ((!le(y, z) || le(x, z)) && le(sum(x, z), sum(y, z)) &&
                                         (!le(D::zero, z) || le(times(x, z), times(y, z))));
                });
        } else if (lattice.has_order() && !lattice.laws().idempotent) {
            add("order: at_most is an order from 0 up, which join and ⊗ keep", 3,
                [&](D x, D y, D z) {
                    const auto le = [&](D a, D b) { return lattice.at_most(a, b); };
                    if (!le(D::zero, x) || eq(x, y) != (le(x, y) && le(y, x))) return false;
                    return !le(x, y) ||
                           ((!le(y, z) || le(x, z)) && le(sum(x, z), sum(y, z)) &&
                            le(times(x, z), times(y, z)) && le(times(z, x), times(z, y)));
                });
        }
        if (lattice.has_meet()) {
            add(
                "meet: z ≤ x ∧ y exactly if z ≤ x and z ≤ y", 3,
                [&](D x, D y, D z) {
                    return leq(z, lattice.meet(x, y)) == (leq(z, x) && leq(z, y));
                },
                [&](D x, D y, D) { return Triple{x, y, lattice.meet(x, y)}; });
        }
        if (lattice.has_residuum()) {
            add(
                "adjunction: z ⊗ x ≤ y exactly if z ≤ x → y, the residuum", 3,
                [&](D x, D y, D z) {
                    return leq(times(z, x), y) == leq(z, lattice.residuum(x, y));
                },
                [&](D x, D y, D) { return Triple{x, y, lattice.residuum(x, y)}; });
        }
    }

    void add_division() {
        const Lattice& lattice = *lattice_;
        if (!lattice.has_divide()) return;
        // The methods for strict chains rely on every quotient being there.
        const bool is_strict = lattice.laws().strict;
        const std::string text = "divide: y ⊗ divide(x, y) = x for x ≤ y";
        add(
            is_strict ? text : text + ", if y ⊗ z = x", 3,
            [&, is_strict](D x, D y, D z) {
                if (eq(x, D::zero) || !leq(x, y) || !(is_strict || eq(times(y, z), x))) return true;
                return eq(times(y, lattice.divide(x, y)), x);
            },
            [this](D, D y, D z) { return Triple{times(y, z), y, z}; });
    }

    void add_costs() {
        const Lattice& lattice = *lattice_;
        if (!lattice.has_costs()) return;
        const auto cost = [&](D x) -> std::optional<Rational> {
            if (eq(x, D::zero) && lattice.laws().no_zero_divisors) return std::nullopt;
            const std::optional<Fraction> fraction = lattice.cost(x);
            if (fraction && fraction->denominator <= 0) {
                throw Error("a denominator is not positive");
            }
            return fraction ? std::optional(to_rational(*fraction)) : std::nullopt;
        };
        add("costs: join is min, ⊗ is +, and with_cost undoes cost", 2, [&, cost](D x, D y, D) {
            const std::optional<Rational> own = cost(x);
            const std::optional<Rational> other = cost(y);
            if (!own || !other || eq(x, D::zero) || eq(y, D::zero)) return true;
            const Rational total = *own + *other;
            const auto has_cost = [&](D degree, const Rational& number) {
                const std::optional<Fraction> fraction = to_fraction(number);
                return !fraction || (eq(lattice.with_cost(*fraction), degree) &&
                                     cost(degree).value_or(number) == number);
            };
            const std::optional<Rational> floor = cost(D::zero);
            return has_cost(sum(x, y), std::min(*own, *other)) &&
                   (floor && total >= *floor ? eq(times(x, y), D::zero)
                                             : has_cost(times(x, y), total));
        });
    }

    const Lattice* lattice_;
    bool is_trial_;
    std::vector<Law> laws_;
};

/// All triples of the first values, random ones of all where some were left out, and neighbours.
std::vector<Triple> triples_of(const Specimens& specimens, std::size_t arity, Rigour rigour,
                               Random& random) {
    const bool is_trial = rigour == Rigour::trial;
    const std::size_t most_in_pairs = 256;
    const std::size_t most_in_triples = is_trial ? 5 : 12;
    const std::size_t random_triples = is_trial ? 200 : 10'000;
    const std::vector<Degree>& values = specimens.values;
    const std::size_t first = std::min(
        values.size(), rigour == Rigour::exhaustive || arity < 3 ? most_in_pairs : most_in_triples);
    const std::size_t count = first * (arity > 1 ? first : 1) * (arity > 2 ? first : 1);
    std::vector<Triple> triples;
    triples.reserve(count + random_triples + 2 * specimens.neighbours.size());
    for (std::size_t i = 0; i < count; ++i) {
        triples.push_back(
            {values[i % first], values[i / first % first], values[i / first / first]});
    }
    for (std::size_t i = 0; i < random_triples && first < values.size(); ++i) {
        triples.push_back({random.pick(values), random.pick(values), random.pick(values)});
    }
    const std::vector<Degree>& line = specimens.neighbours;
    for (std::size_t at = 0; arity < 3 && at < line.size(); ++at) {
        triples.push_back({line[at], line[at], Degree::one});
        if (arity == 2 && at > 0) triples.push_back({line[at - 1], line[at], Degree::one});
    }
    return triples;
}

class LawTester {
public:
    LawTester(const Lattice& lattice, Rigour rigour, Budget& budget)
        : lattice_(&lattice), is_trial_(rigour == Rigour::trial), budget_(&budget) {}

    LawReport test(const Law& law, const std::vector<Triple>& triples) {
        for (Triple triple : triples) {
            const std::span values = std::span(triple).first(law.arity);
            for (const Degree value : values) budget_->tick(512 + lattice_->bits(value));
            std::string failure;
            try {
                // Spelling out the values takes longer than a trial may.
                const CrashNote note(is_trial_ ? "trying the lattice's laws; see 'brzo check'"
                                               : fmt::format("checking the law '{}' with {}",
                                                             law.text, spell(values)));
                if (std::apply(law.holds, triple)) {
                    if (!law.critical) continue;
                    triple = std::apply(law.critical, triple);
                    if (std::apply(law.holds, triple)) continue;
                }
            } catch (const std::bad_alloc&) {
                throw;
            } catch (const Interrupted&) {
                throw;
            } catch (const std::exception& error) {
                failure = fmt::format(" (the plugin threw: {})", error.what());
            }
            return {law.text, LawReport::Status::broken, spell(values) + failure};
        }
        return {law.text, LawReport::Status::holds, ""};
    }

private:
    /// "x = 0.5, y = 1".
    std::string spell(std::span<const Degree> values) {
        std::string all;
        for (std::size_t at = 0; at < values.size(); ++at) {
            std::string& text = texts_[values[at]];
            try {
                if (text.empty()) text = printable(shortened(lattice_->print(values[at]), 200));
            } catch (const std::exception&) {
                text = "?";  // The law on text reports it.
            }
            all += fmt::format("{}{} = {}", at == 0 ? "" : ", ", "xyz"[at], text);
        }
        return all;
    }

    const Lattice* lattice_;
    bool is_trial_;
    Budget* budget_;
    std::unordered_map<Degree, std::string> texts_;
};

}  // namespace

std::vector<LawReport> test_laws(const Lattice& lattice, const Specimens& specimens, Rigour rigour,
                                 Random& random, Budget& budget) {
    const LawBook book(
        lattice, rigour,
        std::span(specimens.values).first(specimens.are_elements ? specimens.values.size() : 0));
    LawTester tester(lattice, rigour, budget);
    std::vector<LawReport> reports;
    reports.reserve(book.all().size());
    for (const Law& law : book.all()) {
        reports.push_back(tester.test(law, triples_of(specimens, law.arity, rigour, random)));
    }
    return reports;
}

std::vector<Degree> spread(std::span<const Degree> degrees, std::size_t count) {
    std::vector<Degree> some(std::min(count, degrees.size()));
    for (std::size_t at = 0; at < some.size(); ++at) {
        some[at] = degrees[at * degrees.size() / some.size()];
    }
    return some;
}

std::vector<Degree> as_neighbours(const Lattice& lattice, std::span<const Degree> degrees,
                                  Budget& budget) {
    constexpr std::size_t most_neighbours = 4096;
    std::vector<Degree> line = spread(degrees, most_neighbours);
    if (!lattice.laws().chain) return line;
    // Unlike std::sort, a merge sort stays within its range whatever the comparisons say.
    std::stable_sort(line.begin(), line.end(), [&](Degree x, Degree y) {
        budget.tick(64 + lattice.bits(x));
        return x != y && lattice.less_or_equal(x, y);
    });
    return line;
}

}  // namespace brzo
