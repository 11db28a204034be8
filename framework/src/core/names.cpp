#include "core/names.hpp"

#include "core/hash.hpp"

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
    return [=, this](std::uint32_t id) { return key < hashed_mark || (*this)[id] == name; };
}

std::optional<std::uint32_t> Names::find(std::string_view name) const {
    const std::uint64_t key = key_of(name);
    return ids_.find(key, is(name, key));
}

std::uint32_t Names::insert(std::string_view name) {
    const std::uint64_t key = key_of(name);
    const auto [id, is_new] = ids_.insert(key, is(name, key));
    if (is_new) {
        text_.append(name);
        ends_.push_back(text_.size());
    }
    return id;
}

}  // namespace brzo
