/// \file
/// AT&T text. Without a dialect, OpenFst, foma and HFST all read it: it has tabs, two labels, and
/// start state 0.
#include "att.hpp"
#include "letters.hpp"
#include "lines.hpp"
#include "tables.hpp"

#include <brzo/alphabets.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace brzo::att {
namespace {

using arcs::Arc;

class Writer {
public:
    Writer(const Automaton& automaton, Output& output)
        : output_(&output),
          automaton_(automaton),
          lattice_(arcs::weights_of(automaton)),
          dialect_(dialect_of(output.options())),
          gap_(is(Dialect::k2) ? " " : "\t"),
          weights_(Builder(lattice_, {}, output.budget()).build(), output.budget(),
                   [this](Degree x) { return spell_weight(x); }),
          layout_(automaton_, output,
                  {.shows_sink = true, .can_hold = [this](Degree x) { return can_spell(x); }}) {
        spell_all_weights();
        labels_ = spell_labels(automaton_, layout_, output);
        question_direction(*lattice_, dialect_, output.place());
        const bool has_one_label = is(Dialect::k2) && layout_.is_acceptor();
        needs_fifth_field_ = !layout_.is_acceptor() && !is(Dialect::k2) &&
                             !is_fomas_kin(dialect_) &&
                             std::ranges::any_of(labels_[1], could_be_weight);
        for (std::string& label : labels_[0]) label.insert(0, gap_);
        for (std::string& label : labels_[1]) label.insert(0, gap_);
        if (has_one_label) std::ranges::fill(labels_[1], "");
    }

    void write() {
        if (layout_.state_count() == 0) return;
        if (is(Dialect::k2) && final_vector(automaton_).empty()) return;
        layout_.for_each_state([this](std::uint32_t state, std::span<const Arc> row, Degree final) {
            const std::string source = std::to_string(state);
            for (const Arc& arc : row) write_arc(source, arc);
            write_final(source, final);
        });
        if (is(Dialect::k2)) output_->write(last_state(), "\n");
        if (is_fomas_kin(dialect_) || is_open(automaton_.alphabet())) keep_unused_letters();
    }

private:
    [[nodiscard]] bool is(Dialect dialect) const { return dialect_ == dialect; }

    static bool could_be_weight(const std::string& label) {
        return is_number(label.substr(0, label.find_first_of("/,")));
    }

    [[nodiscard]] bool can_spell(Degree weight) const {
        return weight == Degree::one || is_decimal(lattice_->print(weight));
    }

    [[nodiscard]] std::string text_of(Degree weight) const {
        return weight == Degree::one && is_unweighted(*lattice_) ? "0" : lattice_->print(weight);
    }

    /// A gap and the weight. Only k2 has one for the unit too, and without weights it scores 0.
    [[nodiscard]] std::string spell_weight(Degree weight) const {
        if (weight == Degree::one && !is(Dialect::k2)) return "";
        const std::string text = text_of(weight);
        if (!is_decimal(text)) {
            output_->refuse(
                fmt::format("AT&T text holds only decimal weights, so not the degree {}; save as "
                            "YAML or JSON, or round with ",
                            quote(text)) +
                mention("digits", "9"));
        }
        return gap_ + text;
    }

    /// One that is refused is then refused before anything is written.
    void spell_all_weights() {
        const Outputs* const outputs = automaton_.lattice()->outputs();
        for (const Degree degree : degrees_of(automaton_)) {
            if (outputs == nullptr) {
                weights_(degree);
            } else {
                for (const Outputs::Term term : outputs->terms(degree)) weights_(term.weight);
            }
        }
    }

    /// A state after all others.
    [[nodiscard]] std::uint32_t last_state() const { return layout_.state_count(); }

    void write_arc(std::string_view source, const Arc& arc) {
        output_->write(source, gap_, arc.target, labels_[0][arc.input], labels_[1][arc.output],
                       weights_(arc.weight));
        if (std::exchange(needs_fifth_field_, false) && arc.weight == Degree::one) {
            output_->write(gap_, text_of(Degree::one));
        }
        output_->write('\n');
    }

    void write_final(const std::string& source, Degree final) {
        if (final == Degree::zero) return;
        output_->write(source);
        if (is(Dialect::k2)) {
            output_->write(gap_, last_state(), gap_, k2_final);
            if (!layout_.is_acceptor()) output_->write(gap_, k2_final);
        }
        output_->write(weights_(final), '\n');
    }

    /// foma reads no table, and would let its wildcard stand for a letter that is on no arc.
    void keep_unused_letters() {
        if (std::ranges::none_of(layout_.inputs(), is_wildcard) &&
            std::ranges::none_of(layout_.outputs(), is_wildcard)) {
            return;
        }
        for (const Letter letter : unused_letters(automaton_, output_->budget())) {
            const auto [input, output] = layout_.labels(letter);
            write_arc("0", {0, last_state(), input, output, Degree::one});
        }
    }

    Output* output_;
    Automaton automaton_;
    LatticePtr lattice_;
    Dialect dialect_;
    std::string gap_;
    DegreeTexts weights_;
    arcs::Layout layout_;
    /// The fields of the input labels and of the output labels, each with the gap before it.
    std::array<std::vector<std::string>, 2> labels_;
    /// Until an arc has a weight, its output label could be taken for one.
    bool needs_fifth_field_ = false;
};

}  // namespace

void write(const Automaton& automaton, Output& output) {
    Writer(automaton, output).write();
}

}  // namespace brzo::att
