#pragma once

#include <nlohmann/json.hpp>

#include <optional>

namespace brzo {

using Json = nlohmann::ordered_json;

/// JSON text, on one line unless `indent` is given. Bytes that are not UTF-8, as a file's name
/// may hold, become U+FFFD.
inline std::string dump(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

template <class T>
Json or_null(const std::optional<T>& value) {
    return value ? Json(*value) : Json();
}

}  // namespace brzo
