#include "core/json.hpp"

#include "core/text.hpp"

namespace brzo {
namespace {

/// A character for each byte, as in Latin-1.
std::string widened(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) append_character(text, static_cast<unsigned char>(byte));
    return text;
}

Json with_texts_widened(const Json& json) {
    if (json.is_string()) return widened(json.get_ref<const std::string&>());
    if (!json.is_structured()) return json;
    Json result(json.type());
    for (const auto& entry : json.items()) {
        Json& place = json.is_array() ? result.emplace_back() : result[widened(entry.key())];
        place = with_texts_widened(entry.value());
    }
    return result;
}

/// `json` as text, in which `spell` has replaced each byte that is not UTF-8.
std::string dump_with(const Json& json, int indent, std::string (*spell)(std::string_view)) {
    try {
        return json.dump(indent);
    } catch (const Json::type_error&) {
        // The library writes only UTF-8, so the bytes pass through it as characters.
        const std::string wide = with_texts_widened(json).dump(indent);
        std::string bytes;
        for (const std::string_view each : characters(wide)) {
            bytes += static_cast<char>(code_point(each));
        }
        std::string text;
        for (const std::string_view each : characters(bytes)) {
            text += character_length(each) == 0 ? spell(each) : each;
        }
        return text;
    }
}

}  // namespace

std::string dump(const Json& json, int indent) {
    return dump_with(json, indent, [](std::string_view byte) { return '\\' + printable(byte); });
}

std::string dump_bytes(const Json& json, int indent) {
    return dump_with(json, indent, [](std::string_view byte) { return std::string(byte); });
}

}  // namespace brzo
