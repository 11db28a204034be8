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
    const auto listed = is_list ? std::span(option.list()) : std::span(&option, 1);
    Alphabet letters;
    Names seen;
    for (const Options& letter : listed) {
        const std::string& name = letter.text();
        if (name.empty()) letter.fail("a letter cannot be empty");
        const bool is_joined = listed.size() == 1 && name.find(',') != std::string::npos &&
                               std::ranges::count(operand.alphabet(), name) == 0;
        if ((are_all_short || is_joined) && !is_short(name)) {
            warn(quote(name) + R"( is taken as one letter; list letters one by one, as in )"
                               R"(["a", "b"], or as a,b on the command line)",
                 letter.place());
        }
        if (seen.insert(name, budget) == letters.size()) letters.push_back(name);
    }
    return letters;
}
