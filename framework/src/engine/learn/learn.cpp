/// \file
/// Learning checks the successors of the kept vectors against the guess, and mends the guess
/// wherever one falls outside its bounds. docs/learning.md has the argument.
#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>

#include "automaton/transform.hpp"
#include "core/standing.hpp"
#include "engine/explore/letter_classes.hpp"
#include "engine/learn/guess.hpp"

namespace brzo {
namespace {

using Id = Guess::Id;

/// A successor that the guess has yet to take in.
struct Finding {
    Letter letter;
    Vector vector;
    TestTree::Node sifted;
};

/// What one thread needs to check vectors. It only reads the guess.
class alignas(64) Checker {
public:
    Checker(const Automaton& automaton, const Stepper& model, Budget budget)
        : budget_(std::move(budget)), stepper_(model, budget_), in_hand_(automaton, budget_) {}

    std::vector<Finding> all_successors(Id id, const Guess& guess) {
        std::vector<Finding> findings;
        take(id, guess);
        for (const Successor& successor : stepper_.successors()) {
            findings.push_back(finding(successor.letter, stepper_.vector(successor), guess));
        }
        return findings;
    }

    /// The successors outside the bounds of the class that the guess has for them.
    std::vector<Finding> strays(Id id, const Guess& guess) {
        std::vector<Finding> findings;
        take(id, guess);
        const auto check = [&](Letter letter, Vector successor, std::optional<Guess::Edge> edge) {
            const Guess::Class guessed = edge ? guess.class_of(edge->target) : Guess::dead;
            if (guess.is_least_of(guessed, successor)) return;
            in_hand_.hold(std::move(successor));
            if (guess.bounds(guessed).enclose(in_hand_, guess.vectors())) return;
            findings.push_back(finding(letter, in_hand_.entries(), guess));
        };
        stepper_.beside(guess.edges(guess.class_of(id)), check);
        return findings;
    }

private:
    void take(Id id, const Guess& guess) {
        budget_.count_states(guess.vectors().size() - 1);
        stepper_.take(guess.vectors()[id]);
    }

    Finding finding(Letter letter, Vector vector, const Guess& guess) {
        const auto sifted = guess.tree().sift(vector, TestTree::root, in_hand_.arithmetic());
        return {letter, std::move(vector), sifted};
    }

    Budget budget_;
    Stepper stepper_;
    Spread in_hand_;
};

class Learner {
public:
    Learner(const Automaton& automaton, Budget& budget)
        : automaton_(automaton),
          budget_(&budget),
          letters_(automaton, budget),
          stepper_(letters_.merged(), budget),
          guess_(letters_.merged(), budget),
          team_(budget.limits().threads) {}

    /// Gives up at the first class whose final degree is `unwanted`.
    std::optional<Automaton> run(std::optional<Degree> unwanted) {
        for (Guess::Class seen = 0; advance();) {
            for (; seen < guess_.size(); ++seen) {
                if (guess_.final_degree(seen) == unwanted) return std::nullopt;
            }
        }
        return to_automaton(letters_.split(guess_.table(), *budget_), automaton_, team_, *budget_);
    }

private:
    /// Does a batch of work. False once the guess is proved.
    bool advance() {
        enqueue(guess_.take_unchecked());
        const std::size_t without_edges = guess_.size() - guess_.first_without_edges();
        report_odds(odds_with_bounds(guess_.vectors().size(), guess_.size(),
                                     queue_.size() + without_edges));
        if (without_edges != 0) {
            find_edges();
            return true;
        }
        if (queue_.empty()) enqueue(guess_.outdated());
        if (queue_.empty()) return false;
        check_kept();
        return true;
    }

    void enqueue(const std::vector<Id>& ids) {
        is_queued_.resize(guess_.vectors().size());
        for (const Id id : ids) {
            if (is_queued_[id]) continue;
            is_queued_[id] = true;
            queue_.emplace(guess_.vectors()[id].size(), id);
        }
    }

    void find_edges() {
        std::vector<Id> batch;
        for (auto own = guess_.first_without_edges();
             own < guess_.size() && batch.size() < batch_size(); ++own) {
            batch.push_back(guess_.representative(own));
        }
        std::vector<Guess::Edge> edges;
        for (std::vector<Finding>& findings : examine(batch, &Checker::all_successors)) {
            edges.clear();
            for (auto& [letter, vector, sifted] : findings) {
                edges.push_back({letter, guess_.add(std::move(vector), sifted)});
            }
            guess_.add_edges(edges);
        }
    }

    void check_kept() {
        std::vector<Id> batch;
        for (; !queue_.empty() && batch.size() < batch_size(); queue_.pop()) {
            batch.push_back(queue_.top().second);
            is_queued_[batch.back()] = false;
        }
        auto source = batch.begin();
        for (std::vector<Finding>& findings : examine(batch, &Checker::strays)) {
            for (auto& [letter, vector, sifted] : findings) {
                guess_.reconcile(*source, letter, guess_.add(std::move(vector), sifted));
            }
            ++source;
        }
    }

    /// Enough to outweigh meeting the other threads. More would check against an older guess.
    [[nodiscard]] std::size_t share_of_a_thread() const {
        constexpr std::size_t successors_a_thread = 512;
        const std::size_t letters = std::max<std::size_t>(letters_.merged().letters().size(), 1);
        return divide_up(successors_a_thread, letters);
    }

    [[nodiscard]] std::size_t batch_size() const { return team_.available() * share_of_a_thread(); }

    /// The findings of each of `batch`.
    std::vector<std::vector<Finding>> examine(const std::vector<Id>& batch,
                                              std::vector<Finding> (Checker::*look)(Id,
                                                                                    const Guess&)) {
        for (const Id id : batch) guess_.mark_checked(id);
        const auto threads = static_cast<unsigned>(divide_up(batch.size(), share_of_a_thread()));
        while (checkers_.size() < threads) checkers_.emplace_back(automaton_, stepper_, *budget_);
        std::vector<std::vector<Finding>> findings(batch.size());
        std::atomic<std::size_t> next = 0;
        team_.run(threads, [&](unsigned member) {
            for (std::size_t at = next++; at < batch.size(); at = next++) {
                findings[at] = (checkers_[member].*look)(batch[at], guess_);
            }
        });
        return findings;
    }

    Automaton automaton_;
    Budget* budget_;
    LetterClasses letters_;
    Stepper stepper_;
    Guess guess_;
    SmallestFirst queue_;
    std::vector<bool> is_queued_;
    std::deque<Checker> checkers_;
    Team team_;
};

}  // namespace

Automaton learn(const Automaton& automaton, Direction direction, Budget& budget) {
    require_idempotent(*automaton.lattice());
    const auto attempt = [&](const Automaton& source, std::optional<Degree> unwanted) {
        return Learner(direction == Direction::forward ? source : mirror(source, budget), budget)
            .run(unwanted);
    };
    if (!can_cut_off(automaton) || !has_fuzzy_cycle(automaton, budget)) {
        return attempt(automaton, std::nullopt).value();
    }
    // Entries that fall for ever would keep an antichain growing.
    for (CutOff cut(automaton);; cut.lower(budget)) {
        if (auto exact = attempt(cut.apply(automaton, budget), cut.tiny())) return *exact;
    }
}

}  // namespace brzo
