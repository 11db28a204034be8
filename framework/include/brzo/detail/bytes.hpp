/// \file
/// Eight bytes of text at once. For the framework and its shipped plugins; it may change.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace brzo::detail {

/// `byte` in each of the eight places.
constexpr std::uint64_t repeated(std::uint8_t byte) {
    return byte * std::uint64_t{0x0101010101010101};
}

/// The bytes from `first` on, with that as the lowest.
template <class Word>
std::uint64_t load(const char* first) {
    Word word = 0;
    std::memcpy(&word, first, sizeof(word));
    if constexpr (std::endian::native == std::endian::little) return word;
    return __builtin_bswap64(word) >> (64 - 8 * sizeof(word));
}

/// The same for a text of one to eight bytes, with zeros above them.
inline std::uint64_t load_short(std::string_view text) {
    const auto part = [&](auto word, std::size_t at) {
        return load<decltype(word)>(text.data() + at) << (8 * at);
    };
    const std::size_t size = text.size();
    if (size >= 4) return part(std::uint32_t{}, 0) | part(std::uint32_t{}, size - 4);
    return part(std::uint8_t{}, 0) | part(std::uint8_t{}, size / 2) |
           part(std::uint8_t{}, size - 1);
}

/// The eight bytes of `text` from `at` on, or as many as there are, which is at least one.
inline std::uint64_t load_some(std::string_view text, std::size_t at) {
    if (text.size() < 8) return load_short(text) >> (8 * at);
    const std::size_t start = std::min(at, text.size() - 8);
    return load<std::uint64_t>(text.data() + start) >> (8 * (at - start));
}

/// The highest bit of each byte of `word` that is from `least` to `most`, which are ASCII.
constexpr std::uint64_t bytes_within(std::uint64_t word, char least, char most) {
    const std::uint64_t low = word & repeated(0x7F);
    return (low + repeated(static_cast<std::uint8_t>(0x80 - least))) &
           ~(low + repeated(static_cast<std::uint8_t>(0x7F - most))) & ~word & repeated(0x80);
}

/// Those bits side by side, in the lowest byte.
constexpr std::uint64_t highest_bits(std::uint64_t marks) {
    return marks * 0x0002040810204081 >> 56U;
}

}  // namespace brzo::detail
