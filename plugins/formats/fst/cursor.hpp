#pragma once

#include <brzo/format.hpp>

#include <fmt/core.h>

#include <cstring>

namespace brzo::fst {

template <class Number>
Number number_at(std::string_view field) {
    Number value{};
    std::memcpy(&value, &field.front(), sizeof value);
    return value;
}

/// Goes through the bytes of an input, and never past their end.
class Cursor {
public:
    explicit Cursor(Input& input) : input_(&input), all_(input.bytes()), rest_(all_) {}

    [[nodiscard]] std::size_t left() const { return rest_.size(); }

    /// Throws an `InputError` at what was taken last.
    [[noreturn]] void fail(const Message& cause) const { input_->fail(last_, cause); }
    [[nodiscard]] std::string_view last() const { return last_; }

    /// `what` names the thing, for a file that ends within it.
    std::string_view take(std::size_t size, const char* what) {
        if (size > left()) refuse_end(what);
        last_ = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return last_;
    }

    template <class Number>
    Number number(const char* what) {
        return number_at<Number>(take(sizeof(Number), what));
    }

    std::string_view string(const char* what) {
        return take(fitting(number<std::int32_t>(what), 1, "the bytes of a name"), what);
    }

    /// Checks the `count` that was taken last: the rest of the file must have room for so many
    /// `things` of `size` bytes.
    [[nodiscard]] std::size_t fitting(std::int64_t count, std::size_t size,
                                      const char* things) const {
        return fitting(count, size, things, last_);
    }

    /// The same for a count that stands at `place`.
    [[nodiscard]] std::size_t fitting(std::int64_t count, std::size_t size, const char* things,
                                      std::string_view place) const {
        if (static_cast<std::uint64_t>(count) > left() / size) refuse_count(count, things, place);
        return static_cast<std::size_t>(count);
    }

    void align(std::size_t unit) { take((unit - (all_.size() - left()) % unit) % unit, "padding"); }

private:
    [[noreturn, gnu::noinline]] void refuse_end(const char* what) const {
        input_->fail(rest_, fmt::format("the file is cut short, in {}", what));
    }

    [[noreturn, gnu::noinline]] void refuse_count(std::int64_t count, const char* things,
                                                  std::string_view place) const {
        const std::string claim = fmt::format("the count of {} is {}", things, count);
        if (count < 0) input_->fail(place, claim + ", which is impossible");
        input_->fail(place, fmt::format("{}, but the file ends at byte {}, so it is cut short or "
                                        "damaged",
                                        claim, all_.size()));
    }

    Input* input_;
    std::string_view all_;
    std::string_view rest_;
    std::string_view last_;
};

}  // namespace brzo::fst
