#include "automaton/evaluator.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

bool is_one_character(const std::string& letter) {
    return character_length(letter) == letter.size();
}

}  // namespace

std::string spell_word(const std::vector<std::string>& letters, const Alphabet& alphabet) {
    const bool runs_together = std::all_of(alphabet.begin(), alphabet.end(), is_one_character) &&
                               std::all_of(letters.begin(), letters.end(), is_one_character);
    return join(letters, runs_together ? "" : " ");
}

Evaluator::Evaluator(Automaton automaton, Budget& budget)
    : automaton_(std::move(automaton)),
      budget_(&budget),
      arithmetic_(*automaton_.lattice(), budget),
      runs_together_(std::all_of(automaton_.alphabet().begin(), automaton_.alphabet().end(),
                                 is_one_character)) {
    ascii_.fill(unknown);
    ascii_[' '] = ascii_['\t'] = blank;
    for (const std::string& letter : automaton_.alphabet()) {
        const std::uint32_t number = letters_.insert(letter, budget);
        if (letter.size() == 1) ascii_.at(static_cast<unsigned char>(letter[0]) & 0x7FU) = number;
    }
    if (automaton_.is_crisp_deterministic()) build_table();
}

void Evaluator::build_table() {
    const std::size_t width = automaton_.letters().size() + 1;
    const std::size_t dead = automaton_.states().size() * width;
    // With a wide alphabet and few transitions, the table could dwarf the automaton.
    constexpr std::size_t always_fine = 1 << 24;
    if (dead > std::max(always_fine, 16 * automaton_.transition_count()) || dead + width > blank) {
        return;
    }
    table_ = Buffer<std::uint32_t>(dead + width, static_cast<std::uint32_t>(dead), *budget_);
    const auto row = [&](State state) { return static_cast<std::uint32_t>(index(state) * width); };
    for (const State state : automaton_.states()) {
        for (const Transition transition : automaton_.transitions(state)) {
            table_[row(state) + index(transition.letter)] = row(transition.target);
        }
        table_[row(state) + width - 1] = index(automaton_.final(state));
        budget_->tick(width);
    }
    table_.back() = index(Degree::zero);
    start_ = automaton_.initial().empty() ? static_cast<std::uint32_t>(dead)
                                          : row(automaton_.initial()[0].state);
}

template <class Visit>
bool Evaluator::for_each_letter(std::string_view word, Visit visit) {
    for (std::size_t at = 0; at < word.size();) {
        const auto byte = static_cast<unsigned char>(word[at]);
        std::size_t length = 1;
        std::uint32_t letter = blank;
        if (runs_together_ && byte < ascii_.size()) {
            letter = ascii_[byte];
        } else if (byte != ' ' && byte != '\t') {
            length = runs_together_ ? std::max<std::size_t>(character_length(word.substr(at)), 1)
                                    : word.find_first_of(" \t", at) - at;
            letter = letters_.find(word.substr(at, length)).value_or(unknown);
        }
        if (letter < blank) {
            visit(letter);
        } else if (letter == unknown) {
            warn_of(word.substr(at, length),
                    runs_together_ ? "" : "; separate letters with spaces");
            return false;
        }
        at += std::min(length, word.size() - at);
    }
    return true;
}

template <class Visit>
bool Evaluator::for_each_letter(const std::vector<std::string>& word, Visit visit) {
    return std::ranges::all_of(word, [&](const std::string& name) {
        const std::optional<std::uint32_t> letter = letters_.find(name);
        if (letter) {
            visit(*letter);
        } else {
            warn_of(name, "");
        }
        return letter.has_value();
    });
}

void Evaluator::warn_of(std::string_view letter, std::string_view advice) {
    if (std::exchange(has_warned_, true)) return;
    warn(fmt::format("the letter {} is not in the alphabet, so words with it have degree {}{}",
                     quote(letter), text_of(Degree::zero), advice));
}

template <class Spelling>
Degree Evaluator::degree_of(const Spelling& word) {
    budget_->tick(8 + word.size());
    if (!table_.empty()) {
        const std::uint32_t* const table = table_.data();
        std::uint32_t row = start_;
        const bool is_word =
            for_each_letter(word, [&](std::uint32_t letter) { row = table[row + letter]; });
        return is_word ? Degree{table[row + automaton_.letters().size()]} : Degree::zero;
    }
    Vector vector = automaton_.initial();
    const bool is_word = for_each_letter(word, [&](std::uint32_t letter) {
        vector = step(automaton_, vector, Letter{letter}, arithmetic_);
    });
    return is_word ? final_degree(automaton_, vector, arithmetic_) : Degree::zero;
}

Degree Evaluator::operator()(std::string_view word) {
    return degree_of(word == "ε" && !letters_.find(word) ? "" : word);
}

Degree Evaluator::operator()(const std::vector<std::string>& word) {
    return degree_of(word);
}

const std::string& Evaluator::text_of(Degree degree) {
    const auto [entry, is_new] = texts_.try_emplace(degree);
    if (is_new) entry->second = printable(automaton_.lattice()->print(degree));
    budget_->tick(entry->second.size());
    return entry->second;
}

}  // namespace brzo
