#pragma once

#include <cstdint>
#include <random>

namespace brzo {

/// Random numbers that are the same on every platform: the standard fixes what its generators
/// give, but not what its distributions make of it.
class Random {
public:
    explicit Random(std::uint64_t seed) : generator_(seed) {}

    /// Each of 0 … `bound` − 1 equally often.
    std::uint64_t below(std::uint64_t bound) {
        const std::uint64_t surplus = (0 - bound) % bound;  // 2⁶⁴ mod bound
        std::uint64_t number = generator_();
        while (number < surplus) number = generator_();
        return number % bound;
    }

    template <class Items>
    const auto& pick(const Items& items) {
        return items[below(items.size())];
    }

private:
    std::mt19937_64 generator_;
};

}  // namespace brzo
