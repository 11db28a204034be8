#include <brzo/detail/names.hpp>

#include "core/hash.hpp"

#include <charconv>

namespace brzo {
namespace {

constexpr std::uint64_t hashed_mark = std::uint64_t{1} << 63U;

/// A short name's bytes behind a leading 1; for any other name, a marked hash.
std::uint64_t key_of(std::string_view name) {
    const bool is_ascii = std::all_of(name.begin(), name.end(),
                                      [](char c) { return static_cast<unsigned char>(c) < 0x80; });
    if (name.size() > 8 || !is_ascii) return hash_of(std::span(name)) | hashed_mark;
    std::uint64_t key = 1;
    for (const char c : name) key = key << 7U | static_cast<unsigned char>(c);
    return key;
}

}  // namespace

std::string_view Names::operator[](std::uint32_t id) const {
    const std::size_t start = id == 0 ? 0 : ends_[id - 1];
    return {text_.data() + start, ends_[id] - start};
}

auto Names::is(std::string_view name, std::uint64_t key) const {
    return
        [=, this](std::uint32_t id) { return key < hashed_mark || (*this)[counted_ + id] == name; };
}

/// The number after the stem, if it is written as counting would.
std::optional<std::uint32_t> Names::number_in(std::string_view name) const {
    if (counted_ == 0) return name.ends_with('0') ? std::optional(0U) : std::nullopt;
    const std::string_view stem(text_.data(), ends_[0] - 1);
    if (!name.starts_with(stem)) return std::nullopt;
    name.remove_prefix(stem.size());
    if (name.size() > 1 && name[0] == '0') return std::nullopt;
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(name.begin(), name.end(), number);
    return error == std::errc() && end == name.end() ? std::optional(number) : std::nullopt;
}

void Names::append(std::string_view name) {
    text_.append(name);
    ends_.push_back(text_.size());
}

std::optional<std::uint32_t> Names::find(std::string_view name) const {
    if (const auto number = number_in(name); number && *number < counted_) return number;
    const std::uint64_t key = key_of(name);
    const auto id = ids_.find(key, is(name, key));
    return id ? std::optional(counted_ + *id) : std::nullopt;
}

std::uint32_t Names::insert(std::string_view name) {
    const auto number = number_in(name);
    if (number && *number < counted_) return *number;
    if (number == size() && counted_ == size()) {
        append(name);
        return counted_++;
    }
    const std::uint64_t key = key_of(name);
    const auto [id, is_new] = ids_.insert(key, is(name, key));
    if (is_new) append(name);
    return counted_ + id;
}

}  // namespace brzo
