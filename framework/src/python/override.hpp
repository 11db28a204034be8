#pragma once

#include <utility>

namespace brzo::python {

/// Gives a variable another value for as long as this lives.
template <class Value>
class Override {
public:
    Override(Value& variable, Value value)
        : variable_(&variable), before_(std::exchange(variable, std::move(value))) {}
    Override(const Override&) = delete;
    Override& operator=(const Override&) = delete;
    ~Override() { *variable_ = std::move(before_); }

private:
    Value* variable_;
    Value before_;
};

}  // namespace brzo::python
