#include "words.hpp"

#include <brzo/support.hpp>

namespace brzo::words {
namespace {

constexpr const char* other_formats = "; save as YAML, or as an expression";

bool is_control(char c) {
    return static_cast<unsigned char>(c) < ' ';
}

void require_short_list(const Automaton& support, const Lattice& lattice, const Output& output) {
    // A file of more could hardly be read back.
    constexpr unsigned long most_words = 100'000'000;
    const std::optional<mpz_class> count = count_words(support, output.budget());
    const std::string unless = can_cancel(lattice) ? ", unless paths cancel" : "";
    if (!count) {
        output.refuse("a list cannot hold this language, which is infinite" + unless +
                      other_formats);
    }
    if (*count > most_words) {
        output.refuse("a list holds at most " + grouped(most_words) +
                      " words, and this language has more" + unless + other_formats);
    }
}

void require_characters(const Automaton& support, const Output& output) {
    const std::vector<Letter> unused = unused_letters(support, output.budget());
    for (const Letter letter : support.letters()) {
        if (std::ranges::binary_search(unused, letter)) continue;
        const std::string& name = support.alphabet()[index(letter)];
        if (name == any_other_letter) {
            output.refuse(Message("a list cannot hold the words with 'any other' letter") +
                          other_formats);
        }
        if (name.empty() || character_length(name) != name.size() || is_control(name[0])) {
            output.refuse("a list cannot hold the letter " + quote(name) +
                          ", since each of its letters is one printable character; save as YAML");
        }
    }
}

/// Calls `visit(word, degree)` for each word of `support`, in the order of their bytes.
void for_each_word(const Automaton& automaton, const Automaton& support, Budget& budget,
                   const std::function<void(const std::string&, Degree)>& visit) {
    struct Prefix {
        std::size_t shared;  ///< The bytes before its last letter.
        std::string_view last;
        Vector in_support;
        Vector in_automaton;
    };
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Arithmetic boolean(*support.lattice(), budget);
    const auto name = [&](Letter x) { return std::string_view(support.alphabet()[index(x)]); };
    std::vector<Prefix> stack{{0, "", support.initial(), automaton.initial()}};
    std::string word;
    std::vector<Letter> letters;
    while (!stack.empty()) {
        const Prefix prefix = std::move(stack.back());
        stack.pop_back();
        word.erase(prefix.shared).append(prefix.last);
        const Degree degree = final_degree(automaton, prefix.in_automaton, arithmetic);
        if (degree != Degree::zero) visit(word, degree);
        letters.clear();
        for (const Entry entry : prefix.in_support) {
            for (const Transition move : support.transitions(entry.state)) {
                letters.push_back(move.letter);
            }
        }
        budget.tick(64 + 64 * letters.size());
        std::ranges::sort(letters, std::greater{}, name);
        letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
        for (const Letter letter : letters) {
            stack.push_back({word.size(), name(letter),
                             step(support, prefix.in_support, letter, boolean),
                             step(automaton, prefix.in_automaton, letter, arithmetic)});
        }
    }
}

}  // namespace

void write(const Automaton& automaton, Output& output) {
    Budget& budget = output.budget();
    const Lattice& lattice = *automaton.lattice();
    const Automaton support = boolean_support(automaton, budget);
    require_short_list(support, lattice, output);
    require_characters(support, output);
    const auto is_one = [](Degree degree) { return degree == Degree::one; };
    const bool is_crisp = std::ranges::all_of(degrees_of(automaton), is_one) &&
                          (lattice.laws().idempotent || automaton.is_deterministic());
    DegreeTexts texts(automaton, budget);

    // Any word may yet be refused, and then not even a pipe should have got a part of the list.
    Buffer<char> text;
    const auto add = [&](std::string_view field, const char* what) {
        if (unpadded(field) != field || std::ranges::any_of(field, is_control)) {
            output.refuse(Message("a list cannot hold the ") + what + " " + quote(field) +
                          ", since reading drops blanks at its ends, and stops at a tab; save as "
                          "YAML");
        }
        constexpr std::size_t most_bytes = std::size_t{1} << 31U;
        if (text.size() + field.size() >= most_bytes) {
            output.refuse(Message("the list would pass 2 GiB") + other_formats);
        }
        text.append(field);
        budget.tick(field.size());
    };
    for_each_word(trim(automaton, budget), support, budget, [&](const auto& word, Degree degree) {
        add(word, "word");
        if (!is_crisp || word.empty() || seems_to_hold_degree(word)) {
            text.push_back('\t');
            add(texts(output.rounded(degree)), "degree");
        }
        text.push_back('\n');
    });
    constexpr std::size_t piece = 1 << 16;
    for (std::size_t at = 0; at < text.size(); at += piece) {
        output.write(std::string_view(text.data() + at, std::min(piece, text.size() - at)));
    }
}

}  // namespace brzo::words
