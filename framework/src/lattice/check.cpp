#include "lattice/check.hpp"

#include "core/crash_note.hpp"
#include "core/random.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <unordered_map>
#include <unordered_set>

namespace brzo {
namespace {

constexpr std::size_t most_exhaustive = 48;
constexpr std::size_t random_triples = 10'000;

using Status = LawReport::Status;

/// A statement about the first `arity` of x, y and z.
struct Law {
    std::string text;
    std::size_t arity;
    std::function<bool(Degree, Degree, Degree)> holds;
};

/// Values of a lattice that does not list them: the author's examples, whatever it can read among
/// some numbers, and what the operations make of those. Simple ones come first.
std::vector<Degree> sample_values(const Lattice& lattice, Random& random) {
    std::vector<Degree> values;
    const auto add = [&](Degree value) {
        if (std::find(values.begin(), values.end(), value) == values.end()) values.push_back(value);
    };
    add(Degree::zero);
    add(Degree::one);
    for (const Degree example : lattice.examples()) add(example);
    std::vector<std::string> texts{"0.5", "0.25", "0.75", "0.1", "0.9",   "1/3",  "2/3",
                                   "1",   "2",    "3",    "-1",  "0.001", "0.999"};
    for (int i = 0; i < 40; ++i) {
        const std::uint64_t denominator = 2 + random.below(30);
        texts.push_back(fmt::format("{}/{}", random.below(denominator), denominator));
        texts.push_back(std::to_string(random.below(100)));
    }
    for (const std::string& text : texts) {
        try {
            add(lattice.parse(text));
        } catch (const std::exception&) {
            continue;  // Not a degree of this lattice.
        }
    }
    const std::vector<Degree> seeds = values;
    for (int i = 0; i < 20; ++i) {
        const Degree x = random.pick(seeds);
        const Degree y = random.pick(seeds);
        try {
            const CrashNote note(
                printable(fmt::format("computing x ∨ y and x ⊗ y for x = {}, y = {}",
                                      lattice.print(x), lattice.print(y))));
            add(lattice.join(x, y));
            add(lattice.multiply(x, y));
        } catch (const std::exception&) {
            continue;  // A law will meet this too, and report it.
        }
    }
    return values;
}

class LawBook {
public:
    explicit LawBook(const Lattice& lattice) : lattice_(&lattice) {
        add_representation();
        add_semiring();
        add_declared();
        add_order();
    }

    [[nodiscard]] const std::vector<Law>& all() const { return laws_; }

private:
    using D = Degree;

    [[nodiscard]] bool eq(D x, D y) const { return lattice_->same_value(x, y); }
    [[nodiscard]] D sum(D x, D y) const { return lattice_->join(x, y); }
    [[nodiscard]] D times(D x, D y) const { return lattice_->multiply(x, y); }
    [[nodiscard]] bool leq(D x, D y) const { return eq(sum(x, y), y); }

    void add(std::string text, std::size_t arity, std::function<bool(D, D, D)> holds) {
        laws_.push_back({std::move(text), arity, std::move(holds)});
    }

    void add_representation() {
        const Lattice& lattice = *lattice_;
        add("text: parse(print(x)) = x", 1,
            [&](D x, D, D) { return eq(lattice.parse(lattice.print(x)), x); });
        add("total: x ⊗ y and x ∨ y have a value", 2, [this](D x, D y, D) {
            return eq(times(x, y), times(x, y)) && eq(sum(x, y), sum(x, y));
        });
        add("hashing: equal values have equal hashes", 2, [&](D x, D y, D) {
            // Equal values that arise in different ways are where a hash goes wrong.
            const auto agree = [&](D a, D b) { return eq(a, b) == (a == b); };
            return agree(x, y) && agree(sum(x, y), sum(y, x)) && agree(times(x, y), times(y, x)) &&
                   agree(times(x, D::one), x) && agree(times(x, D::zero), D::zero) &&
                   agree(lattice.parse(lattice.print(times(x, y))), times(x, y));
        });
        const std::vector<D> elements = lattice.elements();
        if (elements.empty()) return;
        add("elements: 0, 1, x ∨ y and x ⊗ y are listed", 2,
            [this, listed = std::unordered_set(elements.begin(), elements.end())](D x, D y, D) {
                return listed.contains(D::zero) && listed.contains(D::one) &&
                       listed.contains(sum(x, y)) && listed.contains(times(x, y));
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
        if (lattice.has_meet()) {
            add("meet: z ≤ x ∧ y exactly if z ≤ x and z ≤ y", 3, [&](D x, D y, D z) {
                const D meet = lattice.meet(x, y);
                return leq(meet, x) && leq(meet, y) && leq(z, meet) == (leq(z, x) && leq(z, y));
            });
        }
        if (lattice.has_residuum()) {
            add("adjunction: z ⊗ x ≤ y exactly if z ≤ x → y, the residuum", 3, [&](D x, D y, D z) {
                const D residuum = lattice.residuum(x, y);
                return leq(times(residuum, x), y) && leq(times(z, x), y) == leq(z, residuum);
            });
        }
    }

    const Lattice* lattice_;
    std::vector<Law> laws_;
};

using Triple = std::array<Degree, 3>;

/// All triples of the first values, and random ones of all where some were left out.
std::vector<Triple> triples_of(const std::vector<Degree>& values, std::size_t arity,
                               bool exhaustive, Random& random) {
    const std::size_t first =
        std::min<std::size_t>(values.size(), exhaustive || arity < 3 ? 256 : 12);
    const std::size_t count = first * (arity > 1 ? first : 1) * (arity > 2 ? first : 1);
    std::vector<Triple> triples;
    triples.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        triples.push_back(
            {values[i % first], values[i / first % first], values[i / first / first]});
    }
    for (std::size_t i = 0; i < random_triples && first < values.size(); ++i) {
        triples.push_back({random.pick(values), random.pick(values), random.pick(values)});
    }
    return triples;
}

LawReport test(const Law& law, const std::vector<Triple>& triples, const Lattice& lattice,
               Budget& budget) {
    std::unordered_map<Degree, std::string> texts;
    for (const Triple& triple : triples) {
        budget.tick(1024);
        std::string values;
        try {
            for (std::size_t at = 0; at < law.arity; ++at) {
                std::string& text = texts[triple.at(at)];
                if (text.empty()) text = printable(lattice.print(triple.at(at)));
                values += fmt::format("{}{} = {}", at == 0 ? "" : ", ", "xyz"[at], text);
            }
            const CrashNote note(fmt::format("checking the law '{}' with {}", law.text, values));
            if (law.holds(triple[0], triple[1], triple[2])) continue;
        } catch (const std::exception& error) {
            values += fmt::format(" (the plugin threw: {})", error.what());
        }
        return {law.text, Status::broken, values};
    }
    return {law.text, Status::holds, ""};
}

}  // namespace

bool LatticeReport::passed() const {
    return std::none_of(laws.begin(), laws.end(),
                        [](const LawReport& law) { return law.status == Status::broken; });
}

LatticeReport check_lattice(const Lattice& lattice, std::uint64_t seed, Budget& budget) {
    Random random(seed);
    std::vector<Degree> values = lattice.elements();
    const bool exhaustive = !values.empty() && values.size() <= most_exhaustive;
    if (values.empty()) values = sample_values(lattice, random);
    LatticeReport report{exhaustive, values.size(), {}};
    const LawBook laws(lattice);
    for (const Law& law : laws.all()) {
        report.laws.push_back(
            test(law, triples_of(values, law.arity, exhaustive, random), lattice, budget));
    }
    // In a finite lattice, powers that keep falling without reaching zero are ruled out above.
    if (lattice.laws().strict && !exhaustive) {
        report.laws.push_back({"strict: the powers of every x < 1 fall below every c > 0",
                               Status::assumed, "no sample can refute it"});
    }
    return report;
}

}  // namespace brzo
