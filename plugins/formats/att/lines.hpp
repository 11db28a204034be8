/// \file
/// The fields of a line of AT&T text.
#pragma once

#include <brzo/files.hpp>

#include <boost/container/static_vector.hpp>

#include <string_view>

namespace brzo::att {

/// Holds one field more than a line may have, so that the error can point at it.
using Line = boost::container::static_vector<std::string_view, 6>;

/// The runs of characters between spaces and tabs, as OpenFst, HFST and k2 split a line.
Line words_of(std::string_view text);
/// Also tells whether it found both among them.
Line words_of(std::string_view text, bool& is_mixed);

/// Whether a label may hold a space.
inline bool may_have_spaces(Dialect dialect) {
    return dialect == Dialect::unknown || dialect == Dialect::foma;
}

/// The fields of a line. foma splits only at tabs, and its labels may hold spaces, so without a
/// dialect a line that has both is split in the way that makes an arc of it.
Line fields_of(std::string_view text, Dialect dialect, bool is_transducer);

/// Whether C would read all of `text` as a floating-point number.
bool is_number(std::string_view text);

/// `digits` without leading zeros.
std::string_view plain_number(std::string_view digits);

}  // namespace brzo::att
