#include "operations/classes.hpp"

#include "core/sort.hpp"
#include "core/text.hpp"

#include <brzo/alphabets.hpp>

#include <fmt/core.h>

#include <numeric>

namespace brzo {
namespace {

/// Whether it is drawn onto the character before it, as where é is saved as e and an accent.
bool is_accent(std::string_view character) {
    return character_length(character) == 2 && code_point(character) >= 0x300 &&
           code_point(character) <= 0x36F;
}

constexpr const char* parted_accent =
    "this accent is a character of its own, and would be parted from its letter; type the two as "
    "one character, or put them in round brackets";

constexpr const char* brackets_in_textbook =
    "square brackets may be a group or a class, so in this syntax they hold only ranges such as "
    R"(a-z; a group is (…), one of some letters is (a+b+c), and the letter is \[)";

}  // namespace

ClassReader::ClassReader(Scanner& scanner, const std::optional<Alphabet>& alphabet, bool is_open,
                         Budget& budget)
    : scanner_(&scanner),
      budget_(&budget),
      is_declared_(alphabet.has_value()),
      is_open_(is_open),
      classes_(budget) {
    for (const std::string& name : alphabet.value_or(Alphabet())) {
        if (name.empty()) throw InputError("a letter of the alphabet has no name");
        if (const std::size_t known = letters_.size(); letters_.insert(name, budget) < known) {
            throw InputError(fmt::format("the letter {} is listed twice", quote(name)));
        }
    }
    if (is_open) letters_.insert(any_other_letter, budget);
}

std::uint32_t ClassReader::read() {
    if (!is_alphanumeric(scanner_->peek())) return read_class();
    auto& known = plain_classes_.at(static_cast<unsigned char>(scanner_->peek()));
    if (!known) return known.emplace(read_class());
    scanner_->pass(1);
    return *known;
}

std::uint32_t ClassReader::read_class() {
    const std::size_t start = scanner_->offset();
    members_.clear();
    if (scanner_->take(Sign::any)) {
        members_.push_back(all_but);
    } else if (scanner_->is_at_any_of(".")) {
        scanner_->fail(start,
                       "textbooks differ on the dot; a concatenation is ab or a·b, any letter "
                       R"(is Σ, and the letter is \.)");
    } else if (scanner_->take("[")) {
        read_brackets(start);
    } else if (read_shorthand()) {
        sort_members();
    } else {
        if (!is_declared_) question_sign();
        const bool clings = is_accent(scanner_->character());
        add_letter(scanner_->take_letter(), start);
        if (clings && scanner_->is_at_any_of("*+?{")) scanner_->fail(start, parted_accent);
    }
    const std::uint32_t number = classes_.insert(members_).first;
    if (members_.back() == all_but && !first_wildcard_) first_wildcard_.emplace(start, number);
    return number;
}

void ClassReader::question_sign() const {
    struct Doubt {
        std::string_view spellings;
        const char* meaning;
        bool is_in_textbook = false;
    };
    static constexpr std::array<Doubt, 14> doubts{
        {{"λ𝜆ϵ𝜀𝜖ɛΛ", "the empty word is () or ε", true},
         {"∈", "the empty word is () or ε"},
         {"⌀Ø", "the empty set is ∅", true},
         {"φϕΦ𝜙", "the empty set is ∅"},
         {"∪∣∨", "a union is |", true},
         {"∩∧", "an intersection is &", true},
         {"·∘⋅•∙◦", "a concatenation has no sign", true},
         {"Σ", "any letter is a dot", true},
         {"²³⁴⁵⁶⁷⁸⁹", "a power is written as in a{2}"},
         {"⁺", "a repetition is +", true},
         {"∗⋆", "the star is *", true},
         {"^$", "an expression needs no anchors, since it always matches whole words"},
         {"~¬", "the complement is an operation of its own"},
         {"‘’“”", "a name is quoted with '"}}};
    const std::string_view next = scanner_->character();
    if (character_length(next) == 0) return;
    for (const auto& [spellings, meaning, is_in_textbook] : doubts) {
        if (spellings.find(next) == std::string_view::npos) continue;
        Message text = fmt::format("{} is read as a letter, and {}", quote(next), meaning);
        if (is_in_textbook) text += ", unless you use " + mention("syntax", "textbook");
        text += fmt::format(R"(; if it is a letter, write \{}, or list it in the alphabet)", next);
        scanner_->doubt(spellings, scanner_->offset(), text);
    }
}

void ClassReader::question_wildcard(std::span<const Letter> covered,
                                    const Alphabet& alphabet) const {
    constexpr std::size_t most_shown = 12;
    std::vector<std::string> names;
    for (const Letter letter : covered.first(std::min(covered.size(), most_shown))) {
        names.push_back(quote(alphabet[index(letter)]));
    }
    if (covered.size() > most_shown) names.emplace_back("…");
    scanner_->doubt("wildcard", first_wildcard_.value().first,
                    "without an alphabet, this covers only letters that the expression names: " +
                        (names.empty() ? "none" : join(names, ", ")) + "; for any other too, use " +
                        mention("open", "true") + ", or else give the alphabet");
}

/// Elsewhere `[ -~]` is a range from the space, and here it is two letters.
void ClassReader::question_blank() const {
    if (!scanner_->follows_blank() || !scanner_->is_at_any_of("-")) return;
    scanner_->doubt("blank", scanner_->offset(),
                    R"(the space before a '-' in a class is ignored; as a letter it is '\ ')");
}

void ClassReader::read_brackets(std::size_t opener) {
    const bool is_negated = scanner_->take("^");
    if (scanner_->is_at_any_of("]")) {
        scanner_->fail(opener, "this class has no letters; ∅ stands for no word");
    }
    while (!scanner_->take("]")) {
        if (scanner_->is_done()) scanner_->fail_unclosed(opener);
        const std::size_t start = scanner_->offset();
        if (is_accent(scanner_->character())) scanner_->fail(start, parted_accent);
        question_blank();
        if (read_shorthand()) {
            const std::size_t dash = scanner_->offset();
            if (!scanner_->take("-")) continue;
            if (!scanner_->is_at_any_of("]")) {
                scanner_->fail(dash, R"(a range cannot start at a class; the letter is \-)");
            }
            add_letter("-", dash);
            continue;
        }
        const bool is_coded = scanner_->is_at_code();
        const bool is_sign = scanner_->character() == "ε" || scanner_->character() == "∅";
        const std::string first(scanner_->take_letter());
        const std::size_t dash = scanner_->offset();
        question_blank();
        if (scanner_->is_textbook() && !is_negated && !scanner_->is_at_any_of("-")) {
            scanner_->fail(opener, brackets_in_textbook);
        }
        if (is_sign && !scanner_->is_at_any_of("-")) {
            scanner_->fail(
                start,
                fmt::format(R"(a class holds only letters, so write ([…]|{0}); the letter is \{0})",
                            first));
        }
        if (!scanner_->take("-")) {
            add_letter(first, start);
        } else if (scanner_->is_done() || scanner_->is_at_any_of("]")) {
            add_letter(first, start);
            add_letter("-", dash);
        } else {
            const bool has_controls = is_coded || scanner_->is_at_code();
            add_range(first, scanner_->take_letter(), has_controls, start);
        }
    }
    sort_members();
    if (is_negated) members_.push_back(all_but);
}

void ClassReader::sort_members() {
    sort_within(members_.begin(), members_.end(), std::less{}, *budget_);
    members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
}

/// Reads `\d`, `\w` or `\s`, if one comes next.
bool ClassReader::read_shorthand() {
    static constexpr std::array<std::array<std::string_view, 2>, 3> ranges_of{
        {{R"(\d)", "09"}, {R"(\w)", "09AZ__az"}, {R"(\s)", "\t\r  "}}};
    const std::size_t start = scanner_->offset();
    const std::size_t before = members_.size();
    for (const auto& [name, ranges] : ranges_of) {
        if (!scanner_->take(name)) continue;
        for (std::size_t at = 0; at < ranges.size(); at += 2) {
            add_characters(code_point(ranges.substr(at, 1)), code_point(ranges.substr(at + 1, 1)),
                           true, start);
        }
        if (members_.size() > before) return true;
        scanner_->fail(start, fmt::format("the class {} has no letter of the alphabet", name));
    }
    return false;
}

void ClassReader::add_letter(std::string_view name, std::size_t offset) {
    const std::size_t known = letters_.size();
    members_.push_back(letters_.insert(name, *budget_));
    if (is_declared_ && members_.back() == known) {
        scanner_->fail(offset, fmt::format("the letter {} is not in the alphabet", quote(name)));
    }
}

/// Control characters count only where an end is given by its code.
void ClassReader::add_range(std::string_view from, std::string_view to, bool has_controls,
                            std::size_t offset) {
    const auto fail = [&](std::string_view fault) {
        scanner_->fail(offset,
                       fmt::format("the range from {} to {} {}", quote(from), quote(to), fault));
    };
    if (character_length(from) != from.size() || character_length(to) != to.size()) {
        fail("needs one character at each end");
    }
    if (code_point(from) > code_point(to)) fail("runs backwards");
    const std::size_t before = members_.size();
    add_characters(code_point(from), code_point(to), has_controls, offset);
    if (members_.size() == before) fail("has no letter of the alphabet");
}

void ClassReader::add_characters(char32_t first, char32_t last, bool has_controls,
                                 std::size_t offset) {
    std::string name;
    for (char32_t code = first; code <= last; ++code) {
        budget_->tick(32);
        if (is_surrogate(code) || !(has_controls || can_be_typed(code))) continue;
        name.clear();
        append_character(name, code);
        if (!is_declared_ || letters_.find(name)) {
            members_.push_back(letters_.insert(name, *budget_));
        } else if (letters_.find(any_other_letter)) {
            leave_out(name, offset);
        }
    }
}

/// In an open alphabet, a member that is left out would be taken for any other letter.
void ClassReader::leave_out(std::string_view member, std::size_t offset) const {
    const std::string fault =
        fmt::format("the letter {} of this class is not in the open alphabet", quote(member));
    const char* const advice = "; list all the letters of the class, or give no alphabet";
    if (is_open_) scanner_->fail(offset, fault + advice);
    // An alphabet that merely lists that letter has always cut its classes down.
    scanner_->doubt("member", offset,
                    fault + ", so it counts as any other; list all the letters of the class");
}

void ClassReader::finish(Expression& expression) const {
    if (first_wildcard_ && !is_declared_ && letters_.size() == 0) {
        scanner_->fail(first_wildcard_->first,
                       quote(scanner_->is_textbook() ? "Σ" : ".") +
                           " stands for any letter of the alphabet, but the expression names none; "
                           "use " +
                           mention("open", "true") + ", or give the alphabet");
    }
    std::vector<std::uint32_t> order(letters_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto by_name = [&](auto a, auto b) { return letters_[a] < letters_[b]; };
    if (!is_declared_) sort_within(order.begin(), order.end(), by_name, *budget_);
    // Last, so that the first word with some degree shows a plain letter where it can.
    if (is_open_ && !is_declared_) {
        std::ranges::stable_partition(order,
                                      [&](auto id) { return letters_[id] != any_other_letter; });
    }
    std::vector<Letter> renamed(order.size());
    for (const std::uint32_t id : order) {
        renamed[id] = Letter{static_cast<std::uint32_t>(expression.alphabet.size())};
        budget_->tick(32 + expression.alphabet.emplace_back(letters_[id]).size());
    }
    for (std::uint32_t at = 0; at < classes_.size(); ++at) {
        const std::span<const std::uint32_t> listed = classes_[at];
        std::vector<Letter>& letters = expression.classes.emplace_back();
        if (listed.back() == all_but) {
            for (const std::uint32_t id : order) {
                if (!std::ranges::binary_search(listed, id)) letters.push_back(renamed[id]);
            }
        } else {
            for (const std::uint32_t id : listed) letters.push_back(renamed[id]);
        }
        budget_->tick(32 + 8 * (listed.size() + letters.size()));
    }
    if (first_wildcard_ && !is_declared_ && !is_open(expression.alphabet)) {
        question_wildcard(expression.classes[first_wildcard_->second], expression.alphabet);
    }
}

}  // namespace brzo
