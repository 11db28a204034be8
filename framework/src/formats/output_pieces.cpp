/// \file
/// Writing the states of a large automaton on all threads.
#include "formats/output.hpp"

#include <ranges>

namespace brzo {

/// The text of some states, until it is their turn.
class TextPiece final : public Text {
public:
    TextPiece() { full_size_ = detail::largest_piece; }

    /// Gives up a text that grows too long to be kept waiting, as with very long names.
    void fill(const Budget& budget, const std::function<void(Text&)>& write_it) {
        budget_ = budget;
        buffer_.clear();
        is_given_up_ = false;
        try {
            write_it(*this);
        } catch (const TooLong&) {
            is_given_up_ = true;
        }
    }

    [[nodiscard]] bool is_given_up() const { return is_given_up_; }
    [[nodiscard]] std::string_view bytes() const { return {buffer_.data(), buffer_.size()}; }
    [[nodiscard]] Budget& budget() const override { return budget_.value(); }

private:
    /// No `std::exception`, so that a writer does not catch it by mistake.
    struct TooLong {};

    void flush() override { throw TooLong{}; }

    mutable std::optional<Budget> budget_;
    bool is_given_up_ = false;
};

namespace {

/// The states in ranges of a few thousand lines each.
std::vector<States> ranges_of(const Automaton& automaton) {
    constexpr std::size_t lines = 4096;
    const auto count = static_cast<std::uint32_t>(automaton.states().size());
    const auto lines_before = [&](std::uint32_t state) {
        return state + (automaton.sink() ? state * automaton.alphabet().size()
                                         : automaton.transitions(State{state}).first);
    };
    std::vector<States> ranges;
    for (std::uint32_t first = 0; first < count; first = ranges.back().last) {
        const auto later = std::views::iota(first, count);
        const std::size_t end = lines_before(first) + lines;
        const auto size = std::ranges::lower_bound(later, end, {}, lines_before) - later.begin();
        ranges.push_back({{}, first, first + static_cast<std::uint32_t>(size)});
    }
    return ranges;
}

}  // namespace

void OutputFile::write_states(const Automaton& automaton,
                              const std::function<void(Text&, States)>& write_some) {
    const std::vector<States> ranges = ranges_of(automaton);
    if (detail::threads_for(ranges.size(), *budget_) == 1) {
        for (const States range : ranges) write_some(*this, range);
        return;
    }
    const auto make = [&, model = *budget_](std::size_t number, TextPiece& piece) {
        piece.fill(model, [&](Text& text) { write_some(text, ranges[number]); });
    };
    const auto take = [&](std::size_t number, const TextPiece& piece) {
        if (piece.is_given_up()) {
            write_some(*this, ranges[number]);
        } else {
            write(piece.bytes());
        }
        return true;
    };
    detail::in_order<TextPiece>(ranges.size(), *budget_, make, take);
}

}  // namespace brzo
