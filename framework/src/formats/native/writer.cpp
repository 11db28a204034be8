/// \file
/// YAML and JSON, which differ only in punctuation.
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/escape.hpp"
#include "formats/native/native.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

class Writer {
public:
    Writer(const Automaton& automaton, Output& output, bool is_json)
        : automaton_(automaton),
          out_(&output),
          is_json_(is_json),
          as_matrices_(output.options().flag("matrices")),
          degrees_(automaton, output.budget(),
                   [this](Degree degree) { return value(automaton_.lattice()->print(degree)); }) {
        for (const std::string& letter : automaton_.alphabet()) {
            if (is_taken_for_empty_word(letter, automaton) || letter.empty()) {
                output.refuse(
                    fmt::format("the letter {} would be read back as the empty word; rename it",
                                quote(letter)));
            }
            letters_.push_back(name(letter));
            output.budget().tick(16 + letter.size());
        }
    }

    void write() {
        out_->write(is_json_ ? "{\n  \"format\": 1" : "format: 1");
        start("lattice");
        write_lattice();
        start("alphabet");
        out_->write("[", join(letters_, ", "), "]");
        start("states");
        out_->write("[");
        out_->write_states(automaton_, [&](Text& text, States states) {
            for (const State state : states) {
                write_state(text, index(state) == 0 ? "" : ", ", state);
            }
        });
        out_->write("]");
        start("initial");
        write_vector(automaton_.initial());
        start("final");
        write_vector(final_vector(automaton_));
        if (as_matrices_) {
            write_matrices();
        } else {
            write_transitions();
        }
        out_->write(is_json_ ? "\n}\n" : "\n");
    }

private:
    [[nodiscard]] std::string name(std::string_view text) const {
        return is_json_ ? json_string(text) : yaml_string(text);
    }

    /// Its name between other parts. Those of a large result are q0, q1, …, and need no escapes.
    void write_state(Text& text, std::string_view before, State state, const auto&... after) const {
        if (const Names* const names = automaton_.storage()->names.get()) {
            text.write(before, name((*names)[index(state)]), after...);
        } else if (is_json_) {
            text.write(before, "\"q", index(state), '"', after...);
        } else {
            text.write(before, 'q', index(state), after...);
        }
    }

    /// YAML looks for the colon after a key within 1,024 characters, unless a `?` marks the key.
    [[nodiscard]] bool needs_mark(const std::string& spelt_key) const {
        return !is_json_ && spelt_key.size() >= 1024;
    }

    /// A key within braces, with its colon.
    [[nodiscard]] std::string key(std::string_view text) const {
        const std::string spelt = name(text);
        return needs_mark(spelt) ? fmt::format("? {} : ", spelt) : spelt + ": ";
    }

    /// A degree or an option, which may stand bare where it is a number.
    [[nodiscard]] std::string value(const std::string& text) const {
        const std::string_view above = std::string_view(text).substr(0, text.find('/'));
        const bool is_number =
            is_decimal(above) && (above == text || is_decimal(text.substr(above.size() + 1)));
        return is_number && !is_json_ ? text : name(text);
    }

    void start(std::string_view section, std::string_view gap = " ") {
        out_->write(is_json_ ? ",\n  " : "\n", name(section), ":", gap);
    }

    [[nodiscard]] std::string spell(const Options& option) const {
        if (option.kind() == Options::Kind::text) return value(option.text());
        const bool is_list = option.kind() == Options::Kind::list;
        std::vector<std::string> parts;
        for (const Options& item : is_list ? option.list() : option.entries()) {
            parts.push_back(is_list ? spell(item) : key(item.key()) + spell(item));
        }
        return fmt::format("{}{}{}", is_list ? "[" : "{", join(parts, ", "), is_list ? "]" : "}");
    }

    void write_lattice() {
        const Lattice& lattice = *automaton_.lattice();
        Options choice;
        choice.add("name", Options(lattice.name()));
        for (const Options& option : lattice.options().entries()) choice.add(option.key(), option);
        out_->write(choice.entries().size() == 1 ? name(lattice.name()) : spell(choice));
    }

    void write_vector(const Vector& vector) {
        if (as_matrices_) {
            write_row(vector);
            return;
        }
        out_->write("{");
        for (const Entry& entry : vector) {
            const std::string_view gap = &entry == vector.data() ? "" : ", ";
            if (automaton_.storage()->names) {
                out_->write(gap, key(automaton_.name(entry.state)), degrees_(entry.degree));
            } else {
                write_state(*out_, gap, entry.state, ": ", degrees_(entry.degree));
            }
        }
        out_->write("}");
    }

    void write_row(const Vector& vector) {
        out_->write("[");
        write_dense(automaton_, *out_, vector, degrees_, ", ");
        out_->write("]");
    }

    void write_matrices() {
        const bool in_braces = is_json_ || letters_.empty();
        start("matrices", in_braces ? " {" : "");
        for (const Letter letter : automaton_.letters()) {
            const std::string& spelt = letters_[index(letter)];
            if (is_json_) {
                out_->write(index(letter) == 0 ? "" : ",", "\n    ", spelt, ":");
            } else {
                out_->write("\n  ", needs_mark(spelt) ? fmt::format("? {}\n  ", spelt) : spelt,
                            ":");
            }
            write_matrix(letter);
        }
        if (in_braces) out_->write(letters_.empty() ? "}" : "\n  }");
    }

    void write_matrix(Letter letter) {
        const bool in_brackets = is_json_ || automaton_.states().empty();
        if (in_brackets) out_->write(" [");
        for (const State state : automaton_.states()) {
            out_->write(is_json_ && index(state) > 0 ? "," : "",
                        is_json_ ? "\n      " : "\n    - ");
            write_row(matrix_row(automaton_, state, letter));
        }
        if (in_brackets) out_->write(automaton_.states().empty() ? "]" : "\n    ]");
    }

    void write_transitions() {
        const bool is_empty = shown_transition_count(automaton_) == 0;
        start("transitions", is_json_ || is_empty ? " [" : "");
        if (is_empty) {
            out_->write("]");
            return;
        }
        std::uint32_t first = 0;
        while (!automaton_.sink() && automaton_.transitions(State{first}).empty()) ++first;
        out_->write_states(automaton_, [&](Text& text, States states) {
            bool needs_comma = is_json_ && states.first > first;
            for (const State state : states) {
                for_each_transition(automaton_, state, [&](Transition transition) {
                    if (std::exchange(needs_comma, is_json_)) text.write(',');
                    write_state(text, is_json_ ? "\n    [" : "\n  - [", state, ", ",
                                letters_[index(transition.letter)]);
                    write_state(text, ", ", transition.target, ", ", degrees_(transition.degree),
                                ']');
                });
            }
        });
        if (is_json_) out_->write("\n  ]");
    }

    Automaton automaton_;
    Output* out_;
    bool is_json_;
    bool as_matrices_;
    DegreeTexts degrees_;
    std::vector<std::string> letters_;
};

}  // namespace

void write_document(const Automaton& automaton, Output& output, Document::Syntax syntax) {
    Writer(automaton, output, syntax == Document::Syntax::json).write();
}

}  // namespace brzo
