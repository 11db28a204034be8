/// \file
/// A job is something that a user can ask for, declared once. The command line, its help, the
/// checker of pipelines and the Python module all follow from the declaration.
#pragma once

#include "jobs/session.hpp"

namespace brzo {

class Call;

/// The syntax in which a job was asked for. Python has all that the other two have.
enum class Front : std::uint8_t { command, step, python };

struct Setting {
    /// Values are checked against their type before anything runs.
    enum class Type : std::uint8_t {
        text,
        flag,
        number,  ///< A whole one, from `least` to `most`.
        degree,  ///< Of the operand's lattice.
        method,
        nested,  ///< Text, a list or a map, which the job reads itself.
    };

    enum class Count : std::uint8_t {
        one,
        many,    ///< A list in a step, and a repeated option in a command.
        commas,  ///< Also one option with commas.
    };

    [[nodiscard]] bool is_in(Front front) const { return only.value_or(front) == front; }

    /// Its key in a step.
    std::string name;
    /// In a command: `-o,--output`, or without dashes the title of an argument. `--NAME` if empty.
    std::string option{};
    /// What the help calls the option's value.
    std::string value{};
    std::string help{};
    Type type = Type::text;
    Count count = Count::one;
    std::uint64_t least = 0;
    std::uint64_t most = ~std::uint64_t{0};
    /// The keys of a value that is a map, if they are fixed.
    std::vector<std::string> keys{};
    bool required = false;
    std::optional<std::string> fallback{};
    std::optional<Front> only{};
    /// A command's one option sets it for both reading and writing.
    bool is_shared = false;
};

using SettingList = std::vector<Setting>;

inline SettingList operator+(SettingList first, const SettingList& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// A command takes them as files. A step takes the current automaton, and the others by name.
enum class Operands : std::uint8_t {
    none,
    current,  ///< A step's current automaton if there is one, and any number in Python.
    one,
    two,
    many,  ///< Two or more.
};

/// The groups of `brzo --help`, in order.
enum class Topic : std::uint8_t { determinizing, building, asking, experimenting, extending };

struct Job {
    [[nodiscard]] bool is_in(Front front) const { return only.value_or(front) == front; }
    [[nodiscard]] const std::string& name_in(Front front) const {
        return front == Front::step && !step.empty() ? step : name;
    }
    [[nodiscard]] bool needs_operands() const { return operands >= Operands::one; }

    std::string name;
    /// Its name as a step, where that differs.
    std::string step{};
    std::optional<Front> only{};
    /// The table sets it for a whole family.
    Topic topic{};
    std::string summary{};
    /// The arguments of a typical command.
    std::string example{};
    Operands operands = Operands::none;
    /// In a step, the value of the first may stand alone.
    SettingList settings{};
    /// What the step lacks if it is written bare, as in "a file". Empty where it may be.
    std::string lacks{};
    bool has_limits = true;

    /// Throws `Unsupported` where the lattice will not do.
    void (*needs)(const Lattice&) = nullptr;
    /// Throws at whatever else is bound to fail. It has the settings, but no operands yet.
    void (*check)(Call&) = nullptr;
    /// Records the keys that a command's JSON has even if a limit is met while reading.
    void (*outline)(Call&) = nullptr;

    /// What an operation has done, as in "trimmed". Its step gives the size of the result, and
    /// its command writes the result to standard output unless told otherwise.
    std::string done{};
    /// The result has the operand's language, so it keeps the operand's `source`.
    bool keeps_language = false;

    /// A job either makes an automaton, or just runs.
    Subject (*make)(Call&) = nullptr;
    void (*run)(Call&) = nullptr;
};

using Jobs = std::vector<Job>;

}  // namespace brzo
