#pragma once

#include <brzo/outputs.hpp>

namespace brzo {

/// What `Arithmetic` is to degrees, for the strings of a transducer: cached, counted against a
/// budget, and for one thread.
class StringArithmetic {
public:
    using String = Outputs::String;

    StringArithmetic(const Outputs& outputs, Budget& budget)
        : outputs_(&outputs), budget_(&budget) {}

    String concatenate(String x, String y) {
        if (x == String::empty) return y;
        if (y == String::empty) return x;
        return cached(Operation::concatenate, x, y, [&] { return outputs_->concatenate(x, y); });
    }

    String common_prefix(String x, String y) {
        if (x == y || x == String::empty) return x;
        if (y == String::empty) return y;
        return outputs_->common_prefix(x, y);
    }

    /// What follows `prefix` in x.
    String rest(String prefix, String x) {
        if (prefix == String::empty) return x;
        if (prefix == x) return String::empty;
        return cached(Operation::rest, prefix, x,
                      [&] { return outputs_->without_first(outputs_->length(prefix), x); });
    }

private:
    enum class Operation : std::uint8_t { none, concatenate, rest };

    static constexpr unsigned line_bits = 12;

    struct Line {
        std::uint64_t operands = 0;
        Operation operation = Operation::none;
        String result = String::empty;
    };

    String cached(Operation operation, String x, String y, auto compute) {
        if (lines_.empty()) lines_.resize(std::size_t{1} << line_bits);
        const std::uint64_t operands = std::uint64_t{index(x)} << 32U | index(y);
        Line& line = lines_[(operands * 0x9E3779B97F4A7C15U) >> (64 - line_bits)];
        if (line.operands != operands || line.operation != operation) {
            line = {operands, operation, compute()};
            budget_->check_degree_size(outputs_->length(line.result));
            budget_->tick(64 + 32 * std::size_t{outputs_->length(y)});
        }
        return line.result;
    }

    const Outputs* outputs_;
    Budget* budget_;
    std::vector<Line> lines_;
};

}  // namespace brzo
