#include "engine/enumerate/endings.hpp"

#include "automaton/futures.hpp"
#include "lattice/derived.hpp"

#include <brzo/weighted.hpp>

namespace brzo {
namespace {

Buffer<Weight> best_pasts(const Automaton& mirrored, CostArithmetic& arithmetic) {
    if (arithmetic.lattice().laws().commutative) return best_future_weights(mirrored, arithmetic);
    // The mirror image is over the opposite lattice, which needs an arithmetic of its own.
    Buffer<Weight> pasts;
    for (const Degree past : best_futures(mirrored, arithmetic.budget())) {
        pasts.push_back(arithmetic.weight(past));
    }
    return pasts;
}

}  // namespace

Endings::Endings(Automaton mirrored, CostArithmetic& arithmetic)
    : arithmetic_(&arithmetic),
      mirror_(std::move(mirrored)),
      pasts_(best_pasts(mirror_, arithmetic)),
      offers_(IsLater{&arithmetic}) {
    arithmetic.budget().reserve(pasts_.size() * sizeof(std::vector<Ending>));
    kept_.resize(pasts_.size());
    for (const auto& [state, degree] : mirror_.initial()) {
        offer(state, {0, arithmetic.weight(degree)});
    }
}

std::uint32_t Endings::shortest(Weight reached, State state, Weight floor) {
    find_down_to(floor);
    const std::vector<Ending>& endings = kept_[index(state)];
    const auto first = std::ranges::partition_point(endings, [&](Ending ending) {
        return !arithmetic_->less_or_equal(floor, arithmetic_->multiply(reached, ending.weight));
    });
    if (first == endings.end()) throw_broken_law(*mirror_.lattice());
    return first->length;
}

bool Endings::IsLater::operator()(const Offer& a, const Offer& b) const {
    if (a.promise != b.promise) return arithmetic->less_or_equal(a.promise, b.promise);
    if (a.ending.length != b.ending.length) return a.ending.length > b.ending.length;
    return !arithmetic->less_or_equal(b.ending.weight, a.ending.weight);
}

void Endings::offer(State state, Ending ending) {
    arithmetic_->budget().tick(32);
    if (is_beaten(state, ending)) return;
    const Weight promise = arithmetic_->multiply(pasts_[index(state)], ending.weight);
    if (promise != 0) offers_.push({promise, state, ending});
}

bool Endings::is_beaten(State state, Ending ending) const {
    const std::vector<Ending>& endings = kept_[index(state)];
    const auto longer = std::ranges::upper_bound(endings, ending.length, {}, &Ending::length);
    return longer != endings.begin() &&
           arithmetic_->less_or_equal(ending.weight, longer[-1].weight);
}

void Endings::keep(State state, Ending ending) {
    std::vector<Ending>& endings = kept_[index(state)];
    arithmetic_->budget().tick(32 + endings.size());
    const auto first = std::ranges::lower_bound(endings, ending.length, {}, &Ending::length);
    const auto last = std::find_if(first, endings.end(), [&](Ending other) {
        return !arithmetic_->less_or_equal(other.weight, ending.weight);
    });
    endings.insert(endings.erase(first, last), ending);
}

void Endings::find_down_to(Weight floor) {
    while (!offers_.empty() && arithmetic_->less_or_equal(floor, offers_.top().promise)) {
        arithmetic_->budget().tick(64);
        const auto [promise, state, ending] = offers_.top();
        offers_.pop();
        if (is_beaten(state, ending)) continue;
        keep(state, ending);
        for (const Transition back : mirror_.transitions(state)) {
            offer(back.target,
                  {ending.length + 1,
                   arithmetic_->multiply(arithmetic_->weight(back.degree), ending.weight)});
        }
    }
}

}  // namespace brzo
