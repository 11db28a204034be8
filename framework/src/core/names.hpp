#pragma once

#include "core/buffer.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

namespace brzo {

/// Numbers distinct names in order of arrival, at a fraction of the memory of a map of strings.
/// Reading a large file is mostly looking up names, so a short one is kept in its slot, where
/// finding it costs a single cache miss.
class Names {
public:
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(ends_.size()); }
    std::string_view operator[](std::uint32_t id) const;
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
    /// The id of `name`, which is added if it is new.
    std::uint32_t insert(std::string_view name);

private:
    struct [[gnu::packed]] Slot {
        std::uint64_t key;  ///< 0 while the slot is free.
        std::uint32_t id;
    };

    [[nodiscard]] std::size_t locate(std::uint64_t key, std::string_view name) const;
    void grow();

    Buffer<Slot> slots_;
    Buffer<char> text_;
    Buffer<std::size_t> ends_;
};

}  // namespace brzo
