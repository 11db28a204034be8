#pragma once

#include "automaton/vector_sum.hpp"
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
        const Line line = line_of(source, letter);
        return line.source == source ? line.target : compute(source, letter);
    }
    Degree final_degree(Id id);

private:
    /// There are at least as many as letters, so its place tells the letter.
    struct Line {
        Id source = ~Id{0};
        Id target = 0;
    };

    Line& line_of(Id source, Letter letter) {
        return lines_[(source * width_ + index(letter)) & (lines_.size() - 1)];
    }
    [[nodiscard]] std::span<const Entry> entries_of(Id id) const {
        return {entries_.data() + starts_[id], entries_.data() + starts_[id + 1]};
    }

    Id compute(Id source, Letter letter);
    Id take_sum();
    void grow();
    void clear();

    Automaton automaton_;
    Arithmetic* arithmetic_;
    std::uint64_t room_;
    std::uint64_t width_;
    /// The vector in hand. Most are known, and are found without being put in order.
    VectorSum sum_;
    IdTable ids_;
    Buffer<Entry> entries_;
    Buffer<std::size_t> starts_;
    std::vector<std::optional<Degree>> finals_;
    /// While there is room, a row for each vector. After that, steps take each other's lines.
    Buffer<Line> lines_;
    std::optional<Id> start_;
    std::uint64_t steps_ = 0;
    std::uint64_t computed_ = 0;
    bool pays_ = true;
};

}  // namespace brzo
