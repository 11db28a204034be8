/// \file
/// AT&T text, as OpenFst, foma, HFST and k2 print it: what its reader and writer share.
#pragma once

#include <brzo/files.hpp>
#include <brzo/format.hpp>

namespace brzo::att {

Automaton read(Input& input);
void write(const Automaton& automaton, Output& output);

inline Dialect dialect_of(const Options& options) {
    const std::string tool = options.text("dialect");
    if (tool == "openfst") return Dialect::openfst;
    if (tool == "foma") return Dialect::foma;
    if (tool == "hfst") return Dialect::hfst;
    return tool == "k2" ? Dialect::k2 : Dialect::unknown;
}

/// These two differ only in how they write a blank.
inline bool is_fomas_kin(Dialect dialect) {
    return dialect == Dialect::foma || dialect == Dialect::hfst;
}

/// Warns where `lattice` takes the best weight from the other end than the tool does.
inline void question_direction(const Lattice& lattice, Dialect dialect, const Place& place) {
    if (dialect == Dialect::k2 && lattice.name() == "tropical") {
        warn(
            "k2 takes the greatest score for the best, and tropical the least cost; k2's "
            "scores belong to " +
                mention("lattice", "max-plus", "-l"),
            place);
    } else if (dialect != Dialect::k2 && dialect != Dialect::unknown &&
               lattice.name() == "max-plus") {
        warn(
            "this tool takes the least cost for the best, and max-plus the greatest score; its "
            "weights belong to " +
                mention("lattice", "tropical", "-l"),
            place);
    }
}

/// Advice where the tools disagree.
inline Message either_dialect(const char* first = "openfst", const char* second = "foma") {
    return mention("dialect", first) + " or " + mention("dialect", second);
}

/// The label of the arcs with which k2 enters its only final state.
constexpr std::string_view k2_final = "-1";

/// Whether `label` names the empty word. To foma, `<eps>` and `ε` are letters like any other.
inline bool is_epsilon(std::string_view label, Dialect dialect) {
    return label == "@0@" || label == "@_EPSILON_SYMBOL_@" ||
           (!is_fomas_kin(dialect) && (label == "<eps>" || label == "ε"));
}

/// Whether `lattice` has only zero and the unit. k2 then scores every arc 0.
inline bool is_unweighted(const Lattice& lattice) {
    return lattice.elements().size() == 2;
}

/// Blanks separate fields, so HFST spells them out within labels.
inline std::string to_label(const std::string& letter) {
    if (std::ranges::none_of(letter, [](char c) { return c == ' ' || c == '\t'; })) return letter;
    return replace_all(replace_all(letter, " ", "@_SPACE_@"), "\t", "@_TAB_@");
}

inline std::string to_letter(std::string_view label) {
    if (label.find('@') == std::string_view::npos) return std::string(label);
    const std::string spaced = replace_all(std::string(label), "@_SPACE_@", " ");
    return replace_all(replace_all(spaced, "@_TAB_@", "\t"), "@_COLON_@", ":");
}

/// Where the symbol table of `path` is written.
inline std::filesystem::path symbols_beside(std::filesystem::path path) {
    return path += ".syms";
}

/// The same for the outputs, where one table cannot serve both sides.
inline std::filesystem::path output_symbols_beside(std::filesystem::path path) {
    return path += ".osyms";
}

}  // namespace brzo::att
