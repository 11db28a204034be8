#include <brzo/automaton.hpp>

#include "automaton/storage.hpp"

#include <algorithm>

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
    std::vector<bool> seen{true};
    const auto note = [&](Degree degree) {
        if (index(degree) >= seen.size()) seen.resize(2 * std::size_t{index(degree)});
        if (seen[index(degree)]) return;
        seen[index(degree)] = true;
        degrees.push_back(degree);
    };
    const detail::Storage& storage = *automaton.storage();
    for (const Entry& entry : storage.initial) note(entry.degree);
    if (storage.degrees.empty() && !storage.targets.empty()) note(Degree::one);
    for (const Degree degree : storage.degrees) note(degree);
    for (const Degree degree : storage.finals) note(degree);
    return degrees;
}

}  // namespace brzo
