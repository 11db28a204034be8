/// \file
/// The ways a run ends without a result. Each is an exception, so that a run that stopped early
/// can never be taken for a finished one.
#pragma once

#include <brzo/message.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

namespace brzo {

/// Where something was typed. Lines and columns count from 1; 0 means unknown.
struct Place {
    std::string file;
    std::size_t line = 0;
    std::size_t column = 0;
};

/// The base of all errors. `what()` gives the cause, without the place.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& cause, Place place = {})
        : Error(Message(cause), std::move(place)) {}
    explicit Error(const char* cause, Place place = {}) : Error(Message(cause), std::move(place)) {}
    explicit Error(Message cause, Place place = {}, std::error_code code = {})
        : std::runtime_error(cause.text()),
          message_(std::move(cause)),
          place_(std::move(place)),
          code_(code) {}

    /// The cause, with its advice as data.
    [[nodiscard]] const Message& message() const { return message_; }
    /// The `errno` behind it, where a file could not be read or written.
    [[nodiscard]] std::error_code code() const { return code_; }
    [[nodiscard]] const Place& place() const { return place_; }

    /// Gives the error a place, unless it has one.
    void locate(const Place& place) {
        if (place_.file.empty()) place_ = place;
    }

private:
    Message message_;
    Place place_;
    std::error_code code_;
};

/// A file, an option or a degree is wrong.
class InputError : public Error {
public:
    using Error::Error;
};

/// The options of a lattice describe one that breaks a law.
class BrokenLaw : public InputError {
public:
    using InputError::InputError;
};

/// The lattice lacks something that the method needs.
class Unsupported : public Error {
public:
    using Error::Error;
};

/// An output could not be written.
class OutputError : public Error {
public:
    using Error::Error;
};

/// The user asked the run to stop.
class Interrupted : public Error {
public:
    Interrupted() : Error("interrupted") {}
};

enum class Limit : std::uint8_t { states, seconds, memory, degree_size };

/// The budget ran out. This says nothing about whether a finite result exists.
class LimitReached : public Error {
public:
    LimitReached(Limit limit, const std::string& cause, std::string progress = {})
        : Error(cause), limit_(limit), progress_(std::move(progress)) {}

    [[nodiscard]] Limit limit() const { return limit_; }

    /// How far the run got, in words. May be empty.
    [[nodiscard]] const std::string& progress() const { return progress_; }

    /// False where no setting of the limit would be enough.
    bool can_be_raised = true;
    /// What to try instead, where a caller that knows the input has worked it out.
    std::string advice;

private:
    Limit limit_;
    std::string progress_;
};

/// It is proved that the construction never ends.
class Infinite : public Error {
public:
    enum class Scope : std::uint8_t {
        this_method,   ///< Another method may still find a finite automaton.
        every_method,  ///< The language has no finite crisp-deterministic automaton.
    };

    Infinite(Scope scope, const std::string& witness) : Error(witness), scope_(scope) {}

    [[nodiscard]] Scope scope() const { return scope_; }

    /// What to try instead, where a caller that knows the input has worked it out.
    std::string advice;
    /// The proof is about automata with degrees on their transitions.
    bool is_weighted = false;
    /// Where paths drift apart: about how much cost a turn of the loop parts them by.
    std::optional<double> drift;
    /// Where an input of a transducer has two outputs: the letters of that, and their symbols.
    std::vector<std::string> word;
    std::vector<std::vector<std::string>> outputs;

private:
    Scope scope_;
};

/// Tells the user of something doubtful, and goes on. The same warning is shown only once.
void warn(const Message& text, const Place& place = {});

}  // namespace brzo
