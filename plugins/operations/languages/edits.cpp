/// \file
/// A language with typing errors. The word w gets the join of f(u) ⊗ byᵈ over all words u whose
/// Levenshtein distance d from w is at most K.
///
/// Between two letters that match, let w have g letters and u have s. That takes max(g, s) edits.
/// So a state (q, k, g) says that the last match led to q, and that k edits are spent, the last g
/// of them on letters that matched nothing. Whether those were inserted or replace others is left
/// until the next match. Hence a wrong letter takes one transition, and not one for each successor.
#include "languages.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/text.hpp>

using namespace brzo;

namespace {

/// With more, a single state would have more copies than an automaton can hold.
constexpr std::uint64_t most_edits = 60'000;
/// A few edits cost a small multiple of the automaton and its letters, which memory alone limits.
/// Many blow up even two words, so their states and transitions together have a bound.
constexpr std::uint64_t few_edits = 3;
constexpr std::uint64_t most_size = 10'000'000;

class Edits {
public:
    Edits(const Automaton& words, const Options& most, Budget& budget)
        : words_(trim(words, budget)),
          option_(&most),
          most_(most.whole_number(0, most_edits)),
          arithmetic_(*words.lattice(), budget) {}

    Automaton build(Degree by) {
        Budget& budget = arithmetic_.budget();
        Builder builder(words_.lattice(), words_.alphabet(), budget);
        if (words_.states().empty()) return std::move(builder).build();
        require_room();
        while (builder.state_count() < words_.states().size() * copies()) builder.add_state();
        while (powers_.size() <= most_) powers_.push_back(arithmetic_.multiply(powers_.back(), by));
        for (const auto& [state, degree] : words_.initial()) {
            builder.add_initial(copy_of(state, 0, 0), degree);
        }
        for (const State state : words_.states()) {
            const std::vector<Vector> ahead = look_ahead(state);
            for (std::uint64_t spent = 0; spent <= most_; ++spent) {
                for (std::uint64_t gap = 0; gap <= spent; ++gap) {
                    add_row(builder, state, spent, gap, ahead);
                }
            }
        }
        return std::move(builder).build();
    }

private:
    /// The number of pairs (k, g) with g ≤ k < `end`.
    static std::uint64_t pairs_below(std::uint64_t end) { return end * (end + 1) / 2; }
    [[nodiscard]] std::uint64_t copies() const { return pairs_below(most_ + 1); }

    [[nodiscard]] State copy_of(State state, std::uint64_t spent, std::uint64_t gap) const {
        return static_cast<State>(index(state) * copies() + pairs_below(spent) + gap);
    }

    /// Where skipping 0, 1, … K letters leads from `state`.
    std::vector<Vector> look_ahead(State state) {
        std::vector<Vector> ahead{{{state, Degree::one}}};
        while (ahead.size() <= most_) {
            std::vector<Entry> next;
            for (const auto& [source, so_far] : ahead.back()) {
                for (const Transition move : words_.transitions(source)) {
                    next.push_back({move.target, arithmetic_.multiply(so_far, move.degree)});
                    arithmetic_.budget().tick(8);
                }
            }
            if (next.empty()) break;
            ahead.push_back(make_vector(std::move(next), arithmetic_));
        }
        return ahead;
    }

    void add_row(Builder& builder, State state, std::uint64_t spent, std::uint64_t gap,
                 const std::vector<Vector>& ahead) {
        const State source = copy_of(state, spent, gap);
        for (std::uint64_t skipped = 0; skipped < ahead.size(); ++skipped) {
            const std::uint64_t edits = spent - gap + std::max(gap, skipped);
            if (edits > most_) break;
            for (const auto& [place, so_far] : ahead[skipped]) {
                const Degree final = arithmetic_.multiply(so_far, words_.final(place));
                builder.add_final(source, arithmetic_.multiply(final, powers_[edits]));
                for (const auto [letter, target, degree] : words_.transitions(place)) {
                    builder.add_transition(source, letter, copy_of(target, edits, 0),
                                           arithmetic_.multiply(so_far, degree));
                }
            }
        }
        if (spent == most_) return;
        for (const Letter letter : words_.letters()) {
            builder.add_transition(source, letter, copy_of(state, spent + 1, gap + 1));
        }
    }

    /// Counts what `add_row` would add, so that too many edits meet a limit before any is built.
    void require_room() {
        Budget& budget = arithmetic_.budget();
        const std::uint64_t states = words_.states().size() * copies();
        budget.count_states(states);
        // A transition is held twice while the builder sorts them.
        constexpr std::uint64_t bytes_each = 28;
        std::uint64_t count = 0;
        std::uint64_t granted = 0;
        const auto ask = [&](std::uint64_t rows, std::uint64_t transitions) {
            count += rows * std::min<std::uint64_t>(transitions, 1U << 27U);
            if (most_ > few_edits && states + count > most_size) refuse();
            const std::uint64_t bytes = count * bytes_each;
            if (bytes > granted + granted / 16) budget.reserve(granted = bytes);
        };
        ask(words_.states().size() * pairs_below(most_), words_.letters().size());
        for (const State state : words_.states()) {
            std::uint64_t skipped = 0;
            for (const Vector& places : look_ahead(state)) {
                std::uint64_t matches = 0;
                for (const Entry place : places) matches += words_.transitions(place.state).size();
                // The rows that can skip so many are those with k − g + skipped ≤ K.
                ask(copies() - pairs_below(skipped++), matches);
            }
        }
    }

    [[noreturn]] void refuse() const {
        option_->fail(grouped(most_) + " edits would take over " + grouped(most_size) +
                      " states and transitions, which is the limit for more than " +
                      grouped(few_edits) + " edits; allow fewer");
    }

    Automaton words_;
    const Options* option_;
    std::uint64_t most_;
    Arithmetic arithmetic_;
    /// What 0, 1, … K edits multiply the degree by. That comes last, as ⊗ may not commute.
    std::vector<Degree> powers_{Degree::one};
};

Degree degree_of_an_edit(const Request& request) {
    const Options* const typed = request.options.find("by");
    if (typed == nullptr) return Degree::one;
    const Lattice& lattice = *request.lattice;
    const Degree by = request.degree("by");
    // Otherwise needless edits would count, and not the fewest.
    if (lattice.less_or_equal(by, Degree::one)) return by;
    typed->fail("an edit must not improve a degree, and in the lattice " + quote(lattice.name()) +
                " the degree " + quote(lattice.print(by)) + " is neither the unit " +
                lattice.print(Degree::one) + " nor worse");
}

Automaton allow_edits(const Request& request) {
    Budget& budget = request.budget;
    Automaton words = request.operands[0];
    if (const Options* const more = request.options.find("alphabet")) {
        const Alphabet letters = read_letters(*more, words, budget);
        words = widen_alphabet(words, unite_alphabets(words.alphabet(), letters, budget), budget);
    }
    if (request.options.flag("open")) words = open_alphabet(words, budget);
    return Edits(words, request.options.at("max"), budget).build(degree_of_an_edit(request));
}

}  // namespace

OperationInfo edits_operation() {
    using Type = OptionInfo::Type;
    return {.name = "edits",
            .summary = "Allow a few letters to be inserted, dropped or replaced",
            .example = "list.words -l tropical --max 1 --by 1 -o typos.yaml",
            .options = {{.name = "max",
                         .summary = "The most edits in a word",
                         .type = Type::number,
                         .required = true,
                         .value = "K",
                         .most = most_edits},
                        {.name = "by",
                         .summary = "What each edit multiplies the degree by (default: the unit)",
                         .type = Type::degree},
                        letters_option("Further letters that may be typed"),
                        {.name = "open",
                         .summary = "Any letter at all may be typed",
                         .type = Type::flag}},
            .needs = require_idempotent,
            .done = "edited",
            .run = allow_edits};
}
