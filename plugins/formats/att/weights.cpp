#include "weights.hpp"

#include <fmt/core.h>

namespace brzo::att {

Weights::Weights(Input& input, const Survey& survey, bool is_zero_the_unit)
    : input_(&input),
      survey_(&survey),
      lattice_(arcs::chosen_weights(input)),
      dialect_(dialect_of(input.options())),
      is_zero_the_unit_(is_zero_the_unit),
      fourth_(survey.has_two_labels() ? Column{} : prepare(survey.outputs().all())),
      last_(prepare(survey.weights().all())) {}

Weights::Column Weights::prepare(std::span<const std::string_view> texts) {
    Column column{texts, {texts.size(), unknown, input_->budget()}};
    if (!is_zero_the_unit_ && !input_->ignores_weights()) parse_ahead(column);
    return column;
}

/// A real graph has nearly as many weights as arcs, so all threads parse the short decimals among
/// them. Whatever needs a message is left to `work_out`.
void Weights::parse_ahead(Column& column) {
    constexpr std::size_t size = 1024;
    const std::size_t pieces = column.texts.size() / size;
    const auto make = [&column, &lattice = *lattice_](std::size_t piece, bool& has_other) {
        const std::span texts = column.texts.subspan(piece * size, size);
        for (const std::string_view text : texts) detail::fetch(text.data());
        try {
            for (std::size_t at = 0; at < size; ++at) {
                if (texts[at].size() > 20 || !is_decimal(texts[at])) continue;
                const Degree degree = lattice.parse(texts[at]);
                if (degree == Degree::zero) continue;
                column.degrees[piece * size + at] = degree;
                has_other = true;
            }
        } catch (const InputError&) {
            return;
        } catch (const std::logic_error&) {
            return;  // As in `parse_degree`.
        }
    };
    detail::in_order<bool>(pieces, input_->budget(), make, [&](std::size_t, bool has_other) {
        input_->budget().tick(128 * size);
        has_other_ |= has_other;
        return true;
    });
}

Degree Weights::work_out(std::string_view text) {
    // OpenFst prints this after a state without arcs, even in an automaton without weights.
    if (text == "Infinity" || (dialect_ == Dialect::k2 && text == "-inf")) return Degree::zero;
    if (input_->ignores_weights() && is_number(text)) return Degree::one;
    if (is_zero_the_unit_ && text.find_first_not_of("-0.") == std::string_view::npos &&
        is_number(text)) {
        return Degree::one;
    }
    if (!input_->is_lattice_chosen()) refuse(text);
    const Degree degree = parse(text);
    has_other_ |= degree != Degree::zero;
    if (degree == Degree::zero && !first_zero_) first_zero_ = text;
    return degree;
}

/// The lattice of the input may be that of a transducer, and would look up each text again.
Degree Weights::parse(std::string_view text) const {
    try {
        const Degree degree = parse_degree(*lattice_, Options(std::string(text)));
        input_->budget().tick(64 + lattice_->bits(degree));
        return degree;
    } catch (const InputError& error) {
        input_->fail(text, error.message());
    }
}

void Weights::refuse(std::string_view text) const {
    if (!is_number(text)) input_->fail(text, "expected a weight, found " + quote(text));
    const bool is_k2s =
        dialect_ == Dialect::k2 || std::ranges::count(survey_->inputs().all(), k2_final) != 0;
    input_->fail(text, "this file has weights; say what they are with " +
                           mention("lattice", "", "-l") + ", as in " +
                           mention("lattice", is_k2s ? "max-plus" : "tropical", "-l") +
                           ", or drop them with " + mention("ignore-weights", "true"));
}

void Weights::question() const {
    if (has_other_ || first_zero_) question_direction(*lattice_, dialect_, input_->place());
    if (has_other_ || !first_zero_) return;
    warn(fmt::format("every weight is the zero of {}, so what has one is left out; HFST and "
                     "lttoolbox write 0 where there is no weight, and for that use ",
                     lattice_->name()) +
             mention("ignore-weights", "true"),
         input_->place(*first_zero_));
}

}  // namespace brzo::att
