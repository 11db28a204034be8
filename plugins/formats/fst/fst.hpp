/// \file
/// OpenFst's binary files: what their reader and writer share.
///
/// A file is a header, up to two symbol tables, and the states. Numbers are little-endian, and a
/// string is its length in 32 bits and then its bytes.
#pragma once

#include <brzo/format.hpp>

#include <bit>

namespace brzo::fst {

static_assert(std::endian::native == std::endian::little);

constexpr std::int32_t automaton_magic = 2125659606;
constexpr std::int32_t table_magic = 2125658996;
constexpr std::int32_t vector_version = 2;

/// The flags of the header.
constexpr std::uint32_t has_input_table = 1;
constexpr std::uint32_t has_output_table = 2;
constexpr std::uint32_t is_aligned = 4;

/// Whether `start` is that of an automaton, or of one of the archives that `read` refuses by name.
bool recognizes(std::string_view start);
Automaton read(Input& input);
void write(const Automaton& automaton, Output& output);

/// What OpenFst calls a table without a name.
constexpr std::string_view unnamed_table = "<unspecified>";

}  // namespace brzo::fst
