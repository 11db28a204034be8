/// \file
/// The searches that keep only the vectors of one side that its earlier ones do not bound. What
/// bounds a vector has a word that is no longer, so by length they still find a shortest word.
#include "automaton/access_words.hpp"
#include "automaton/transform.hpp"
#include "core/standing.hpp"
#include "engine/decide/bounds.hpp"
#include "engine/decide/lazy_cdfa.hpp"
#include "engine/decide/search.hpp"

#include <unordered_map>

namespace brzo {
namespace {

/// Visits vectors of one automaton, each beside a state of the other side.
class VectorVisits : public Search {
public:
    Verdict advance() final {
        constexpr int visits_a_turn = 16;
        for (int turn = 0; turn < visits_a_turn && !queue_.empty() && is_ready(next()); ++turn) {
            current_ = queue_.top().second;
            length_ = queue_.top().first >> 32U;
            queue_.pop();
            const Visit visit = visits_[current_];
            if (const Verdict verdict = go_on(visit); verdict != Verdict::open) return verdict;
        }
        if (const std::optional<std::size_t> states = states_met()) {
            report_odds(odds_with_bounds(visits_.size(), *states, queue_.size()));
        }
        return queue_.empty() ? Verdict::holds : Verdict::open;
    }

    [[nodiscard]] Word word() const final {
        return current_ != no_parent ? word_to(current_, visits_) : Word{};
    }

    [[nodiscard]] bool goes_by_length() const final { return by_length_; }

protected:
    struct Visit {
        std::uint32_t vector;
        State state;
        /// Of the path that has led to `state`.
        Degree degree;
        std::uint32_t parent;
        Letter letter;
    };

    VectorVisits(const Automaton& automaton, const Plan& plan, Budget& budget)
        : vectors_(automaton, budget),
          in_hand_(automaton, budget),
          by_length_(plan.wants_shortest_word) {}

    /// If not, it has done some work towards it.
    virtual bool is_ready(const Visit& /*visit*/) { return true; }
    /// Judges `visit`, and adds the visits that follow.
    virtual Verdict go_on(const Visit& visit) = 0;
    /// Nothing where that is no sign of its progress.
    [[nodiscard]] virtual std::optional<std::size_t> states_met() const { return std::nullopt; }

    /// Queues the vector in hand, one letter after the current visit. Returns the vector's id.
    std::uint32_t add_visit(Letter letter, State state, Degree degree) {
        const std::uint32_t id = vectors_.insert(in_hand_.entries()).first;
        const std::size_t length = by_length_ && current_ != no_parent ? length_ + 1 : 0;
        queue_.emplace(length << 32U | in_hand_.entries().size(), visits_.size());
        visits_.push_back({id, state, degree, current_, letter});
        in_hand_.arithmetic().budget().count_states(visits_.size());
        return id;
    }

    [[nodiscard]] const VectorPool& vectors() const { return vectors_; }
    Spread& in_hand() { return in_hand_; }

private:
    [[nodiscard]] const Visit& next() const { return visits_[queue_.top().second]; }

    VectorPool vectors_;
    Spread in_hand_;
    bool by_length_;
    Buffer<Visit> visits_;
    /// By length, the length of the word counts before the size of the vector.
    SmallestFirst queue_;
    std::uint32_t current_ = no_parent;
    std::size_t length_ = 0;
};

class BoundsSearch final : public VectorVisits {
public:
    BoundsSearch(const Automaton& fuzzy, const Automaton& crisp, const Plan& plan, Budget& budget)
        : VectorVisits(fuzzy, plan, budget),
          stepper_(fuzzy, budget),
          crisp_(crisp, budget),
          tiny_(plan.tiny) {
        offer(Letter{0}, fuzzy.initial(), crisp_.start());
    }

    [[nodiscard]] std::uint64_t work() const override { return crisp_.work(); }

private:
    bool is_ready(const Visit& visit) override { return crisp_.is_ready(visit.state); }

    Verdict go_on(const Visit& visit) override {
        stepper_.take(vectors()[visit.vector]);
        const Degree degree = crisp_.final(visit.state);
        if (stepper_.final_degree() != degree) return Verdict::fails;
        if (degree == tiny_) return Verdict::inexact;
        const auto follow = [&](Letter letter, Vector successor, std::optional<Transition> move) {
            offer(letter, std::move(successor), move ? move->target : LazyCdfa::dead);
        };
        stepper_.beside(crisp_.transitions(visit.state), follow);
        return Verdict::open;
    }

    void offer(Letter letter, Vector vector, State state) {
        Bounds& bounds = bounds_[state];
        in_hand().hold(std::move(vector));
        const bool is_least = !bounds.antichain.has_one_below(in_hand(), vectors());
        if (!is_least && bounds.join.is_above(in_hand())) return;
        const std::uint32_t id = add_visit(letter, state, Degree::one);
        bounds.join.add(in_hand().entries(), in_hand().arithmetic());
        if (is_least) bounds.antichain.add(id, vectors());
    }

    [[nodiscard]] std::optional<std::size_t> states_met() const override { return bounds_.size(); }

    Stepper stepper_;
    LazyCdfa crisp_;
    std::optional<Degree> tiny_;
    std::unordered_map<State, Bounds> bounds_;
};

class InclusionSearch final : public VectorVisits {
public:
    InclusionSearch(const Automaton& left, const Automaton& right, const Plan& plan, Budget& budget)
        : VectorVisits(right, plan, budget),
          stepper_(right, budget),
          left_(left),
          on_left_(*left.lattice(), budget) {
        in_hand().hold(right.initial());
        for (const auto& [state, degree] : left.initial()) offer(Letter{0}, state, degree);
    }

private:
    Verdict go_on(const Visit& visit) override {
        stepper_.take(vectors()[visit.vector]);
        const Degree degree = on_left_.multiply(visit.degree, left_.final(visit.state));
        if (!on_left_.less_or_equal(degree, stepper_.final_degree())) return Verdict::fails;
        const std::span<const Successor> successors = stepper_.successors();
        std::optional<Letter> held;
        for (const auto [letter, target, factor] : left_.transitions(visit.state)) {
            if (std::exchange(held, letter) != letter) {
                const auto found =
                    std::ranges::lower_bound(successors, letter, {}, &Successor::letter);
                const bool is_zero = found == successors.end() || found->letter != letter;
                in_hand().hold(is_zero ? Vector{} : stepper_.vector(*found));
            }
            offer(letter, target, on_left_.multiply(visit.degree, factor));
        }
        return Verdict::open;
    }

    /// A path with no lesser degree, beside a vector that is no greater, would fail first.
    void offer(Letter letter, State state, Degree degree) {
        if (degree == Degree::zero) return;
        auto& antichains = antichains_[state];
        Antichain* own = nullptr;
        for (auto& [other, antichain] : antichains) {
            in_hand().arithmetic().budget().tick(16);
            if (!in_hand().is_at_most(degree, other)) continue;
            if (antichain.has_one_below(in_hand(), vectors())) return;
            if (other == degree) own = &antichain;
        }
        if (own == nullptr) own = &antichains.emplace_back(degree, Antichain()).second;
        own->add(add_visit(letter, state, degree), vectors());
    }

    [[nodiscard]] std::optional<std::size_t> states_met() const override {
        return antichains_.size();
    }

    Stepper stepper_;
    Automaton left_;
    /// The sides share their order, but a truncated one multiplies in its own way.
    Arithmetic on_left_;
    /// For each state of `left_`, and each degree of a path to it.
    std::unordered_map<State, std::vector<std::pair<Degree, Antichain>>> antichains_;
};

/// Scales each vector so that the path beside it has the degree `window`. Entries above one are
/// lowered to that, and those below the window's square are dropped. Both only take from the right
/// side, so what holds here is true. docs/weighted.md says when a window is wide enough.
class WindowSearch final : public VectorVisits {
public:
    WindowSearch(Automaton left, const Automaton& right, Degree window, const Plan& plan,
                 Budget& budget)
        : VectorVisits(right, plan, budget),
          left_(std::move(left)),
          right_(right),
          window_(window),
          floor_(arithmetic().multiply(window, window)) {
        Vector start = right.initial();
        for (Entry& entry : start) entry.degree = arithmetic().multiply(window, entry.degree);
        for (const auto& [state, degree] : left_.initial()) {
            offer({Letter{0}, state, degree}, start);
        }
    }

private:
    Arithmetic& arithmetic() { return in_hand().arithmetic(); }

    Verdict go_on(const Visit& visit) override {
        // No kernel takes these steps, since its codes are for the degrees of one side only.
        const Entries entries = vectors()[visit.vector];
        const Vector vector(entries.begin(), entries.end());
        if (!arithmetic().less_or_equal(arithmetic().multiply(window_, left_.final(visit.state)),
                                        final_degree(right_, vector, arithmetic()))) {
            return is_greater_on_the_left(word()) ? Verdict::fails : Verdict::inexact;
        }
        for (Transitions unread = left_.transitions(visit.state); !unread.empty();) {
            const Vector next = step(right_, vector, unread[0].letter, arithmetic());
            for (const Transition move : take_letter(unread)) offer(move, next);
        }
        return Verdict::open;
    }

    bool is_greater_on_the_left(const Word& word) {
        Budget& budget = arithmetic().budget();
        return !arithmetic().less_or_equal(evaluate(left_, word, budget),
                                           evaluate(right_, word, budget));
    }

    void offer(Transition move, const Vector& vector) {
        Vector scaled;
        for (const auto& [state, degree] : vector) {
            const std::optional<Degree> ratio = arithmetic().less_or_equal(move.degree, degree)
                                                    ? Degree::one
                                                    : arithmetic().divide(degree, move.degree);
            if (ratio && arithmetic().less_or_equal(floor_, *ratio)) {
                scaled.push_back({state, *ratio});
            }
        }
        arithmetic().budget().tick(64 + 16 * vector.size());
        in_hand().hold(std::move(scaled));
        Antichain& antichain = antichains_[move.target];
        if (antichain.has_one_below(in_hand(), vectors())) return;
        antichain.add(add_visit(move.letter, move.target, window_), vectors());
    }

    Automaton left_;
    Automaton right_;
    Degree window_;
    Degree floor_;
    std::unordered_map<State, Antichain> antichains_;
};

}  // namespace

std::unique_ptr<Search> bounds_search(const Automaton& fuzzy, const Automaton& crisp,
                                      const Search::Plan& plan, Budget& budget) {
    return std::make_unique<BoundsSearch>(fuzzy, crisp, plan, budget);
}

std::unique_ptr<Search> inclusion_search(const Automaton& left, const Automaton& right,
                                         const Search::Plan& plan, Budget& budget) {
    return std::make_unique<InclusionSearch>(left, right, plan, budget);
}

std::unique_ptr<Search> window_search(const Automaton& left, const Automaton& right, Degree window,
                                      const Search::Plan& plan, Budget& budget) {
    return std::make_unique<WindowSearch>(left, right, window, plan, budget);
}

}  // namespace brzo
