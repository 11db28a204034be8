/// \file
/// What the steps of one run share, whether a pipeline or a command asked for them.
#pragma once

#include "core/quantity.hpp"
#include "experiments/shard.hpp"

#include <brzo/host.hpp>

#include <nlohmann/json_fwd.hpp>

namespace brzo {

/// The method where the user names none.
constexpr std::string_view default_method = "minimal";

enum class Exit : std::uint8_t {
    done = 0,
    answer_is_no = 1,
    bad_input = 2,
    no_result = 3,
    failed = 4,
    interrupted = 130,
};

/// A check did not pass, or could not be decided. The run ends with `exit`.
class CheckFailed : public Error {
public:
    CheckFailed(Exit code, const std::string& cause, Place place = {})
        : Error(cause, std::move(place)), exit(code) {}

    Exit exit;
};

/// What the steps have to say, as text for people and as JSON.
class Transcript {
public:
    struct Streams {
        std::function<void(std::string_view)> output;
        std::function<void(std::string_view)> errors;
    };

    struct Style {
        /// No text at all.
        bool json = false;
        /// No summaries.
        bool quiet = false;
    };

    Transcript(Streams streams, Style style);
    ~Transcript();

    /// Shows what the user asked for, such as degrees or a table.
    void result(std::string_view text);
    /// Holds a summary back until `end_step`, so that a run that fails later never looks finished.
    void summary(std::string_view text) { pending_ += text; }
    void end_step();

    /// Leaves standard output to an automaton, and sends the text to standard error instead.
    /// Throws `InputError` at `place` if it is needed for JSON.
    void reserve_output(const Place& place);

    /// Whether anyone reads `record()`, in case it would be large.
    [[nodiscard]] bool is_recorded() const { return style_.json; }

    /// The object to which the current step adds its keys.
    nlohmann::ordered_json& record();
    /// Starts a new object in the list `steps`.
    void begin_step(const std::string& name);
    /// The object for the whole run.
    nlohmann::ordered_json& root() { return *root_; }

private:
    Streams streams_;
    Style style_;
    std::string pending_;
    std::unique_ptr<nlohmann::ordered_json> root_;
};

struct Session {
    Host& host;
    Transcript& transcript;
    /// From the command line; they override a pipeline's.
    GivenLimits limits{};
    /// Overrides the lattice of every file.
    LatticePtr lattice{};
    unsigned jobs = 1;
    Shard shard{};
};

/// An automaton on its way through the steps.
struct Subject {
    Automaton automaton;
    /// What tables call it.
    std::string name;
    /// What it was determinized from, turned to face the way that it reads.
    std::optional<Automaton> source{};
};

}  // namespace brzo
