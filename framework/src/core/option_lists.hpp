/// \file
/// Wherever a list is expected, one value may stand alone.
#pragma once

#include <brzo/options.hpp>

#include <span>

namespace brzo {

inline std::span<const Options> one_or_many(const Options& value) {
    return value.kind() == Options::Kind::list ? std::span(value.list()) : std::span(&value, 1);
}

/// None where `key` is not in `map`.
inline std::span<const Options> values_at(const Options& map, std::string_view key) {
    const Options* const value = map.find(key);
    return value != nullptr ? one_or_many(*value) : std::span<const Options>();
}

}  // namespace brzo
