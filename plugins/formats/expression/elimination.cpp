/// \file
/// State elimination (Brzozowski and McCluskey). The next state is always the one whose removal
/// adds the least text, as Delgado and Morais propose.
#include "terms.hpp"

namespace brzo::expression {
namespace {

class Elimination {
public:
    Elimination(const Automaton& automaton, Terms& terms, Budget& budget)
        : terms_(&terms), budget_(&budget), start_(automaton.states().size()), end_(start_ + 1) {
        budget.reserve((end_ + 1) * sizeof(Vertex));
        vertices_.resize(end_ + 1);
        for (const auto [state, degree] : automaton.initial()) {
            add(start_, index(state), terms.degree(degree));
        }
        for (const State state : automaton.states()) {
            add(index(state), end_, terms.degree(automaton.final(state)));
            add_transitions(state, automaton.transitions(state));
        }
        for (const State state : automaton.states()) rank(index(state));
    }

    Term run(std::uint64_t most_length, std::size_t most_height) && {
        const auto fits = [&] { return length_ <= most_length && height_ <= most_height; };
        while (fits() && !queue_.empty()) {
            const auto [growth, around, state] = queue_.extract(queue_.begin()).value();
            // The others add at least as much for now, so a large tangle is given up early.
            if (growth * queue_.size() > most_length) return nullptr;
            remove(state, fits);
        }
        return fits() ? terms_->choice(vertices_[start_].out[end_].terms) : nullptr;
    }

private:
    /// Its terms become one choice only when it is used, so that a long one is simplified once.
    struct Edge {
        std::vector<Term> terms;
        std::uint64_t length = 0;
    };

    /// What its removal adds, then the length around it, so that a chain is joined by halves.
    using Rank = std::tuple<std::uint64_t, std::uint64_t, std::size_t>;

    struct Vertex {
        std::set<std::size_t> in;
        std::map<std::size_t, Edge> out;
        Edge loop;
        std::uint64_t in_length = 0;
        std::uint64_t out_length = 0;
        std::optional<Rank> rank;
    };

    /// The letters with one target and one degree make a class.
    void add_transitions(State source, Transitions transitions) {
        std::map<std::pair<State, Degree>, std::vector<Letter>> classes;
        for (const auto [letter, target, degree] : transitions) {
            classes[{target, degree}].push_back(letter);
            budget_->tick(32);
        }
        // In the order of the transitions, since that of degrees differs from run to run.
        for (const auto [letter, target, degree] : transitions) {
            const std::vector<Letter>& letters = classes.at({target, degree});
            if (letter != letters[0]) continue;
            add(index(source), index(target),
                terms_->sequence({terms_->degree(degree), terms_->letters(letters)}));
        }
    }

    void add(std::size_t from, std::size_t to, Term term) {
        budget_->tick(256);
        if (term->kind == Node::Kind::choice && term->parts.empty()) return;
        Edge& edge = from == to ? vertices_[from].loop : vertices_[from].out[to];
        edge.terms.push_back(term);
        edge.length += term->length;
        length_ += term->length;
        height_ = std::max(height_, term->height);
        if (from == to) return;
        vertices_[to].in.insert(from);
        vertices_[to].in_length += term->length;
        vertices_[from].out_length += term->length;
    }

    Term take(std::size_t from, std::size_t to) {
        const Edge edge = std::move(vertices_[from].out.extract(to).mapped());
        vertices_[to].in.erase(from);
        vertices_[to].in_length -= edge.length;
        vertices_[from].out_length -= edge.length;
        length_ -= edge.length;
        return terms_->choice(edge.terms);
    }

    void rank(std::size_t state) {
        if (state >= start_) return;
        Vertex& vertex = vertices_[state];
        if (vertex.rank) queue_.erase(*vertex.rank);
        const std::uint64_t ins = vertex.in.size();
        const std::uint64_t outs = vertex.out.size();
        const std::uint64_t around = vertex.in_length + vertex.out_length + vertex.loop.length;
        const std::uint64_t after =
            vertex.in_length * outs + vertex.out_length * ins + vertex.loop.length * ins * outs;
        queue_.insert(vertex.rank.emplace(after - std::min(after, around), around, state));
        budget_->tick(64);
    }

    void remove(std::size_t state, const std::function<bool()>& fits) {
        Vertex& vertex = vertices_[state];
        length_ -= vertex.loop.length;
        const Term loops = terms_->star(terms_->choice(vertex.loop.terms));
        std::vector<std::pair<std::size_t, Term>> exits;
        while (!vertex.out.empty()) {
            const std::size_t to = vertex.out.begin()->first;
            exits.emplace_back(to, take(state, to));
        }
        while (!vertex.in.empty()) {
            const std::size_t from = *vertex.in.begin();
            const Term entry = take(from, state);
            for (const auto& [to, exit] : exits) {
                add(from, to, terms_->sequence({entry, loops, exit}));
            }
            if (!fits()) return;
            rank(from);
        }
        for (const auto& [to, exit] : exits) rank(to);
    }

    Terms* terms_;
    Budget* budget_;
    /// Two more vertices, before the initial states and after the final ones.
    std::size_t start_;
    std::size_t end_;
    std::vector<Vertex> vertices_;
    std::set<Rank> queue_;
    /// Of all edges together.
    std::uint64_t length_ = 0;
    std::size_t height_ = 0;
};

}  // namespace

Term eliminate_states(const Automaton& automaton, Terms& terms, std::uint64_t most_length,
                      std::size_t most_height, Budget& budget) {
    return Elimination(automaton, terms, budget).run(most_length, most_height);
}

}  // namespace brzo::expression
