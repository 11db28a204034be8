/// \file
/// Gaussian elimination on sparse rows, over any of the fields.
#pragma once

#include <brzo/budget.hpp>
#include <brzo/detail/buffer.hpp>

#include <algorithm>
#include <functional>
#include <queue>
#include <span>
#include <vector>

namespace brzo::linear {

template <class Value>
struct Term {
    std::uint32_t at;
    Value value;
};

/// A sparse vector, in the order of its columns.
template <class Value>
using Row = std::vector<Term<Value>>;

/// A row that terms are added to, and taken from in order. Only making it costs in proportion to
/// the number of columns.
template <class Field>
class RowSum {
public:
    using Value = typename Field::Value;

    RowSum(std::size_t columns, Field& field, Budget& budget)
        : field_(&field),
          budget_(&budget),
          values_(reserved_vector<Value>(columns, budget)),
          is_open_(columns, false, budget) {
        values_.resize(columns);
    }

    /// Adds x · y. The caller ticks.
    void add(std::uint32_t at, const Value& x, const Value& y) {
        if (!is_open_[at]) open(at);
        field_->add_product(values_[at], x, y);
    }

    void add(const Value& factor, std::span<const Term<Value>> row) {
        budget_->tick(8 + 4 * row.size());
        for (const auto& [at, value] : row) add(at, factor, value);
    }

    [[nodiscard]] bool empty() const { return open_.empty(); }

    /// Takes off the first column that something was added to. Its value may be zero.
    Term<Value> pop() {
        const std::uint32_t at = open_.top();
        open_.pop();
        is_open_[at] = false;
        budget_->tick(32);
        return {at, std::exchange(values_[at], Value{})};
    }

    /// Takes off all of them.
    Row<Value> take() {
        Row<Value> row;
        while (!empty()) row.push_back(pop());
        return row;
    }

private:
    [[gnu::noinline]] void open(std::uint32_t at) {
        is_open_[at] = true;
        open_.push(at);
    }

    Field* field_;
    Budget* budget_;
    std::vector<Value> values_;
    Buffer<bool> is_open_;
    std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> open_;
};

/// A basis in which each row starts with a one, its *pivot*, in a column of its own.
template <class Field>
class Echelon {
public:
    using Value = typename Field::Value;

    /// A vector as a combination of the rows, numbered in order of insertion, and what is left of
    /// it.
    struct Parts {
        Row<Value> multiples;
        Row<Value> rest;
    };

    Echelon(std::size_t columns, Field& field, Budget& budget)
        : field_(&field),
          budget_(&budget),
          sum_(columns, field, budget),
          row_at_(columns, no_row, budget) {}

    [[nodiscard]] bool is_full() const { return rows_.size() == row_at_.size(); }

    /// Where the vector for `split` is put together.
    RowSum<Field>& sum() { return sum_; }

    /// Takes the vector in `sum()` apart. The rest is zero in the column of every pivot.
    Parts split() {
        Parts parts;
        while (!sum_.empty()) {
            Term<Value> term = sum_.pop();
            if (Field::is_zero(term.value)) continue;
            const std::uint32_t row = row_at_[term.at];
            if (row == no_row) {
                parts.rest.push_back(std::move(term));
            } else {
                sum_.add(field_->negated(term.value), std::span(rows_[row]).subspan(1));
                parts.multiples.push_back({row, std::move(term.value)});
            }
        }
        return parts;
    }

    /// Adds a multiple of `rest`, which is not zero. Returns the factor.
    Value insert(Row<Value> rest) {
        budget_->tick(512 + 8 * rest.size());
        Value factor = field_->inverse(rest[0].value);
        for (Term<Value>& term : rest) term.value = field_->product(term.value, factor);
        row_at_[rest[0].at] = static_cast<std::uint32_t>(rows_.size());
        rows_.push_back(std::move(rest));
        return factor;
    }

    /// The reduced form, which depends on the span alone: the rows in the order of their pivots,
    /// each zero in the columns of the other pivots.
    std::vector<Row<Value>> reduced() && {
        for (std::size_t column = row_at_.size(); column-- > 0;) {
            if (row_at_[column] == no_row) continue;
            Row<Value>& row = rows_[row_at_[column]];
            sum_.add(Field::one(), std::span(row).subspan(1));
            const Row<Value> rest = split().rest;
            row.resize(1);
            row.insert(row.end(), rest.begin(), rest.end());
        }
        std::vector<Row<Value>> ordered = reserved_vector<Row<Value>>(rows_.size(), *budget_);
        for (const std::uint32_t row : row_at_) {
            if (row != no_row) ordered.push_back(std::move(rows_[row]));
        }
        return ordered;
    }

private:
    static constexpr std::uint32_t no_row = ~0U;

    Field* field_;
    Budget* budget_;
    RowSum<Field> sum_;
    std::vector<Row<Value>> rows_;
    Buffer<std::uint32_t> row_at_;
};

}  // namespace brzo::linear
