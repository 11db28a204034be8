/// \file
/// A writer for each format. One that cannot hold the automaton throws `InputError` before it
/// writes anything.
#pragma once

#include "formats/output.hpp"

#include <brzo/files.hpp>

#include <unordered_map>

namespace brzo {

struct WriteContext {
    const Automaton& automaton;
    const SaveOptions& options;
    Output& out;
    /// For a file that goes with `out`.
    Outputs& others;
    Budget& budget;

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(cause, {out.path() == "-" ? "" : out.path().string()});
    }

    /// Refuses the first letter for which `is_fit` is false, or that holds a control character.
    void require_letters(std::string_view format,
                         const std::function<bool(const std::string&)>& is_fit) const;

    /// Refuses any degree but zero and one.
    void require_crisp(std::string_view format) const;
};

/// The text of each degree that `automaton` uses, zero included, passed through `spell`.
std::unordered_map<Degree, std::string> degree_texts(
    const Automaton& automaton, const std::function<std::string(const std::string&)>& spell);

/// Whether `text` is like `-12.5`.
bool is_decimal(std::string_view text);

void write_yaml(const WriteContext& context);
void write_json(const WriteContext& context);
void write_att(const WriteContext& context);
void write_mata(const WriteContext& context);
void write_ba(const WriteContext& context);
void write_dot(const WriteContext& context);
void write_svg(const WriteContext& context);
void write_tikz(const WriteContext& context);

}  // namespace brzo
