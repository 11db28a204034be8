#include "formats/pictures/edge_labels.hpp"

#include "core/text.hpp"
#include "formats/labels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace brzo {
namespace {

/// Texts for one letter or several, each under the first of them.
using Pieces = std::map<Letter, std::string>;

std::string joined(const Pieces& pieces) {
    std::vector<std::string> texts;
    texts.reserve(pieces.size());
    for (const auto& [letter, text] : pieces) texts.push_back(text);
    return join(texts, ", ");
}

Pieces as_runs(const Word& letters, const Alphabet& alphabet) {
    constexpr std::ptrdiff_t shortest_run = 5;
    const auto label = [&](Letter letter) { return letter_label(alphabet[index(letter)]); };
    Pieces pieces;
    std::vector<std::pair<char32_t, Letter>> codes;
    for (const Letter letter : letters) {
        const std::string& name = alphabet[index(letter)];
        if (!name.empty() && character_length(name) == name.size()) {
            codes.emplace_back(code_point(name), letter);
        } else {
            pieces[letter] = label(letter);
        }
    }
    std::ranges::sort(codes);
    const auto is_gap = [](const auto& x, const auto& y) { return x.first + 1 != y.first; };
    for (auto first = codes.begin(); first != codes.end();) {
        auto end = std::adjacent_find(first, codes.end(), is_gap);
        if (end != codes.end()) ++end;
        if (end - first >= shortest_run) {
            pieces[first->second] =
                fmt::format("{}–{}", label(first->second), label(std::prev(end)->second));
            first = end;
        }
        for (; first != end; ++first) pieces[first->second] = label(first->second);
    }
    return pieces;
}

/// `letters` are in order. They are named by those that are missing where that is easier to read.
Pieces in_few_words(const Word& letters, const Alphabet& alphabet) {
    constexpr std::size_t longest_list = 6;
    Pieces listed = as_runs(letters, alphabet);
    if (2 * letters.size() < alphabet.size()) return listed;
    const bool is_open = std::ranges::any_of(
        letters, [&](Letter letter) { return alphabet[index(letter)] == any_other_letter; });
    if (!is_open && listed.size() <= longest_list) return listed;

    Word missing;
    for (std::uint32_t at = 0; at < alphabet.size(); ++at) {
        if (!std::ranges::binary_search(letters, Letter{at})) missing.push_back(Letter{at});
    }
    const Pieces left_out = as_runs(missing, alphabet);
    // The reader may not know a closed alphabet, so there it must be much shorter.
    if (left_out.size() * (is_open ? 1 : 3) > listed.size()) return listed;
    return {{letters[0], missing.empty() ? "Σ" : fmt::format("Σ − {{{}}}", joined(left_out))}};
}

}  // namespace

std::string edge_label(std::span<const Transition> transitions, const Alphabet& alphabet,
                       const WithDegree& with_degree) {
    if (transitions.size() == 1 && alphabet[index(transitions[0].letter)] != any_other_letter) {
        const auto [letter, target, degree] = transitions[0];
        return with_degree(letter_label(alphabet[index(letter)]), degree);  // As most edges are.
    }
    std::map<Degree, Word> letters_of;
    for (const Transition& each : transitions) letters_of[each.degree].push_back(each.letter);
    Pieces pieces;
    for (const auto& [degree, letters] : letters_of) {
        for (const auto& [first, text] : in_few_words(letters, alphabet)) {
            pieces[first] = with_degree(text, degree);
        }
    }
    return joined(pieces);
}

}  // namespace brzo
