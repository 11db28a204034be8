/// \file
/// Dijkstra's search through factorized vectors, by the regret of the best word that leads to each.
/// So a vector is expanded with the least regret that it can have, and an entry that is out of the
/// beam even then is out of it for every word. Degrees are exact; only regrets are rounded.
#include "approximation/beam_search.hpp"

#include "approximation/regrets.hpp"
#include "automaton/access_words.hpp"
#include "automaton/cdfa_table.hpp"
#include "automaton/storage.hpp"
#include "core/hash.hpp"
#include "core/sort.hpp"
#include "engine/outputs/proofs.hpp"
#include "lattice/costs.hpp"
#include "lattice/rounding.hpp"

#include <brzo/outputs.hpp>

#include <queue>

namespace brzo {
namespace {

class BeamSearch {
public:
    BeamSearch(const Automaton& automaton, double beam, const Tolerance& tolerance, Budget& budget)
        : automaton_(automaton),
          outputs_(automaton.lattice()->outputs()),
          most_(with_slack(beam, 1e7)),
          budget_(&budget),
          regrets_(automaton, most_, budget),
          scale_(automaton.lattice(), degrees_of(automaton), budget),
          arithmetic_(scale_, budget),
          exact_(*automaton.lattice(), budget),
          keys_(budget) {
        if (tolerance) rounding_.emplace(tolerance.cost);
    }

    Automaton run() {
        for (const Regrets::Step& start : regrets_.starts()) {
            paths_.push_back({{}, start.target, arithmetic_.weight(start.degree), start.regret});
        }
        const Degree initial = paths_.empty() ? Degree::zero : arrive(paths_, no_parent).degree;
        while (!queue_.empty()) {
            const auto [regret, id] = queue_.top();
            queue_.pop();
            budget_->tick(64);
            if (regret == nodes_[id].regret) expand(id);
        }
        Team team(1);
        return to_weighted(breadth_first(), initial, automaton_, Pushed::unknown, team, *budget_);
    }

    /// Those of the states that `run` has built.
    std::vector<Vector> vectors() {
        std::vector<Vector> all = reserved_vector<Vector>(order_.size(), *budget_);
        for (const std::uint32_t id : order_) {
            Vector& vector = all.emplace_back();
            for (const Path& entry : entries_of(nodes_[id])) {
                vector.push_back({entry.state, arithmetic_.degree(entry.weight)});
            }
            budget_->tick(64 + 16 * vector.size());
        }
        return all;
    }

private:
    /// The paths for one word into `state`. In a stored vector, `regret` is beyond the node's.
    struct Path {
        Letter letter;
        State state;
        Weight weight;
        double regret;
    };

    struct Node {
        double regret;
        std::uint32_t parent;
        Letter letter;
        std::size_t first_entry;
        std::uint32_t entry_count;
        Degree final = Degree::zero;
        std::uint32_t first_move = 0;
        std::uint32_t last_move = 0;
    };

    [[nodiscard]] std::span<const Path> entries_of(const Node& node) const {
        return {entries_.data() + node.first_entry, node.entry_count};
    }

    void expand(std::uint32_t id) {
        const Node node = nodes_[id];
        Weight final = 0;
        paths_.clear();
        for (const Path& entry : entries_of(node)) {
            const double regret = node.regret + entry.regret;
            const auto after = [&](const Regrets::Step& step) {
                return arithmetic_.multiply(entry.weight, arithmetic_.weight(step.degree));
            };
            for (const Regrets::Step& end : regrets_.ends(entry.state)) {
                if (regret + end.regret <= most_) final = arithmetic_.join(final, after(end));
            }
            for (const Regrets::Step& move : regrets_.moves(entry.state)) {
                if (regret + move.regret > most_) continue;
                paths_.push_back({move.letter, move.target, after(move), regret + move.regret});
            }
            budget_->tick(16 + 16 * regrets_.moves(entry.state).size());
        }
        if (has_two_outputs(final)) throw two_outputs(word_to(id, nodes_), automaton_, *budget_);
        const auto in_order = [](const Path& a, const Path& b) {
            return std::tie(a.letter, a.state) < std::tie(b.letter, b.state);
        };
        sort_within(paths_.begin(), paths_.end(), in_order, *budget_);
        nodes_[id].final = arithmetic_.degree(final);
        nodes_[id].first_move = static_cast<std::uint32_t>(moves_.size());
        for (auto first = paths_.begin(), last = first; first != paths_.end(); first = last) {
            while (last != paths_.end() && last->letter == first->letter) ++last;
            moves_.push_back(arrive({first, last}, id));
        }
        check_transition_count(moves_.size());
        nodes_[id].last_move = static_cast<std::uint32_t>(moves_.size());
    }

    /// The transition to the vector of `paths`, which have one letter and are in order.
    Transition arrive(std::span<const Path> paths, std::uint32_t parent) {
        const std::size_t first = entries_.size();
        double regret = most_;
        for (const Path& path : paths) {
            regret = std::min(regret, path.regret);
            if (entries_.size() == first || entries_.back().state != path.state) {
                entries_.push_back(path);
                continue;
            }
            Path& entry = entries_.back();
            entry.weight = arithmetic_.join(entry.weight, path.weight);
            entry.regret = std::min(entry.regret, path.regret);
            if (has_two_outputs(entry.weight)) refuse(entry, parent);
        }
        const std::span<Path> entries(entries_.data() + first, entries_.end());
        const Weight factor = divide_by_factor(entries);
        for (Path& entry : entries) entry.regret -= regret;

        const Letter letter = paths[0].letter;
        const auto [id, is_new] = keys_.insert(key_of(entries));
        if (is_new) {
            nodes_.push_back(
                {HUGE_VAL, parent, letter, first, static_cast<std::uint32_t>(entries.size())});
            budget_->count_states(nodes_.size());
        } else {
            entries_.resize(first);
        }
        if (Node& node = nodes_[id]; regret < node.regret) {
            node.regret = regret;
            node.parent = parent;
            node.letter = letter;
            queue_.emplace(regret, id);
        }
        budget_->tick(64 + 32 * paths.size());
        return {letter, State{id}, arithmetic_.degree(factor)};
    }

    /// As `factorize`.
    Weight divide_by_factor(std::span<Path> entries) {
        Weight factor = entries[0].weight;
        for (const Path& entry : entries.subspan(1)) {
            factor = outputs_ == nullptr
                         ? arithmetic_.join(factor, entry.weight)
                         : arithmetic_.weight(exact_.common_factor(
                               arithmetic_.degree(factor), arithmetic_.degree(entry.weight)));
        }
        const auto quotient = [&](const Path& entry) {
            return entry.weight == factor ? arithmetic_.one()
                                          : arithmetic_.divide(entry.weight, factor);
        };
        if (std::ranges::count(entries, Weight{0}, quotient) != 0) return arithmetic_.one();
        for (Path& entry : entries) entry.weight = quotient(entry);
        return factor;
    }

    std::span<const std::uint64_t> key_of(std::span<const Path> entries) {
        key_.clear();
        for (const Path& entry : entries) {
            const std::uint64_t string =
                outputs_ == nullptr ? 0 : index(terms_of(entry.weight)[0].string);
            key_.push_back(string << 32U | index(entry.state));
            key_.push_back(rounding_
                               ? rounding_->key(arithmetic_.real_cost(entry.weight), entry.weight)
                               : entry.weight);
        }
        return key_;
    }

    std::span<const Outputs::Term> terms_of(Weight weight) {
        return outputs_->terms(arithmetic_.degree(weight));
    }

    bool has_two_outputs(Weight weight) {
        return outputs_ != nullptr && terms_of(weight).size() > 1;
    }

    /// Each ending from the state of `entry` then gives an input two outputs.
    [[noreturn]] void refuse(const Path& entry, std::uint32_t parent) {
        Word word;
        if (parent != no_parent) {
            word = word_to(parent, nodes_);
            word.push_back(entry.letter);
        }
        const AccessWords endings(automaton_, {&entry.state, 1}, *budget_);
        const auto is_final = [&](State state) { return automaton_.final(state) != Degree::zero; };
        const State last = *std::ranges::find_if(endings.reached(), is_final);
        std::ranges::copy(endings.to(last), std::back_inserter(word));
        throw two_outputs(word, automaton_, *budget_);
    }

    Table breadth_first() {
        constexpr std::uint32_t unseen = ~0U;
        Buffer<std::uint32_t> numbers(nodes_.size(), unseen, *budget_);
        const auto number_of = [&](std::uint32_t id) {
            if (numbers[id] == unseen) {
                numbers[id] = static_cast<std::uint32_t>(order_.size());
                order_.push_back(id);
            }
            return numbers[id];
        };
        if (!nodes_.empty()) number_of(0);
        Table table;
        while (table.size() < order_.size()) {
            const Node& node = nodes_[order_[table.size()]];
            for (std::uint32_t at = node.first_move; at < node.last_move; ++at) {
                const auto [letter, target, degree] = moves_[at];
                table.add_transition(letter, number_of(index(target)), degree);
                budget_->tick(16);
            }
            table.end_state(node.final);
        }
        return table;
    }

    using Task = std::pair<double, std::uint32_t>;

    Automaton automaton_;
    const Outputs* outputs_;
    double most_;
    Budget* budget_;
    Regrets regrets_;
    CostScale scale_;
    CostArithmetic arithmetic_;
    Arithmetic exact_;
    std::optional<Rounding> rounding_;

    ArraySet<std::uint64_t> keys_;
    Buffer<Node> nodes_;
    Buffer<Path> entries_;
    Buffer<Transition> moves_;
    /// The nodes, breadth-first.
    Buffer<std::uint32_t> order_;
    std::priority_queue<Task, std::vector<Task>, std::greater<>> queue_;
    std::vector<Path> paths_;
    std::vector<std::uint64_t> key_;
};

}  // namespace

Automaton factorize_in_beam(const Automaton& automaton, const Beam& beam,
                            const Tolerance& tolerance, Budget& budget) {
    return BeamSearch(automaton, beam.cost, tolerance, budget).run();
}

std::pair<Automaton, std::vector<Vector>> vectors_in_beam(const Automaton& automaton, double beam,
                                                          Budget& budget) {
    BeamSearch search(automaton, beam, {}, budget);
    Automaton result = search.run();
    return {std::move(result), search.vectors()};
}

}  // namespace brzo
