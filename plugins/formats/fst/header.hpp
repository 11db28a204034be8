/// \file
/// All that comes before the states.
#pragma once

#include "cursor.hpp"

#include <brzo/symbols.hpp>

namespace brzo::fst {

struct Header {
    /// A number, and its place for errors.
    struct Field {
        std::int64_t value = 0;
        std::string_view place;
    };

    bool is_const = false;
    /// A `const` file pads to 16 bytes before each array.
    bool is_padded = false;
    /// The name of the lattice that the arc type stands for.
    std::string lattice;
    bool has_doubles = false;
    Field start;
    Field states;
    Field arcs;
    SymbolTables symbols;
};

/// Refuses what is no `vector` or `const` automaton with plain costs, with a way to convert it.
Header read_header(Cursor& cursor, Input& input);

}  // namespace brzo::fst
