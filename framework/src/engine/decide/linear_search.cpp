#include "engine/decide/search.hpp"
#include "engine/linear/difference.hpp"

namespace brzo {
namespace {

/// Linear algebra is cubic at worst, and cannot pause. So that the other searches keep their turns
/// on a large input, each of its own is a fresh attempt, with several times the steps of the last.
class LinearSearch final : public Search {
public:
    LinearSearch(Automaton left, Automaton right, const Plan& plan, Budget& budget)
        : left_(std::move(left)),
          right_(std::move(right)),
          wants_shortest_word_(plan.wants_shortest_word),
          budget_(&budget),
          allowance_(least_steps +
                     steps_a_transition * (left_.transition_count() + right_.transition_count())) {}

    Verdict advance() override {
        constexpr std::uint64_t growth = 4;
        std::uint64_t steps = allowance_;
        const bool has_ended = budget_->try_within(allowance_, [&](Budget& part) {
            word_ = linear::find_difference(left_, right_, wants_shortest_word_, part);
            steps = part.steps() - budget_->steps();
        });
        work_ += steps;
        allowance_ *= growth;
        if (!has_ended) return Verdict::open;
        return word_ ? Verdict::fails : Verdict::holds;
    }

    [[nodiscard]] Word word() const override { return word_.value_or(Word{}); }
    [[nodiscard]] bool goes_by_length() const override { return wants_shortest_word_; }
    [[nodiscard]] std::uint64_t work() const override { return work_; }

private:
    /// The first attempt may take a few times as long as reading the input did.
    static constexpr std::uint64_t least_steps = 10'000'000;
    static constexpr std::uint64_t steps_a_transition = 10'000;

    Automaton left_;
    Automaton right_;
    bool wants_shortest_word_;
    Budget* budget_;
    std::uint64_t allowance_;
    std::uint64_t work_ = 0;
    std::optional<Word> word_;
};

}  // namespace

std::unique_ptr<Search> linear_search(const Automaton& left, const Automaton& right,
                                      const Search::Plan& plan, Budget& budget) {
    return std::make_unique<LinearSearch>(left, right, plan, budget);
}

}  // namespace brzo
