#include "core/names.hpp"

#include "core/hash.hpp"

namespace brzo {

Names::Names() : set_(std::make_unique<ArraySet<char>>()) {}
Names::Names(Names&&) noexcept = default;
Names& Names::operator=(Names&&) noexcept = default;
Names::~Names() = default;

std::uint32_t Names::size() const {
    return set_->size();
}

std::string_view Names::operator[](std::uint32_t id) const {
    const std::span<const char> name = (*set_)[id];
    return {name.data(), name.size()};
}

std::optional<std::uint32_t> Names::find(std::string_view name) const {
    return set_->find(name);
}

std::uint32_t Names::insert(std::string_view name) {
    return set_->insert(name).first;
}

}  // namespace brzo
