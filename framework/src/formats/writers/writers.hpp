/// \file
/// A writer for each format. One that cannot hold the automaton throws `InputError` before it
/// writes anything.
#pragma once

#include "formats/output.hpp"

#include <brzo/files.hpp>

namespace brzo {

/// A text for each of some degrees. A writer looks one up for every transition.
class DegreeTexts {
public:
    [[nodiscard]] std::size_t size() const { return texts_.size(); }
    [[nodiscard]] const std::string& at(Degree degree) const {
        return texts_.at(places_.at(index(degree)) - 1);
    }
    void set(Degree degree, std::string text);

private:
    /// For each degree, from 1; 0 where it has no text.
    std::vector<std::uint32_t> places_;
    std::vector<std::string> texts_;
};

struct WriteContext {
    const Automaton& automaton;
    const SaveOptions& options;
    Output& out;
    /// For a file that goes with `out`.
    Outputs& others;
    Budget& budget;

    [[nodiscard]] Place place() const { return {out.path() == "-" ? "" : out.path().string()}; }
    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(cause, place()); }
    void warn(const std::string& text) const;

    /// Refuses the first letter for which `is_fit` is false, or that holds a control character.
    void require_letters(std::string_view format,
                         const std::function<bool(const std::string&)>& is_fit) const;

    /// Refuses any degree but zero and one.
    void require_crisp(std::string_view format) const;

    /// The letters that are on no written transition.
    [[nodiscard]] std::vector<Letter> unused_letters() const;

    /// The row of `source` in the matrix of `letter`, with its transition into the sink.
    [[nodiscard]] Vector matrix_row(State source, Letter letter) const;

    /// Writes the degree of every state in `vector`, zeros included.
    void write_dense(const Vector& vector, const DegreeTexts& texts,
                     std::string_view separator) const;
};

/// The text of each degree in use, zero and one included, passed through `spell`.
DegreeTexts degree_texts(
    const Automaton& automaton, Budget& budget,
    const std::function<std::string(const std::string&)>& spell = std::identity{});

/// Whether `text` is like `-12.5`.
bool is_decimal(std::string_view text);

void write_yaml(const WriteContext& context);
void write_json(const WriteContext& context);
void write_att(const WriteContext& context);
void write_mata(const WriteContext& context);
void write_ba(const WriteContext& context);
void write_jflap(const WriteContext& context);
void write_csv(const WriteContext& context);
void write_tsv(const WriteContext& context);
void write_dot(const WriteContext& context);
void write_svg(const WriteContext& context);
void write_tikz(const WriteContext& context);

}  // namespace brzo
