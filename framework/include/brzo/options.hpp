/// \file
/// The options of a lattice or method, as the user typed them.
#pragma once

#include <brzo/error.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace brzo {

/// Text, a list, or a map from keys to further options. A plugin receives a map:
///
///     auto n = options.at("n").whole_number(1, 1000);
///
/// Each accessor throws an `InputError` with the option's place where the user typed another
/// kind of thing, so a plugin needs no checks of its own.
class Options {
public:
    enum class Kind : std::uint8_t { text, list, map };

    /// An empty map.
    Options() = default;
    explicit Options(Kind kind, Place place = {});
    explicit Options(std::string text, Place place = {});

    /// Appends to a list.
    void add(Options item);
    /// Adds to a map. A repeated key is an error.
    void add(std::string key, Options value);

    [[nodiscard]] Kind kind() const { return kind_; }
    [[nodiscard]] const Place& place() const { return place_; }
    /// The key under which this option stands in its map.
    [[nodiscard]] const std::string& key() const { return key_; }

    [[nodiscard]] const std::string& text() const;
    [[nodiscard]] std::uint64_t whole_number(std::uint64_t least, std::uint64_t most) const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] const std::vector<Options>& list() const;
    /// The values of a map, each with its `key()`.
    [[nodiscard]] const std::vector<Options>& entries() const;

    /// The value under `key`, or null.
    [[nodiscard]] const Options* find(std::string_view key) const;
    /// The value under `key`, which must be there.
    [[nodiscard]] const Options& at(std::string_view key) const;
    /// Whether `key` is there and true.
    [[nodiscard]] bool flag(std::string_view key) const;

    /// Throws an `InputError` at this option's place.
    [[noreturn]] void fail(const Message& cause) const;

private:
    void expect(Kind kind) const;

    Kind kind_ = Kind::map;
    Place place_;
    std::string key_;
    std::string text_;
    std::vector<Options> items_;
};

}  // namespace brzo
