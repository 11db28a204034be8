/// \file
/// What Python may ask of an automaton without a job. States, letters and degrees are numbers.
#include "automaton/evaluator.hpp"
#include "automaton/transform.hpp"
#include "jobs/job.hpp"
#include "jobs/session.hpp"
#include "python/parts.hpp"
#include "python/supervise.hpp"

#include <brzo/format.hpp>
#include <brzo/symbols.hpp>

#include <variant>

namespace brzo::python {
namespace {

/// Gives the degrees of words, one call each, and keeps its tables between them.
class Reader {
public:
    explicit Reader(const Subject& subject) : automaton_(subject.automaton) {}

    /// `word` is text, or a list of letters.
    Degree degree_of(py::handle word, const py::dict& limits) {
        const Spelling spelt = spelling_from(word);
        const GivenLimits given = limits_from(limits).over(limits_for_words());
        // Taken away, since other threads may come in meanwhile.
        std::shared_ptr<Tables> tables = std::move(tables_);
        if (!tables) tables = std::make_shared<Tables>(automaton_);
        std::optional<Degree> degree;
        if (limits.empty()) supervise_briefly([&] { degree = tables->read_briefly(spelt); });
        if (!degree) {
            degree =
                supervised([tables, spelt, given] { return tables->read(spelt, given.resolve()); });
        }
        tables_ = std::move(tables);
        return degree.value();
    }

private:
    using Spelling = std::variant<std::string, std::vector<std::string>>;

    class Tables {
    public:
        explicit Tables(Automaton automaton) : automaton_(std::move(automaton)) {}

        Degree read(const Spelling& word, const Limits& limits) {
            budget_ = Budget(limits);
            if (!evaluator_) evaluator_.emplace(automaton_, budget_);
            return std::visit(*evaluator_, word);
        }

        /// Nothing where that takes longer than the GIL may be held.
        std::optional<Degree> read_briefly(const Spelling& word) {
            try {
                return read(word, {.seconds = 0.005, .memory = ~std::uint64_t{0}, .threads = 1});
            } catch (const LimitReached&) {
                return std::nullopt;
            }
        }

    private:
        Automaton automaton_;
        Budget budget_;
        std::optional<Evaluator> evaluator_;
    };

    static Spelling spelling_from(py::handle word) {
        if (py::isinstance<py::str>(word)) return text_from(word);
        std::vector<std::string> letters;
        for (const py::handle letter : word) letters.push_back(text_from(letter));
        return letters;
    }

    Automaton automaton_;
    std::shared_ptr<Tables> tables_;
};

/// What `eval` finds for some texts. As a job it would spend far more on their records than on
/// them.
std::vector<Degree> degrees_of_words(const Subject& subject, const py::list& words,
                                     const py::dict& limits) {
    std::string letters;
    std::vector<std::size_t> ends;
    for (const py::handle word : words) ends.push_back((letters += text_from(word)).size());
    return supervised([automaton = subject.automaton, all = std::move(letters),
                       at = std::move(ends), given = limits_from(limits).over(limits_for_words())] {
        Budget budget(given.resolve());
        Evaluator evaluator(automaton, budget);
        std::vector<Degree> degrees;
        for (std::size_t start = 0; const std::size_t end : at) {
            degrees.push_back(evaluator(std::string_view(all).substr(start, end - start)));
            start = end;
        }
        return degrees;
    });
}

py::list entries_of(const Vector& vector) {
    py::list entries;
    for (const auto& [state, degree] : vector) entries.append(py::make_tuple(state, degree));
    return entries;
}

State state_at(const Subject& subject, std::uint32_t number) {
    if (number >= subject.automaton.states().size()) throw py::index_error("no such state");
    return State{number};
}

py::list transitions_of(const Subject& subject, std::uint32_t source) {
    py::list transitions;
    for_each_transition(subject.automaton, state_at(subject, source), [&](Transition move) {
        transitions.append(py::make_tuple(move.letter, move.target, move.degree));
    });
    return transitions;
}

py::list alphabet_of(const Subject& subject) {
    py::list letters;
    for (const std::string& letter : subject.automaton.alphabet()) {
        letters.append(to_python(letter));
    }
    return letters;
}

/// f ∘ δx, or δx ∘ f, where f has a degree for each state. The sink counts, as in the matrices.
std::vector<Degree> step_all(const Subject& subject, const std::vector<Degree>& f, Letter letter,
                             bool is_back) {
    const Automaton& automaton = subject.automaton;
    Arithmetic arithmetic(*automaton.lattice(), current_budget());
    arithmetic.budget().tick(256 + 16 * f.size());
    std::vector<Degree> result(f.size());
    const auto add = [&](State source, State target, Degree degree) {
        Degree& sum = result.at(index(is_back ? source : target));
        sum = arithmetic.join(sum, is_back ? arithmetic.multiply(degree, f.at(index(target)))
                                           : arithmetic.multiply(f.at(index(source)), degree));
    };
    const std::optional<State> sink = automaton.sink();
    for (const State source : automaton.states()) {
        const Transitions moves = automaton.transitions(source, letter);
        for (const Transition move : moves) add(source, move.target, move.degree);
        if (sink && moves.empty()) add(source, *sink, Degree::one);
    }
    return result;
}

using Ends = std::map<State, Degree>;
/// Without a letter it is on the empty word.
using Move = std::tuple<State, std::optional<Letter>, State, Degree>;

Subject build_subject(const LatticeHandle& over, const std::vector<std::string>& states,
                      const Alphabet& alphabet, bool sorts_alphabet, const Ends& initial,
                      std::vector<Move> moves, const Ends& final) {
    return supervised([=, moves = std::move(moves), given = limits_from({})] {
        Budget budget(given.resolve());
        Builder builder(over.lattice, alphabet, budget);
        for (const std::string& name : states) builder.state(name);
        for (const auto& [state, degree] : initial) builder.add_initial(state, degree);
        for (const auto& [state, degree] : final) builder.add_final(state, degree);
        for (const auto& [source, letter, target, degree] : moves) {
            if (letter) {
                builder.add_transition(source, *letter, target, degree);
            } else {
                builder.add_empty_transition(source, target, degree);
            }
        }
        if (sorts_alphabet) builder.sort_alphabet();
        return Subject(std::move(builder).build(), "automaton");
    });
}

/// The symbol tables as plain values, for a pickle. Names are bytes, since a file's may be any.
using StoredTable =
    std::tuple<py::bytes, std::vector<std::pair<py::bytes, std::uint64_t>>, std::uint64_t>;
using StoredSide = std::pair<std::optional<StoredTable>, py::bytes>;
using StoredSymbols = std::tuple<StoredSide, StoredSide, bool, bool, bool>;

StoredSide stored(const SymbolTables::Side& side) {
    if (!side.table) return {std::nullopt, side.empty_label};
    std::vector<std::pair<py::bytes, std::uint64_t>> symbols;
    for (const auto& [name, number] : side.table->symbols) symbols.emplace_back(name, number);
    return {StoredTable(side.table->name, symbols, side.table->next_number), side.empty_label};
}

SymbolTables::Side restored(const StoredSide& side) {
    if (!side.first) return {std::nullopt, side.second};
    const auto& [title, symbols, next_number] = *side.first;
    SymbolTable table{.name = title, .next_number = next_number};
    for (const auto& [name, number] : symbols) table.symbols.push_back({name, number});
    return {std::move(table), side.second};
}

std::optional<StoredSymbols> symbols_of(const Subject& subject) {
    if (!subject.automaton.symbols()) return std::nullopt;
    const auto& [input, output, of_acceptor, pairs, epsilon] = *subject.automaton.symbols();
    return StoredSymbols(stored(input), stored(output), of_acceptor, pairs, epsilon);
}

Subject with_symbols(const Subject& subject, const StoredSymbols& symbols) {
    const auto& [input, output, of_acceptor, pairs, epsilon] = symbols;
    const SymbolTables tables{restored(input), restored(output), of_acceptor, pairs, epsilon};
    return {subject.automaton.with_symbols(std::make_shared<SymbolTables>(tables)), subject.name};
}

}  // namespace

void define_automata(py::module_& module) {
    using Own = const Subject&;
    py::class_<Subject>(module, "Subject")
        .def("name", [](Own own) { return to_python(own.name); })
        .def("renamed",
             [](Own own, py::handle name) {
                 return Subject(own.automaton, text_from(name), own.source);
             })
        .def("lattice", [](Own own) { return LatticeHandle{own.automaton.lattice()}; })
        .def("alphabet", alphabet_of)
        .def("symbols", symbols_of)
        .def("with_symbols", with_symbols)
        .def("state_count", [](Own own) { return own.automaton.states().size(); })
        .def("transition_count", [](Own own) { return shown_transition_count(own.automaton); })
        .def("state",
             [](Own own, std::uint32_t state) {
                 return to_python(own.automaton.name(state_at(own, state)));
             })
        .def("initial", [](Own own) { return entries_of(own.automaton.initial()); })
        .def("final", [](Own own) { return entries_of(final_vector(own.automaton)); })
        .def("transitions", transitions_of)
        .def("step", step_all);
    module.def("build", build_subject);
    module.def("degrees_of_words", degrees_of_words);
    module.def("looks_like_empty_word", looks_like_empty_word);
    py::class_<Reader>(module, "Reader").def(py::init<Own>()).def("degree_of", &Reader::degree_of);
}

}  // namespace brzo::python
