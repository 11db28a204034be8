/// \file
/// The branches of the search for best words, in the order of the answer.
#pragma once

#include "core/sort.hpp"
#include "engine/enumerate/prefix_tree.hpp"
#include "lattice/costs.hpp"

#include <queue>

namespace brzo {

/// Words of one rank differ only in their letters.
struct WordRank {
    friend bool operator==(WordRank, WordRank) = default;

    Weight degree = 0;
    std::uint32_t length = 0;
};

/// Gives up its branches by their `rank`, and then by their `prefix`. A new branch must not come
/// before the last that was popped, and must have that one's prefix or one letter more.
///
/// So the branches of one rank are searched depth first. They wait on a stack, which spares long
/// words a comparison at each level of the heap.
template <class Branch>
class Agenda {
public:
    /// Both must outlive this.
    Agenda(CostArithmetic& arithmetic, const PrefixTree& words)
        : is_later_{&arithmetic, &words}, later_(is_later_) {}

    [[nodiscard]] bool empty() const { return later_.empty() && stack_.empty(); }

    /// Whether `rank` comes after that of the last branch.
    [[nodiscard]] bool can_wait(WordRank rank) const { return is_later_(rank, last_.rank); }

    void push(Branch branch) {
        if (branch.rank == last_.rank) {
            stack_.push_back(branch);
        } else {
            later_.push(branch);
        }
    }

    Branch pop() {
        // The children of a prefix are sorted together, when all its branches have been opened.
        if (sorted_ > 0 && is_like_last(stack_[sorted_ - 1])) {
            last_ = std::exchange(stack_[--sorted_], stack_.back());
            stack_.pop_back();
            return last_;
        }
        if (!later_.empty() && is_like_last(later_.top())) return pop_later();
        sort_within(stack_.begin() + sorted_, stack_.end(), is_later_,
                    is_later_.arithmetic->budget());
        if (stack_.empty() || (!later_.empty() && is_later_(stack_.back(), later_.top()))) {
            pop_later();
        } else {
            last_ = stack_.back();
            stack_.pop_back();
        }
        sorted_ = stack_.size();
        return last_;
    }

private:
    struct IsLater {
        bool operator()(WordRank a, WordRank b) const {
            if (a.degree != b.degree) return arithmetic->less_or_equal(a.degree, b.degree);
            return a.length > b.length;
        }

        bool operator()(const Branch& a, const Branch& b) const {
            return a.rank == b.rank ? words->precedes(b.prefix, a.prefix) : (*this)(a.rank, b.rank);
        }

        CostArithmetic* arithmetic;
        const PrefixTree* words;
    };

    Branch pop_later() {
        last_ = later_.top();
        later_.pop();
        return last_;
    }

    [[nodiscard]] bool is_like_last(const Branch& branch) const {
        return branch.rank == last_.rank && branch.prefix == last_.prefix;
    }

    IsLater is_later_;
    Branch last_{};
    std::priority_queue<Branch, Buffer<Branch>, IsLater> later_;
    /// Its first `sorted_` branches are in falling order, and come after the others.
    Buffer<Branch> stack_;
    std::size_t sorted_ = 0;
};

}  // namespace brzo
