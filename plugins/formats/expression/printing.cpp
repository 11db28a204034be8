/// \file
/// A term as text, with no more brackets than it needs.
#include "terms.hpp"

#include <fmt/core.h>

namespace brzo::expression {
namespace {

using Kind = Node::Kind;
using Level = Text::Level;

/// `text`, in brackets if it is looser than `level`.
Text at_least(Level level, Text text) {
    if (text.level >= level) return text;
    return {fmt::format("({})", text.text), Level::atom, text.depth + 1};
}

Text with_suffix(const Text& body, std::string_view suffix) {
    const Text atom = at_least(Level::atom, body);
    return {atom.text + std::string(suffix), Level::repetition, atom.depth + 1};
}

void append(Text& sequence, const Text& next) {
    sequence.text += next.text;
    sequence.depth = std::max(sequence.depth, next.depth);
}

/// `count` copies of `body`, and then `last`.
Text written_out(const Text& body, std::size_t count, const Text& last) {
    if (count == 0) return last;
    const Text copy = at_least(Level::sequence, body);
    Text all{"", Level::sequence};
    while (count-- > 0) append(all, copy);
    append(all, at_least(Level::sequence, last));
    return all;
}

class Printer {
public:
    Printer(const Notation& notation, Budget& budget)
        : notation_(&notation), is_textbook_(notation.is_textbook()), budget_(&budget) {}

    Text whole(Term term) {
        return term->kind == Kind::sequence ? sequence(term->parts, false) : print(term);
    }

private:
    /// A repetition of one or more `is_followed` by an item within brackets would look like a
    /// union.
    Text print(Term term, bool is_followed = false) {
        budget_->tick(64 + term->length);
        switch (term->kind) {
            case Kind::letters: return term->spelling;
            case Kind::degree: return sequence(term->factors(), true);
            case Kind::sequence: return sequence(term->parts, true);
            case Kind::choice: return choice(term);
            case Kind::repetition: break;
        }
        if (is_textbook_ && term->most == 1) return choice(term);
        const Term body = term->parts[0];
        const bool may_have_plus = !is_followed || body->letters.size() > 1;
        return repetition(print(body), term->least, term->most, may_have_plus);
    }

    /// Also for the textbook's x?, which is ε + x.
    Text choice(Term term) {
        if (term->parts.empty()) return {"∅"};
        Text all{"", Level::choice};
        std::vector<std::string> texts;
        for (const Term part : term->parts) {
            Text text = print(part);
            all.depth = std::max(all.depth, text.depth);
            texts.push_back(std::move(text.text));
        }
        std::ranges::sort(texts);
        if (term->kind == Kind::repetition) texts.insert(texts.begin(), "ε");
        all.text = join(texts, notation_->union_sign());
        return all;
    }

    Text sequence(std::span<const Term> factors, bool is_inner) {
        Text all{"", Level::sequence};
        std::size_t scalings = 0;
        for (auto first = factors.begin(); first != factors.end();) {
            if ((*first)->kind == Kind::degree) {
                append(all, (*first++)->spelling);
                scalings = 1;
                continue;
            }
            const auto end =
                std::find_if(first, factors.end(), [&](Term x) { return x != *first; });
            const auto count = static_cast<std::uint32_t>(end - first);
            const Text once = print(*first, is_inner && (count > 1 || end != factors.end()));
            Text run = at_least(Level::sequence, repetition(once, count, count, false));
            run.depth += std::exchange(scalings, 0);
            append(all, run);
            first = end;
        }
        if (factors.empty() || scalings != 0) append(all, {"ε", Level::atom, scalings});
        return all;
    }

    /// The shortest of the ways to write it.
    [[nodiscard]] Text repetition(const Text& body, std::uint32_t least, std::uint32_t most,
                                  bool may_have_plus) const {
        std::optional<Text> plain;
        if (least == most) {
            plain = written_out(body, least - 1, body);
        } else if (most == unbounded && least > 0 && may_have_plus && !is_textbook_) {
            plain = written_out(body, least - 1, with_suffix(body, "+"));
        } else if (most == unbounded || most == least + 1) {
            plain = written_out(body, least, with_suffix(body, most == unbounded ? "*" : "?"));
        }
        if (plain && (is_textbook_ || most == 1)) return *plain;
        const std::string upper = most == unbounded ? "" : std::to_string(most);
        const Text counted =
            with_suffix(body, least == most ? fmt::format("{{{}}}", least)
                                            : fmt::format("{{{},{}}}", least, upper));
        return plain && plain->text.size() <= counted.text.size() ? *plain : counted;
    }

    const Notation* notation_;
    bool is_textbook_;
    Budget* budget_;
};

}  // namespace

Text print(Term term, const Notation& notation, Budget& budget) {
    return Printer(notation, budget).whole(term);
}

}  // namespace brzo::expression
