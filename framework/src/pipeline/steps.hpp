/// \file
/// Reading steps. Each reader checks all that it can, and returns the work that is left.
#pragma once

#include "formats/document/document.hpp"
#include "jobs/session.hpp"
#include "pipeline/variables.hpp"

#include <set>

namespace brzo {

/// The same for all spellings of a path, even where the file does not exist yet.
std::filesystem::path identity_of(const std::filesystem::path& path);

/// What is known before anything runs, as of one step.
struct Scope {
    /// Throws at `step` unless an automaton comes before it.
    void require_automaton(Node step) const;

    /// The folder that the input `path` is relative to: the pipeline's, unless the path came from
    /// `--set` and is only in the working directory.
    [[nodiscard]] std::filesystem::path folder_of(std::string_view path) const;

    Session* session;
    const Settings* settings;
    std::filesystem::path pipeline;
    GivenLimits limits{};
    /// The lattice of the current automaton; null where only running will tell.
    std::optional<LatticePtr> lattice{};
    std::map<std::string, LatticePtr> named{};
    /// The files that earlier steps will have written, by `identity_of`.
    std::set<std::filesystem::path> written{};
};

/// What a step works on.
struct Frame {
    Subject& subject() { return current.value(); }

    Session* session;
    std::optional<Subject> current{};
    std::map<std::string, Subject> named{};
};

using Work = std::function<void(Frame&, Budget&)>;

/// Takes a step's settings; for a step written bare, its name.
using StepReader = std::function<Work(Node settings, bool is_bare, Scope& scope)>;

const std::map<std::string, StepReader>& step_readers();

}  // namespace brzo
