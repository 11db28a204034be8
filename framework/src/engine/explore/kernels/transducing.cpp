/// \file
/// Real transducers have thousands of letters, and mostly one active state with nothing left to
/// write. Such a *lone* vector is one limb, its state, and hands its transitions on as they are.
/// Any other has two limbs for each entry: the state with the string, and the weight.
#include "engine/explore/kernels/transducing.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "engine/explore/kernels/log_costs.hpp"
#include "engine/explore/kernels/sparse_values.hpp"
#include "engine/explore/kernels/strings.hpp"
#include "lattice/rounding.hpp"

namespace brzo {
namespace {

/// Gives each of `values` its degree among the weights.
template <class Weights>
void name_weights(Weights& weights, std::span<const typename Weights::Value> values,
                  std::span<Degree> result, const Lattice& lattice) {
    if constexpr (std::is_same_v<Weights, Costs>) {
        weights.degrees(values, result);
    } else if constexpr (std::is_same_v<Weights, LogCosts>) {
        std::vector<double> costs(values.size());
        std::ranges::transform(values, costs.begin(), LogCosts::real_cost);
        lattice.with_real_costs(costs, result);
    } else {
        std::ranges::transform(values, result.begin(), Weights::degree);
    }
}

/// `Weights` is one of the ways in `sparse_values.hpp` that can factorize.
template <class Weights>
class TransducingKernel final : public Kernel {
    using Value = typename Weights::Value;
    using String = Outputs::String;

public:
    struct Plan {
        Automaton transducer;
        typename Weights::Tables tables;
        std::optional<Rounding> rounding;
        /// Whether some degree has several strings.
        bool has_sets;
        FirstClash* clash;
    };

    TransducingKernel(std::shared_ptr<const Plan> plan, Budget& budget)
        : plan_(std::move(plan)),
          storage_(plan_->transducer.storage().get()),
          outputs_(plan_->transducer.lattice()->outputs()),
          budget_(&budget),
          weights_(plan_->tables, budget),
          strings_(*outputs_, budget) {}

    [[nodiscard]] std::size_t width() const override { return 0; }

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<TransducingKernel>(plan_, budget);
    }

    /// An entry with two strings becomes two, which clash at the next step.
    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const override {
        if (vector.size() == 1 && vector[0].degree == Degree::one) return {index(vector[0].state)};
        std::vector<Limb> limbs;
        for (const auto [state, degree] : vector) {
            for (const auto [string, weight] : outputs_->terms(degree)) {
                limbs.insert(limbs.end(), {pack(state, string), weights_.value(weight)});
            }
        }
        return limbs;
    }

    [[nodiscard]] Vector decode(Limbs limbs) const override {
        std::vector<Entry> entries;
        for_each_path(limbs, [&](const Path& path) {
            entries.push_back(
                {path.state, outputs_->degree({path.string, weights_.degree(path.weight)})});
        });
        Arithmetic arithmetic(*plan_->transducer.lattice(), *budget_);
        return make_vector(std::move(entries), arithmetic);
    }

    [[nodiscard]] std::uint32_t tag(Limbs vector) const override {
        if (!plan_->rounding || vector.size() == 1) return tag_of(vector);
        std::uint64_t hash = 1;
        for (std::size_t at = 0; at < vector.size(); at += 2) {
            hash = mix(hash + vector[at]) + key_of(vector[at + 1]);
        }
        return static_cast<std::uint32_t>(mix(hash)) | 1U;
    }

    [[nodiscard]] bool alike(Limbs one, Limbs other) const override {
        if (!plan_->rounding || one.size() != other.size()) return false;
        for (std::size_t at = 0; at < one.size(); ++at) {
            if (one[at] == other[at]) continue;
            if (at % 2 == 0 || key_of(one[at]) != key_of(other[at])) return false;
        }
        return true;
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        for (id_ = first; id_ < last; ++id_) {
            constexpr std::uint32_t lead = 4;
            if (id_ + 2 * lead < last) fetch_ahead(vectors[id_ + lead], vectors[id_ + 2 * lead]);
            const Limbs vector = vectors[id_];
            if (vector.size() == 1 && !plan_->has_sets) {
                expand_lone(state_in(vector[0]), out);
            } else {
                expand_any(vector, out);
            }
        }
        name_factors(out);
    }

private:
    /// Where a path has got, and what it has yet to write and to pay.
    struct Path {
        Letter letter;
        State state;
        String string;
        Value weight;
    };

    static Limb pack(State state, String string) {
        return Limb{index(string)} << 32U | index(state);
    }
    static State state_in(Limb limb) { return State{static_cast<std::uint32_t>(limb)}; }

    [[nodiscard]] std::uint64_t key_of(Limb weight) const {
        constexpr Limb identity = (Limb{1} << 62U) - 1;
        return plan_->rounding->key(weights_.real_cost(static_cast<Value>(weight)),
                                    weight & identity);
    }

    void for_each_path(Limbs vector, auto visit) const {
        for (std::size_t at = 0; at < vector.size(); at += 2) {
            visit(Path{{},
                       state_in(vector[at]),
                       String{static_cast<std::uint32_t>(vector[at] >> 32U)},
                       vector.size() == 1 ? weights_.one() : static_cast<Value>(vector[at + 1])});
        }
    }

    [[nodiscard]] Transitions row_of(State state) const {
        return {storage_->arrays(), storage_->first[index(state)],
                storage_->first[index(state) + 1]};
    }

    /// The states of a vector lie anywhere in memory: first their rows' places, then the rows.
    void fetch_ahead(Limbs soon, Limbs later) const {
        for (std::size_t at = 0; at < later.size(); at += 2) {
            fetch(&storage_->first[index(state_in(later[at]))]);
            fetch(&storage_->finals[index(state_in(later[at]))]);
        }
        const detail::TransitionArrays moves = storage_->arrays();
        for (std::size_t at = 0; at < soon.size(); at += 2) {
            const std::uint32_t row = storage_->first[index(state_in(soon[at]))];
            fetch(moves.letters + row);
            fetch(moves.targets + row);
            if (moves.degrees != nullptr) fetch(moves.degrees + row);
        }
    }

    void expand_lone(State state, Expansion& out) {
        Transitions row = row_of(state);
        budget_->tick(16 + 8 * row.size());
        while (!row.empty()) {
            const Transitions moves = take_letter(row);
            if (moves.size() == 1) {
                add_lone(moves[0].letter, moves[0].target, out);
                out.factors.push_back(moves[0].degree);
                continue;
            }
            paths_.clear();
            for (const Transition move : moves) follow({{}, state, {}, weights_.one()}, move);
            add_successor(paths_, out);
        }
        out.end_vector(storage_->finals[index(state)]);
    }

    void expand_any(Limbs vector, Expansion& out) {
        paths_.clear();
        for_each_path(vector, [&](const Path& path) {
            for (const Transition move : row_of(path.state)) follow(path, move);
        });
        budget_->tick(16 + 32 * paths_.size());
        const auto place = [](const Path& path) {
            return std::uint64_t{index(path.letter)} << 32U | index(path.state);
        };
        if (!std::ranges::is_sorted(paths_, {}, place)) std::ranges::sort(paths_, {}, place);
        for (Path *first = paths_.begin(), *last = first; first != paths_.end(); first = last) {
            while (last != paths_.end() && last->letter == first->letter) ++last;
            add_successor({first, last}, out);
        }
        out.end_vector(final_of(vector));
    }

    /// Adds to `paths_`.
    void follow(const Path& path, Transition move) {
        if (move.degree == Degree::one) {
            paths_.push_back({move.letter, move.target, path.string, path.weight});
            return;
        }
        for (const auto [string, weight] : outputs_->terms(move.degree)) {
            paths_.push_back({move.letter, move.target, strings_.concatenate(path.string, string),
                              weights_.add_product(0, path.weight, weights_.factor(weight))});
        }
    }

    Degree final_of(Limbs vector) {
        paths_.clear();
        for_each_path(vector, [&](const Path& path) {
            const Degree final = storage_->finals[index(path.state)];
            if (final != Degree::zero) follow(path, {{}, {}, final});
        });
        if (paths_.empty()) return Degree::zero;
        Path& sum = paths_[0];
        for (const Path& path : std::span(paths_).subspan(1)) {
            if (!merge(sum, path)) plan_->clash->note({id_, std::nullopt});
        }
        return outputs_->degree({sum.string, weights_.degree(sum.weight)});
    }

    /// Joins `other` into `own`, unless that would have two strings.
    bool merge(Path& own, const Path& other) {
        const Value sum = weights_.add_product(own.weight, other.weight, weights_.one());
        if (own.string != other.string) {
            if (!outputs_->keeps_best()) return false;
            const bool is_tie = own.weight == other.weight;
            if (is_tie ? outputs_->precedes(other.string, own.string) : sum == other.weight) {
                own.string = other.string;
            }
        }
        own.weight = sum;
        return true;
    }

    static void add_lone(Letter letter, State state, Expansion& out) {
        out.limbs.push_back(index(state));
        out.add_successor(letter, out.limbs.size() - 1, 1);
    }

    /// `paths` have one letter, and are in the order of their states.
    void add_successor(std::span<Path> paths, Expansion& out) {
        const Letter letter = paths[0].letter;
        std::size_t count = 1;
        for (const Path& path : paths.subspan(1)) {
            if (path.state != paths[count - 1].state) {
                paths[count++] = path;
            } else if (!merge(paths[count - 1], path)) {
                plan_->clash->note({id_, std::pair(letter, path.state)});
            }
        }
        if (count == 1) {
            add_lone(letter, paths[0].state, out);
            add_factor(paths[0].string, paths[0].weight, out);
            return;
        }
        paths = paths.first(count);
        String prefix = paths[0].string;
        for (std::size_t at = 1; at < count && prefix != String::empty; ++at) {
            prefix = strings_.common_prefix(prefix, paths[at].string);
        }
        add_factor(prefix, divide_weights(paths), out);
        const auto start = static_cast<std::uint32_t>(out.limbs.size());
        const std::span limbs(out.limbs.extend(2 * count), 2 * count);
        for (std::size_t at = 0; at < count; ++at) {
            limbs[2 * at] = pack(paths[at].state, strings_.rest(prefix, paths[at].string));
            limbs[2 * at + 1] = paths[at].weight;
        }
        out.successors.push_back(
            {start, static_cast<std::uint32_t>(2 * count), letter, tag(limbs)});
    }

    /// As `factorize` does.
    Value divide_weights(std::span<Path> paths) {
        values_.resize(paths.size());
        std::ranges::transform(paths, values_.begin(), &Path::weight);
        const Value factor = weights_.common_factor(values_);
        if (factor == weights_.one()) return factor;
        for (Value& value : values_) {
            value = weights_.divide(value, factor);
            if (value == 0) return weights_.one();
        }
        for (std::size_t at = 0; at < paths.size(); ++at) paths[at].weight = values_[at];
        return factor;
    }

    /// Leaves the degree to `name_factors`, since the lattice finds many at once far sooner.
    void add_factor(String string, Value weight, Expansion& out) {
        if (string != String::empty || weight != weights_.one()) {
            unnamed_.push_back({string, Degree::zero});
            unnamed_weights_.push_back(weight);
            places_.push_back(static_cast<std::uint32_t>(out.factors.size()));
        }
        out.factors.push_back(Degree::one);
    }

    void name_factors(Expansion& out) {
        named_.resize(unnamed_.size());
        name_weights(weights_, unnamed_weights_, named_, *outputs_->weights());
        for (std::size_t at = 0; at < named_.size(); ++at) unnamed_[at].weight = named_[at];
        outputs_->degrees(unnamed_, named_);
        for (std::size_t at = 0; at < named_.size(); ++at) out.factors[places_[at]] = named_[at];
        unnamed_.clear();
        unnamed_weights_.clear();
        places_.clear();
    }

    std::shared_ptr<const Plan> plan_;
    const detail::Storage* storage_;
    const Outputs* outputs_;
    Budget* budget_;
    /// It may cache, even in `decode`.
    mutable Weights weights_;
    StringArithmetic strings_;
    /// The vector in hand.
    std::uint32_t id_ = 0;
    Buffer<Path> paths_;
    Buffer<Value> values_;
    Buffer<Outputs::Term> unnamed_;
    Buffer<Value> unnamed_weights_;
    Buffer<std::uint32_t> places_;
    Buffer<Degree> named_;
};

}  // namespace

std::unique_ptr<Kernel> transducing_kernel(const Automaton& transducer, double tolerance,
                                           FirstClash& clash, Budget& budget) {
    const Outputs& outputs = *transducer.lattice()->outputs();
    bool has_sets = false;
    std::vector<Degree> used;
    std::vector<bool> is_used;
    for (const Degree degree : degrees_of(transducer)) {
        const std::span terms = outputs.terms(degree);
        has_sets = has_sets || terms.size() > 1;
        const Degree weight = terms[0].weight;
        if (index(weight) >= is_used.size()) is_used.resize(2 * std::size_t{index(weight)});
        if (!is_used[index(weight)]) used.push_back(weight);
        is_used[index(weight)] = true;
        budget.tick(8);
    }
    const auto rounding = tolerance > 0 ? std::optional(Rounding(tolerance)) : std::nullopt;
    const auto make = [&]<class Weights>(typename Weights::Tables tables) {
        using Made = TransducingKernel<Weights>;
        return std::make_unique<Made>(
            std::make_shared<const typename Made::Plan>(transducer, std::move(tables), rounding,
                                                        has_sets, &clash),
            budget);
    };
    const LatticePtr& weights = outputs.weights();
    if (weights->has_common_factor()) return make.operator()<Interned>(weights);
    if (weights->is_inexact()) return make.operator()<LogCosts>({weights, 0});
    return make.operator()<Costs>({weights, used, budget});
}

}  // namespace brzo
