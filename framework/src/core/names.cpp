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

std::optional<std::uint32_t> Names::find(std::string_view name) const {
    if (slots_.empty()) return std::nullopt;
    const Slot slot = slots_[locate(key_of(name), name)];
    return slot.key == 0 ? std::nullopt : std::optional<std::uint32_t>(std::uint32_t{slot.id});
}

std::uint32_t Names::insert(std::string_view name) {
    if (ends_.size() >= slots_.size() / 8 * 5) grow();
    const std::uint64_t key = key_of(name);
    Slot& slot = slots_[locate(key, name)];
    if (slot.key != 0) return slot.id;
    slot = {key, size()};
    text_.append(name);
    ends_.push_back(text_.size());
    return slot.id;
}

std::size_t Names::locate(std::uint64_t key, std::string_view name) const {
    for (std::size_t at = mix(key);; ++at) {
        at &= slots_.size() - 1;
        const Slot slot = slots_[at];
        if (slot.key == 0 || (slot.key == key && (key < hashed_mark || (*this)[slot.id] == name))) {
            return at;
        }
    }
}

void Names::grow() {
    const Buffer<Slot> old = std::exchange(slots_, {});
    slots_.resize(std::max<std::size_t>(16, 2 * old.size()));
    std::fill(slots_.begin(), slots_.end(), Slot{});
    for (const Slot slot : old) {
        // The empty name has no hashed key, so it never matches here.
        if (slot.key != 0) slots_[locate(slot.key, "")] = slot;
    }
}

}  // namespace brzo
