/// \file
/// Options: how a plugin declares them, and what the user typed.
#pragma once

#include <brzo/error.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace brzo {

/// Declares an option. The command line, its help, pipelines and Python all follow from this, and
/// the host refuses options that are not declared.
struct OptionInfo {
    /// What the host checks before anything runs.
    enum class Type : std::uint8_t {
        any,
        flag,
        degree,  ///< Of the operands' lattice.
        number,  ///< A whole one, from `least` to `most`.
        file,    ///< An input. In a pipeline it is found relative to that.
        method,
    };

    enum class Count : std::uint8_t {
        one,
        many,    ///< A list in a step, and a repeated option in a command.
        commas,  ///< Also one option with commas.
    };

    /// Where it is offered. Python has what commands and steps have.
    enum class Use : std::uint8_t { anywhere, in_commands, in_steps, for_reading, for_writing };

    /// Its key, after a colon or in a step.
    std::string name{};
    std::string summary{};
    Type type = Type::any;
    bool required = false;
    /// In a command: `-o,--output`, or without dashes the title of an argument. An operation's
    /// option is `--NAME` by default. A format's follows its name, and is a flag too if it has
    /// this.
    std::string flag{};
    /// What the help calls its value.
    std::string value{};
    Count count = Count::one;
    std::uint64_t least = 0;
    std::uint64_t most = ~std::uint64_t{0};
    /// The texts that it may be, in lower case, if they are fixed.
    std::vector<std::string> choices{};
    /// The keys of a value that is a map, if they are fixed.
    std::vector<std::string> keys{};
    /// Its value where none is given.
    std::optional<std::string> fallback{};
    Use use = Use::anywhere;
    /// An option that this one stands in for, even a required one. The two exclude each other.
    std::string replaces{};
};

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
    /// The text under `key`, or an empty one.
    [[nodiscard]] std::string text(std::string_view key) const;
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
