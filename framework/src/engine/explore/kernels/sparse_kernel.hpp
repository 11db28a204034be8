/// \file
/// The two steps of the sparse kernel. A state's transitions are sorted as its successors are, so
/// a few states' rows are simply merged. For more, `Arrivals` spare the sorting. But those cost
/// more to set up than a nearly deterministic automaton costs in all, so they are made only once
/// merging has lost as much.
#pragma once

#include "automaton/storage.hpp"
#include "engine/explore/kernels/arrivals.hpp"
#include "engine/explore/kernels/sparse_vectors.hpp"

#include <bit>
#include <mutex>

namespace brzo {

template <class Values>
class SparseKernel final : public SparseVectors<Values> {
    using Base = SparseVectors<Values>;
    using Base::entry;
    using Base::has_values;
    using Base::values;
    using typename Base::Value;
    using typename Base::Writer;
    using Stored = typename Values::Stored;
    using Tables = typename Values::Tables;

public:
    /// What the threads share.
    class Plan {
    public:
        Plan(Automaton source, Tables own_tables, Successors kind, Budget& budget)
            : automaton(std::move(source)), successors(kind), tables(std::move(own_tables)) {
            const detail::Storage& storage = *automaton.storage();
            const Values values(tables, budget);
            const auto factors_of = [&](std::span<const Degree> degrees) {
                Buffer<Stored> result(degrees.size(), budget);
                for (std::size_t at = 0; at < degrees.size(); ++at) {
                    const bool repeats = at > 0 && degrees[at] == degrees[at - 1];
                    result[at] =
                        repeats ? result[at - 1] : static_cast<Stored>(values.factor(degrees[at]));
                    budget.tick(8);
                }
                return result;
            };
            finals = factors_of(storage.finals);
            factors = factors_of(storage.degrees);
            if (has_values && factors.empty() && !storage.targets.empty()) {
                const auto one = static_cast<Stored>(values.factor(Degree::one));
                factors = Buffer<Stored>(storage.targets.size(), one, budget);
            }
        }

        const Arrivals& arrivals(Budget& budget) const {
            const std::scoped_lock lock(mutex_);
            if (arrivals_) return *arrivals_;
            const auto counts = [this]([[maybe_unused]] Degree degree) {
                if constexpr (!has_values) return tables.times[tables.factor_of.at(degree)][1] != 0;
                return true;
            };
            return arrivals_.emplace(automaton, counts, budget);
        }

        Automaton automaton;
        Successors successors;
        Tables tables;
        /// Empty where vectors are sets and all degrees are one.
        Buffer<Stored> factors;
        Buffer<Stored> finals;

    private:
        mutable std::mutex mutex_;
        mutable std::optional<Arrivals> arrivals_;
    };

    SparseKernel(std::shared_ptr<const Plan> plan, Budget& budget)
        : Base(Values(plan->tables, budget), plan->successors, plan->finals.size(), budget),
          plan_(std::move(plan)),
          storage_(plan_->automaton.storage().get()),
          budget_(&budget) {}

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<SparseKernel>(plan_, budget);
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        Base::forget_factors();
        for (std::uint32_t id = first; id < last; ++id) {
            if (id + 2 * lead < last) fetch_ahead(vectors[id + lead], vectors[id + 2 * lead]);
            const Limbs vector = vectors[id];
            const std::size_t entries = Base::entry_count(vector);
            const bool merges = entries <= 1 || (arrivals_ == nullptr && rents(vector, entries));
            const std::size_t transitions =
                merges ? merge(vector, entries, out) : scatter(vector, entries, out);
            budget_->tick(16 + 2 * transitions);
        }
        if (plan_->successors.are_factorized) Base::add_factors(out);
    }

private:
    static constexpr std::uint32_t lead = 4;

    /// A transition that leaves an entry.
    struct Term {
        /// Its letter, and then its target.
        std::uint64_t arrival;
        Stored value;
        Stored factor;
    };

    /// The states of a large automaton lie anywhere in memory: first a row's place, then the row.
    void fetch_ahead(Limbs soon, Limbs later) {
        if (soon.empty() || later.empty()) return;
        const std::uint32_t state = entry(later, 0).first;
        fetch(&storage_->first[state]);
        fetch(&plan_->finals[state]);
        const std::uint32_t row = storage_->first[entry(soon, 0).first];
        fetch(storage_->letters.data() + row);
        fetch(storage_->targets.data() + row);
        if (has_values) fetch(plan_->factors.data() + row);
    }

    /// Whether to merge the rows of `vector`. If not, it has set up the arrivals.
    bool rents(Limbs vector, std::size_t entries) {
        // In passes over a transition, of which scattering costs about one.
        constexpr std::size_t price = 6;
        constexpr std::size_t most_at_once = 1 << 20;
        std::size_t transitions = 0;
        for (std::size_t at = 0; at < entries; ++at) {
            transitions += storage_->targets_of(entry(vector, at).first).size();
        }
        lost_ += transitions * (std::bit_width(entries - 1) - 1);
        if (lost_ <= price * storage_->targets.size() && transitions <= most_at_once) return true;

        const Arrivals& arrivals = plan_->arrivals(*budget_);
        sums_ = Buffer<Stored>(has_values ? arrivals.targets.size() : 0, 0, *budget_);
        marked_ = Buffer<Limb>(arrivals.runs.size(), 0, *budget_);
        touched_ = Buffer<std::uint32_t>(marked_.size() + 1, *budget_);
        arrivals_ = &arrivals;
        return false;
    }

    /// These two return how many transitions they took. Both add the terms of a sum in the order of
    /// their sources, so that they round alike.
    std::size_t merge(Limbs vector, std::size_t entries, Expansion& out) {
        const Stored* const factors = plan_->factors.data();
        Value final = 0;
        terms_.clear();
        row_ends_.clear();
        for (std::size_t each = 0; each < entries; ++each) {
            const auto [state, value] = entry(vector, each);
            final = values().add_product(final, value, plan_->finals[state]);
            const std::uint32_t end = storage_->first[state + 1];
            Term* term = terms_.extend(end - storage_->first[state]);
            for (std::uint32_t at = storage_->first[state]; at < end; ++at) {
                const std::uint64_t letter = index(storage_->letters[at]);
                *term++ = {letter << 32U | storage_->targets[at], static_cast<Stored>(value),
                           factors != nullptr ? factors[at] : Stored{0}};
            }
            row_ends_.push_back(terms_.size());
        }
        while (row_ends_.size() > 1) merge_pairs_of_rows();

        Writer writer(*this, terms_.size(), out);
        for (const Term* term = terms_.begin(); term != terms_.end();) {
            const std::uint64_t arrival = term->arrival;
            Value sum = 0;
            for (; term != terms_.end() && term->arrival == arrival; ++term) {
                sum = factors != nullptr ? values().add_product(sum, term->value, term->factor) : 1;
            }
            writer.go_to(Letter{static_cast<std::uint32_t>(arrival >> 32U)});
            writer.add(static_cast<std::uint32_t>(arrival), sum);
        }
        writer.finish(final);
        return terms_.size();
    }

    void merge_pairs_of_rows() {
        const auto precedes = [](const Term& a, const Term& b) { return a.arrival < b.arrival; };
        spare_.resize(terms_.size());
        const Term* const terms = terms_.data();
        std::size_t kept = 0;
        for (std::size_t row = 0, start = 0; row < row_ends_.size(); row += 2) {
            const std::size_t middle = row_ends_[row];
            const std::size_t end = row_ends_[std::min(row + 1, row_ends_.size() - 1)];
            std::merge(terms + start, terms + middle, terms + middle, terms + end,
                       spare_.data() + start, precedes);
            row_ends_[kept++] = start = end;
        }
        row_ends_.resize(kept);
        std::swap(terms_, spare_);
    }

    /// Sends each entry along its state's transitions, into their arrivals.
    /// Here and below, all that a loop uses is local, or each store would force it to be reloaded.
    std::size_t scatter(Limbs vector, std::size_t entries, Expansion& out) {
        const std::uint32_t* const first = storage_->first.data();
        const std::uint32_t* const arrivals = arrivals_->of_transition.data();
        const Stored* const factors = plan_->factors.data();
        const Stored* const finals = plan_->finals.data();
        const std::uint32_t* const first_marks = arrivals_->first_marks.data();
        const Arrivals::Marks* const marks = arrivals_->marks.data();
        Stored* const sums = sums_.data();
        Limb* const marked = marked_.data();
        std::uint32_t* touched = touched_.data();
        std::size_t transitions = 0;
        Value final = 0;
        for (std::size_t each = 0; each < entries; ++each) {
            const auto [state, value] = entry(vector, each);
            const std::uint32_t end = first[state + 1];
            transitions += end - first[state];
            final = values().add_product(final, value, finals[state]);
            for (std::uint32_t at = first[state]; has_values && at < end; ++at) {
                Stored& sum = sums[arrivals[at]];
                sum = static_cast<Stored>(values().add_product(sum, value, factors[at]));
            }
            const Arrivals::Marks* const last = marks + first_marks[state + 1];
            for (const Arrivals::Marks* mark = marks + first_marks[state]; mark != last; ++mark) {
                const auto [bits, limb] = *mark;
                *touched = limb;
                touched += marked[limb] == 0 ? 1 : 0;
                marked[limb] |= bits;
            }
        }
        Writer writer(*this, std::min(transitions, arrivals_->targets.size()), out);
        collect(touched_in_order(static_cast<std::size_t>(touched - touched_.data())), writer);
        writer.finish(final);
        return transitions;
    }

    /// Puts the limbs that have marks in order: by sorting where they are few, else by looking.
    std::span<const std::uint32_t> touched_in_order(std::size_t count) {
        if (count * std::bit_width(count) * 3 < marked_.size()) {
            std::sort(touched_.data(), touched_.data() + count);
        } else {
            std::uint32_t* next = touched_.data();
            std::uint32_t limb = 0;
            for (const Limb bits : marked_) {
                *next = limb++;
                next += bits != 0 ? 1 : 0;
            }
        }
        return {touched_.data(), count};
    }

    /// Reads the arrivals in `limbs` back as successors, and clears them.
    [[gnu::always_inline]] void collect(std::span<const std::uint32_t> limbs, Writer& writer) {
        const Arrivals::Run* const runs = arrivals_->runs.data();
        const std::uint32_t* const targets = arrivals_->targets.data();
        Stored* const sums = sums_.data();
        Limb* const marked = marked_.data();
        for (const std::size_t limb : limbs) {
            const Arrivals::Run run = runs[limb];
            writer.go_to(run.letter);
            for (Limb bits = std::exchange(marked[limb], 0); bits != 0; bits &= bits - 1) {
                const std::size_t arrival =
                    run.first_arrival + static_cast<unsigned>(std::countr_zero(bits));
                writer.add(targets[arrival], has_values ? std::exchange(sums[arrival], 0) : 1);
            }
        }
    }

    std::shared_ptr<const Plan> plan_;
    const detail::Storage* storage_;
    Budget* budget_;

    Buffer<Term> terms_;
    Buffer<Term> spare_;
    Buffer<std::size_t> row_ends_;
    /// What merging has cost more than scattering would have.
    std::size_t lost_ = 0;

    const Arrivals* arrivals_ = nullptr;
    Buffer<Stored> sums_;
    Buffer<Limb> marked_;
    Buffer<std::uint32_t> touched_;
};

}  // namespace brzo
