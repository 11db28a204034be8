/// \file
/// AT&T text. Without a dialect, OpenFst, foma and HFST all read it: it has tabs, the label twice,
/// and start state 0.
#include "att.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo::att {
namespace {

/// Whether k2 can have `letter` itself as a label.
bool is_k2_number(const std::string& letter) {
    return is_digits(letter) && letter[0] != '0' && letter.size() <= 9;
}

class Writer {
public:
    Writer(const Automaton& automaton, Output& output)
        : output_(&output),
          automaton_(automaton),
          dialect_(dialect_of(output.options())),
          keeps_numbers_(is(Dialect::k2) &&
                         std::ranges::all_of(automaton_.alphabet(), is_k2_number)),
          gap_(is(Dialect::k2) ? " " : "\t"),
          weights_(automaton, output.budget(), [this](Degree x) { return spell_weight(x); }) {
        require_letters(automaton, output, "AT&T text",
                        [&](const std::string& name) { return fits(name); });
        write_symbols();
        for (const Letter letter : automaton_.letters()) {
            labels_.push_back(label_fields(label(letter)));
            output.budget().tick(16);
        }
    }

    void write() {
        const Vector& initial = automaton_.initial();
        if (initial.empty() || (is(Dialect::k2) && final_vector(automaton_).empty())) return;
        // The start is the first line's state. It has no weight, so a fresh one may have to lead
        // in.
        const auto [first, factor] = initial[0];
        bool has_line = automaton_.final(first) != Degree::zero;
        for_each_transition(automaton_, first, [&](Transition) { has_line = true; });
        if (initial.size() == 1 && has_line &&
            (factor == Degree::one || must_stay_deterministic())) {
            if (factor == Degree::one || !is_entered(first)) start_ = first;
            write_state(first, "0", factor);
        } else {
            const std::string empty = label_fields(is(Dialect::k2) ? "0" : epsilon());
            for (const auto& [state, degree] : initial) {
                write_arc("0", number(state), empty, degree);
            }
        }
        for (const State state : automaton_.states()) {
            if (state != start_) write_state(state, std::to_string(number(state)), Degree::one);
        }
        if (is(Dialect::k2)) output_->write(last_state(), "\n");
        if (is(Dialect::foma)) keep_unused_letters();
    }

private:
    [[nodiscard]] bool is(Dialect dialect) const { return dialect_ == dialect; }

    /// OpenFst, whose weights are costs, takes nothing with an ε-arc for deterministic. So there
    /// the initial cost goes on the start's own arcs.
    [[nodiscard]] bool must_stay_deterministic() const {
        const Lattice& lattice = *automaton_.lattice();
        return automaton_.is_deterministic() && lattice.has_costs() && lattice.laws().strict;
    }

    [[nodiscard]] bool is_entered(State state) const {
        for (const State source : automaton_.states()) {
            for (const Transition transition : automaton_.transitions(source)) {
                if (transition.target == state) return true;
            }
        }
        return false;
    }

    [[nodiscard]] std::string epsilon() const {
        return is(Dialect::openfst) || is(Dialect::k2) ? "<eps>" : "@0@";
    }

    [[nodiscard]] bool fits(const std::string& letter) const {
        // foma splits at tabs, and reads 1,023 bytes of a line.
        if (is(Dialect::foma) && (letter.find('\t') != std::string::npos || letter.size() > 490)) {
            return false;
        }
        if (is(Dialect::foma) && letter == any_other_letter) return true;
        return !is_epsilon(letter, dialect_) && letter.find("@_") == std::string::npos &&
               letter.find("_@") == std::string::npos;
    }

    /// A gap and the weight. Only k2 has one for the unit too, and without weights it scores 0.
    [[nodiscard]] std::string spell_weight(Degree degree) const {
        const Lattice& lattice = *automaton_.lattice();
        const bool is_one = degree == Degree::one;
        if (is_one && !is(Dialect::k2)) return "";
        const std::string text = is_one && is_unweighted(lattice) ? "0" : lattice.print(degree);
        if (!is_decimal(text)) {
            output_->refuse(fmt::format(
                "AT&T text holds only decimal weights, so not the degree {}; save as YAML or JSON",
                quote(text)));
        }
        return gap_ + text;
    }

    [[nodiscard]] Degree scaled(Degree factor, Degree degree) const {
        return factor == Degree::one ? degree : automaton_.lattice()->multiply(factor, degree);
    }

    [[nodiscard]] std::string symbol_number(Letter letter) const {
        return keeps_numbers_ ? automaton_.alphabet()[index(letter)]
                              : std::to_string(index(letter) + 1);
    }

    [[nodiscard]] std::string label(Letter letter) const {
        const std::string& name = automaton_.alphabet()[index(letter)];
        if (is(Dialect::k2)) return symbol_number(letter);
        return is(Dialect::foma) ? name : to_label(name);
    }

    [[nodiscard]] std::string label_fields(const std::string& label) const {
        return is(Dialect::k2) ? " " + label : fmt::format("\t{0}\t{0}", label);
    }

    void write_symbols() const {
        const Alphabet& alphabet = automaton_.alphabet();
        const auto spaced = std::ranges::find_if(alphabet, [](const std::string& letter) {
            return letter.find(' ') != std::string::npos;
        });
        if (is(Dialect::unknown) && spaced != alphabet.end()) {
            warn(fmt::format("{} is written {}, as HFST reads it; for foma, use ", quote(*spaced),
                             quote(to_label(*spaced))) +
                     mention("dialect", "foma"),
                 output_->place());
        }
        if (!output_->is_stream()) {
            Output& symbols = output_->open(symbols_beside(output_->path()));
            symbols.write(epsilon(), "\t0\n");
            for (const Letter letter : automaton_.letters()) {
                symbols.write(to_label(alphabet[index(letter)]), "\t", symbol_number(letter), "\n");
            }
        } else if (is(Dialect::k2) && !keeps_numbers_) {
            output_->refuse(
                "k2's labels are numbers from 1, so these letters need a symbol table; save to a "
                "file");
        } else if (!is(Dialect::foma) && std::ranges::count(alphabet, "0") != 0) {
            output_->refuse(
                "without a symbol table, AT&T readers take the letter '0' for the empty word; save "
                "to a file, or use " +
                mention("dialect", "foma"));
        }
    }

    [[nodiscard]] std::size_t number(State state) const {
        if (state == start_) return 0;
        return index(state) + (!start_ || state < *start_ ? 1U : 0U);
    }

    /// A state after all others.
    [[nodiscard]] std::size_t last_state() const {
        return automaton_.states().size() + (start_ ? 0 : 1);
    }

    void write_arc(std::string_view source, std::size_t target, std::string_view labels,
                   Degree degree) {
        output_->write(source, gap_, target, labels, weights_(degree), "\n");
    }

    void write_state(State state, const std::string& source, Degree factor) {
        for_each_transition(automaton_, state, [&](Transition transition) {
            write_arc(source, number(transition.target), labels_[index(transition.letter)],
                      scaled(factor, transition.degree));
        });
        if (automaton_.final(state) == Degree::zero) return;
        const Degree final = scaled(factor, automaton_.final(state));
        if (is(Dialect::k2)) {
            write_arc(source, last_state(), label_fields(std::string(k2_final)), final);
        } else {
            output_->write(source, weights_(final), "\n");
        }
    }

    /// foma reads no table, and would let its wildcard stand for a letter that is on no arc.
    void keep_unused_letters() {
        if (std::ranges::count(automaton_.alphabet(), any_other_letter) == 0) return;
        for (const Letter letter : unused_letters(automaton_, output_->budget())) {
            write_arc("0", last_state(), labels_[index(letter)], Degree::one);
        }
    }

    Output* output_;
    Automaton automaton_;
    Dialect dialect_;
    bool keeps_numbers_;
    std::string gap_;
    DegreeTexts weights_;
    std::vector<std::string> labels_;
    /// The state that gets the number 0, unless a fresh one does.
    std::optional<State> start_;
};

}  // namespace

void write(const Automaton& automaton, Output& output) {
    Writer(automaton, output).write();
}

}  // namespace brzo::att
