#include <brzo/automaton.hpp>

#include "automaton/storage.hpp"

#include <algorithm>
#include <array>

namespace brzo {

Automaton::Automaton(LatticePtr lattice, std::shared_ptr<const detail::Storage> storage)
    : lattice_(std::move(lattice)), storage_(std::move(storage)) {}

Automaton Automaton::with_symbols(std::shared_ptr<const SymbolTables> symbols) const {
    Automaton copy = *this;
    copy.symbols_ = std::move(symbols);
    return copy;
}

const Alphabet& Automaton::alphabet() const {
    return *storage_->alphabet;
}

Letters Automaton::letters() const {
    return {{}, 0, static_cast<std::uint32_t>(alphabet().size())};
}

States Automaton::states() const {
    return {{}, 0, static_cast<std::uint32_t>(storage_->finals.size())};
}

std::string Automaton::name(State state) const {
    if (storage_->names) return std::string((*storage_->names)[index(state)]);
    return std::to_string(index(state)).insert(0, 1, 'q');
}

const Vector& Automaton::initial() const {
    return storage_->initial;
}

Degree Automaton::final(State state) const {
    return storage_->finals[index(state)];
}

Transitions Automaton::transitions(State source) const {
    const detail::Storage& storage = *storage_;
    return {storage.arrays(), storage.first[index(source)], storage.first[index(source) + 1]};
}

Transitions Automaton::transitions(State source, Letter letter) const {
    const Transitions all = transitions(source);
    const Letter* letters = all.source.letters;
    const auto [first, last] = std::equal_range(letters + all.first, letters + all.last, letter);
    return {all.source, static_cast<std::uint32_t>(first - letters),
            static_cast<std::uint32_t>(last - letters)};
}

std::size_t Automaton::transition_count() const {
    return storage_->targets.size();
}

std::optional<State> Automaton::sink() const {
    return storage_->sink;
}

bool Automaton::is_deterministic() const {
    return storage_->deterministic;
}

bool Automaton::is_crisp_deterministic() const {
    return is_deterministic() && storage_->degrees.empty() &&
           (initial().empty() || initial()[0].degree == Degree::one);
}

std::vector<Degree> degrees_of(const Automaton& automaton) {
    std::vector<Degree> degrees;
    // A bit for each degree, of which zero's is set from the start.
    std::vector<std::uint64_t> seen{1};
    const auto note = [&](std::span<const Degree> some) {
        // Which are new cannot be predicted, so a piece at a time is sifted without a branch.
        std::array<Degree, 256> news{};
        for (; !some.empty(); some = some.subspan(std::min(some.size(), news.size()))) {
            std::size_t count = 0;
            for (const Degree degree : some.first(std::min(some.size(), news.size()))) {
                const std::size_t word = index(degree) / 64;
                const std::uint64_t bit = std::uint64_t{1} << (index(degree) % 64);
                if (word >= seen.size()) seen.resize(2 * word);
                news[count] = degree;
                count += (seen[word] & bit) == 0 ? 1U : 0U;
                seen[word] |= bit;
            }
            degrees.insert(degrees.end(), news.data(), news.data() + count);
        }
    };
    const detail::Storage& storage = *automaton.storage();
    std::vector<Degree> first(storage.initial.size());
    std::ranges::transform(storage.initial, first.begin(), &Entry::degree);
    if (storage.degrees.empty() && !storage.targets.empty()) first.push_back(Degree::one);
    note(first);
    note(storage.degrees);
    note(storage.finals);
    return degrees;
}

}  // namespace brzo
