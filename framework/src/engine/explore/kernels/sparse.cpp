#include "engine/explore/kernels/sparse.hpp"

#include "automaton/storage.hpp"
#include "engine/explore/kernels/arrivals.hpp"
#include "engine/explore/kernels/log_costs.hpp"
#include "engine/explore/kernels/sparse_values.hpp"
#include "lattice/rounding.hpp"

#include <bit>
#include <cstring>
#include <numeric>

namespace brzo {
namespace {

template <class Values>
concept CanFactorize = requires(Values values) { values.divide(1, 1); };

template <class Values>
concept LosesBits = requires(Values values) { values.narrow(1); };

/// What becomes of a successor.
struct Successors {
    bool are_factorized = false;
    std::optional<Rounding> rounding{};
};

template <class Values>
class SparseKernel final : public Kernel {
    using Packed = typename Values::Packed;
    using Stored = typename Values::Stored;
    using Value = typename Values::Value;
    using Tables = typename Values::Tables;
    static constexpr bool has_values = !std::is_same_v<Values, TwoValued<Packed>>;
    static constexpr std::size_t entries_a_limb =
        sizeof(Limb) * 8 / std::numeric_limits<Packed>::digits;
    /// Fills the last limb of a vector.
    static constexpr Packed padding = std::numeric_limits<Packed>::max();

public:
    struct Plan {
        Plan(Automaton source, Tables own_tables, Successors kind, Budget& budget)
            : automaton(std::move(source)),
              successors(kind),
              tables(std::move(own_tables)),
              arrivals(automaton, [this](Degree degree) { return counts(degree); }, budget) {
            const Values values = make_values(budget);
            for (const State state : automaton.states()) {
                finals.push_back(static_cast<Stored>(values.factor(automaton.final(state))));
                if (!has_values) continue;
                for (const Transition transition : automaton.transitions(state)) {
                    factors.push_back(static_cast<Stored>(values.factor(transition.degree)));
                    budget.tick(8);
                }
            }
        }

        [[nodiscard]] bool counts(Degree degree) const {
            if constexpr (!has_values) return tables.times[tables.factor_of.at(degree)][1] != 0;
            return true;
        }

        Values make_values(Budget& budget) const { return Values(tables, budget); }

        Automaton automaton;
        Successors successors;
        Tables tables;
        Arrivals arrivals;
        Buffer<Stored> factors;
        Buffer<Stored> finals;
    };

    SparseKernel(std::shared_ptr<const Plan> plan, Budget& budget)
        : plan_(std::move(plan)),
          budget_(&budget),
          values_(plan_->make_values(budget)),
          sums_(has_values ? plan_->arrivals.targets.size() : 0, 0, budget),
          marked_(plan_->arrivals.runs.size(), 0, budget),
          touched_(marked_.size() + 1, budget),
          whole_(CanFactorize<Values> ? plan_->automaton.states().size() : 0, budget) {}

    [[nodiscard]] std::size_t width() const override { return 0; }

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<SparseKernel>(plan_, budget);
    }

    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const override {
        std::vector<Limb> limbs(divide_up(vector.size(), entries_a_limb), ~Limb{0});
        for (std::size_t at = 0; at < vector.size(); ++at) {
            put(limbs.data(), at, pack(index(vector[at].state), values_.value(vector[at].degree)));
        }
        return limbs;
    }

    [[nodiscard]] Vector decode(Limbs limbs) const override {
        std::size_t size = limbs.size() * entries_a_limb;
        while (size > 0 && get(limbs.data(), size - 1) == padding) --size;
        Vector vector(size);
        for (std::size_t at = 0; at < size; ++at) {
            const auto [state, value] = unpack(get(limbs.data(), at));
            vector[at] = {State{state}, values_.degree(value)};
        }
        return vector;
    }

    [[nodiscard]] std::uint32_t tag(Limbs vector) const override {
        const std::optional<Rounding>& rounding = plan_->successors.rounding;
        if (!rounding) return tag_of(vector);
        // A sum, so that no entry waits for the one before it.
        std::uint64_t hash = 1;
        for (const Limb entry : vector) {
            const std::uint64_t state = unpack(static_cast<Packed>(entry)).first;
            const std::uint64_t own =
                (key_of(entry, *rounding) + (state << 24U)) * 0x9E3779B97F4A7C15U;
            hash += own ^ (own >> 32U);
        }
        return static_cast<std::uint32_t>(mix(hash)) | 1U;
    }

    [[nodiscard]] bool alike(Limbs one, Limbs other) const override {
        const std::optional<Rounding>& rounding = plan_->successors.rounding;
        return rounding && std::ranges::equal(one, other, [&](Limb a, Limb b) {
                   return a == b || ((a ^ b) >> values_.value_bits == 0 &&
                                     key_of(a, *rounding) == key_of(b, *rounding));
               });
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        for (std::uint32_t id = first; id < last; ++id) {
            const Scattered scattered = scatter(vectors[id]);
            collect(scattered, out);
            out.end_vector(values_.degree(scattered.final));
            budget_->tick(16 + 2 * scattered.transitions);
        }
    }

private:
    struct Scattered {
        std::size_t transitions = 0;
        std::size_t touched = 0;
        Value final = 0;
    };

    [[nodiscard]] Packed pack(std::uint32_t state, Value value) const {
        if constexpr (LosesBits<Values>) value = values_.narrow(value);
        return static_cast<Packed>(std::uint64_t{state} << values_.value_bits |
                                   (has_values ? value : 0));
    }

    static void put(Limb* limbs, std::size_t at, Packed entry) {
        std::memcpy(reinterpret_cast<char*>(limbs) + at * sizeof entry, &entry, sizeof entry);
    }

    static Packed get(const Limb* limbs, std::size_t at) {
        Packed entry = 0;
        std::memcpy(&entry, reinterpret_cast<const char*>(limbs) + at * sizeof entry, sizeof entry);
        return entry;
    }

    /// The state and the value.
    [[nodiscard]] std::pair<std::uint32_t, Value> unpack(Packed entry) const {
        std::uint64_t value =
            has_values ? entry & ((std::uint64_t{1} << values_.value_bits) - 1) : 1;
        if constexpr (LosesBits<Values>) value = values_.widen(value);
        return {static_cast<std::uint32_t>(entry >> values_.value_bits), static_cast<Value>(value)};
    }

    /// Sends each entry along its state's transitions, into their arrivals.
    /// Here and below, all that a loop uses is local, or each store would force it to be reloaded.
    Scattered scatter(Limbs vector) {
        const Plan& plan = *plan_;
        const std::uint32_t* const first = plan.automaton.storage()->first.data();
        const std::uint32_t* const arrivals = plan.arrivals.of_transition.data();
        const Stored* const factors = plan.factors.data();
        const Stored* const finals = plan.finals.data();
        const std::uint32_t* const first_marks = plan.arrivals.first_marks.data();
        const Arrivals::Marks* const marks = plan.arrivals.marks.data();
        Stored* const sums = sums_.data();
        Limb* const marked = marked_.data();
        std::uint32_t* touched = touched_.data();
        std::size_t transitions = 0;
        Value final = 0;
        for (std::size_t entry = 0; entry < vector.size() * entries_a_limb; ++entry) {
            const Packed packed = get(vector.data(), entry);
            if (packed == padding) break;
            const auto [state, value] = unpack(packed);
            const std::uint32_t end = first[state + 1];
            transitions += end - first[state];
            final = values_.add_product(final, value, finals[state]);
            for (std::uint32_t at = first[state]; has_values && at < end; ++at) {
                Stored& sum = sums[arrivals[at]];
                sum = static_cast<Stored>(values_.add_product(sum, value, factors[at]));
            }
            const Arrivals::Marks* const last = marks + first_marks[state + 1];
            for (const Arrivals::Marks* mark = marks + first_marks[state]; mark != last; ++mark) {
                const auto [bits, limb] = *mark;
                *touched = limb;
                touched += marked[limb] == 0 ? 1 : 0;
                marked[limb] |= bits;
            }
        }
        return {transitions, static_cast<std::size_t>(touched - touched_.data()), final};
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

    /// Reads the arrivals back as successors, and clears them.
    void collect(const Scattered& scattered, Expansion& out) {
        const Arrivals::Run* const runs = plan_->arrivals.runs.data();
        const std::uint32_t* const targets = plan_->arrivals.targets.data();
        Stored* const sums = sums_.data();
        [[maybe_unused]] Value* const whole = whole_.data();
        const std::size_t base = out.limbs.size();
        Limb* const limbs =
            out.limbs.extend(1 + std::min(scattered.transitions, plan_->arrivals.targets.size()));
        Limb* const marked = marked_.data();
        Limb* successor = limbs;
        std::size_t entries = 0;
        Letter letter{0};
        for (const std::size_t limb : touched_in_order(scattered.touched)) {
            const Arrivals::Run run = runs[limb];
            if (run.letter != letter) {
                successor = end_successor(letter, successor, std::exchange(entries, 0), out);
                letter = run.letter;
            }
            for (Limb bits = std::exchange(marked[limb], 0); bits != 0; bits &= bits - 1) {
                const std::size_t arrival =
                    run.first_arrival + static_cast<unsigned>(std::countr_zero(bits));
                const Value value = has_values ? std::exchange(sums[arrival], Stored{0}) : 1;
                if (value == 0) continue;
                if constexpr (CanFactorize<Values>) whole[entries] = value;
                put(successor, entries++, pack(targets[arrival], value));
            }
        }
        successor = end_successor(letter, successor, entries, out);
        out.limbs.resize(base + static_cast<std::size_t>(successor - limbs));
    }

    /// Adds the successor with so many entries at `start`, if it has any. Returns its end.
    [[gnu::noinline]] Limb* end_successor(Letter letter, Limb* start, std::size_t entries,
                                          Expansion& out) {
        if (entries == 0) return start;
        if constexpr (CanFactorize<Values>) {
            if (plan_->successors.are_factorized) {
                out.factors.push_back(factorize({start, entries}));
                out.successors.push_back({static_cast<std::uint32_t>(start - out.limbs.data()),
                                          static_cast<std::uint32_t>(entries), letter,
                                          tag({start, entries})});
                return start + entries;
            }
        }
        // Always the most padding, to spare a branch. The next successor overwrites any excess.
        for (std::size_t at = 1; at < entries_a_limb; ++at) put(start, entries + at - 1, padding);
        const std::size_t length = divide_up(entries, entries_a_limb);
        out.add_successor(letter, static_cast<std::size_t>(start - out.limbs.data()), length);
        return start + length;
    }

    /// Divides the entries, of a limb each, as `brzo::factorize` does.
    Degree factorize(std::span<Limb> entries) {
        const std::span<Value> values(whole_.data(), entries.size());
        const Value factor = values_.common_factor(values);
        if (factor == values_.one()) return Degree::one;
        for (Value& value : values) {
            value = values_.divide(value, factor);
            if (value == 0) return Degree::one;
        }
        for (std::size_t at = 0; at < entries.size(); ++at) {
            entries[at] = pack(unpack(entries[at]).first, values[at]);
        }
        return values_.degree(factor);
    }

    /// What counts of an entry's value under a tolerance.
    [[nodiscard]] std::uint64_t key_of(Limb entry, const Rounding& rounding) const {
        if constexpr (CanFactorize<Values>) {
            constexpr Limb identity = (Limb{1} << 62U) - 1;
            return rounding.key(values_.real_cost(unpack(entry).second), entry & identity);
        }
        return entry;
    }

    std::shared_ptr<const Plan> plan_;
    Budget* budget_;
    /// It may cache, even in `decode`.
    mutable Values values_;
    Buffer<Stored> sums_;
    Buffer<Limb> marked_;
    Buffer<std::uint32_t> touched_;
    /// The values of the successor in hand, before they are packed.
    Buffer<Value> whole_;
};

template <class Values>
std::unique_ptr<Kernel> make_kernel(const Automaton& automaton, typename Values::Tables tables,
                                    Budget& budget, Successors kind = {}) {
    using Plan = typename SparseKernel<Values>::Plan;
    return std::make_unique<SparseKernel<Values>>(
        std::make_shared<const Plan>(automaton, std::move(tables), kind, budget), budget);
}

std::unique_ptr<Kernel> general_kernel(const Automaton& automaton, Successors kind,
                                       Budget& budget) {
    const LatticePtr& lattice = automaton.lattice();
    if (!lattice->has_costs() || lattice->has_common_factor()) {
        return make_kernel<Interned>(automaton, lattice, budget, kind);
    }
    const auto bits = static_cast<unsigned>(limb_bits - std::bit_width(automaton.states().size()));
    return make_kernel<Costs>(automaton, CostScale(lattice, degrees_of(automaton), budget, bits),
                              budget, kind);
}

/// Whether all costs are multiples of a unit above `tolerance`, so that no two sums round alike.
bool is_coarser_than(double tolerance, const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.has_costs() || lattice.has_common_factor()) return false;
    constexpr double safely = 0.99;
    std::int64_t units = 1;
    for (const Degree degree : degrees_of(automaton)) {
        const std::optional<Fraction> cost = lattice.cost(degree);
        if (!cost) return false;
        const std::int64_t lacking = cost->denominator / std::gcd(units, cost->denominator);
        if (__builtin_mul_overflow(units, lacking, &units) ||
            static_cast<double>(units) * tolerance > safely) {
            return false;
        }
    }
    return true;
}

/// Whether an entry has room for every state. The greatest number is taken by the padding.
template <class Values>
bool states_fit(const Automaton& automaton) {
    constexpr auto greatest = std::numeric_limits<typename Values::Packed>::max();
    return automaton.states().size() < (greatest >> Values::value_bits);
}

}  // namespace

std::unique_ptr<Kernel> sparse_kernel(const Automaton& automaton, const std::optional<Codes>& codes,
                                      Budget& budget) {
    if (codes && codes->is_two_valued()) {
        return states_fit<TwoValued<std::uint16_t>>(automaton)
                   ? make_kernel<TwoValued<std::uint16_t>>(automaton, *codes, budget)
                   : make_kernel<TwoValued<std::uint32_t>>(automaton, *codes, budget);
    }
    if (codes && states_fit<Coded>(automaton)) return make_kernel<Coded>(automaton, *codes, budget);
    return general_kernel(automaton, {}, budget);
}

std::unique_ptr<Kernel> factorizing_kernel(const Automaton& automaton, Budget& budget,
                                           double tolerance) {
    if (tolerance == 0 || is_coarser_than(tolerance, automaton)) {
        return general_kernel(automaton, {.are_factorized = true}, budget);
    }
    const Successors kind{true, Rounding(tolerance)};
    const LatticePtr& lattice = automaton.lattice();
    // At least two, as in `CostScale`, so that an entry's value tells it from all others.
    const auto state_bits = static_cast<unsigned>(std::bit_width(automaton.states().size() + 2));
    if (lattice->is_inexact() && !lattice->has_common_factor() &&
        LogCosts::suffice(automaton, state_bits, tolerance)) {
        return make_kernel<LogCosts>(automaton, {lattice, state_bits}, budget, kind);
    }
    return general_kernel(automaton, kind, budget);
}

std::unique_ptr<Kernel> sparse_ranked_kernel(const Automaton& automaton, const Ranks& ranks,
                                             Budget& budget) {
    using Narrow = Ranked<std::uint32_t, std::uint16_t>;
    using Wide = Ranked<std::uint64_t, std::uint32_t>;
    return ranks.fit_16_bits() && states_fit<Narrow>(automaton)
               ? make_kernel<Narrow>(automaton, ranks, budget)
               : make_kernel<Wide>(automaton, ranks, budget);
}

}  // namespace brzo
