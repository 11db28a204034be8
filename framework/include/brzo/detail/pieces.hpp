/// \file
/// How files are read and written on all threads. Not part of the interface: it is installed
/// because the members of `Input` and `Output` that use it are templates.
#pragma once

#include <brzo/budget.hpp>

#include <functional>
#include <string_view>
#include <vector>

namespace brzo::detail {

/// How many threads are worth starting for so many pieces, the caller included.
unsigned threads_for(std::size_t pieces, const Budget& budget);

/// How many pieces a thread may be ahead of the one that is taken.
constexpr std::size_t pieces_per_thread = 3;
/// About the most bytes that one may hold.
constexpr std::size_t largest_piece = std::size_t{4} << 20U;

/// `in_order`, with the place of a piece among `pieces_per_thread` for each thread.
void relay(std::size_t count, unsigned threads,
           const std::function<void(std::size_t number, std::size_t place)>& make,
           const std::function<bool(std::size_t number, std::size_t place)>& take);

/// For each number below `count`, calls `make(number, piece)` on any thread. Meanwhile this thread
/// calls `take(number, piece)` in order, until that returns false. What `make` throws comes out
/// after its piece is taken, so errors come as on one thread. A `Piece` is used again and again.
template <class Piece, class Make, class Take>
void in_order(std::size_t count, const Budget& budget, Make make, Take take) {
    struct alignas(128) Apart {
        Piece piece;
    };
    const unsigned threads = threads_for(count, budget);
    std::vector<Apart> places(threads * pieces_per_thread);
    relay(
        count, threads, [&](std::size_t number, std::size_t at) { make(number, places[at].piece); },
        [&](std::size_t number, std::size_t at) { return take(number, places[at].piece); });
}

/// A text in pieces of whole lines, each so small that what is made of it stays in the cache.
class LinePieces {
public:
    explicit LinePieces(std::string_view text) : text_(text) {}

    [[nodiscard]] std::size_t size() const { return (text_.size() + bytes - 1) / bytes; }
    /// The lines that start within that stretch, which may be none.
    std::string_view operator[](std::size_t number) const;

private:
    static constexpr std::size_t bytes = 1 << 15;

    std::string_view text_;
};

}  // namespace brzo::detail
