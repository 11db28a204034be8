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
          gap_(is(Dialect::k2) ? ' ' : '\t'),
          layout_(automaton_, output,
                  {.shows_sink = true, .can_hold = [this](Degree x) { return can_spell(x); }}),
          weights_(all_weights(), output.budget(), [this](Degree x) { return spell_weight(x); }) {
        labels_ = spell_labels(automaton_, layout_, output);
        question_direction(*lattice_, dialect_, output.place());
        needs_fifth_field_ = !layout_.is_acceptor() && !is(Dialect::k2) &&
                             !is_fomas_kin(dialect_) &&
                             std::ranges::any_of(labels_[1], could_be_weight);
        for (std::string& label : labels_[0]) label.insert(0, 1, gap_);
        for (std::string& label : labels_[1]) label.insert(0, 1, gap_);
        if (layout_.is_acceptor()) {
            // Both labels of an arc are then found in one place.
            for (std::size_t at = 0; at < labels_[0].size() && !is(Dialect::k2); ++at) {
                labels_[0][at] += labels_[1][at];
            }
            labels_[1].clear();
        }
    }

    void write() {
        if (layout_.state_count() == 0) return;
        if (is(Dialect::k2) && final_vector(automaton_).empty()) return;
        const auto into = [this](Text& text) {
            return [this, &text](std::uint32_t state, std::span<const Arc> row, Degree final) {
                write_state(text, state, row, final);
            };
        };
        layout_.visit_start(into(*output_));
        if (needs_fifth_field_) {
            // The start has no arc, and threads could not tell which is the first.
            layout_.visit_states(automaton_.states(), output_->budget(), into(*output_));
        } else {
            output_->write_states(automaton_, [&](Text& text, States states) {
                if (layout_.is_acceptor()) look_ahead(states);
                layout_.visit_states(states, text.budget(), into(text));
            });
        }
        layout_.visit_links(into(*output_));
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

    [[nodiscard]] std::vector<Degree> all_weights() const {
        std::vector<Degree> degrees = degrees_of(automaton_);
        if (automaton_.sink()) degrees.push_back(Degree::one);
        const Outputs* const outputs = automaton_.lattice()->outputs();
        if (outputs == nullptr) return degrees;
        std::vector<Degree> weights;
        std::vector<bool> is_listed;
        for (const Degree degree : degrees) {
            for (const Outputs::Term term : outputs->terms(degree)) {
                const std::size_t at = index(term.weight);
                if (at >= is_listed.size()) is_listed.resize(2 * at + 1);
                if (!is_listed[at]) weights.push_back(term.weight);
                is_listed[at] = true;
                output_->budget().tick(16);
            }
        }
        return weights;
    }

    /// The texts of an arc lie anywhere in memory, and a tight loop waits for many at once.
    void look_ahead(States states) {
        Transitions all = automaton_.transitions(states[0]);
        all.last = automaton_.transitions(State{states.last - 1}).last;
        for (const Transition transition : all) {
            detail::fetch(&weights_(transition.degree));
            detail::fetch(&labels_[0][layout_.labels(transition.letter).first]);
        }
    }

    /// A state after all others.
    [[nodiscard]] std::uint32_t last_state() const { return layout_.state_count(); }

    void write_state(Text& text, std::uint32_t state, std::span<const Arc> row, Degree final) {
        for (const Arc& arc : row) write_arc(text, arc);
        if (final == Degree::zero) return;
        text.write(state);
        if (is(Dialect::k2)) {
            text.write(gap_, last_state(), gap_, k2_final);
            if (!layout_.is_acceptor()) text.write(gap_, k2_final);
        }
        text.write(weights_(final), '\n');
    }

    void write_arc(Text& text, const Arc& arc) {
        if (needs_fifth_field_) {
            needs_fifth_field_ = false;
            if (arc.weight == Degree::one) {
                write_arc(text, arc, gap_ + text_of(Degree::one));
                return;
            }
        }
        write_arc(text, arc, weights_(arc.weight));
    }

    void write_arc(Text& text, const Arc& arc, std::string_view weight) const {
        const std::string& input = labels_[0][arc.input];
        if (labels_[1].empty()) {
            text.write(arc.source, gap_, arc.target, input, weight, '\n');
        } else {
            text.write(arc.source, gap_, arc.target, input, labels_[1][arc.output], weight, '\n');
        }
    }

    /// foma reads no table, and would let its wildcard stand for a letter that is on no arc.
    void keep_unused_letters() {
        if (std::ranges::none_of(layout_.inputs(), is_wildcard) &&
            std::ranges::none_of(layout_.outputs(), is_wildcard)) {
            return;
        }
        for (const Letter letter : unused_letters(automaton_, output_->budget())) {
            const auto [input, output] = layout_.labels(letter);
            write_arc(*output_, {0, last_state(), input, output, Degree::one});
        }
    }

    Output* output_;
    Automaton automaton_;
    LatticePtr lattice_;
    Dialect dialect_;
    char gap_;
    arcs::Layout layout_;
    /// It has all from the start, so one that is refused is refused before anything is written.
    DegreeTexts weights_;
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
