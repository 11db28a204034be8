#include "automaton/step_cache.hpp"

namespace brzo {

StepCache::StepCache(Automaton automaton, Arithmetic& arithmetic, std::uint64_t room)
    : automaton_(std::move(automaton)),
      arithmetic_(&arithmetic),
      room_(std::min(room, arithmetic.budget().limits().memory / 32)),
      width_(automaton_.letters().size()),
      vectors_(arithmetic.budget()),
      lines_(64) {}

StepCache::Id StepCache::start() {
    if (!start_) start_ = add(automaton_.initial());
    return *start_;
}

Degree StepCache::final_degree(Id id) {
    std::optional<Degree>& known = finals_[id];
    if (!known) {
        const Vector vector(vectors_[id].begin(), vectors_[id].end());
        known = brzo::final_degree(automaton_, vector, *arithmetic_);
    }
    return *known;
}

StepCache::Id StepCache::compute(Id source, Letter letter) {
    const Vector vector(vectors_[source].begin(), vectors_[source].end());
    const Vector next = step(automaton_, vector, letter, *arithmetic_);
    ++computed_;
    if (bytes_ > room_) {
        pays_ = steps_ > 2 * computed_;
        clear();
        return add(next);
    }
    const Id target = add(next);
    const std::uint64_t taken = source * width_ + index(letter);
    lines_[taken & (lines_.size() - 1)] = {taken, target};
    return target;
}

StepCache::Id StepCache::add(const Vector& vector) {
    constexpr std::size_t bytes_a_vector = 32;
    finals_.resize(vectors_.size() + 1);
    const auto [id, is_new] = vectors_.insert(vector);
    if (!is_new) return id;
    bytes_ += bytes_a_vector + sizeof(Entry) * vector.size();
    if (vectors_.size() * width_ > lines_.size()) grow();
    return id;
}

void StepCache::grow() {
    if (2 * lines_.size() * sizeof(Line) > room_) return;
    // Over a wide alphabet, most of a row would stay empty.
    constexpr std::uint64_t most_lines_a_step = 64;
    if (lines_.size() > most_lines_a_step * computed_) return;
    std::vector<Line> wider(2 * lines_.size());
    for (const Line& line : lines_) {
        if (line.step != Line().step) wider[line.step & (wider.size() - 1)] = line;
    }
    lines_ = std::move(wider);
}

void StepCache::clear() {
    vectors_ = ArraySet<Entry>(arithmetic_->budget());
    finals_.clear();
    std::ranges::fill(lines_, Line());
    start_.reset();
    bytes_ = steps_ = computed_ = 0;
}

}  // namespace brzo
