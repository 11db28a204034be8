#include "table.hpp"

#include <cmath>

namespace brzo::approximate {

std::size_t most_table_states(std::size_t letters) {
    constexpr double most_pairs_of_moves = 1U << 25U;
    const auto moves = static_cast<double>(std::max<std::size_t>(letters, 2));
    return static_cast<std::size_t>(std::ceil(std::sqrt(most_pairs_of_moves / moves)));
}

std::vector<StateSet> conflicts(const Table& table, const std::function<bool(Span)>& is_too_wide,
                                Budget& budget) {
    const std::size_t size = table.size();
    budget.reserve(size * size / 4 + table.targets.size() * 64);
    std::vector<std::vector<std::uint32_t>> sources(table.targets.size());
    for (std::uint32_t state = 0; state < size; ++state) {
        for (std::size_t letter = 0; letter < table.letters; ++letter) {
            const std::uint32_t target = table.target(state, letter);
            if (target != none) sources[target * table.letters + letter].push_back(state);
        }
    }
    std::vector<StateSet> found(size, StateSet(size));
    std::vector<std::pair<std::uint32_t, std::uint32_t>> fresh;
    const auto add = [&](std::uint32_t p, std::uint32_t q) {
        if (found[p].test_set(q)) return;
        found[q].set(p);
        fresh.emplace_back(p, q);
    };
    // A conflict passes back to each two states that one letter leads from.
    const auto pass_back = [&](std::uint32_t p, std::uint32_t q) {
        for (std::size_t letter = 0; letter < table.letters; ++letter) {
            const auto& others = sources[q * table.letters + letter];
            for (const std::uint32_t source : sources[p * table.letters + letter]) {
                for (const std::uint32_t other : others) add(source, other);
                budget.tick(8 * others.size());
            }
        }
        budget.tick(8 + 4 * table.letters);
    };
    for (std::uint32_t p = 0; p < size; ++p) {
        for (std::uint32_t q = 0; q < p; ++q) {
            if (!found[p][q] && is_too_wide(table.spans[p].with(table.spans[q]))) add(p, q);
            while (!fresh.empty()) {
                const auto [one, other] = fresh.back();
                fresh.pop_back();
                pass_back(one, other);
            }
        }
        budget.tick(4 * std::size_t{p});
    }
    return found;
}

}  // namespace brzo::approximate
