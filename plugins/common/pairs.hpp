/// \file
/// Pairs of labels as letters: `in:out`, with `<eps>` for the empty label. A backslash stands
/// before a colon or a backslash within a symbol, and before a symbol that is called `<eps>`.
#pragma once

#include "common/machine.hpp"

namespace brzo::arcs {

/// Makes `machine` an acceptor of its pairs. That of two empty labels is a letter only if
/// `keeps_epsilon`.
void encode_pairs(Machine& machine, bool keeps_epsilon, Budget& budget);

/// The two symbols of a letter, of which the empty label is the empty text. A letter that is no
/// pair stands for itself on both sides.
std::pair<std::string, std::string> decode_pair(const std::string& letter);

}  // namespace brzo::arcs
