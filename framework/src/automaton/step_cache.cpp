#include "automaton/step_cache.hpp"

#include "automaton/storage.hpp"
#include "core/sort.hpp"

#include <bit>

namespace brzo {

StepCache::StepCache(Automaton automaton, Arithmetic& arithmetic, std::uint64_t room)
    : automaton_(std::move(automaton)),
      arithmetic_(&arithmetic),
      room_(std::min(room, arithmetic.budget().limits().memory / 32)),
      width_(automaton_.letters().size()),
      sum_(automaton_.states().size(), arithmetic),
      lines_(std::bit_ceil(width_), Line(), arithmetic.budget()) {
    starts_.push_back(0);
}

StepCache::Id StepCache::start() {
    if (start_) return *start_;
    sum_.clear();
    for (const auto& [state, degree] : automaton_.initial()) sum_.add(state, degree);
    return *(start_ = take_sum());
}

Degree StepCache::final_degree(Id id) {
    std::optional<Degree>& known = finals_[id];
    if (!known) {
        const Vector vector(entries_of(id).begin(), entries_of(id).end());
        known = brzo::final_degree(automaton_, vector, *arithmetic_);
    }
    return *known;
}

StepCache::Id StepCache::compute(Id source, Letter letter) {
    const detail::Storage& storage = *automaton_.storage();
    const detail::TransitionArrays transitions = storage.arrays();
    sum_.clear();  // A step that met a limit has left its part.
    for (const auto& [state, degree] : entries_of(source)) {
        const Letter* const first = transitions.letters + storage.first[index(state)];
        const Letter* const last = transitions.letters + storage.first[index(state) + 1];
        // Most rows are too short for a search to pay.
        constexpr std::ptrdiff_t short_row = 4;
        const Letter* own =
            last - first > short_row ? std::lower_bound(first, last, letter) : first;
        for (; own != last && *own <= letter; ++own) {
            if (*own != letter) continue;
            const Transition move =
                transitions[static_cast<std::uint32_t>(own - transitions.letters)];
            sum_.add(move.target, arithmetic_->multiply(degree, move.degree));
            arithmetic_->budget().tick();
        }
        arithmetic_->budget().tick(4);
    }
    ++computed_;
    constexpr std::size_t bytes_a_vector = 32;
    if (bytes_a_vector * ids_.size() + sizeof(Entry) * entries_.size() > room_) {
        pays_ = steps_ > 2 * computed_;
        clear();
        return take_sum();
    }
    const Id target = take_sum();
    line_of(source, letter) = {source, target};
    return target;
}

StepCache::Id StepCache::take_sum() {
    std::uint64_t hash = 0;
    std::size_t size = 0;
    for (const State state : sum_.touched()) {
        if (sum_[state] == Degree::zero) continue;
        hash += mix(std::uint64_t{index(sum_[state])} << 32U | index(state));
        ++size;
    }
    const auto is_in_sum = [this](Entry entry) { return sum_[entry.state] == entry.degree; };
    const auto is_same = [&](Id id) {
        return entries_of(id).size() == size && std::ranges::all_of(entries_of(id), is_in_sum);
    };
    if (const std::optional<Id> known = ids_.find(hash, is_same)) return *known;

    // Sums of inexact degrees must not depend on the word that first led here.
    Vector vector = sum_.take();
    const auto by_state = [](Entry a, Entry b) { return a.state < b.state; };
    sort_within(vector.begin(), vector.end(), by_state, arithmetic_->budget());
    arithmetic_->budget().reserve(ids_.growth() + sizeof(Entry) * size);
    if (ids_.size() * width_ >= lines_.size()) grow();
    entries_.append(vector);
    starts_.push_back(entries_.size());
    finals_.emplace_back();
    return ids_.insert(hash, [](Id) { return false; }).first;
}

void StepCache::grow() {
    if (2 * lines_.size() * sizeof(Line) > room_) return;
    // Over a wide alphabet, most of a row would stay empty.
    constexpr std::uint64_t most_lines_a_step = 64;
    if (lines_.size() > most_lines_a_step * computed_) return;
    const Buffer<Line> old =
        std::exchange(lines_, Buffer<Line>(2 * lines_.size(), Line(), arithmetic_->budget()));
    for (std::size_t at = 0; at < old.size(); ++at) {
        if (old[at].source == Line().source) continue;
        const std::size_t letter = (at - old[at].source * width_) & (old.size() - 1);
        line_of(old[at].source, Letter{static_cast<std::uint32_t>(letter)}) = old[at];
    }
}

void StepCache::clear() {
    ids_ = IdTable();
    entries_.clear();
    starts_.resize(1);
    finals_.clear();
    std::ranges::fill(lines_, Line());
    start_.reset();
    steps_ = computed_ = 0;
}

}  // namespace brzo
