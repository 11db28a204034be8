/// \file
/// Follows the paths of the fuzzy side by their *ratio* to the one path of the deterministic side
/// (after Lombardy and Mairesse). If no word is greater on the fuzzy side, each pair of states has
/// a best ratio, and a path that falls below it can never catch up. So such paths are dropped, and
/// what is left of a vector is only a set, of which an antichain is kept.
#include "automaton/access_words.hpp"
#include "core/hash.hpp"
#include "core/sort.hpp"
#include "core/standing.hpp"
#include "engine/decide/search.hpp"
#include "lattice/costs.hpp"

namespace brzo {
namespace {

/// One degree over another. Not every lattice has degrees above one, so those are kept inverted.
struct Ratio {
    Weight weight = 0;
    bool is_inverted = false;
    friend bool operator==(const Ratio&, const Ratio&) = default;
};

class Ratios {
public:
    struct Indivisible {};

    Ratios(const CostScale& scale, Budget& budget) : arithmetic_(scale, budget) {}

    [[nodiscard]] Ratio one() const { return {arithmetic_.one()}; }

    /// `ratio` ⊗ x / y, where neither is zero.
    Ratio scaled(Ratio ratio, Degree x, Degree y) {
        Weight above = arithmetic_.weight(x);
        Weight below = arithmetic_.weight(y);
        Weight& own = ratio.is_inverted ? below : above;
        own = arithmetic_.multiply(own, ratio.weight);
        const bool is_inverted = !arithmetic_.less_or_equal(above, below);
        if (is_inverted) std::swap(above, below);
        const Weight quotient = arithmetic_.divide(above, below);
        if (quotient == 0) throw Indivisible{};
        return {quotient, is_inverted};
    }

    bool less(Ratio a, Ratio b) {
        if (a.is_inverted != b.is_inverted) return b.is_inverted;
        return a.is_inverted ? !arithmetic_.less_or_equal(a.weight, b.weight)
                             : !arithmetic_.less_or_equal(b.weight, a.weight);
    }

private:
    CostArithmetic arithmetic_;
};

std::vector<Degree> degrees_of_both(const Automaton& one, const Automaton& other) {
    std::vector<Degree> degrees = degrees_of(one);
    std::ranges::copy(degrees_of(other), std::back_inserter(degrees));
    return degrees;
}

class RatioSearch final : public Search {
public:
    RatioSearch(const Automaton& fuzzy, const Automaton& deterministic, Relation relation,
                Budget& budget)
        : fuzzy_(fuzzy),
          deterministic_(deterministic),
          relation_(relation),
          budget_(&budget),
          scale_(fuzzy.lattice(), degrees_of_both(fuzzy, deterministic), budget),
          ratios_(scale_, budget),
          dead_{static_cast<std::uint32_t>(deterministic.states().size())},
          last_at_(index(dead_) + 1, none, budget),
          bests_(budget) {}

    Verdict advance() override {
        try {
            if (!std::exchange(has_started_, true)) start();
            for (const std::uint64_t end = budget_->steps() + steps_a_turn;
                 next_ < nodes_.size() && budget_->steps() < end; ++next_) {
                if (differs(nodes_[next_])) return Verdict::fails;
                expand(next_);
            }
        } catch (const Ratios::Indivisible&) {
            return Verdict::unable;
        }
        report_odds(next_ / (static_cast<double>(nodes_.size()) - next_ + 1));
        return next_ < nodes_.size() ? Verdict::open : Verdict::holds;
    }

    [[nodiscard]] Word word() const override {
        return next_ < nodes_.size() ? word_to(next_, nodes_) : Word{};
    }

    [[nodiscard]] bool goes_by_length() const override { return true; }

private:
    static constexpr std::uint32_t none = ~0U;
    static constexpr std::uint64_t steps_a_turn = 4096;

    struct Path {
        Letter letter;
        State state;
        Ratio ratio;
    };

    /// A word, by the state of the deterministic side and the paths that are left.
    struct Node {
        State home;
        std::uint32_t parent;
        Letter letter;
        std::uint32_t previous_at_home = none;
        std::size_t first_path = 0;
        std::size_t path_count = 0;
        /// A bit for each path's state, modulo 64.
        std::uint64_t signature = 0;
    };

    struct Best {
        State home;
        State state;
        Ratio ratio;
    };

    [[nodiscard]] std::span<const Path> paths_of(const Node& node) const {
        return {paths_.data() + node.first_path, node.path_count};
    }

    void start() {
        const Vector& initial = deterministic_.initial();
        const Entry own = initial.empty() ? Entry{dead_, Degree::one} : initial[0];
        for (const auto& [state, degree] : fuzzy_.initial()) {
            steps_.push_back({Letter{}, state, ratios_.scaled(ratios_.one(), degree, own.degree)});
        }
        offer({own.state, no_parent, Letter{}}, steps_);
    }

    bool differs(const Node& node) {
        const Degree final = node.home == dead_ ? Degree::zero : deterministic_.final(node.home);
        bool is_met = final == Degree::zero || relation_ == Relation::at_most;
        for (const Path& path : paths_of(node)) {
            const Degree own = fuzzy_.final(path.state);
            if (own == Degree::zero) continue;
            if (final == Degree::zero) return true;
            const Ratio ratio = ratios_.scaled(path.ratio, own, final);
            if (ratio.is_inverted) return true;
            is_met = is_met || ratio == ratios_.one();
        }
        if (is_met) return false;
        // If a dropped path makes up for it, the path that beat it will show a difference.
        const Word own = word();
        return evaluate(fuzzy_, own, *budget_) != evaluate(deterministic_, own, *budget_);
    }

    /// The deterministic side's transition. Those that it lacks lead to the dead state.
    [[nodiscard]] Transition move_from(State home, Letter letter) const {
        if (home != dead_) {
            const Transitions moves = deterministic_.transitions(home, letter);
            if (!moves.empty()) return moves[0];
        }
        return {letter, dead_, Degree::one};
    }

    void expand(std::uint32_t id) {
        const State home = nodes_[id].home;
        steps_.clear();
        for (const Path& path : paths_of(nodes_[id])) {
            for (const auto [letter, target, degree] : fuzzy_.transitions(path.state)) {
                const Degree other = move_from(home, letter).degree;
                steps_.push_back({letter, target, ratios_.scaled(path.ratio, degree, other)});
                budget_->tick(32);
            }
        }
        const auto in_order = [](const Path& a, const Path& b) {
            return std::tie(a.letter, a.state) < std::tie(b.letter, b.state);
        };
        sort_within(steps_.begin(), steps_.end(), in_order, *budget_);
        for (std::span<const Path> rest = steps_; !rest.empty();) {
            const Letter letter = rest[0].letter;
            const auto count =
                std::ranges::upper_bound(rest, letter, {}, &Path::letter) - rest.begin();
            offer({move_from(home, letter).target, id, letter},
                  rest.first(static_cast<std::size_t>(count)));
            rest = rest.subspan(static_cast<std::size_t>(count));
        }
        if (home == dead_ || relation_ == Relation::at_most) return;
        for (const Transition move : deterministic_.transitions(home)) {
            if (std::ranges::binary_search(steps_, move.letter, {}, &Path::letter)) continue;
            offer({move.target, id, move.letter}, {});
        }
    }

    /// Keeps `node` with those of `paths` that no earlier one beats, unless it tells nothing new.
    void offer(Node node, std::span<const Path> paths) {
        node.first_path = paths_.size();
        bool improves = false;
        for (const Path& path : paths) {
            const auto [id, is_new] = bests_.insert({node.home, path.state, path.ratio});
            Ratio& best = bests_[id].ratio;
            const bool is_better = is_new || ratios_.less(best, path.ratio);
            budget_->tick(32);
            if (!is_better && (path.ratio != best || relation_ == Relation::at_most)) continue;
            improves = improves || is_better;
            best = path.ratio;
            const bool repeats =
                paths_.size() > node.first_path && paths_.back().state == path.state;
            (repeats ? paths_.back() : *paths_.extend(1)) = path;
            node.signature |= std::uint64_t{1} << (index(path.state) % 64);
        }
        node.path_count = paths_.size() - node.first_path;
        if (!improves && (relation_ == Relation::at_most || has_subset(node))) {
            paths_.resize(node.first_path);
            return;
        }
        node.previous_at_home =
            std::exchange(last_at_[index(node.home)], static_cast<std::uint32_t>(nodes_.size()));
        nodes_.push_back(node);
        budget_->count_states(nodes_.size());
    }

    /// Whether an earlier node has only some of these states, and so does no better on any word.
    bool has_subset(const Node& node) {
        for (auto at = last_at_[index(node.home)]; at != none; at = nodes_[at].previous_at_home) {
            budget_->tick(2);
            if ((nodes_[at].signature & ~node.signature) != 0) continue;
            budget_->tick(node.path_count);
            if (std::ranges::includes(paths_of(node), paths_of(nodes_[at]), {}, &Path::state,
                                      &Path::state)) {
                return true;
            }
        }
        return false;
    }

    Automaton fuzzy_;
    Automaton deterministic_;
    Relation relation_;
    Budget* budget_;
    CostScale scale_;
    Ratios ratios_;
    State dead_;
    /// In order of discovery, so those from `next_` on are the queue.
    Buffer<Node> nodes_;
    std::uint32_t next_ = 0;
    bool has_started_ = false;
    Buffer<Path> paths_;
    /// The last node at each state of the deterministic side.
    Buffer<std::uint32_t> last_at_;
    PairTable<Best, &Best::home, &Best::state> bests_;
    std::vector<Path> steps_;
};

}  // namespace

std::unique_ptr<Search> ratio_search(const Automaton& fuzzy, const Automaton& deterministic,
                                     Relation relation, Budget& budget) {
    return std::make_unique<RatioSearch>(fuzzy, deterministic, relation, budget);
}

}  // namespace brzo
