#include "formats/writers/writers.hpp"

#include "core/text.hpp"
#include "core/warning.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {

void WriteContext::warn(const std::string& text) const {
    brzo::warn(text, place());
}

void WriteContext::require_letters(std::string_view format,
                                   const std::function<bool(const std::string&)>& is_fit) const {
    const auto is_unwritable = [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t';
    };
    for (const std::string& letter : automaton.alphabet()) {
        budget.tick(16 + letter.size());
        if (!letter.empty() && std::none_of(letter.begin(), letter.end(), is_unwritable) &&
            is_fit(letter)) {
            continue;
        }
        refuse(fmt::format(
            "{} cannot hold the letter {}, which is reserved there or would be misread; "
            "rename it, or save as YAML",
            format, quote(letter)));
    }
}

void WriteContext::require_crisp(std::string_view format) const {
    for (const Degree degree : degrees_of(automaton)) {
        if (degree == Degree::one) continue;
        refuse(fmt::format(
            "{} has no degrees, so it cannot hold the degree {}; save as YAML, JSON or AT&T text",
            format, quote(automaton.lattice()->print(degree))));
    }
}

void DegreeTexts::set(Degree degree, std::string text) {
    if (places_.size() <= index(degree)) places_.resize(std::size_t{index(degree)} + 1);
    std::uint32_t& place = places_[index(degree)];
    if (place == 0) {
        texts_.emplace_back();
        place = static_cast<std::uint32_t>(texts_.size());
    }
    texts_[place - 1] = std::move(text);
}

DegreeTexts degree_texts(const Automaton& automaton, Budget& budget,
                         const std::function<std::string(const std::string&)>& spell) {
    std::vector<Degree> degrees = degrees_of(automaton);
    degrees.insert(degrees.end(), {Degree::zero, Degree::one});
    DegreeTexts texts;
    for (const Degree degree : degrees) {
        texts.set(degree, spell(automaton.lattice()->print(degree)));
        budget.tick(256 + texts.at(degree).size());
    }
    return texts;
}

std::vector<Letter> WriteContext::unused_letters() const {
    std::vector<bool> is_used(automaton.letters().size(), automaton.sink().has_value());
    for (const State state : automaton.states()) {
        const Transitions transitions = automaton.transitions(state);
        for (const Transition transition : transitions) is_used[index(transition.letter)] = true;
        budget.tick(1 + transitions.size());
    }
    std::vector<Letter> unused;
    for (const Letter letter : automaton.letters()) {
        if (!is_used[index(letter)]) unused.push_back(letter);
    }
    return unused;
}

Vector WriteContext::matrix_row(State source, Letter letter) const {
    Vector row;
    for (const Transition transition : automaton.transitions(source, letter)) {
        row.push_back({transition.target, transition.degree});
    }
    const std::optional<State> sink = automaton.sink();
    if (row.empty() && sink) row.push_back({*sink, Degree::one});
    return row;
}

void WriteContext::write_dense(const Vector& vector, const DegreeTexts& texts,
                               std::string_view separator) const {
    const std::string& zero = texts.at(Degree::zero);
    auto next = vector.begin();
    for (const State state : automaton.states()) {
        const bool is_listed = next != vector.end() && next->state == state;
        out.write(index(state) == 0 ? "" : separator, is_listed ? texts.at(next++->degree) : zero);
    }
}

bool is_decimal(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    const std::string_view whole = text.substr(0, text.find('.'));
    return is_digits(whole) && (whole.size() == 1 || whole[0] != '0') &&
           (whole.size() == text.size() || is_digits(text.substr(whole.size() + 1)));
}

}  // namespace brzo
