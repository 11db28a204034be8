#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

namespace brzo {

template <class T>
class ArraySet;

/// Numbers distinct names in order of arrival, at a fraction of the memory of a map of strings.
class Names {
public:
    Names();
    Names(Names&&) noexcept;
    Names& operator=(Names&&) noexcept;
    ~Names();

    [[nodiscard]] std::uint32_t size() const;
    std::string_view operator[](std::uint32_t id) const;
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
    /// The id of `name`, which is added if it is new.
    std::uint32_t insert(std::string_view name);

private:
    std::unique_ptr<ArraySet<char>> set_;
};

}  // namespace brzo
