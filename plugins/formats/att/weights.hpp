/// \file
/// What the weights of AT&T text mean.
#pragma once

#include "att.hpp"
#include "survey.hpp"

namespace brzo::att {

/// Each text is worked out at its first use, so that errors come in the order of the file.
class Weights {
public:
    /// With `is_zero_the_unit`, a weight of 0 is none, as HFST, lttoolbox and k2 write it.
    Weights(Input& input, const Survey& survey, bool is_zero_the_unit);

    /// That of one of the survey's lines.
    Degree of(const arcs::Arc& line) {
        const bool is_fourth = line.target != Survey::absent && !survey_->has_two_labels();
        const std::uint32_t at = is_fourth ? line.output : index(line.weight);
        if (at == Survey::absent) return Degree::one;
        Column& column = is_fourth ? fourth_ : last_;
        Degree& degree = column.degrees[at];
        if (degree == unknown) degree = work_out(column.texts[at]);
        return degree;
    }

    /// Warns where they seem meant for another lattice.
    void question() const;

private:
    static constexpr Degree unknown{~0U};

    struct Column {
        std::span<const std::string_view> texts;
        Buffer<Degree> degrees;
    };

    Column prepare(std::span<const std::string_view> texts);
    void parse_ahead(Column& column);
    Degree work_out(std::string_view text);
    [[nodiscard]] Degree parse(std::string_view text) const;
    [[noreturn]] void refuse(std::string_view text) const;

    Input* input_;
    const Survey* survey_;
    LatticePtr lattice_;
    Dialect dialect_;
    bool is_zero_the_unit_;
    /// The first weight that is the lattice's zero, and whether any is not.
    std::optional<std::string_view> first_zero_;
    bool has_other_ = false;
    Column fourth_;
    Column last_;
};

}  // namespace brzo::att
