#pragma once

#include "engine/explore/letter_classes.hpp"
#include "engine/explore/vector_search.hpp"

namespace brzo {

/// Nerode's construction, a batch at a time: the search from the initial vector, on one letter of
/// each class, and the cdfa that comes of it.
class Exploration {
public:
    using MakeKernel = std::function<std::unique_ptr<Kernel>(const Automaton&)>;

    /// With the kernel that suits `automaton`, on all threads.
    Exploration(const Automaton& automaton, Budget& budget);
    Exploration(const Automaton& automaton, const Vector& start, const MakeKernel& make_kernel,
                unsigned threads, Budget& budget);

    [[nodiscard]] const Automaton& automaton() const { return automaton_; }
    [[nodiscard]] const LetterClasses& classes() const { return classes_; }
    VectorSearch& search() { return search_; }

    /// The length of the words that it is at, with a fraction for how many of them it has done.
    [[nodiscard]] double depth() const { return depth_after(search_.table().size()); }
    /// Its depth when it had expanded no more than so many vectors.
    [[nodiscard]] double depth_after(std::uint32_t expanded) const;

    /// Once the search is done: the number that the dead state gets, if there is one.
    [[nodiscard]] std::optional<std::uint32_t> dead_state() const;

    /// Runs the search to its end.
    Automaton finish() &&;
    /// The same for a kernel that factorizes, where `initial` was taken out of the start.
    Automaton finish_weighted(Degree initial) &&;

private:
    Table complete_table();

    Automaton automaton_;
    Budget* budget_;
    LetterClasses classes_;
    VectorSearch search_;
};

}  // namespace brzo
