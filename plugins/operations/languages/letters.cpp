#include "languages.hpp"

#include <brzo/detail/names.hpp>
#include <brzo/text.hpp>

using namespace brzo;

OptionInfo letters_option(const char* summary) {
    return {
        .name = "alphabet", .summary = summary, .value = "A,B", .count = OptionInfo::Count::commas};
}

Alphabet read_letters(const Options& option, const Automaton& operand, Budget& budget) {
    const auto is_short = [](const std::string& name) {
        return character_length(name) == name.size() || name == any_other_letter;
    };
    const bool are_all_short = std::ranges::all_of(operand.alphabet(), is_short);
    const bool is_list = option.kind() == Options::Kind::list;
    Alphabet letters;
    Names seen;
    for (const Options& letter : is_list ? std::span(option.list()) : std::span(&option, 1)) {
        const std::string& name = letter.text();
        if (name.empty()) letter.fail("a letter cannot be empty");
        if (are_all_short && !is_short(name)) {
            warn(quote(name) + " is taken as one letter; list letters one by one, as in a,b,c",
                 letter.place());
        }
        if (seen.insert(name, budget) == letters.size()) letters.push_back(name);
    }
    return letters;
}
