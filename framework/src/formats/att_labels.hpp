/// \file
/// The labels with a meaning of their own in AT&T text.
#pragma once

#include "core/text.hpp"

#include <filesystem>

namespace brzo::att {

inline bool is_epsilon(std::string_view label) {
    return label == "<eps>" || label == "@0@" || label == "@_EPSILON_SYMBOL_@" || label == "ε";
}

/// Blanks separate fields, so HFST spells them out within labels.
inline std::string to_label(const std::string& letter) {
    return replace_all(replace_all(letter, " ", "@_SPACE_@"), "\t", "@_TAB_@");
}

inline std::string to_letter(std::string_view label) {
    return replace_all(replace_all(std::string(label), "@_SPACE_@", " "), "@_TAB_@", "\t");
}

/// Where the symbol table of `path` is written.
inline std::filesystem::path symbols_beside(std::filesystem::path path) {
    return path += ".syms";
}

}  // namespace brzo::att
