/// \file
/// The grammar of expressions:
///
///     choice   = meeting ("|" meeting)*
///     meeting  = sequence ("&" sequence)*
///     sequence = item+
///     item     = "<" degree ">" item | atom ("*" | "+" | "?" | "{" counts "}")*
///     atom     = ("(" | "(?:") choice? ")" | "ε" | "∅" | letters
///
/// The whole may start with "(?open)". The textbook syntax has further spellings of some signs, and
/// in it "+" is a union, and "Σ" is any letter.
#include "core/text.hpp"
#include "operations/classes.hpp"
#include "operations/operands.hpp"

#include <fmt/core.h>

#include <charconv>

namespace brzo {
namespace {

class ExpressionParser {
public:
    ExpressionParser(std::string_view text, const LatticePtr& lattice,
                     const ExpressionOptions& options, const OnDoubt& on_doubt, Budget& budget)
        : expression_{lattice},
          arithmetic_(*lattice, budget),
          scanner_(text, options.syntax, on_doubt, budget),
          classes_(scanner_, options.alphabet, scanner_.take("(?open)") || options.is_open,
                   budget) {}

    Expression parse() && {
        read_choice();
        if (!scanner_.is_done()) fail_unopened();
        classes_.finish(expression_);
        expression_.root = stack_.back().part;
        return std::move(expression_);
    }

private:
    using Kind = Expression::Kind;
    using Part = Expression::Part;

    /// A part that has no parent yet.
    struct Pending {
        Part part;
        /// How many brackets, scalings and repetitions it has within each other.
        std::uint32_t depth = 0;
        /// Its number of parts, with repetitions written out.
        std::uint64_t size = 1;
    };

    // Each of these leaves one more part on the stack.

    void read_choice() {
        const std::size_t first = stack_.size();
        read_meeting();
        while (scanner_.take(Sign::choice)) read_meeting();
        // Whoever writes a bar does not take + for one.
        if (stack_.size() > first + 1) plus_between_.reset();
        combine(Kind::choice, first);
    }

    void read_meeting() {
        const std::size_t first = stack_.size();
        read_sequence();
        for (std::size_t at = scanner_.offset(); scanner_.take(Sign::meeting);
             at = scanner_.offset()) {
            require(at, "'&'", [&] { require_for_intersection(*expression_.lattice); });
            read_sequence();
        }
        combine(Kind::meeting, first);
    }

    void read_sequence() {
        const std::size_t first = stack_.size();
        read_item();
        while (!is_at_end_of_sequence()) {
            scanner_.take(Sign::sequence);
            read_item();
        }
        combine(Kind::sequence, first);
    }

    void read_item() {
        const std::size_t start = scanner_.offset();
        if (scanner_.take("<")) {
            const Degree degree = read_degree(start);
            nested(start, &ExpressionParser::read_item);
            const Degree empty = arithmetic_.multiply(degree, stack_.back().part.empty);
            adopt({.kind = Kind::scaling, .empty = empty, .degree = degree}, stack_.size() - 1);
            return;
        }
        const bool is_class = scanner_.is_at_any_of("[.");
        read_atom();
        for (char before = 0; is_at_repetition();) {
            const std::size_t at = scanner_.offset();
            const char sign = scanner_.peek();
            const bool is_apart = scanner_.follows_blank() || before == '*';
            read_repetition();
            if (std::exchange(before, sign) != 0 && sign == '?') {
                scanner_.doubt("lazy", at,
                               "this '?' makes the repetition optional, and not lazy; for that "
                               "write (a+)?, and else leave it out");
            }
            if (sign != '+' || is_at_repetition()) continue;
            if (is_at_end_of_sequence()) {
                plus_between_.reset();  // This one is no union, so the others are none.
            } else if (is_apart) {
                question_plus(at);
            } else if (!is_class && !plus_between_) {
                plus_between_ = at;
            }
        }
    }

    void question_plus(std::size_t offset) {
        scanner_.doubt("plus", offset,
                       "this '+' is read as a repetition; for a union, write a|b or use " +
                           mention("syntax", "textbook") +
                           ", and a repetition that cannot be taken for one is (a+)b");
    }

    void read_atom() {
        const std::size_t start = scanner_.offset();
        if (is_at_end_of_sequence() || is_at_repetition() || scanner_.is_at(Sign::sequence) ||
            scanner_.is_at_any_of("}]>")) {
            fail_for_lack_of_atom();
        }
        if (scanner_.take("(")) {
            if (!scanner_.take("?:") && scanner_.is_at_any_of("?")) {
                scanner_.fail(scanner_.offset(),
                              R"(this '?' has nothing to repeat; a group is (…) or (?:…), (?open) )"
                              R"(comes first of all, and the letter is \?)");
            }
            if (scanner_.take(")")) return combine(Kind::sequence, stack_.size());
            const std::optional<std::size_t> outer = std::exchange(plus_between_, std::nullopt);
            if (!scanner_.is_done()) nested(start, &ExpressionParser::read_choice);
            if (!scanner_.take(")")) scanner_.fail_unclosed(start);
            if (const auto inner = std::exchange(plus_between_, outer)) question_plus(*inner);
        } else if (scanner_.take(Sign::empty_word)) {
            combine(Kind::sequence, stack_.size());
        } else if (scanner_.take(Sign::no_word)) {
            combine(Kind::choice, stack_.size());
        } else {
            stack_.push_back({{.kind = Kind::letters, .letters = classes_.read()}});
        }
    }

    [[nodiscard]] bool is_at_end_of_sequence() const {
        return scanner_.is_done() || scanner_.is_at_any_of(")") || scanner_.is_at(Sign::choice) ||
               scanner_.is_at(Sign::meeting);
    }

    [[nodiscard]] bool is_at_repetition() const {
        return scanner_.is_at_any_of("?{") || scanner_.is_at(Sign::star) ||
               scanner_.is_at(Sign::plus);
    }

    void nested(std::size_t start, void (ExpressionParser::*read)()) {
        check_depth(++open_, start);
        (this->*read)();
        --open_;
        ++stack_.back().depth;
    }

    void check_depth(std::uint32_t depth, std::size_t offset) const {
        if (depth <= Expression::most_depth) return;
        scanner_.fail(offset, fmt::format("nesting goes beyond the limit of {} levels",
                                          grouped(Expression::most_depth)));
    }

    /// Makes the parts from `first` on the children of `parent`.
    void adopt(Part parent, std::size_t first) {
        Pending made{parent};
        Buffer<Part>& children = expression_.children;
        made.part.first = static_cast<std::uint32_t>(children.size());
        for (const Pending& child : std::span(stack_).subspan(first)) {
            children.push_back(child.part);
            made.depth = std::max(made.depth, child.depth);
            made.size += child.size;
            arithmetic_.budget().tick(8);
        }
        made.part.last = static_cast<std::uint32_t>(children.size());
        stack_.resize(first);
        stack_.push_back(made);
    }

    /// Makes a list of the parts from `first` on, unless there is just one.
    void combine(Kind kind, std::size_t first) {
        if (stack_.size() == first + 1) return;
        Degree empty = kind == Kind::choice ? Degree::zero : Degree::one;
        for (const Pending& child : std::span(stack_).subspan(first)) {
            empty = kind == Kind::choice ? arithmetic_.join(empty, child.part.empty)
                                         : arithmetic_.multiply(empty, child.part.empty);
        }
        adopt({.kind = kind, .empty = empty}, first);
    }

    Degree read_degree(std::size_t opener) {
        const std::size_t start = scanner_.offset();
        const bool has_symbols = expression_.lattice->outputs() != nullptr;
        const std::string_view text = scanner_.take_until('>', opener, has_symbols);
        if (const auto known = spellings_.find(text)) return degrees_[*known];
        if (text.empty()) scanner_.fail(opener, "a degree is missing here, as in <0.5>a");
        try {
            degrees_.push_back(parse_degree(*expression_.lattice, Options(std::string(text))));
        } catch (const InputError& error) {
            scanner_.fail(start, error.message());
        }
        spellings_.insert(text, arithmetic_.budget());
        arithmetic_.budget().tick(256 + expression_.lattice->bits(degrees_.back()));
        return degrees_.back();
    }

    /// Replaces the last part by its repetition.
    void read_repetition() {
        const std::size_t start = scanner_.offset();
        Part part{.kind = Kind::repetition, .most = Expression::unbounded};
        if (scanner_.take(Sign::plus)) {
            part.least = 1;
        } else if (scanner_.take("?")) {
            part.most = 1;
        } else if (scanner_.take("{")) {
            read_counts(part, start);
        } else {
            scanner_.take(Sign::star);
        }
        const bool is_bounded = part.most != Expression::unbounded;
        const std::uint64_t copies = std::max(is_bounded ? part.most : part.least, 1U);
        const std::uint64_t growth = (copies - 1) * stack_.back().size;
        growth_ += growth;
        if (growth_ > Expression::most_growth) fail_for_growth(start);

        const Degree once = stack_.back().part.empty;
        if (!is_bounded && once != Degree::zero) {
            require(start, "this repetition", [&] {
                part.degree = star_of_degree(*expression_.lattice, once, arithmetic_.budget());
            });
        }
        Degree power = Degree::one;
        for (std::uint32_t count = 0; count <= (is_bounded ? part.most : part.least); ++count) {
            if (count > 0) power = arithmetic_.multiply(power, once);
            if (count >= part.least) part.empty = arithmetic_.join(part.empty, power);
            arithmetic_.budget().tick(4);
        }
        part.empty = arithmetic_.multiply(part.empty, part.degree);
        adopt(part, stack_.size() - 1);
        stack_.back().size += growth;
        check_depth(open_ + ++stack_.back().depth, start);
    }

    void read_counts(Part& part, std::size_t opener) {
        const std::string_view text = scanner_.take_until('}', opener);
        const auto count_in = [&](std::string_view digits) {
            if (!is_digits(digits)) {
                scanner_.fail(opener, R"(expected {3}, {2,5}, {2,} or {,5}; the letter is \{)");
            }
            std::uint32_t count = Expression::unbounded;
            std::from_chars(digits.data(), digits.data() + digits.size(), count);
            if (count == Expression::unbounded) fail_for_growth(opener);
            return count;
        };
        const std::size_t comma = text.find(',');
        if (comma == std::string_view::npos) {
            part.least = part.most = count_in(strip(text));
            return;
        }
        const std::string_view least = strip(text.substr(0, comma));
        const std::string_view most = strip(text.substr(comma + 1));
        if (!least.empty() || most.empty()) part.least = count_in(least);
        if (!most.empty()) part.most = count_in(most);
        if (part.least > part.most) {
            scanner_.fail(opener, fmt::format("at least {} and at most {} times cannot both hold",
                                              part.least, part.most));
        }
    }

    /// Runs `check`, and says at `offset` what the lattice lacks for it.
    void require(std::size_t offset, std::string_view who, const auto& check) const {
        try {
            check();
        } catch (const Unsupported& error) {
            scanner_.fail(offset, fmt::format("{} ", who) + error.message());
        }
    }

    [[noreturn]] void fail_for_growth(std::size_t offset) const {
        scanner_.fail(offset, fmt::format("written out, the repetitions add more than the limit of "
                                          "{} letters and signs",
                                          grouped(Expression::most_growth)));
    }

    [[noreturn]] void fail_unopened() const {
        scanner_.fail(
            scanner_.offset(),
            fmt::format(R"(this '{0}' closes nothing; the letter is \{0})", scanner_.character()));
    }

    [[noreturn]] void fail_for_lack_of_atom() const {
        if (scanner_.is_at_any_of("}]>") || (open_ == 0 && scanner_.is_at_any_of(")"))) {
            fail_unopened();
        }
        if (is_at_repetition()) {
            scanner_.fail(scanner_.offset(),
                          fmt::format(R"(this '{0}' has nothing to repeat; the letter is \{0})",
                                      scanner_.character()));
        }
        scanner_.fail(scanner_.offset(),
                      fmt::format("expected a letter or a bracket {}; the empty word is () or ε{}",
                                  scanner_.is_done() ? "at the end of the expression"
                                                     : "before " + quote(scanner_.character()),
                                  scanner_.is_textbook()
                                      ? ", and since + is a union here, one or more is aa* or a⁺"
                                      : ""));
    }

    Expression expression_;
    Arithmetic arithmetic_;
    Scanner scanner_;
    ClassReader classes_;
    Buffer<Pending> stack_;
    /// The brackets and scalings around the scanner's place.
    std::uint32_t open_ = 0;
    std::uint64_t growth_ = 0;
    /// Within the innermost brackets, the first + that stands between two items, as in (a+b).
    std::optional<std::size_t> plus_between_;
    /// Each distinct spelling of a degree is parsed once.
    Names spellings_;
    Buffer<Degree> degrees_;
};

}  // namespace

Expression parse_expression(std::string_view text, const LatticePtr& lattice,
                            const ExpressionOptions& options, const OnDoubt& on_doubt,
                            Budget& budget) {
    return ExpressionParser(text, lattice, options, on_doubt, budget).parse();
}

}  // namespace brzo
