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
///
/// Reading a large file is mostly looking up names. Those that differ only in a number, as q7 and
/// q12 or [7] and [12] do, are looked up in an array, and need not even that while they count up
/// from 0. A short name or a decimal is its own hash, and finding it costs a single cache miss.
class Names {
public:
    /// What can be worked out from a name without a table, and so on any thread.
    class Key {
    public:
        Key() = default;
        explicit Key(std::string_view name);

        [[nodiscard]] std::string_view name() const { return name_; }
        /// Whether it is a number of at most eight digits, with no zero in front.
        [[nodiscard]] bool is_number() const { return code_ >> 32U == numbered >> 32U; }

        bool operator==(const Key& other) const {
            return code_ == other.code_ && (code_ < numbered || name_ == other.name_);
        }

    private:
        friend class Names;

        static constexpr std::uint64_t numbered = std::uint64_t{2} << 62U;

        std::string_view name_;
        std::uint64_t code_ = 0;
    };

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(ends_.size()); }
    std::string_view operator[](std::uint32_t id) const {
        const std::size_t start = id == 0 ? 0 : ends_[id - 1];
        return {text_.data() + start, ends_[id] - start};
    }
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
    /// The id of `name`, which is added if it is new.
    std::uint32_t insert(std::string_view name);
    /// The same, for a table that may outgrow `budget`.
    std::uint32_t insert(std::string_view name, Budget& budget);
    std::uint32_t insert(const Key& key, Budget& budget);
    /// Starts fetching what that will look at first.
    void prefetch(const Key& key) const;

private:
    static constexpr std::uint32_t none = ~0U;

    struct [[gnu::packed]] Slot {
        std::uint64_t code;
        std::uint32_t id;
    };

    static std::uint64_t hash_code(const Key& key);
    [[nodiscard]] std::uint32_t number_in(const Key& key) const;
    [[nodiscard]] std::size_t locate(std::uint64_t code, std::string_view name) const;
    [[nodiscard]] std::uint32_t id_of(const Key& key) const;
    std::uint32_t add(const Key& key, Budget* budget);
    void add_hashed(const Key& key, Budget* budget);

    /// What the first name with a number has around it, and its id. The like of it are the series.
    std::uint32_t pattern_ = 0;
    std::uint32_t model_ = none;
    /// So many of the first names are of the series, and have their id for a number.
    std::uint32_t counted_ = 0;
    /// The ids of the rest of the series, by how far their number is beyond those.
    Buffer<std::uint32_t> by_number_;
    /// The least number that was too far out for that, so that its name was hashed.
    std::uint32_t least_hashed_ = none;
    std::uint32_t hashed_count_ = 0;
    Buffer<Slot> slots_;
    Buffer<char> text_;
    Buffer<std::size_t> ends_;
};

}  // namespace brzo
