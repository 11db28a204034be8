/// \file
/// What the jobs of one run share, whether a pipeline or a command asked for them.
#pragma once

#include "core/quantity.hpp"
#include "experiments/shard.hpp"

#include <brzo/host.hpp>

#include <nlohmann/json_fwd.hpp>

#include <set>

namespace brzo {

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
    CheckFailed(Exit code, const Message& cause, Place place = {}, bool answers = false)
        : Error(cause, std::move(place)), exit(code), is_answer(answers) {}

    Exit exit;
    /// The user asked just this, so the cause is a result and not an error.
    bool is_answer;
};

/// What a job has found, for a front that may show or save it later.
struct Exhibit {
    /// A part of a page, with no style or script of its own.
    std::function<std::string(Budget&)> to_html;
    /// Takes those of the job's settings that say how files are written.
    std::function<void(const std::vector<std::filesystem::path>&, const Options&, Budget&)> save;
};

/// What the steps have to say, as text for people and as JSON.
class Transcript {
public:
    /// A budget, where one is given, ends the wait for a reader that has stalled.
    struct Streams {
        std::function<void(std::string_view, Budget*)> output;
        std::function<void(std::string_view, Budget*)> errors;
    };

    struct Style {
        /// No text at all.
        bool json = false;
        /// No summaries.
        bool quiet = false;
        /// The text and the record are both wanted, and so is an exhibit.
        bool keeps_all = false;
    };

    Transcript(Streams streams, Style style);
    ~Transcript();

    /// Shows what the user asked for, such as degrees or a table. Text that has no end in sight
    /// needs a `budget`.
    void result(std::string_view text, Budget* budget = nullptr);
    /// Holds a summary back until `end_step`, so that a run that fails later never looks finished.
    void summary(std::string_view text) { pending_ += text; }
    /// A summary that is worth saying only as one step among several.
    void narrate(std::string_view text);
    /// Says yes: alone as a result, and among steps as a summary that goes on with `about`.
    void confirm(std::string_view verdict, std::string_view about);
    void end_step();

    /// Leaves standard output to an automaton, and sends the text to standard error instead.
    /// Throws `InputError` at `place` if it is needed for JSON.
    void reserve_output(const Place& place);

    /// Whether anyone reads `record()`, in case it would be large.
    [[nodiscard]] bool is_recorded() const { return style_.json || style_.keeps_all; }
    /// The same for the text.
    [[nodiscard]] bool is_printed() const { return !style_.json; }
    [[nodiscard]] bool wants_exhibit() const { return style_.keeps_all && !has_steps(); }

    /// The object to which the current step adds its keys.
    nlohmann::ordered_json& record();
    /// A degree's text, or a list of such, for the record. Where all is kept it is wrapped as
    /// `{"$degrees": …}`, so that the front can tell it from other text.
    [[nodiscard]] nlohmann::ordered_json degrees(nlohmann::ordered_json texts) const;
    /// Starts a new object in the list `steps`.
    void begin_step(const std::string& name);
    /// The object for the whole run.
    nlohmann::ordered_json& root() { return *root_; }

    std::optional<Exhibit> exhibit;

private:
    [[nodiscard]] bool has_steps() const;

    Streams streams_;
    Style style_;
    std::string pending_;
    std::unique_ptr<nlohmann::ordered_json> root_;
};

/// Where a run finds its inputs, and what it writes.
class Workspace {
public:
    /// For a command: the working directory.
    Workspace() = default;
    /// `typed` are the values that the command line gave to the pipeline's variables.
    Workspace(std::filesystem::path folder, std::vector<std::string> typed)
        : folder_(std::move(folder)), typed_(std::move(typed)) {}

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    /// The folder that the input `name` is relative to: `folder()`, unless the name was typed and
    /// is only in the working directory.
    [[nodiscard]] std::filesystem::path folder_of(std::string_view name) const;
    /// Where the input `name` is. Standard input stays `-`.
    [[nodiscard]] std::filesystem::path find(std::string_view name) const;

    /// `given`, with each option of type `file` found so.
    [[nodiscard]] Options find_all(const Options& given,
                                   const std::vector<OptionInfo>& known) const;

    /// Notes that a step will write `path`. False if an earlier one will too.
    bool will_write(const std::filesystem::path& path);
    [[nodiscard]] bool is_written(const std::filesystem::path& path) const;
    [[nodiscard]] bool has_writes() const { return !written_.empty(); }

private:
    std::filesystem::path folder_;
    std::vector<std::string> typed_;
    std::set<std::filesystem::path> written_;
};

struct Session {
    Host& host;
    Transcript& transcript;
    Workspace files{};
    /// Overrides the lattice of every step.
    LatticePtr lattice{};
    unsigned cells_at_once = 1;
    Shard shard{};
};

/// An automaton on its way through the jobs.
struct Subject {
    Subject(Automaton made, std::string title = {}, std::optional<Automaton> origin = {})
        : automaton(std::move(made)), name(std::move(title)), source(std::move(origin)) {}

    Automaton automaton;
    /// What tables and messages call it.
    std::string name;
    /// What it was determinized from, turned to face the way that it reads.
    std::optional<Automaton> source;
};

}  // namespace brzo
