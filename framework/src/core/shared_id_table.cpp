#include "core/shared_id_table.hpp"

#include <bit>

namespace brzo {

void SharedIdTable::grow(std::size_t count, Team& team, Budget& budget) {
    constexpr std::size_t small = std::size_t{1} << 18U;
    std::size_t size = std::max<std::size_t>(64, slots_.size() * (slots_.size() < small ? 4 : 2));
    while (count > size / 8 * 5) size *= 2;

    const Buffer<Slot> old = std::exchange(slots_, Buffer<Slot>(size, budget));
    shift_ = 32 - static_cast<unsigned>(std::countr_zero(size));
    team.for_pieces(size, budget, [&](std::size_t first, std::size_t last) {
        std::fill(slots_.data() + first, slots_.data() + last, 0);
    });
    // Homes keep their order, so each thread reads and writes its own stretch, nearly in sequence.
    team.for_pieces(old.size(), budget, [&](std::size_t first, std::size_t last) {
        for (std::size_t from = first; from < last; ++from) {
            if (old[from] == 0) continue;
            offer(
                tag_in(old[from]), id_in(old[from]), [](std::uint32_t) { return false; },
                Rivals::first_wins);
        }
    });
}

}  // namespace brzo
