#include "operations/scanner.hpp"

#include "core/error_in_text.hpp"
#include "core/sort.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <numeric>

namespace brzo {
namespace {

bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

bool is_alphanumeric(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

bool can_be_letter(char32_t code) {
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code == '\t' || !(is_control(code) || is_surrogate);
}

/// Whether it is drawn onto the character before it, as where é is saved as e and an accent.
bool is_accent(std::string_view character) {
    return character_length(character) == 2 && code_point(character) >= 0x300 &&
           code_point(character) <= 0x36F;
}

constexpr const char* parted_accent =
    "this accent is a character of its own, and would be parted from its letter; type the two as "
    "one character, or put them in round brackets";

}  // namespace

Scanner::Scanner(std::string_view text, const OnDoubt& on_doubt, Budget& budget)
    : text_(text), on_doubt_(&on_doubt), budget_(&budget) {
    pass(0);
}

std::string_view Scanner::character() const {
    const std::string_view rest = text_.substr(at_);
    return rest.substr(0, std::max<std::size_t>(character_length(rest), 1));
}

void Scanner::pass(std::size_t bytes) {
    budget_->tick(16 + bytes);
    const std::size_t end = at_ += bytes;
    for (; !is_done() && is_blank(text_[at_]); ++at_) budget_->tick();
    follows_blank_ = at_ != end;
}

std::string_view Scanner::take_until(char closer, std::size_t opener, bool has_escapes) {
    std::size_t end = at_;
    while (end < text_.size() && text_[end] != closer) {
        end += has_escapes && text_[end] == '\\' ? 2U : 1U;
    }
    if (end >= text_.size()) fail_unclosed(opener);
    const std::string_view inside = text_.substr(at_, end - at_);
    pass(inside.size() + 1);
    return inside;
}

std::string_view Scanner::read_character() {
    if (text_[at_] == '\\') {
        if (++at_ == text_.size()) fail(at_ - 1, R"(nothing follows this '\'; the letter is \\)");
        if (is_alphanumeric(text_[at_])) {
            fail(at_ - 1, fmt::format(R"('\{}' has no meaning: only a sign is escaped, as in \*, )"
                                      "and a class is written out, as in [0-9]",
                                      text_[at_]));
        }
    }
    const std::string_view next = character();
    if (character_length(next) == 0) fail(at_, "this byte is not UTF-8");
    if (!can_be_letter(code_point(next))) {
        fail(at_, fmt::format("the control character {} cannot be a letter", quote(next)));
    }
    at_ += next.size();
    return next;
}

std::string_view Scanner::take_letter() {
    if (text_[at_] != '\'') {
        if (character() == "\u00A0") {
            fail(at_,
                 "this is a no-break space; type a plain one, or escape it to make it a letter");
        }
        if (character() == "\u200B" || character() == "\u2060" || character() == "\uFEFF") {
            fail(at_, "this character is invisible; delete it, or escape it to make it a letter");
        }
        const std::string_view letter = read_character();
        pass(0);
        return letter;
    }
    const std::size_t opener = at_++;
    for (name_.clear(); !take("'"); budget_->tick(16)) {
        if (is_done() || text_[at_] == '\n') fail_unclosed(opener);
        name_ += read_character();
    }
    if (name_.empty()) fail(opener, "a letter needs a name; the empty word is () or ε");
    return name_;
}

void Scanner::doubt(std::string_view kind, std::size_t offset, const std::string& text) {
    if (doubts_.insert(kind).second) (*on_doubt_)({text, place(offset), offset});
}

void Scanner::fail(std::size_t offset, const Message& cause) const {
    throw ErrorInText(cause, place(offset), offset);
}

Place Scanner::place(std::size_t offset) const {
    Place place{"<expression>", 1, 1};
    for (const char byte : text_.substr(0, offset)) {
        if (byte == '\n') {
            ++place.line;
            place.column = 1;
        } else if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80) {
            ++place.column;
        }
    }
    return place;
}

void Scanner::fail_unclosed(std::size_t opener) const {
    const char sign = text_[opener];
    fail(opener, fmt::format(R"(this {} is never closed; the letter is \{})",
                             sign == '\'' ? "quote" : quote({&sign, 1}), sign));
}

ClassReader::ClassReader(Scanner& scanner, const std::optional<Alphabet>& alphabet, Budget& budget)
    : scanner_(&scanner), budget_(&budget), is_declared_(alphabet.has_value()), classes_(budget) {
    if (!alphabet) return;
    for (const std::string& name : *alphabet) {
        if (name.empty()) throw InputError("a letter of the alphabet has no name");
        if (const std::size_t known = letters_.size(); letters_.insert(name, budget) < known) {
            throw InputError(fmt::format("the letter {} is listed twice", quote(name)));
        }
    }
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
    if (scanner_->take(".")) {
        members_.push_back(all_but);
    } else if (scanner_->take("[")) {
        read_brackets(start);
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
    struct Sign {
        std::string_view spellings;
        const char* meaning;
    };
    static constexpr std::array<Sign, 10> signs{
        {{"λϵΛ", "the empty word is () or ε"},
         {"∪", "a union is |"},
         {"∩", "an intersection is &"},
         {"·", "a concatenation has no sign"},
         {"Σ", "any letter is a dot"},
         {"⁺", "a repetition is +"},
         {"∗", "the star is *"},
         {"^$", "an expression needs no anchors, since it always matches whole words"},
         {"~¬", "the complement is an operation of its own"},
         {"‘’“”", "a name is quoted with '"}}};
    const std::string_view next = scanner_->character();
    if (character_length(next) == 0) return;
    for (const auto& [spellings, meaning] : signs) {
        if (spellings.find(next) == std::string_view::npos) continue;
        scanner_->doubt(
            spellings, scanner_->offset(),
            fmt::format(R"({0} is read as a letter, and {1}; if it is one, write \{2}, or list it )"
                        "in the alphabet",
                        quote(next), meaning, next));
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
                        (names.empty() ? "none" : join(names, ", ")) +
                        "; give the alphabet, with those or with more");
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
        const bool is_sign = scanner_->character() == "ε" || scanner_->character() == "∅";
        const std::string first(scanner_->take_letter());
        const std::size_t dash = scanner_->offset();
        question_blank();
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
            add_range(first, scanner_->take_letter(), start);
        }
    }
    sort_within(members_.begin(), members_.end(), std::less{}, *budget_);
    members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
    if (is_negated) members_.push_back(all_but);
}

void ClassReader::add_letter(std::string_view name, std::size_t offset) {
    const std::size_t known = letters_.size();
    members_.push_back(letters_.insert(name, *budget_));
    if (is_declared_ && members_.back() == known) {
        scanner_->fail(offset, fmt::format("the letter {} is not in the alphabet", quote(name)));
    }
}

void ClassReader::add_range(std::string_view from, std::string_view to, std::size_t offset) {
    const auto fail = [&](std::string_view fault) {
        scanner_->fail(offset,
                       fmt::format("the range from {} to {} {}", quote(from), quote(to), fault));
    };
    if (character_length(from) != from.size() || character_length(to) != to.size()) {
        fail("needs one character at each end");
    }
    if (code_point(from) > code_point(to)) fail("runs backwards");
    const std::size_t before = members_.size();
    std::string name;
    for (char32_t code = code_point(from); code <= code_point(to); ++code) {
        budget_->tick(32);
        if (!can_be_letter(code)) continue;
        name.clear();
        append_character(name, code);
        if (!is_declared_ || letters_.find(name)) add_letter(name, offset);
    }
    if (members_.size() == before) fail("has no letter of the alphabet");
}

void ClassReader::finish(Expression& expression) const {
    if (first_wildcard_ && !is_declared_ && letters_.size() == 0) {
        scanner_->fail(first_wildcard_->first,
                       "'.' stands for any letter of the alphabet, but the expression names none; "
                       "give the alphabet");
    }
    std::vector<std::uint32_t> order(letters_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto by_name = [&](auto a, auto b) { return letters_[a] < letters_[b]; };
    if (!is_declared_) sort_within(order.begin(), order.end(), by_name, *budget_);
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
    if (first_wildcard_ && !is_declared_) {
        question_wildcard(expression.classes[first_wildcard_->second], expression.alphabet);
    }
}

}  // namespace brzo
