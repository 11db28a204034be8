#include "formats/readers/readers.hpp"

#include "core/text.hpp"

#include <algorithm>
#include <array>

namespace brzo {

Degree DegreeReader::operator()(std::string_view text) {
    budget_->tick(4);
    if (const auto known = spellings_.find(text)) return degrees_[*known];
    const Degree degree = parse_degree(*lattice_, Options(std::string(text)));
    // A spelling as short as 3e-99999 may stand for a value that takes long to work out.
    budget_->tick(64 + lattice_->bits(degree));
    spellings_.insert(text, *budget_);
    degrees_.push_back(degree);
    return degree;
}

std::optional<Degree> DegreeReader::find(std::string_view text) {
    try {
        return (*this)(text);
    } catch (const InputError&) {
        budget_->tick(1024);  // Throwing is slow.
        return std::nullopt;
    }
}

Automaton build(Builder builder, const std::optional<Place>& first_empty_word) {
    try {
        return std::move(builder).build();
    } catch (InputError& error) {
        if (first_empty_word) error.locate(*first_empty_word);
        throw;
    }
}

bool is_empty_word(std::string_view letter) {
    return letter == "ε" || letter == "<eps>";
}

bool looks_like_empty_word(std::string_view letter) {
    static constexpr std::array<std::string_view, 8> spellings{
        "eps", "epsilon", "varepsilon", "lambda", "ϵ", "ɛ", "𝜀", "λ"};
    constexpr std::size_t longest = 16;
    if (letter.size() > longest || is_empty_word(letter)) return false;
    // With the marks of a tag, a keyword or a TeX command: <epsilon>, @eps@, $\lambda$.
    constexpr std::string_view marks = "<>[]@*_$\\";
    letter.remove_prefix(std::min(letter.find_first_not_of(marks), letter.size()));
    letter = letter.substr(0, letter.find_last_not_of(marks) + 1);
    return std::ranges::find(spellings, fold_case(letter)) != spellings.end();
}

}  // namespace brzo
