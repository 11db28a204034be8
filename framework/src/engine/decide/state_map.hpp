#pragma once

#include "core/hash.hpp"

#include <brzo/automaton.hpp>

namespace brzo {

/// A value for each of some states; all others have `T{}`. There is one of these for each state of
/// a guess, so it starts out with no memory.
template <class T>
class StateMap {
public:
    T operator[](State state) const { return slots_.empty() ? T{} : slots_[locate(state)].value; }

    /// The caller must set it to something other than `T{}`.
    T& add(State state) {
        if (2 * size_ >= slots_.size()) grow();
        Slot& slot = slots_[locate(state)];
        if (slot.value == T{}) ++size_;
        slot.state = state;
        return slot.value;
    }

private:
    struct Slot {
        State state{};
        T value{};
    };

    [[nodiscard]] std::size_t locate(State state) const {
        const std::uint32_t scattered = index(state) * 0x9E3779B9U;
        return probe(
            (std::uint64_t{scattered} * slots_.size()) >> 32U, slots_.size(),
            [&](std::size_t at) { return slots_[at].state == state || slots_[at].value == T{}; });
    }

    void grow() {
        const std::size_t capacity = std::max<std::size_t>(2 * slots_.size(), 4);
        for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(capacity))) {
            if (slot.value != T{}) slots_[locate(slot.state)] = slot;
        }
    }

    std::vector<Slot> slots_;
    std::size_t size_ = 0;
};

}  // namespace brzo
