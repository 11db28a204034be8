#include "engine/linear/endless_loops.hpp"

#include "automaton/access_words.hpp"
#include "automaton/storage.hpp"
#include "automaton/trial.hpp"
#include "core/random.hpp"
#include "engine/infinity/spell.hpp"
#include "engine/linear/fields.hpp"
#include "engine/linear/recurrence.hpp"
#include "engine/linear/steps.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace brzo::linear {
namespace {

using Residue = Prime::Value;

/// A linear form on the vectors, with a coefficient for each state.
using Form = std::vector<Residue>;

Form any_form(const Automaton& automaton, const Prime& prime, Random& random, Budget& budget) {
    Form form = reserved_vector<Residue>(automaton.states().size(), budget);
    while (form.size() < automaton.states().size()) form.push_back(random.below(prime.modulus()));
    return form;
}

/// A random combination of the δw ∘ τ, which sees only the future of a vector. Words shorter than
/// the number of states give all of those. A large automaton makes do with fewer.
Form form_of_endings(const Automaton& automaton, const PrimeField& field, Random& random,
                     Budget& budget) {
    constexpr std::size_t least_rounds = 64;
    constexpr std::size_t most_products = 1U << 24U;
    const std::size_t states = automaton.states().size();
    const std::size_t size = states + automaton.letters().size() + automaton.transition_count();
    budget.reserve(2 * states * sizeof(Residue));
    Form form(states);
    Form longer(states);
    std::vector<Residue> of_letter(automaton.letters().size());
    for (std::size_t round = std::min(states, std::max(least_rounds, most_products / size));
         round-- > 0; form.swap(longer)) {
        for (Residue& factor : of_letter) factor = random.below(field.modulus());
        for (const State state : automaton.states()) {
            Residue sum = field.of(automaton.final(state));
            for (const auto [letter, target, degree] : automaton.transitions(state)) {
                field.add_product(sum, field.product(of_letter[index(letter)], field.of(degree)),
                                  form[index(target)]);
            }
            longer[index(state)] = sum;
            budget.tick(8 + 12 * automaton.transitions(state).size());
        }
    }
    return form;
}

Infinite witness(const Automaton& automaton, const Word& before, const Word& loop, Aim aim,
                 Claim claim) {
    const std::string words =
        Pattern(automaton).lasso(before, loop, claim != Claim::backward).text();
    const bool is_weighted = aim == Aim::weighted;
    const char* const alike = is_weighted ? "proportional" : "equal";
    Infinite proof =
        claim == Claim::forward || claim == Claim::backward
            ? Infinite(Infinite::Scope::this_method,
                       fmt::format("for no two n are the vectors of {} {}", words, alike))
            : Infinite(Infinite::Scope::every_method,
                       fmt::format("for no two n are the degrees of all endings after {} {}", words,
                                   alike));
    proof.is_weighted = is_weighted;
    return proof;
}

}  // namespace

/// The words that lead to something new, breadth-first, and the cut of one that is to be tried
/// next.
class EndlessLoops::Tree {
public:
    Tree(const Automaton& automaton, Aim aim, Claim claim, Budget& budget)
        : automaton_(automaton),
          period_(aim == Aim::weighted ? Period::of_ratios : Period::of_values),
          budget_(&budget),
          numbers_(automaton, budget),
          field_(numbers_, {}, budget),
          sum_(automaton.states().size(), field_, budget),
          is_met_(automaton.states().size(), false, budget) {
        Random random(1);
        for (Form& form : forms_) {
            form = claim == Claim::language ? form_of_endings(automaton, field_, random, budget)
                                            : any_form(automaton, field_, random, budget);
        }
        add_initial(sum_, automaton, field_);
        add(no_parent, Letter{});
    }

    /// Moves on to the next cut. False where there is none.
    bool next_cut() {
        if (loop_.empty() || cut_ == 0) {
            for (++word_; word_ >= nodes_.size(); ++expanded_) {
                if (expanded_ == nodes_.size()) return false;
                const Row<Residue> vector = nodes_[expanded_].vector;
                for_each_successor(vector, sum_, automaton_, field_, *budget_, [&](Letter letter) {
                    add(expanded_, letter);
                    return true;
                });
            }
            cut_ = word_;
            loop_.clear();
        }
        loop_.insert(loop_.begin(), nodes_[cut_].letter);
        cut_ = nodes_[cut_].parent;
        budget_->tick(16 + loop_.size());
        return true;
    }

    [[nodiscard]] Word before() const { return word_to(cut_, nodes_); }
    [[nodiscard]] const Word& loop() const { return loop_; }

    /// Whether this cut is a witness. Nothing if that takes more than `allowance` to tell.
    std::optional<bool> is_endless(std::uint64_t allowance) {
        const std::uint64_t start = budget_->steps();
        for (const std::uint32_t state : std::exchange(met_, {})) is_met_[state] = false;
        std::vector<Residue> terms;
        // The states that the loop keeps meeting bound the dimension.
        for (Row<Residue> vector = nodes_[cut_].vector; !vector.empty(); turn(vector)) {
            if (budget_->steps() - start > allowance) return std::nullopt;
            for (const auto& term : vector) {
                if (!std::exchange(is_met_[term.at], true)) met_.push_back(term.at);
            }
            terms.push_back(value_of(vector, forms_[0]));
            if (terms.size() < 2 * met_.size()) continue;
            bool is_so = false;
            const auto test = [&](Budget& part) {
                is_so = has_no_period(period_, terms, field_, part);
            };
            if (met_.size() <= few_states) {
                test(*budget_);
            } else if (!try_counted(allowance, test)) {
                return std::nullopt;
            }
            return is_so;
        }
        return false;
    }

private:
    /// Up to so many, the test of a recurrence is too short to be worth bounding.
    static constexpr std::size_t few_states = 16;

    struct Node {
        std::uint32_t parent;
        Letter letter;
        /// With a term for each state that a path leads to, since a zero may be the prime's doing.
        Row<Residue> vector;
    };

    /// `Budget::try_within`, with the steps charged to this search.
    bool try_counted(std::uint64_t allowance, const std::function<void(Budget&)>& work) {
        std::uint64_t steps = allowance;
        const bool has_ended = budget_->try_within(allowance, [&](Budget& part) {
            work(part);
            steps = part.steps() - budget_->steps();
        });
        budget_->tick(steps);
        return has_ended;
    }

    void turn(Row<Residue>& vector) {
        for (auto letter = loop_.begin(); letter != loop_.end() && !vector.empty(); ++letter) {
            for (const auto& [at, value] : vector) {
                add_targets(sum_, value, automaton_.transitions(State{at}, *letter), field_,
                            *budget_);
            }
            vector = sum_.take();
        }
    }

    [[nodiscard]] Residue value_of(const Row<Residue>& vector, const Form& form) const {
        Residue sum = 0;
        for (const auto& [at, value] : vector) field_.add_product(sum, value, form[at]);
        return sum;
    }

    /// Adds the vector in `sum_`, unless the forms cannot tell it from zero or from an earlier one.
    void add(std::uint32_t parent, Letter letter) {
        Row<Residue> vector = sum_.take();
        Residue mark = value_of(vector, forms_[0]);
        budget_->tick(1024);
        if (mark == 0) return;
        if (period_ == Period::of_ratios) {
            mark = field_.product(value_of(vector, forms_[1]), field_.inverse(mark));
        }
        if (marks_.insert(mark).second) nodes_.push_back({parent, letter, std::move(vector)});
    }

    Automaton automaton_;
    Period period_;
    Budget* budget_;
    Numbers numbers_;
    PrimeField field_;
    RowSum<PrimeField> sum_;
    std::array<Form, 2> forms_;
    std::vector<Node> nodes_;
    std::unordered_set<Residue> marks_;
    std::uint32_t expanded_ = 0;
    /// The nodes of u v and of u, and v.
    std::uint32_t word_ = 0;
    std::uint32_t cut_ = 0;
    Word loop_;
    std::vector<std::uint32_t> met_;
    Buffer<bool> is_met_;
};

EndlessLoops::EndlessLoops(Automaton automaton, Aim aim, Claim claim, Budget& budget)
    : automaton_(std::move(automaton)),
      aim_(aim),
      claim_(claim),
      budget_(&budget),
      is_over_(!automaton_.lattice()->laws().numeric),
      price_(10'000 + 100 * (automaton_.states().size() + automaton_.transition_count())) {}

EndlessLoops::~EndlessLoops() = default;

void EndlessLoops::search_until(std::uint64_t steps) {
    while (!is_over_ && spent_ < steps && steps - spent_ >= price_) {
        if (!advance(steps - spent_)) price_ = std::max(2 * price_, steps - spent_ / 2);
    }
}

void EndlessLoops::finish_after(std::uint64_t steps) {
    while (!is_over_ && spent_ < steps) advance(the_end);
}

bool EndlessLoops::advance(std::uint64_t allowance) {
    const std::uint64_t start = budget_->steps();
    std::optional<bool> is_endless = false;
    if (tree_) {
        is_endless = tree_->is_endless(allowance);
    } else if (!targets_first(automaton_, *budget_)) {
        tree_ = std::make_unique<Tree>(automaton_, aim_, claim_, *budget_);
    }
    if (is_endless.value_or(false)) {
        try_laws({automaton_}, *budget_);  // The proof is no better than the declared laws.
        throw witness(automaton_, tree_->before(), tree_->loop(), aim_, claim_);
    }
    if (is_endless) is_over_ = !tree_ || !tree_->next_cut();
    spent_ += budget_->steps() - start;
    return is_endless.has_value();
}

}  // namespace brzo::linear
