#include "engine/infinity/stabilization.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/hash.hpp"
#include "engine/infinity/spell.hpp"
#include "engine/infinity/trend_matrix.hpp"

#include <brzo/infinity.hpp>
#include <brzo/weighted.hpp>

#include <unordered_set>

namespace brzo {
namespace {

/// The states that bear on `question`.
std::vector<State> relevant_states(const Automaton& automaton, Question question, Budget& budget) {
    const Buffer<std::uint8_t> reached = reachable_states(automaton, budget);
    const Buffer<std::uint8_t> live = live_states(automaton, budget);
    std::vector<State> states;
    for (const State state : automaton.states()) {
        if (question != Question::backward && reached[index(state)] == 0) continue;
        if (question != Question::forward && live[index(state)] == 0) continue;
        states.push_back(state);
    }
    return states;
}

/// Whether the degrees above one can only change a path's degree by a bounded factor: they lie on
/// no cycle, commute and have inverses.
bool has_bounded_gains(const Automaton& automaton, Budget& budget) {
    if (only_descends(automaton)) return true;
    const Lattice& lattice = *automaton.lattice();
    if (!can_push(lattice)) return false;
    std::unordered_set<Degree> gains;
    for (const Degree degree : degrees_of(automaton)) {
        budget.tick(256);
        if (lattice.less_or_equal(degree, Degree::one)) continue;
        if (lattice.multiply(degree, lattice.divide(Degree::one, degree)) != Degree::one) {
            return false;
        }
        gains.insert(degree);
    }
    const std::vector<std::uint32_t> components = strong_components(automaton, budget);
    for (const State state : automaton.states()) {
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            if (components[index(target)] == components[index(state)] && gains.contains(degree)) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace

/// The closure of the letters' matrices under product and ♯, built breadth-first. Each element
/// remembers how it arose, which is the witness if it turns out to vanish.
class StabilizationSearch::Monoid {
public:
    Monoid(Automaton automaton, std::vector<State> states, Question question, Budget& budget)
        : automaton_(std::move(automaton)),
          states_(std::move(states)),
          question_(question),
          positions_(automaton_.states().size(), irrelevant, budget),
          algebra_(states_.size()),
          elements_(budget) {
        for (std::size_t at = 0; at < states_.size(); ++at) {
            positions_[index(states_[at])] = static_cast<std::uint32_t>(at);
            if (automaton_.final(states_[at]) != Degree::zero) finals_.push_back(at);
        }
        for (const Entry& entry : automaton_.initial()) {
            const std::uint32_t at = positions_[index(entry.state)];
            if (at != irrelevant) initials_.push_back(at);
        }
    }

    [[nodiscard]] bool is_closed() const {
        return !has_letters_left() && frontier_ == elements_.size();
    }
    [[nodiscard]] std::uint64_t work() const { return letters_work_ + algebra_.work(); }

    /// Adds one letter, or tries one product. Every element is a product of generators, so it is
    /// enough to multiply by those on the right. A generator that comes late first catches up with
    /// the others.
    void advance() {
        if (has_letters_left()) {
            add_letter(Letter{letters_added_++});
            return;
        }
        Generator& generator = generators_[turn_];
        if (generator.multiplied <= frontier_) {
            const Origin origin{Origin::Kind::product, generator.multiplied++, generator.element};
            algebra_.multiply(elements_[origin.left], elements_[origin.right], product_);
            add(product_, origin);
        } else if (++turn_ == generators_.size()) {
            turn_ = 0;
            ++frontier_;
        }
    }

private:
    struct Origin {
        enum class Kind : std::uint8_t { letter, product, sharp };
        Kind kind;
        std::uint32_t left;  ///< The letter, the left factor, or the idempotent.
        std::uint32_t right;
    };

    struct Generator {
        std::uint32_t element;
        std::uint32_t multiplied = 0;
    };

    static constexpr std::uint32_t irrelevant = ~0U;

    [[nodiscard]] bool has_letters_left() const {
        return letters_added_ < automaton_.letters().size();
    }

    void add_letter(Letter letter) {
        TrendAlgebra::Matrix matrix = algebra_.none();
        letters_work_ += 2 * matrix.size() + 30 * states_.size();
        for (std::size_t from = 0; from < states_.size(); ++from) {
            for (const Transition transition : automaton_.transitions(states_[from], letter)) {
                letters_work_ += 10;
                const std::uint32_t to = positions_[index(transition.target)];
                if (to == irrelevant) continue;
                const bool is_free = transition.degree == Degree::one;
                algebra_.allow(matrix, from, to, is_free ? Trend::free : Trend::bounded);
            }
        }
        add(matrix, {Origin::Kind::letter, index(letter), 0});
    }

    void add(const TrendAlgebra::Matrix& matrix, Origin origin) {
        const std::optional<std::uint32_t> id = insert(matrix, origin);
        if (!id) return;
        algebra_.multiply(matrix, matrix, square_);
        if (square_ == matrix) insert(algebra_.sharp(matrix), {Origin::Kind::sharp, *id, 0});
    }

    /// The id of `matrix`, if it is new.
    std::optional<std::uint32_t> insert(const TrendAlgebra::Matrix& matrix, Origin origin) {
        const auto [id, is_new] = elements_.insert(matrix);
        if (!is_new) return std::nullopt;
        origins_.push_back(origin);
        if (origin.kind != Origin::Kind::product) generators_.push_back({id});
        // Only ♯ brings in the vanishing, so nothing can be found before its first use.
        has_sharp_ = has_sharp_ || origin.kind == Origin::Kind::sharp;
        if (has_sharp_) examine(id);
        return id;
    }

    void examine(std::uint32_t id) {
        const auto vanishes = [&](std::span<const std::size_t> from,
                                  std::span<const std::size_t> to) {
            return algebra_.best(elements_[id], from, to) == Trend::vanishing;
        };
        if (question_ == Question::language) {
            if (!vanishes(initials_, finals_)) return;
            throw vanishing_proof(automaton_, question_, expression(id));
        }
        const bool forward = question_ == Question::forward;
        for (std::size_t at = 0; at < states_.size(); ++at) {
            if (!(forward ? vanishes(initials_, {&at, 1}) : vanishes({&at, 1}, finals_))) continue;
            throw vanishing_proof(automaton_, question_, expression(id), states_[at]);
        }
    }

    /// How the element arose, with ♯ written as ^n. It recurses only where ♯ is nested.
    [[nodiscard]] std::string expression(std::uint32_t id) const {
        std::vector<std::string> factors;
        for (; origins_[id].kind == Origin::Kind::product; id = origins_[id].left) {
            factors.push_back(expression(origins_[id].right));
        }
        const Origin origin = origins_[id];
        if (origin.kind == Origin::Kind::letter) {
            factors.push_back(spell(automaton_.alphabet()[origin.left]));
        } else {
            const bool is_letter = origins_[origin.left].kind == Origin::Kind::letter;
            const std::string inner = expression(origin.left);
            factors.push_back(is_letter ? inner + "^n" : "(" + inner + ")^n");
        }
        std::reverse(factors.begin(), factors.end());
        return join_factors(factors);
    }

    Automaton automaton_;
    std::vector<State> states_;
    Question question_;
    /// Of each state, in `states_`.
    Buffer<std::uint32_t> positions_;
    std::vector<std::size_t> initials_;
    std::vector<std::size_t> finals_;
    TrendAlgebra algebra_;
    ArraySet<std::uint64_t> elements_;
    Buffer<Origin> origins_;
    std::vector<Generator> generators_;
    std::uint32_t letters_added_ = 0;
    std::uint64_t letters_work_ = 0;
    bool has_sharp_ = false;
    /// The elements before this one have been multiplied by every generator so far.
    std::uint32_t frontier_ = 0;
    std::size_t turn_ = 0;
    TrendAlgebra::Matrix product_;
    TrendAlgebra::Matrix square_;
};

StabilizationSearch::StabilizationSearch(Automaton automaton, Question question, Budget& budget)
    : automaton_(std::move(automaton)),
      question_(question),
      budget_(&budget),
      // The price of finding the relevant states.
      work_(50 * (automaton_.states().size() + automaton_.transition_count())),
      is_complete_(!automaton_.lattice()->laws().strict || automaton_.storage()->degrees.empty()) {}

StabilizationSearch::~StabilizationSearch() = default;

void StabilizationSearch::search(std::uint64_t work) {
    if (states_.empty()) {
        if (has_fuzzy_cycle(automaton_, *budget_) && has_bounded_gains(automaton_, *budget_)) {
            states_ = relevant_states(automaton_, question_, *budget_);
        }
        is_complete_ = states_.empty();
        if (is_complete_) return;
    }
    try {
        if (states_.size() > LassoSearch::few_states) search_lassos(work / 2);
        search_monoid(work);
    } catch (const Infinite&) {
        try_laws({automaton_}, *budget_);  // The proof is no better than the declared laws.
        throw;
    }
}

void StabilizationSearch::search_lassos(std::uint64_t work) {
    if (!lassos_) lassos_.emplace(automaton_, question_, *budget_);
    const std::uint64_t before = lassos_->work();
    lassos_->search_until(work);
    work_ += lassos_->work() - before;
}

void StabilizationSearch::search_monoid(std::uint64_t work) {
    if (!monoid_) {
        // Beyond this a single product takes longer than a run may overstay its time.
        constexpr std::size_t most_states = 1024;
        // The search starts once its share pays for a first letter.
        const std::size_t first_letter = states_.size() * states_.size();
        if (states_.size() > most_states || work < work_ + first_letter) return;
        monoid_ = std::make_unique<Monoid>(automaton_, states_, question_, *budget_);
    }
    while (work_ < work && !monoid_->is_closed()) {
        const std::uint64_t before = monoid_->work();
        monoid_->advance();
        work_ += 2 + monoid_->work() - before;
        budget_->tick(1 + monoid_->work() - before);
    }
    is_complete_ = monoid_->is_closed();
}

std::optional<Budget> budget_if_finite(const Automaton& automaton, Question question,
                                       Budget& budget) {
    if (budget.limits().degree_size != Limits{}.degree_size ||
        !automaton.lattice()->laws().idempotent) {
        return std::nullopt;
    }
    if (has_fuzzy_cycle(automaton, budget)) {
        if (!can_cut_off(automaton)) return std::nullopt;
        constexpr std::uint64_t a_moment = 100'000'000;
        StabilizationSearch search(automaton, question, budget);
        search.search_until(a_moment);
        if (!search.is_complete()) return std::nullopt;
    }
    return budget.without_limit_on_degrees();
}

std::optional<Budget> budget_for_long_degrees(const Automaton& automaton, Budget& budget) {
    return budget_if_finite(automaton, Question::language, budget);
}

}  // namespace brzo
