#include "engine/weighted/drift.hpp"

#include "automaton/transform.hpp"

namespace brzo {

DriftSearch::DriftSearch(const Automaton& automaton, const Table& table, Goal goal,
                         double tolerance, Budget budget)
    : automaton_(automaton),
      table_(&table),
      goal_(goal),
      tolerance_(tolerance),
      budget_(std::move(budget)),
      first_step_(budget_.steps()),
      arithmetic_(*automaton.lattice(), budget_),
      supports_(automaton, budget_),
      tried_(budget_) {
    visits_.push_back({supports_.add(initial_states(automaton)), no_parent, Letter{}});
}

std::optional<Witness> DriftSearch::search_until(std::uint64_t steps) {
    // Short loops make a plainer witness, so leads come first. But they may be very many.
    constexpr std::uint32_t leads_a_visit = 64;
    while (!found_) {
        const std::uint64_t spent = budget_.steps() - first_step_;
        if (spent >= steps) return std::nullopt;
        const bool has_lead = next_lead_ < leads_.size();
        if (has_lead &&
            (next_lead_ / leads_a_visit <= next_visit_ || next_visit_ == table_->size())) {
            follow_lead();
            continue;
        }
        if (next_visit_ == table_->size()) return std::nullopt;
        // A loop's matrix cannot be left halfway, so it waits until there is time for it.
        const std::uint64_t size = supports_[visits_[next_visit_].states].size();
        if (size * size > (steps - spent) / std::max<std::uint64_t>(size, 1)) return std::nullopt;
        follow_table();
    }
    const std::vector<Move> moves = moves_of(*found_);
    return describe(goal_ == Goal::language ? without_needless_loops(moves) : moves);
}

void DriftSearch::follow_table() {
    const std::uint32_t source = next_visit_++;
    for (const auto [letter, target, factor] : table_->transitions(source)) {
        const Set states = supports_.after(visits_[source].states, letter);
        if (index(target) == visits_.size()) visits_.push_back({states, source, letter});
        if (supports_[states].size() < 2) continue;
        // A longer loop is made of these, which are tried in their turn too.
        constexpr unsigned most_returns = 4;
        unsigned returns = 0;
        Word backwards{letter};
        for (auto visit = source; visit != none && returns < most_returns && !found_;
             visit = visits_[visit].parent) {
            if (visits_[visit].states == states) {
                ++returns;
                try_loop(visit, {backwards.rbegin(), backwards.rend()});
            }
            backwards.push_back(visits_[visit].letter);
            budget_.tick(8);
        }
    }
}

void DriftSearch::try_loop(std::uint32_t visit, const Word& word) {
    const Set states = visits_[visit].states;
    std::vector<std::uint32_t> key{states};
    for (const Letter letter : word) key.push_back(index(letter));
    budget_.tick(64 + 4 * key.size());
    if (!tried_.insert(key).second) return;
    std::optional<Loop> loop;
    try {
        loop = Loop::of(automaton_, supports_[states], word, tolerance_, arithmetic_);
    } catch (const LimitReached& reached) {
        if (reached.limit() != Limit::degree_size) throw;
    }
    if (!loop || loop->is_even()) return;
    AtSet& here = at_[states];
    budget_.tick(here.loops.size() * loop->states().size());
    if (std::ranges::any_of(here.loops,
                            [&](const Loop& known) { return known.acts_like(*loop); })) {
        return;
    }
    const Move move{&here.loops.emplace_back(std::move(*loop)), Letter{}};
    const std::vector<std::uint32_t> earlier = here.leads;
    add({states, after(states, move), none, visit, move});
    for (const std::uint32_t lead : earlier) {
        if (lead < next_lead_) add({states, after(leads_[lead].fastest, move), lead, none, move});
    }
}

void DriftSearch::follow_lead() {
    const std::uint32_t id = next_lead_++;
    const Lead lead = leads_[id];
    const auto take = [&](Move move, Set states) {
        add({states, after(lead.fastest, move), id, none, move});
    };
    for (const auto [letter, target] : supports_.steps(lead.states)) {
        take({nullptr, letter}, target);
    }
    for (const Loop& loop : at_[lead.states].loops) take({&loop, Letter{}}, lead.states);
}

/// Keeps `lead`, unless an earlier one lacks all that it does.
void DriftSearch::add(Lead lead) {
    if (found_ || lead.fastest == lead.states) return;
    std::vector<std::uint32_t>& known = at_[lead.states].leads;
    const auto is_ahead = [&](std::uint32_t id) {
        return supports_.includes(lead.fastest, leads_[id].fastest);
    };
    if (std::ranges::any_of(known, is_ahead)) return;
    known.push_back(static_cast<std::uint32_t>(leads_.size()));
    leads_.push_back(lead);
    if (goal_ == Goal::factorization ||
        (supports_.is_final(lead.states) && !supports_.is_final(lead.fastest))) {
        found_ = known.back();
    }
}

Supports::Id DriftSearch::after(Set fastest, Move move) {
    if (move.loop == nullptr) return supports_.after(fastest, move.letter);
    budget_.tick(64 + 16 * move.loop->states().size());
    return supports_.add(move.loop->fastest_from(supports_[fastest]));
}

std::vector<DriftSearch::Move> DriftSearch::moves_of(std::uint32_t lead) const {
    std::vector<Move> later;
    for (; leads_[lead].parent != none; lead = leads_[lead].parent) {
        later.push_back(leads_[lead].move);
    }
    std::vector<Move> moves;
    for (const Letter letter : word_to(leads_[lead].visit, visits_)) {
        moves.push_back({nullptr, letter});
    }
    moves.push_back(leads_[lead].move);
    moves.insert(moves.end(), later.rbegin(), later.rend());
    return moves;
}

bool DriftSearch::leaves_no_final(std::span<const Move> moves) {
    Set fastest = visits_[0].states;
    for (const Move move : moves) fastest = after(fastest, move);
    return !supports_.is_final(fastest);
}

/// Leaves out each loop that the witness can do without, or else goes round it just once. So on
/// what is left, some path has the best rate in all loops but any one.
std::vector<DriftSearch::Move> DriftSearch::without_needless_loops(std::vector<Move> moves) {
    for (std::size_t at = 0; at < moves.size();) {
        const Loop* const loop = moves[at++].loop;
        if (loop == nullptr) continue;
        for (const Word& instead : {Word{}, loop->word()}) {
            const auto place = moves.begin() + static_cast<std::ptrdiff_t>(at);
            std::vector<Move> fewer(moves.begin(), place - 1);
            for (const Letter letter : instead) fewer.push_back({nullptr, letter});
            fewer.insert(fewer.end(), place, moves.end());
            if (!leaves_no_final(fewer)) continue;
            moves = std::move(fewer);
            at = 0;
            break;
        }
    }
    return moves;
}

Witness DriftSearch::describe(std::span<const Move> moves) {
    Witness witness;
    const Loop* last = nullptr;
    Set entering = Supports::empty;
    Set fastest = visits_[0].states;
    for (const Move move : moves) {
        if (move.loop == nullptr) {
            witness.ending.push_back(move.letter);
        } else {
            last = move.loop;
            entering = fastest;
            witness.pieces.push_back(
                {std::exchange(witness.ending, {}), last->word(), last->best_rate()});
        }
        fastest = after(fastest, move);
    }
    if (last == nullptr) throw std::logic_error("a witness has a loop");
    const Set leaving = after(entering, {last, Letter{}});
    // The states in which the last loop leaves the paths that fall behind.
    std::vector<State> behind;
    if (goal_ == Goal::factorization) {
        std::ranges::set_difference(last->states(), supports_[leaving], std::back_inserter(behind));
        behind.resize(1);
        witness.best_state = supports_[leaving][0];
        witness.lesser_state = behind[0];
    } else {
        std::ranges::copy_if(last->states(), std::back_inserter(behind), [&](State state) {
            return supports_.is_final(supports_.after(supports_.add({&state, 1}), witness.ending));
        });
        if (witness.pieces.size() == 1) witness.best_ending = supports_.ending(leaving);
    }
    witness.lesser = last->rate_between(supports_[entering], behind, arithmetic_);
    return witness;
}

}  // namespace brzo
