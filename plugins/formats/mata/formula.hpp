/// \file
/// The formulas that name initial and final states.
#pragma once

#include "tokens.hpp"

#include <fmt/core.h>

#include <set>

namespace brzo::mata {

/// The states that satisfy a formula: those listed, or all but those.
struct StateSet {
    std::set<State> listed;
    bool is_complement = false;

    StateSet operator!() && { return {std::move(listed), !is_complement}; }

    friend StateSet operator|(StateSet a, StateSet b) {
        if (b.is_complement && (!a.is_complement || b.listed.size() < a.listed.size())) {
            std::swap(a, b);
        }
        if (!a.is_complement) {
            if (a.listed.size() < b.listed.size()) std::swap(a, b);
            // A long list names new states, each the greatest so far.
            while (!b.listed.empty()) {
                a.listed.insert(a.listed.end(), b.listed.extract(b.listed.begin()));
            }
        } else if (b.is_complement) {
            std::erase_if(a.listed, [&](State state) { return !b.listed.contains(state); });
        } else {
            for (const State state : b.listed) a.listed.erase(state);
        }
        return a;
    }
};

/// `q0 q2`, `q0 | q2`, `!q0 & !q2` and the like.
class Formula {
public:
    Formula(const Tokens& line, Input& input, Builder& builder)
        : line_(&line), input_(&input), builder_(&builder) {}

    StateSet parse() {
        StateSet set = alternatives(0);
        if (at_ < line_->size()) fail("this bracket was never opened");
        return set;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        input_->fail((*line_)[std::min(at_, line_->size() - 1)].where, cause);
    }

    bool take(std::string_view symbol) {
        const bool is_next = at_ < line_->size() && (*line_)[at_].is(symbol);
        at_ += is_next ? 1 : 0;
        return is_next;
    }

    StateSet alternatives(std::size_t depth) {
        if (depth > Input::most_depth) {
            fail(fmt::format("nesting goes beyond the limit of {} levels", Input::most_depth));
        }
        StateSet set;
        while (at_ < line_->size() && !(*line_)[at_].is(")")) {
            take("|");
            StateSet failing = !operand(depth);
            while (take("&")) failing = std::move(failing) | !operand(depth);
            set = std::move(set) | !std::move(failing);
        }
        return set;
    }

    StateSet operand(std::size_t depth) {
        bool is_negated = false;
        while (take("!")) is_negated = !is_negated;
        StateSet set;
        if (take("(")) {
            set = alternatives(depth + 1);
            if (!take(")")) fail("expected ')'");
        } else if (take("true") || take("\\true")) {
            set.is_complement = true;
        } else if (!take("false") && !take("\\false")) {
            if (at_ == line_->size() || take("&") || take("|") || take(")")) {
                fail("expected a state");
            }
            set.listed.insert(builder_->state((*line_)[at_++].text));
        }
        return is_negated ? !std::move(set) : std::move(set);
    }

    const Tokens* line_;
    Input* input_;
    Builder* builder_;
    std::size_t at_ = 1;
};

}  // namespace brzo::mata
