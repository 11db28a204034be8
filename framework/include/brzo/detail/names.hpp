/// \file
/// For the framework and its shipped plugins. It may change in any version.
#pragma once

#include <brzo/detail/buffer.hpp>
#include <brzo/detail/id_table.hpp>

#include <cstdint>
#include <optional>
#include <string_view>

namespace brzo {

/// Numbers distinct names in order of arrival, at a fraction of the memory of a map of strings.
/// Reading a large file is mostly looking up names, so a short one is its own hash, and
/// finding it costs a single cache miss. Names that count up from the start, as q0, q1, q2 do, cost
/// none.
class Names {
public:
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(ends_.size()); }
    std::string_view operator[](std::uint32_t id) const;
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
    /// The id of `name`, which is added if it is new.
    std::uint32_t insert(std::string_view name);
    /// The same, for a table that may outgrow `budget`.
    std::uint32_t insert(std::string_view name, Budget& budget) {
        budget.tick(16 + name.size());
        if (const std::size_t bytes = ids_.growth()) budget.reserve(bytes);
        return insert(name);
    }

private:
    [[nodiscard]] auto is(std::string_view name, std::uint64_t key) const;
    [[nodiscard]] std::optional<std::uint32_t> number_in(std::string_view name) const;
    void append(std::string_view name);

    /// So many of the first names are one stem and then their id. `ids_` numbers the others.
    std::uint32_t counted_ = 0;
    detail::TaggedIdTable<std::uint64_t> ids_;
    Buffer<char> text_;
    Buffer<std::size_t> ends_;
};

}  // namespace brzo
