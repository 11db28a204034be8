#include <brzo/options.hpp>

#include "core/text.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace brzo {

Options::Options(Kind kind, Place place) : kind_(kind), place_(std::move(place)) {}

Options::Options(std::string text, Place place)
    : kind_(Kind::text), place_(std::move(place)), text_(std::move(text)) {}

void Options::add(Options item) {
    expect(Kind::list);
    items_.push_back(std::move(item));
}

void Options::add(std::string key, Options value) {
    if (find(key) != nullptr) value.fail(fmt::format("{} is given twice", quote(key)));
    value.key_ = std::move(key);
    items_.push_back(std::move(value));
}

const std::string& Options::text() const {
    expect(Kind::text);
    return text_;
}

std::uint64_t Options::whole_number(std::uint64_t least, std::uint64_t most) const {
    std::string digits(strip(text()));
    std::erase(digits, '_');
    std::uint64_t number = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (!is_digits(digits) || parsed.ec != std::errc{} || number < least || number > most) {
        fail(fmt::format("expected a whole number from {} to {}{}, not {}", least, most,
                         key_.empty() ? "" : " for " + quote(key_), quote(text_)));
    }
    return number;
}

bool Options::boolean() const {
    const std::string word = fold_case(text());
    if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
    if (word == "false" || word == "no" || word == "off" || word == "0") return false;
    fail(fmt::format("expected true or false, not {}", quote(text_)));
}

const std::vector<Options>& Options::list() const {
    expect(Kind::list);
    return items_;
}

const std::vector<Options>& Options::entries() const {
    expect(Kind::map);
    return items_;
}

const Options* Options::find(std::string_view key) const {
    for (const Options& entry : entries()) {
        if (entry.key_ == key) return &entry;
    }
    return nullptr;
}

const Options& Options::at(std::string_view key) const {
    const Options* value = find(key);
    if (value == nullptr) fail(fmt::format("{} is missing", quote(key)));
    return *value;
}

std::string Options::text(std::string_view key) const {
    const Options* value = find(key);
    return value != nullptr ? value->text() : "";
}

bool Options::flag(std::string_view key) const {
    const Options* value = find(key);
    return value != nullptr && value->boolean();
}

void Options::fail(const Message& cause) const {
    throw InputError(cause, place_);
}

void Options::expect(Kind kind) const {
    if (kind_ == kind) return;
    constexpr std::array names{"a single value", "a list", "a map"};
    fail(fmt::format("expected {}{}, not {}", names.at(static_cast<std::size_t>(kind)),
                     key_.empty() ? "" : " for " + quote(key_),
                     names.at(static_cast<std::size_t>(kind_))));
}

}  // namespace brzo
