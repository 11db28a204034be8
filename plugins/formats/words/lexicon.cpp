/// \file
/// The construction from sorted words of Daciuk, Mihov, Watson and Watson (Computational
/// Linguistics 26, 2000). Once the next word leaves a state's path, nothing more is added below
/// that state, so it can be merged with an equal one. The trie is never built.
#include "words.hpp"

#include <brzo/detail/id_table.hpp>

namespace brzo::words {
namespace {

/// The numbers of the words in the order of their bytes. The first eight of those settle most
/// comparisons without a look at the text.
struct SortKey {
    std::uint64_t start;
    std::size_t number;
};

Buffer<SortKey> sorted(const Buffer<Listed>& list, Budget& budget) {
    Buffer<SortKey> keys(list.size(), budget);
    for (std::size_t number = 0; number < list.size(); ++number) {
        const std::string_view word = list[number].word;
        std::uint64_t start = 0;
        for (std::size_t at = 0; at < sizeof start; ++at) {
            start = start << 8U | (at < word.size() ? static_cast<unsigned char>(word[at]) : 0U);
        }
        keys[number] = {start, number};
        budget.tick(8);
    }
    std::sort(keys.begin(), keys.end(), [&](const SortKey& x, const SortKey& y) {
        budget.tick();
        if (x.start != y.start) return x.start < y.start;
        return std::pair(list[x.number].word, x.number) < std::pair(list[y.number].word, y.number);
    });
    return keys;
}

class Lexicon {
public:
    Lexicon(const LatticePtr& lattice, Budget& budget)
        : builder_(lattice, {}, budget), arithmetic_(*lattice, budget) {
        row_starts_.push_back(0);
        path_.push_back({});
    }

    /// The words must come in order.
    void add(std::string_view word, Degree degree) {
        const auto shared =
            static_cast<std::size_t>(std::ranges::mismatch(word, last_).in1 - word.begin());
        while (path_.back().length > shared) close_last();
        for (std::size_t at = path_.back().length; at < word.size();) {
            const std::size_t size =
                static_cast<signed char>(word[at]) >= 0 ? 1 : character_length(word.substr(at));
            const Letter letter = letter_of(word.substr(at, size));
            at += size;
            path_.push_back({at, open_arcs_.size(), letter, Degree::zero});
            arithmetic_.budget().tick(32);
        }
        path_.back().final = arithmetic_.join(path_.back().final, degree);
        last_ = word;
    }

    Automaton build() && {
        while (!path_.empty()) close_last();
        // The start was closed last, and should be the first state.
        const std::uint32_t count = ids_.size();
        while (builder_.state_count() < count) builder_.add_state();
        builder_.add_initial(State{0});
        for (std::uint32_t at = 0; at < count; ++at) {
            builder_.add_final(State{at}, finals_[count - 1 - at]);
            for (const auto [letter, target] : row(count - 1 - at)) {
                builder_.add_transition(State{at}, letter, State{count - 1 - target});
            }
        }
        builder_.sort_alphabet();
        return std::move(builder_).build();
    }

private:
    struct Arc {
        Letter letter;
        std::uint32_t target;
        bool operator==(const Arc&) const = default;
    };

    /// A state on the path of the last word.
    struct Open {
        std::size_t length = 0;  ///< The bytes that lead to it.
        std::size_t first_arc = 0;
        Letter entered_by{};
        Degree final = Degree::zero;
    };

    Letter letter_of(std::string_view character) {
        if (character.size() > 1) return builder_.letter(character);
        std::optional<Letter>& known = ascii_.at(static_cast<unsigned char>(character[0]));
        if (!known) known = builder_.letter(character);
        return *known;
    }

    [[nodiscard]] std::span<const Arc> row(std::uint32_t state) const {
        return {arcs_.data() + row_starts_[state], arcs_.data() + row_starts_[state + 1]};
    }

    void close_last() {
        const Open state = path_.back();
        const std::span<const Arc> own(open_arcs_.data() + state.first_arc, open_arcs_.end());
        std::uint64_t hash = index(state.final);
        for (const auto [letter, target] : own) {
            hash = detail::mix(hash + (std::uint64_t{index(letter) + 1} << 32U | target));
        }
        if (const std::size_t bytes = ids_.growth()) arithmetic_.budget().reserve(bytes);
        const auto [id, is_new] = ids_.insert(hash, [&](std::uint32_t other) {
            return finals_[other] == state.final && std::ranges::equal(row(other), own);
        });
        if (is_new) {
            finals_.push_back(state.final);
            arcs_.append(own);
            row_starts_.push_back(arcs_.size());
        }
        arithmetic_.budget().tick(16);
        path_.pop_back();
        open_arcs_.resize(state.first_arc);
        open_arcs_.push_back({state.entered_by, id});
    }

    Builder builder_;
    Arithmetic arithmetic_;
    std::array<std::optional<Letter>, 128> ascii_;
    std::string_view last_;
    Buffer<Open> path_;
    Buffer<Arc> open_arcs_;
    /// The closed states, no two of which are equal.
    detail::IdTable ids_;
    Buffer<Degree> finals_;
    Buffer<std::size_t> row_starts_;
    Buffer<Arc> arcs_;
};

}  // namespace

Automaton automaton_of(const Buffer<Listed>& list, const LatticePtr& lattice, Budget& budget) {
    Lexicon lexicon(lattice, budget);
    for (const SortKey& key : sorted(list, budget)) {
        const auto [word, degree] = list[key.number];
        if (degree != Degree::zero) lexicon.add(word, degree);
    }
    return std::move(lexicon).build();
}

}  // namespace brzo::words
