#pragma once

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

namespace brzo {

/// A vector that entries are joined into, one by one. Only making it costs in proportion to the
/// number of states.
class VectorSum {
public:
    /// `arithmetic` must outlive it.
    VectorSum(std::size_t states, Arithmetic& arithmetic)
        : arithmetic_(&arithmetic),
          degrees_(states, Degree::zero, arithmetic.budget()),
          is_touched_(states, false, arithmetic.budget()) {}

    Degree operator[](State state) const { return degrees_[index(state)]; }

    [[nodiscard]] bool is_touched(State state) const { return is_touched_[index(state)]; }

    /// The states that something was added to, in order of arrival.
    [[nodiscard]] std::span<const State> touched() const { return touched_; }

    /// Tells whether that changed the entry.
    [[gnu::always_inline]] bool add(State state, Degree degree) {
        if (!std::exchange(is_touched_[index(state)], true)) touched_.push_back(state);
        Degree& sum = degrees_[index(state)];
        const Degree before = std::exchange(sum, arithmetic_->join(sum, degree));
        return sum != before;
    }

    void clear() {
        for (const State state : touched_) {
            degrees_[index(state)] = Degree::zero;
            is_touched_[index(state)] = false;
        }
        touched_.clear();
    }

    /// The entries other than zero, in order of arrival. It is then clear.
    std::vector<Entry> take() {
        std::vector<Entry> entries;
        entries.reserve(touched_.size());
        for (const State state : touched_) {
            if ((*this)[state] != Degree::zero) entries.push_back({state, (*this)[state]});
        }
        clear();
        return entries;
    }

private:
    Arithmetic* arithmetic_;
    Buffer<Degree> degrees_;
    Buffer<bool> is_touched_;
    std::vector<State> touched_;
};

}  // namespace brzo
