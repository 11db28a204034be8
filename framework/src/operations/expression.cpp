/// \file
/// From an expression to its position automaton with degrees (arXiv 1105.6190).
#include <brzo/operations.hpp>

#include "operations/position_graph.hpp"

#include <brzo/text.hpp>

namespace brzo {
namespace {

Automaton automaton_of(const Expression& expression, const Expression::Part& part,
                       Arithmetic& arithmetic);

/// Walks through the tree. The empty word is kept apart, as each part's `empty`. So a repetition
/// never leads back to itself without a letter, and no path is counted twice.
class Translation {
public:
    using Part = Expression::Part;
    using Term = PositionGraph::Term;

    Translation(const Expression& expression, Arithmetic& arithmetic)
        : expression_(&expression), arithmetic_(&arithmetic), graph_(expression, arithmetic) {}

    Automaton of(const Part& part) && {
        return graph_.automaton_of(all(then({PositionGraph::start}, part)));
    }

private:
    /// What has been read from some term on: the empty word, or words with letters.
    struct Progress {
        Term unmoved;
        Term moved = PositionGraph::nothing;
    };

    Term all(Progress progress) { return graph_.sum(progress.unmoved, progress.moved); }

    Progress then(Progress before, const Part& part) {
        const Term further = move(all(before), part);
        return {graph_.times(before.unmoved, part.empty),
                graph_.sum(graph_.times(before.moved, part.empty), further)};
    }

    /// `from`, followed by a word of `part` other than the empty one.
    Term move(Term from, const Part& part) {
        arithmetic_->budget().tick(16);
        const std::span<const Part> children = expression_->children_of(part);
        switch (part.kind) {
            case Expression::Kind::letters: return graph_.then_letter(from, part.letters);
            case Expression::Kind::choice: return choose(from, children);
            case Expression::Kind::meeting: return meet(from, children);
            case Expression::Kind::sequence: return follow(from, children);
            case Expression::Kind::scaling:
                return move(graph_.times(from, part.degree), children[0]);
            case Expression::Kind::repetition: break;
        }
        return part.most == Expression::unbounded ? loop(from, part, children[0])
                                                  : repeat(from, part, children[0]);
    }

    Term choose(Term from, std::span<const Part> parts) {
        std::vector<Term> ends;
        for (const Part& part : parts) ends.push_back(move(from, part));
        return graph_.sum(ends);
    }

    Term meet(Term from, std::span<const Part> parts) {
        Automaton common = automaton_of(*expression_, parts[0], *arithmetic_);
        for (const Part& part : parts.subspan(1)) {
            common = intersect(common, automaton_of(*expression_, part, *arithmetic_),
                               arithmetic_->budget());
        }
        return graph_.then_words(from, common);
    }

    Term follow(Term from, std::span<const Part> parts) {
        Progress progress{from};
        for (const Part& part : parts) progress = then(progress, part);
        return progress.moved;
    }

    Term repeat(Term from, const Part& repetition, const Part& body) {
        Progress progress{from};
        std::vector<Term> ends;
        for (std::uint32_t count = 1; count <= repetition.most; ++count) {
            progress = then(progress, body);
            if (count >= repetition.least) ends.push_back(progress.moved);
        }
        return graph_.sum(ends);
    }

    /// The last of the copies that must be read is also the one that repeats.
    Term loop(Term from, const Part& repetition, const Part& body) {
        Progress before{from};
        for (std::uint32_t count = 1; count < repetition.least; ++count) {
            before = then(before, body);
        }
        // Any number of empty words may come first, and after each of the others.
        const Degree empty_words = repetition.degree;
        const Term entry = graph_.open_loop(graph_.times(all(before), empty_words));
        const Term again = graph_.times(move(entry, body), empty_words);
        graph_.close_loop(entry, again);
        const Degree only_empty = arithmetic_->multiply(body.empty, empty_words);
        return graph_.sum(graph_.times(before.moved, only_empty), again);
    }

    const Expression* expression_;
    Arithmetic* arithmetic_;
    PositionGraph graph_;
};

Automaton automaton_of(const Expression& expression, const Expression::Part& part,
                       Arithmetic& arithmetic) {
    return Translation(expression, arithmetic).of(part);
}

}  // namespace

Automaton from_expression(std::string_view text, const LatticePtr& lattice, Budget& budget,
                          const std::optional<Alphabet>& alphabet) {
    return from_expression(text, lattice, {.alphabet = alphabet}, budget);
}

Automaton from_expression(std::string_view text, const LatticePtr& lattice,
                          const ExpressionOptions& options, Budget& budget) {
    const auto on_doubt = [&](const ErrorInText& doubt) {
        warn(doubt.message(), options.place ? options.place(doubt.offset) : doubt.place());
    };
    try {
        return from_expression(text, lattice, options, on_doubt, budget);
    } catch (const ErrorInText& error) {
        if (!options.place) throw;
        throw InputError(error.message(), options.place(error.offset));
    }
}

Automaton from_expression(std::string_view text, const LatticePtr& lattice,
                          const ExpressionOptions& options, const OnDoubt& on_doubt,
                          Budget& budget) {
    const Expression expression = parse_expression(text, lattice, options, on_doubt, budget);
    Arithmetic arithmetic(*lattice, budget);
    return automaton_of(expression, expression.root, arithmetic);
}

OptionInfo syntax_option() {
    return {.name = "syntax",
            .summary = "Of expressions: usual, or textbook, in which + is a union",
            .choices = {"textbook", "usual"}};
}

OptionInfo open_option() {
    return {.name = "open",
            .summary = "Add the letter 'any other', which . and [^a] include",
            .type = OptionInfo::Type::flag};
}

ExpressionOptions expression_options(const Options& settings) {
    using enum ExpressionOptions::Syntax;
    return {.syntax = fold_case(settings.text("syntax")) == "textbook" ? textbook : usual,
            .is_open = settings.flag("open")};
}

}  // namespace brzo
