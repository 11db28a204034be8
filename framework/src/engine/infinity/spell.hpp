#pragma once

#include "core/text.hpp"

namespace brzo {

/// A name as it stands in a witness: in quotes where it could be taken for punctuation.
inline std::string spell(const std::string& name) {
    const bool is_plain = !name.empty() && printable(name) == name &&
                          name.find_first_of(" ()^'") == std::string::npos;
    return is_plain ? name : quote(name);
}

}  // namespace brzo
