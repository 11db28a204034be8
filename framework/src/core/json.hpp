#pragma once

#include <nlohmann/json.hpp>

#include <optional>

namespace brzo {

using Json = nlohmann::ordered_json;

/// JSON text, on one line unless `indent` is given. A byte that is not UTF-8, as a symbol or a
/// file's name may hold, is spelt out as in messages: `\xe9`.
std::string dump(const Json& json, int indent = -1);

/// The same with such bytes as they are, for a reader that can take them.
std::string dump_bytes(const Json& json, int indent = -1);

template <class T>
Json or_null(const std::optional<T>& value) {
    return value ? Json(*value) : Json();
}

}  // namespace brzo
