#pragma once

#include "core/hash.hpp"

#include <brzo/automaton.hpp>

namespace brzo {

/// The part of Nerode's automaton that words have needed so far. When that has filled its memory it
/// starts afresh, so it also serves automata that have no finite table.
class StepCache {
public:
    /// A vector. It is valid only until the next step.
    using Id = std::uint32_t;

    /// `arithmetic` must outlive it. Its vectors get `room` bytes and its steps as much again, or
    /// less under a tight limit on memory.
    StepCache(Automaton automaton, Arithmetic& arithmetic, std::uint64_t room = 64U << 20U);

    /// False once it has been filled with steps that were hardly ever taken again.
    [[nodiscard]] bool pays() const { return pays_; }

    Id start();
    Id after(Id source, Letter letter) {
        ++steps_;
        const std::uint64_t step = source * width_ + index(letter);
        const Line& line = lines_[step & (lines_.size() - 1)];
        return line.step == step ? line.target : compute(source, letter);
    }
    Degree final_degree(Id id);

private:
    struct [[gnu::packed]] Line {
        std::uint64_t step = ~std::uint64_t{0};
        Id target = 0;
    };

    Id compute(Id source, Letter letter);
    Id add(const Vector& vector);
    void grow();
    void clear();

    Automaton automaton_;
    Arithmetic* arithmetic_;
    std::uint64_t room_;
    std::uint64_t width_;
    ArraySet<Entry> vectors_;
    std::vector<std::optional<Degree>> finals_;
    /// While there is room, a row for each vector. After that, steps take each other's lines.
    std::vector<Line> lines_;
    std::optional<Id> start_;
    std::uint64_t bytes_ = 0;
    std::uint64_t steps_ = 0;
    std::uint64_t computed_ = 0;
    bool pays_ = true;
};

}  // namespace brzo
