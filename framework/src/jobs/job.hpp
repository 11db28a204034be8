/// \file
/// A job is something that a user can ask for, declared once. The command line, its help, the
/// checker of pipelines and the Python module all follow from the declaration.
#pragma once

#include "formats/formats.hpp"
#include "jobs/session.hpp"

#include <array>

namespace brzo {

class Call;

/// The syntax in which a job was asked for. Python has all that the other two have.
enum class Front : std::uint8_t { command, step, python };

using Count = OptionInfo::Count;
using Type = OptionInfo::Type;
using Use = OptionInfo::Use;

inline bool is_in(const OptionInfo& option, Front front) {
    return option.use != (front == Front::command ? Use::in_steps : Use::in_commands);
}

inline const char* name_of(Operands operands) {
    return std::array{"none", "one", "two", "many"}.at(static_cast<std::size_t>(operands));
}

/// A word's length bounds the size of its degree, so that needs no limit by default.
inline GivenLimits limits_for_words() {
    GivenLimits limits;
    limits.degree_size = ~std::uint64_t{0};
    return limits;
}

/// The groups of `brzo --help`, in order.
enum class Topic : std::uint8_t { determinizing, building, asking, experimenting, extending };

struct Job {
    [[nodiscard]] bool is_in(Front front) const {
        return front == Front::python || only.value_or(front) == front;
    }
    [[nodiscard]] const std::string& name_in(Front front) const {
        return front == Front::step && !step.empty() ? step : name;
    }
    [[nodiscard]] bool needs_operands() const { return operands != Operands::none; }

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
    /// Beside none, it takes a step's current automaton if there is one, and any number in Python.
    bool takes_current = false;
    /// Beside two, the second may be left out.
    bool is_other_optional = false;
    /// In a step, the value of the first may stand alone.
    OptionList settings{};
    /// It reads or writes automata, so it also takes `file_options`.
    std::optional<Access> files{};
    /// What the step lacks if it is written bare, as in "a file". Empty where it may be.
    std::string lacks{};
    bool has_limits = true;
    /// In place of the usual defaults.
    GivenLimits limits{};

    /// Throws `Unsupported` where the lattice will not do.
    std::function<void(const Lattice&)> needs{};
    /// Throws at whatever else is bound to fail. It has the settings, but no operands yet.
    std::function<void(Call&)> check{};
    /// Records the keys that a command's JSON has even if a limit is met while reading.
    void (*outline)(Call&) = nullptr;

    /// What an operation has done, as in "trimmed". Its step gives the size of the result, and
    /// its command writes the result to standard output unless told otherwise.
    std::string done{};
    /// The result has the operand's language, so it keeps the operand's `source`.
    bool keeps_language = false;

    /// A job either makes an automaton, or just runs.
    std::function<Subject(Call&)> make{};
    void (*run)(Call&) = nullptr;
};

using Jobs = std::vector<Job>;

}  // namespace brzo
