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
        question_direction(*automaton.lattice(), dialect_, output.place());
        write_symbols();
        for (const Letter letter : automaton_.letters()) {
            labels_.push_back(label_fields(label(letter)));
            output.budget().tick(16);
        }
    }

    void write() {
        if (automaton_.initial().empty()) return;
        if (is(Dialect::k2) && final_vector(automaton_).empty()) return;
        write_start();
        for (const State state : automaton_.states()) {
            if (std::ranges::binary_search(within_start_, state)) continue;
            const std::string source = std::to_string(number(state));
            write_arcs(state, source, Degree::one);
            write_final(source, automaton_.final(state));
        }
        if (is(Dialect::k2)) output_->write(last_state(), "\n");
        if (is_fomas_kin(dialect_)) keep_unused_letters();
    }

private:
    [[nodiscard]] bool is(Dialect dialect) const { return dialect_ == dialect; }

    /// The format has one start, without a weight. So that does what all initial states do, with
    /// their degrees multiplied in.
    void write_start() {
        const Vector& initial = automaton_.initial();
        Degree final = Degree::zero;
        bool has_arc = false;
        bool are_decimal = true;
        for (const auto& [state, factor] : initial) {
            final = automaton_.lattice()->join(final, scaled(factor, automaton_.final(state)));
            for_each_transition(automaton_, state, [&, first = factor](Transition transition) {
                const Degree degree = scaled(first, transition.degree);
                has_arc = has_arc || degree != Degree::zero;
                are_decimal = are_decimal && (first == Degree::one || can_spell(degree));
            });
        }
        // Decimals may multiply to other fractions. And the start needs a line, to be the first.
        if (!are_decimal || !can_spell(final) || (!has_arc && final == Degree::zero)) {
            const std::string empty = label_fields(is(Dialect::k2) ? "0" : epsilon());
            for (const auto& [state, degree] : initial) {
                write_arc("0", number(state), empty, degree);
            }
            return;
        }
        within_start_ = needless_initial_states();
        for (const auto& [state, factor] : initial) write_arcs(state, "0", factor);
        write_final("0", final);
    }

    /// Those that the start stands for wholly: it is the only one, or no arc enters them.
    [[nodiscard]] std::vector<State> needless_initial_states() const {
        const Vector& initial = automaton_.initial();
        if (initial.size() == 1 && initial[0].degree == Degree::one) return {initial[0].state};
        std::vector<bool> is_entered(automaton_.states().size());
        for (const State source : automaton_.states()) {
            for_each_transition(automaton_, source, [&](Transition transition) {
                is_entered[index(transition.target)] = true;
            });
        }
        std::vector<State> states;
        for (const Entry& entry : initial) {
            if (!is_entered[index(entry.state)]) states.push_back(entry.state);
        }
        return states;
    }

    [[nodiscard]] bool can_spell(Degree degree) const {
        output_->budget().tick(256);
        return degree == Degree::zero || degree == Degree::one ||
               is_decimal(automaton_.lattice()->print(degree));
    }

    [[nodiscard]] std::string epsilon() const {
        return is(Dialect::openfst) || is(Dialect::k2) ? "<eps>" : "@0@";
    }

    [[nodiscard]] bool fits(const std::string& letter) const {
        // foma splits at tabs, and reads 1,023 bytes of a line.
        if (is(Dialect::foma) && (letter.find('\t') != std::string::npos || letter.size() > 490)) {
            return false;
        }
        if (is_fomas_kin(dialect_) && letter == any_other_letter) return true;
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
            warn(fmt::format("{} is written {}, as HFST reads it; say which tool it is for with ",
                             quote(*spaced), quote(to_label(*spaced))) +
                     either_dialect("hfst", "foma"),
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
        } else if (!is_fomas_kin(dialect_) && std::ranges::count(alphabet, "0") != 0) {
            output_->refuse(
                "without a symbol table, AT&T readers take the letter '0' for the empty word; save "
                "to a file, or use " +
                mention("dialect", "foma"));
        }
    }

    [[nodiscard]] std::size_t number(State state) const {
        const auto next = std::ranges::lower_bound(within_start_, state);
        if (next != within_start_.end() && *next == state) return 0;
        return index(state) + 1 - static_cast<std::size_t>(next - within_start_.begin());
    }

    /// A state after all others.
    [[nodiscard]] std::size_t last_state() const {
        return automaton_.states().size() + 1 - within_start_.size();
    }

    void write_arc(std::string_view source, std::size_t target, std::string_view labels,
                   Degree degree) {
        output_->write(source, gap_, target, labels, weights_(degree), "\n");
    }

    void write_arcs(State state, const std::string& source, Degree factor) {
        for_each_transition(automaton_, state, [&](Transition transition) {
            const Degree degree = scaled(factor, transition.degree);
            if (degree == Degree::zero) return;
            write_arc(source, number(transition.target), labels_[index(transition.letter)], degree);
        });
    }

    void write_final(const std::string& source, Degree final) {
        if (final == Degree::zero) return;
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
    /// The initial states that get no lines beside the start's, in order.
    std::vector<State> within_start_;
};

}  // namespace

void write(const Automaton& automaton, Output& output) {
    Writer(automaton, output).write();
}

}  // namespace brzo::att
