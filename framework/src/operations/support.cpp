#include <brzo/support.hpp>

#include "automaton/storage.hpp"
#include "core/hash.hpp"

#include <brzo/engine.hpp>
#include <brzo/text.hpp>

#include <ranges>

namespace brzo {
namespace {

/// `boolean` is a plugin, and a function of the library has no host to ask for it.
class TwoDegrees final : public Lattice {
public:
    TwoDegrees()
        : Lattice({.name = "support",
                   .options = {},
                   .laws = {.commutative = true, .strict = true},
                   .is_shipped = true}) {}

    [[nodiscard]] Degree join(Degree x, Degree y) const override { return std::max(x, y); }
    [[nodiscard]] Degree multiply(Degree x, Degree y) const override { return std::min(x, y); }
    [[nodiscard]] Degree parse(std::string_view text) const override {
        if (text != "0" && text != "1") throw InputError(quote(text) + " is neither 0 nor 1");
        return text == "0" ? Degree::zero : Degree::one;
    }
    [[nodiscard]] std::string print(Degree x) const override {
        return x == Degree::zero ? "0" : "1";
    }
    [[nodiscard]] std::uint64_t bits(Degree /*x*/) const override { return 1; }
};

mpz_class count_paths(const Automaton& acyclic, Budget& budget) {
    budget.reserve(acyclic.states().size() * sizeof(mpz_class));
    std::vector<mpz_class> paths_to(acyclic.states().size());
    for (const Entry entry : acyclic.initial()) paths_to[index(entry.state)] = 1;
    mpz_class total;
    const Buffer<State> order = targets_first(acyclic, budget).value();
    for (const State state : std::views::reverse(order)) {
        // Each number may be as long as the automaton, so it goes once it has been passed on.
        const mpz_class paths = std::move(paths_to[index(state)]);
        if (acyclic.final(state) != Degree::zero) total += paths;
        for (const Transition move : acyclic.transitions(state)) {
            paths_to[index(move.target)] += paths;
            budget.tick(16 + mpz_size(paths.get_mpz_t()));
        }
    }
    return total;
}

}  // namespace

bool can_cancel(const Lattice& lattice) {
    // Any order but a field's starts at zero, and an inexact join adds positive numbers.
    return lattice.laws().field || !(lattice.has_order() || lattice.is_inexact());
}

void require_no_cancelling(const Lattice& lattice) {
    if (!can_cancel(lattice)) return;
    throw Unsupported("needs a lattice in which paths cannot cancel, and " + quote(lattice.name()) +
                      (lattice.laws().field
                           ? " has negatives"
                           : " declares neither an idempotent join nor a member 'at_most'"));
}

/// A state of the result is a state and the degree of a path to it. Without zero divisors, all
/// such degrees are as good as one.
Automaton boolean_support(const Automaton& automaton, Budget& budget) {
    static const LatticePtr boolean = std::make_shared<TwoDegrees>();
    const Automaton useful = trim(automaton, budget);
    Arithmetic arithmetic(*useful.lattice(), budget);
    const bool only_zero_matters = useful.lattice()->laws().no_zero_divisors;
    const auto times = [&](Degree x, Degree y) {
        return only_zero_matters && y != Degree::zero ? x : arithmetic.multiply(x, y);
    };
    Builder builder(boolean, useful.alphabet(), budget);
    PairTable<IdPair<State, Degree>> pairs(budget);
    const auto state_of = [&](State state, Degree degree) {
        const auto [id, is_new] = pairs.insert({state, degree});
        if (is_new && index(builder.add_state()) >= useful.states().size()) {
            budget.count_states(pairs.size());
        }
        return State{id};
    };
    for (const auto& [state, degree] : useful.initial()) {
        builder.add_initial(state_of(state, times(Degree::one, degree)));
    }
    for (std::uint32_t at = 0; at < pairs.size(); ++at) {
        const auto [state, so_far] = pairs[at];
        if (times(so_far, useful.final(state)) != Degree::zero) builder.add_final(State{at});
        for (const auto [letter, target, degree] : useful.transitions(state)) {
            const Degree further = times(so_far, degree);
            budget.tick(16);
            if (further == Degree::zero) continue;
            builder.add_transition(State{at}, letter, state_of(target, further));
        }
    }
    return trim(std::move(builder).build(), budget);
}

std::optional<mpz_class> count_words(const Automaton& automaton, Budget& budget) {
    require_no_cancelling(*automaton.lattice());
    const Automaton words = boolean_support(automaton, budget);
    if (!targets_first(words, budget)) return std::nullopt;
    if (words.is_deterministic()) return count_paths(words, budget);
    return count_paths(explore_reduced(words, Direction::forward, budget), budget);
}

}  // namespace brzo
