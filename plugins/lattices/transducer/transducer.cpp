#include "notation.hpp"
#include "store.hpp"

#include <brzo/host.hpp>
#include <brzo/text.hpp>

#include <algorithm>

namespace transducer {
namespace {

using brzo::Lattice;
using brzo::LatticePtr;
using brzo::Options;

/// Finite sets of strings, each with a weight. Join is union, and ⊗ concatenates each with each.
/// An automaton over them is a transducer, and a word's degree holds all its outputs.
class Transducer final : public Lattice {
public:
    Transducer(const std::string& name, const Options& options, const LatticePtr& weights,
               bool keeps_best)
        : Lattice(describe(name, options, *weights, keeps_best)),
          store_(weights, keeps_best),
          weights_(weights.get()) {}

    [[nodiscard]] const brzo::Outputs* outputs() const override { return &store_; }

    [[nodiscard]] Degree join(Degree x, Degree y) const override {
        const std::span own = store_.terms(x);
        const std::span other = store_.terms(y);
        Terms all(own.begin(), own.end());
        all.insert(all.end(), other.begin(), other.end());
        return sum(std::move(all));
    }

    [[nodiscard]] Degree multiply(Degree x, Degree y) const override {
        const std::span own = store_.terms(x);
        const std::span other = store_.terms(y);
        if (own.size() == 1 && other.size() == 1) return store_.degree(times(own[0], other[0]));
        Terms all;
        for (const Term first : own) {
            for (const Term second : other) all.push_back(times(first, second));
        }
        return sum(std::move(all));
    }

    /// The longest common prefix of the strings, with the common factor of the weights.
    [[nodiscard]] Degree common_factor(Degree x, Degree y) const override {
        std::optional<String> prefix;
        Degree factor = Degree::zero;
        for (const Degree degree : {x, y}) {
            for (const auto [string, weight] : store_.terms(degree)) {
                prefix = store_.common_prefix(prefix.value_or(string), string);
                factor = weights_->common_factor(factor, weight);
            }
        }
        return store_.degree({prefix.value_or(String::empty), factor});
    }

    [[nodiscard]] Degree divide(Degree x, Degree y) const override {
        const std::span divisors = store_.terms(y);
        if (divisors.empty()) return Degree::zero;
        if (divisors.size() > 1) {
            return divide(common_factor(Degree::zero, x), common_factor(Degree::zero, y));
        }
        const auto [prefix, factor] = divisors[0];
        Terms rests;
        for (const auto [string, weight] : store_.terms(x)) {
            if (store_.common_prefix(prefix, string) != prefix) return Degree::zero;
            rests.push_back({store_.without_first(store_.length(prefix), string),
                             weights_->divide(weight, factor)});
        }
        return sum(std::move(rests));
    }

    /// The powers of a degree that writes something have ever more strings.
    [[nodiscard]] std::optional<Degree> star(Degree x) const override {
        const std::span terms = store_.terms(x);
        if (!terms.empty() && terms.back().string != String::empty) return std::nullopt;
        const std::optional<Degree> series = weights_->star(store_.weight(x));
        return series ? std::optional(store_.degree({String::empty, *series})) : std::nullopt;
    }

    [[nodiscard]] double real_cost(Degree x) const override {
        return weights_->real_cost(store_.weight(x));
    }

    /// Each string of x is in y, with at least that weight.
    [[nodiscard]] bool at_most(Degree x, Degree y) const override {
        if (laws().idempotent) return less_or_equal(x, y);
        const std::span bounds = store_.terms(y);
        return std::ranges::all_of(store_.terms(x), [&](Term term) {
            const auto bound = std::ranges::find(bounds, term.string, &Term::string);
            return bound != bounds.end() && weights_->at_most(term.weight, bound->weight);
        });
    }

    [[nodiscard]] Degree parse(std::string_view text) const override {
        return sum(parse_terms(text, store_));
    }

    [[nodiscard]] std::string print(Degree x) const override {
        return print_terms(store_.terms(x), store_);
    }

    /// Those of its longest weight, and one for each symbol.
    [[nodiscard]] std::uint64_t bits(Degree x) const override {
        std::uint64_t longest = 1;
        std::uint64_t symbols = 0;
        for (const auto [string, weight] : store_.terms(x)) {
            longest = std::max(longest, weights_->bits(weight));
            symbols += store_.length(string);
        }
        return longest + symbols;
    }

    [[nodiscard]] std::vector<Degree> examples() const override {
        return {parse(":a"), parse(":b"), parse(":a b"), parse(": | :a"), parse(R"(:a | :\| \ )")};
    }

private:
    static Description describe(const std::string& name, const Options& options,
                                const Lattice& weights, bool keeps_best) {
        Description description{name,
                                options,
                                {.idempotent = weights.laws().idempotent,
                                 .chain = keeps_best,
                                 .no_zero_divisors = true}};
        description.is_shipped = weights.is_shipped();
        description.is_floating = weights.is_floating();
        description.is_inexact = weights.is_inexact();
        description.has_order = weights.has_order();
        description.has_divide = weights.can_divide();
        description.has_common_factor = true;
        description.has_star = weights.has_star();
        description.has_real_costs = weights.has_real_costs();
        return description;
    }

    [[nodiscard]] Term times(Term x, Term y) const {
        const String string = store_.concatenate(x.string, y.string);
        if (x.weight == Degree::one) return {string, y.weight};
        return {string,
                y.weight == Degree::one ? x.weight : weights_->multiply(x.weight, y.weight)};
    }

    [[nodiscard]] bool is_better(Term x, Term y) const {
        return x.weight == y.weight ? store_.precedes(x.string, y.string)
                                    : weights_->less_or_equal(y.weight, x.weight);
    }

    /// The join of `terms`.
    [[nodiscard]] Degree sum(Terms terms) const {
        std::erase_if(terms, [](Term term) { return term.weight == Degree::zero; });
        if (store_.keeps_best() && !terms.empty()) {
            return store_.degree(
                std::ranges::min(terms, [this](Term x, Term y) { return is_better(x, y); }));
        }
        std::ranges::stable_sort(
            terms, [this](Term x, Term y) { return store_.precedes(x.string, y.string); });
        Terms set;
        for (const Term term : terms) {
            if (set.empty() || set.back().string != term.string) {
                set.push_back(term);
            } else {
                set.back().weight = weights_->join(set.back().weight, term.weight);
            }
        }
        return store_.degree_of_set(std::move(set));
    }

    Store store_;
    const Lattice* weights_;
};

LatticePtr make_transducer(const std::string& name, const Options& options, brzo::Host& host) {
    const Options& over = options.at("over");
    const LatticePtr weights = host.lattice(over);
    const std::string named = "the lattice " + brzo::quote(weights->name());
    if (weights->outputs() != nullptr) over.fail("a transducer's weights cannot be outputs too");
    if (!weights->laws().no_zero_divisors) {
        over.fail("a transducer needs weights without zero divisors, which " + named +
                  " does not declare");
    }
    if (weights->laws().field) {
        over.fail("a transducer needs weights that cannot cancel, and " + named +
                  " has negatives; for probabilities, take their costs over 'log'");
    }
    const Options* const ambiguous = options.find("ambiguous");
    if (ambiguous != nullptr && !weights->laws().strict) {
        ambiguous->fail(
            "the best output needs weights on a strict chain such as 'tropical', which " + named +
            " does not declare itself");
    }
    return std::make_shared<Transducer>(name, options, weights, ambiguous != nullptr);
}

}  // namespace
}  // namespace transducer

BRZO_PLUGIN(plugin) {
    plugin.add_lattice({.name = "transducer",
                        .summary = "Strings of output symbols with weights, as in 0.5:the cat.",
                        .options = {{.name = "over",
                                     .summary = "The lattice of the weights.",
                                     .fallback = "tropical"},
                                    {.name = "ambiguous",
                                     .summary = "With 'best', an input keeps only its best output.",
                                     .choices = {"best"}}},
                        .method = "minimal-weighted"},
                       transducer::make_transducer);
}
