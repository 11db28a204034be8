#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// C(f)(a) = ⋀ over u of τu(a) → f ∘ τu: the degree to which the language of the state a is
/// included in that of the vector f.
class Inclusion {
public:
    Inclusion(const Automaton& automaton, Budget& budget)
        : automaton_(automaton),
          arithmetic_(*automaton.lattice(), budget),
          futures_(reachable_vectors(automaton, Direction::backward, budget)),
          top_(arithmetic_.residuum(Degree::zero, Degree::zero)) {}

    Vector operator()(const Vector& vector) {
        std::vector<Degree> f(automaton_.states().size(), Degree::zero);
        for (const auto& [state, degree] : vector) f[index(state)] = degree;
        std::vector<Degree> included(f.size(), top_);
        for (const Vector& future : futures_) {
            arithmetic_.budget().tick(1 + 8 * future.size());
            Degree accepted = Degree::zero;
            for (const auto& [a, degree] : future) {
                accepted = arithmetic_.join(accepted, arithmetic_.multiply(f[index(a)], degree));
                if (accepted == top_) break;
            }
            if (accepted == top_) continue;  // x → top is top.
            for (const auto& [a, degree] : future) {
                Degree& bound = included[index(a)];
                bound = arithmetic_.meet(bound, arithmetic_.residuum(degree, accepted));
            }
        }
        std::vector<Entry> entries;
        for (const State a : automaton_.states()) entries.push_back({a, included[index(a)]});
        return make_vector(std::move(entries), arithmetic_);
    }

private:
    Automaton automaton_;
    Arithmetic arithmetic_;
    std::vector<Vector> futures_;
    Degree top_;
};

/// Start at C(σ) and step d ↦ C(d ∘ δx). Vectors with one language have one C, so the result is
/// minimal (arXiv 1410.6063). It needs the reverse Nerode automaton to be finite.
Automaton inclusion_degrees(const Automaton& automaton, Budget& budget) {
    require_residuum(*automaton.lattice());
    budget.begin("reverse Nerode automaton");
    Inclusion inclusion(automaton, budget);
    budget.begin("exploring");
    return explore_normalized(automaton, std::ref(inclusion), budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "inclusion-degrees",
                       .summary = "States are degrees of language inclusion; minimal."},
                      inclusion_degrees);
}
