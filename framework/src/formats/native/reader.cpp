/// \file
/// Automata in YAML and JSON.
#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/native/native.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

constexpr std::uint64_t newest_format = 1;

bool looks_like_number(Node node) {
    const std::string_view text = node.is_scalar() ? node.text() : "";
    return text.find_first_of("0123456789") <= 1 &&
           text.find_first_not_of("0123456789.,/+-eE") == std::string_view::npos &&
           text[0] != 'e' && text[0] != 'E';
}

/// The advice for a list that is too long because of a decimal comma, if that is why.
void refuse_decimal_comma(Node list) {
    std::optional<Node> suspect;
    bool spaces_commas = false;
    bool is_first = true;
    for (const Node item : list) {
        if (item.follows_decimal_comma()) {
            suspect = suspect.value_or(item);
        } else if (!is_first) {
            spaces_commas = true;
        }
        is_first = false;
    }
    // In [0,1,0] no comma is more suspect than another.
    if (suspect && (spaces_commas || list.size() == 2)) suspect->fail(decimal_comma_advice());
}

/// The advice for a matrix or row that was pasted as a paper prints it.
void refuse_missing_commas(Node list) {
    for (const Node part : list.one_or_many()) {
        if (part.is_scalar() && split_at_blanks(part.text()).size() > 1) {
            part.fail(
                "put commas between degrees, and brackets around each row, as in [[0, 0.5], [1, "
                "0]]");
        }
    }
}

/// Warns of a letter that was probably meant as something else.
void question_letter(Node name) {
    const std::string_view text = name.text();
    const std::size_t slash = text.find("/0.");
    std::string doubt;
    if (looks_like_empty_word(text)) {
        doubt = "the empty word is ε or <eps>";
    } else if (slash != std::string_view::npos && is_digits(text.substr(slash + 3))) {
        doubt = "a degree comes last, as in [p, x, q, 0.5]";
    } else {
        return;
    }
    warn(fmt::format("{} is read as a letter, and {}; if it is one, list it under 'alphabet'",
                     quote(text), doubt),
         name.place());
}

bool is_boolean(Node lattice) {
    if (!lattice.is_map()) return lattice.is_scalar() && fold_case(lattice.text()) == "boolean";
    return std::ranges::any_of(lattice.entries(), [](const auto& entry) {
        return entry.first.text() == "name" && entry.second.is_scalar() && is_boolean(entry.second);
    });
}

/// Whether `expression` has degrees, and all are 0 or 1.
bool has_only_truths(std::string_view expression) {
    const std::vector<std::string> parts = split(expression, '<');
    return parts.size() > 1 && std::all_of(parts.begin() + 1, parts.end(), [](const auto& part) {
               const std::string_view degree =
                   strip(std::string_view(part).substr(0, part.find('>')));
               return degree == "0" || degree == "1" || degree == "false" || degree == "true";
           });
}

class DocumentReader {
public:
    DocumentReader(const Fields& fields, const LatticePtr& lattice, LatticePtr truths,
                   Budget& budget)
        : fields_(&fields),
          budget_(&budget),
          builder_(lattice, {}, budget),
          degrees_(lattice, budget) {
        if (truths) truths_.emplace(std::move(truths), budget);
    }

    Automaton read() && {
        const std::optional<Node> transitions = fields_->find("transitions");
        const std::optional<Node> matrices = fields_->find("matrices");
        if (transitions && matrices) {
            matrices->fail("give either 'transitions' or 'matrices', not both");
        }
        if (const auto alphabet = fields_->find("alphabet")) declare_letters(*alphabet);
        if (const auto states = fields_->find("states")) declare_states(*states);
        if (matrices) read_matrices(*matrices);
        if (transitions) {
            if (transitions->is_map()) {
                transitions->fail(
                    "expected a list of transitions; a matrix for each letter goes under "
                    "'matrices'");
            }
            for (const Node transition : *transitions) read_transition(transition);
        }
        named_elsewhere_ = builder_.state_count();
        for (const auto& [state, degree] : read_vector("initial")) {
            builder_.add_initial(state, degree);
        }
        for (const auto& [state, degree] : read_vector("final")) builder_.add_final(state, degree);
        question_lone_states();
        if (!letters_are_declared_) builder_.sort_alphabet();
        try {
            return std::move(builder_).build();
        } catch (InputError& error) {
            if (first_empty_word_) error.locate(*first_empty_word_);  // A cycle of such diverges.
            throw;
        }
    }

private:
    void declare_letters(Node list) {
        for (const Node name : list) {
            const std::size_t known = builder_.letter_count();
            if (!is_empty_word(name.text()) && index(letter(name)) < known) {
                name.fail(fmt::format("the letter {} is listed twice", quote(name.text())));
            }
        }
        letters_are_declared_ = true;
    }

    void declare_states(Node list) {
        for (const Node name : list) {
            const std::size_t known = builder_.state_count();
            if (index(state(name)) < known) {
                name.fail(fmt::format("the state {} is listed twice", quote(name.text())));
            }
        }
        states_are_declared_ = true;
    }

    State state(Node name) {
        const std::size_t known = builder_.state_count();
        const State state = builder_.state(name.text());
        if (states_are_declared_ && index(state) == known) {
            name.fail(
                fmt::format("the state {} is not declared under 'states'", quote(name.text())));
        }
        if (states_are_declared_) return state;
        if (index(state) == known) {
            only_mentions_.push_back(name.id());
        } else {
            only_mentions_[index(state)] = repeated;
        }
        return state;
    }

    /// A slip such as a missing comma or a misspelt name makes a state that is named only once.
    void question_lone_states() const {
        if (states_are_declared_) return;
        const auto* const lone =
            std::ranges::find_if(only_mentions_, [](auto id) { return id != repeated; });
        if (lone == only_mentions_.end()) return;
        const Node name = fields_->map().with_id(*lone);
        warn(
            fmt::format("the state {} is named only here, so it adds to no word; if that is meant, "
                        "list the states under 'states'",
                        quote(name.text())),
            name.place());
    }

    Letter letter(Node name) {
        if (name.text().empty()) name.fail("a letter needs a name; the empty word is ε or <eps>");
        const std::size_t known = builder_.letter_count();
        const Letter letter = builder_.letter(name.text());
        budget_->tick(16);
        if (letters_are_declared_ && index(letter) == known) {
            name.fail(
                fmt::format("the letter {} is not declared under 'alphabet'", quote(name.text())));
        }
        return letter;
    }

    Letter used_letter(Node name) {
        const std::size_t known = builder_.letter_count();
        const Letter used = letter(name);
        if (index(used) == known) question_letter(name);
        return used;
    }

    Degree degree(Node node) {
        const std::string_view text = node.text();
        if (const std::optional<Degree> truth = truths_ ? truths_->find(text) : std::nullopt) {
            return *truth;
        }
        try {
            // Those of a cdfa are all the same.
            if (!last_degree_ || last_degree_->first != text) {
                last_degree_.emplace(text, degrees_(text));
            }
            budget_->tick(4 + text.size());
            return last_degree_->second;
        } catch (const InputError& error) {
            node.fail(error.message() +
                      (node.follows_decimal_comma() ? "; perhaps " + decimal_comma_advice() : ""));
        }
    }

    void add(State source, Node label, State target, Degree degree) {
        if (is_empty_word(label.text())) {
            if (!first_empty_word_) first_empty_word_ = label.place();
            builder_.add_empty_transition(source, target, degree);
        } else {
            builder_.add_transition(source, used_letter(label), target, degree);
        }
    }

    void read_transition(Node node) {
        if (node.is_map()) {
            static const std::vector<std::string> keys{"from", "letter", "to", "degree"};
            const Fields fields(node, keys);
            const std::array parts{fields.at("from"), fields.at("letter"), fields.at("to")};
            const std::optional<Node> weight = fields.find("degree");
            read_edge(parts[0], parts[1], parts[2], weight ? &*weight : nullptr);
        } else if (node.is_list() && (node.size() == 3 || node.size() == 4)) {
            Node::Iterator next = node.begin();
            const auto take = [&next] {
                const Node part = *next;
                ++next;
                return part;
            };
            const Node from = take();
            const Node label = take();
            const Node to = take();
            const Node last = node.size() == 4 ? take() : to;
            read_edge(from, label, to, node.size() == 4 ? &last : nullptr);
        } else {
            if (node.is_list() && node.size() == 5 &&
                node.one_or_many().back().follows_decimal_comma()) {
                node.one_or_many().back().fail(decimal_comma_advice());
            }
            node.fail("a transition is [from, letter, to] or [from, letter, to, degree]");
        }
    }

    void read_edge(Node from, Node label, Node to, const Node* weight) {
        // Edge lists are mostly ordered by source.
        if (!last_source_ || last_source_->first != from.text()) {
            last_source_.emplace(from.text(), state(from));
        } else if (!states_are_declared_) {
            only_mentions_[index(last_source_->second)] = repeated;
        }
        const State source = last_source_->second;
        const State target = state(to);
        add(source, label, target, weight != nullptr ? degree(*weight) : Degree::one);
    }

    void read_matrices(Node map) {
        const auto matrices = map.entries(*budget_);
        const Node initial = fields_->at("initial");
        if (!states_are_declared_) {
            const Node sized = matrices.empty() ? initial : matrices.front().second;
            if (!matrices.empty()) refuse_missing_commas(sized);
            for (std::size_t at = 0; at < sized.size(); ++at) {
                builder_.state(fmt::format("q{}", at));
            }
        }
        states_are_declared_ = true;
        for (const auto& [label, matrix] : matrices) {
            if (!is_empty_word(label.text())) used_letter(label);
            check_length(matrix, "the matrix", "row");
            std::uint32_t source = 0;
            for (const Node row : matrix) {
                for (const auto& [target, weight] : read_row(row)) {
                    add(State{source}, label, target, weight);
                }
                ++source;
            }
        }
    }

    void check_length(Node list, std::string_view what, std::string_view item) const {
        if (!list.is_scalar() && list.size() == builder_.state_count()) return;
        refuse_missing_commas(list);
        if (list.size() > builder_.state_count()) refuse_decimal_comma(list);
        list.fail(fmt::format("{} has {}, but the automaton has {}", what,
                              counted(list.size(), item),
                              counted(builder_.state_count(), "state")));
    }

    std::vector<Entry> read_row(Node row, std::string_view what = "this row") {
        check_length(row, what, "degree");
        std::vector<Entry> entries;
        std::uint32_t state = 0;
        for (const Node item : row) {
            // Papers print the final vector as a column: [[0], [1], [0]].
            const Degree weight = degree(item.is_list() && item.size() == 1 ? *item.begin() : item);
            if (weight != Degree::zero) entries.push_back({State{state}, weight});
            ++state;
        }
        return entries;
    }

    std::vector<Entry> read_vector(std::string_view key) {
        const Node node = fields_->at(key);
        std::vector<Entry> entries;
        if (node.is_map()) {
            for (const auto& [name, weight] : node.entries(*budget_)) {
                if (weight.is_empty()) {
                    name.fail(fmt::format("the state {} needs a degree", quote(name.text())));
                }
                entries.push_back({state(name), degree(weight)});
            }
        } else if (node.is_list() && fields_->find("matrices")) {
            entries = read_row(node, fmt::format("the {} vector", key));
        } else if (node.is_list()) {
            entries = read_state_list(node, key);
        } else if (!node.is_empty() && (!node.is_null() || builder_.has_state(node.text()))) {
            entries.push_back({state(node), Degree::one});
        }
        return entries;
    }

    std::vector<Entry> read_state_list(Node list, std::string_view key) {
        bool are_numbers = true;
        for (const Node name : list) are_numbers = are_numbers && looks_like_number(name);
        Names seen;
        std::vector<Entry> entries;
        for (const Node name : list) {
            const std::size_t count = seen.size();
            const bool repeats = seen.insert(name.text(), *budget_) < count;
            const bool is_known = builder_.has_state(name.text()) &&
                                  index(builder_.state(name.text())) < named_elsewhere_;
            if (are_numbers &&
                (repeats || (!is_known && (named_elsewhere_ > 0 || list.size() > 1)))) {
                list.fail(fmt::format(
                    "this looks like a vector, but beside 'transitions' a list holds states; "
                    "write a map, such as {}: {{q0: 1, q2: 0.5}}",
                    key));
            }
            budget_->tick(16);
            if (!repeats) entries.push_back({state(name), Degree::one});
        }
        return entries;
    }

    static constexpr std::uint32_t repeated = ~0U;

    const Fields* fields_;
    Budget* budget_;
    Builder builder_;
    DegreeReader degrees_;
    /// Where the file says `boolean`, its 0 and 1 are the zero and the unit of any lattice.
    std::optional<DegreeReader> truths_;
    bool letters_are_declared_ = false;
    bool states_are_declared_ = false;
    /// How many states `states` and `transitions` name.
    std::size_t named_elsewhere_ = 0;
    /// Where states are not declared: for each, the node that names it, or `repeated`.
    Buffer<std::uint32_t> only_mentions_;
    std::optional<Place> first_empty_word_;
    std::optional<std::pair<std::string_view, State>> last_source_;
    std::optional<std::pair<std::string_view, Degree>> last_degree_;
};

}  // namespace

const std::vector<std::string>& automaton_keys() {
    static const std::vector<std::string> keys{"format",     "lattice", "alphabet",    "states",
                                               "initial",    "final",   "transitions", "matrices",
                                               "expression", "syntax",  "open"};
    return keys;
}

Automaton read_document(Node root, const ReadContext& context) {
    if (!root.is_map()) {
        const Message cause =
            "expected an automaton: a map with 'initial', 'final' and 'transitions', or with "
            "'expression'";
        if (!context.is_guess) root.fail(cause);
        root.fail(cause + "; if this is not YAML, name its format with " +
                  mention("format", "", "--from"));
    }
    check_format_version(root, newest_format);
    for (const auto& [key, value] : root.entries()) {
        if (key.text() != "steps") continue;
        key.fail("this is a pipeline, not an automaton; use " + mention("run", "", "'brzo run'"));
    }
    const Fields fields(root, automaton_keys());
    const std::optional<Node> named = fields.find("lattice");
    const LatticePtr lattice = context.lattice
                                   ? context.lattice
                                   : read_lattice(named ? named->to_options() : Options("boolean"),
                                                  context.folder, *context.host, *context.budget);
    const LatticePtr truths =
        context.lattice && named && is_boolean(*named) ? context.host->lattice("boolean") : nullptr;
    if (const std::optional<Node> expression = fields.find("expression")) {
        if (truths && expression->is_scalar() && has_only_truths(expression->text())) {
            return map_degrees(read_expression(fields, truths, context), lattice, std::identity{},
                               *context.budget);
        }
        return read_expression(fields, lattice, context);
    }
    return with_open_key(DocumentReader(fields, lattice, truths, *context.budget).read(), fields,
                         *context.budget);
}

}  // namespace brzo
