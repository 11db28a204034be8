#include "engine/decide/bounds.hpp"

#include <cmath>

namespace brzo {

std::pair<std::uint32_t, bool> VectorPool::insert(Entries vector) {
    const auto result = vectors_.insert(vector);
    if (result.second) {
        for (const Entry& entry : vector) ++uses_[index(entry.state)];
    }
    return result;
}

Signature::Signature(Entries vector) {
    for (const Entry& entry : vector) {
        const std::uint32_t bit = (index(entry.state) * 0x9E3779B9U) >> 24U;
        limbs[bit / limb_bits] |= Limb{1} << (bit % limb_bits);
    }
}

void Spread::hold(Vector vector) {
    for (const Entry& entry : entries_) degrees_[index(entry.state)] = Degree::zero;
    entries_ = std::move(vector);
    for (const Entry& entry : entries_) degrees_[index(entry.state)] = entry.degree;
    signature_ = Signature(entries_);
    arithmetic_.budget().tick(16 + 8 * entries_.size());
}

void Join::add(Entries vector, Arithmetic& arithmetic) {
    for (const auto& [state, degree] : vector) {
        const Degree old = degrees_[state];
        if (old != degree) degrees_.add(state) = arithmetic.join(old, degree);
    }
    arithmetic.budget().tick(16 + 8 * vector.size());
}

bool Join::is_above(Spread& vector) const {
    return std::ranges::all_of(vector.entries(), [&](const Entry& entry) {
        return vector.is_at_most(entry.degree, degrees_[entry.state]);
    });
}

void Antichain::add(std::uint32_t id, const VectorPool& pool) {
    const Entries vector = pool[id];
    if (vector.empty()) {
        has_zero_ = true;
        return;
    }
    const auto uses = [&](const Entry& entry) { return pool.uses(entry.state); };
    std::uint32_t& file = file_of_.add(std::ranges::min(vector, {}, uses).state);
    if (file == 0) {
        files_.emplace_back();
        file = static_cast<std::uint32_t>(files_.size());
    }
    files_[file - 1].push_back({Signature(vector), id});
}

bool Antichain::has_one_below(Spread& vector, const VectorPool& pool) const {
    if (has_zero_) return true;
    const auto is_below = [&, signature = vector.signature()](const Card& card) {
        if (!card.signature.is_within(signature)) return false;
        return std::ranges::all_of(pool[card.id], [&](const Entry& entry) {
            return vector.is_at_most(entry.degree, vector[entry.state]);
        });
    };
    return std::ranges::any_of(vector.entries(), [&](const Entry& entry) {
        const std::uint32_t file = file_of_[entry.state];
        if (file == 0) return false;
        vector.arithmetic().budget().tick(4 * files_[file - 1].size());
        return std::ranges::any_of(files_[file - 1], is_below);
    });
}

double odds_with_bounds(std::size_t vectors, std::size_t states, std::size_t waiting) {
    constexpr double paying_vectors_a_state = 6;
    const auto ratio = [](std::size_t x, std::size_t y) {
        return static_cast<double>(x) / static_cast<double>(y + 1);
    };
    return std::clamp(ratio(vectors, waiting) - 1, 0.0, 1.0) *
           std::sqrt(ratio(vectors, states) / paying_vectors_a_state);
}

}  // namespace brzo
