/// \file
/// What steps do. A pipeline and the command for the same job both come here.
#pragma once

#include "experiments/family.hpp"
#include "jobs/session.hpp"
#include "jobs/state_labels.hpp"

#include <brzo/files.hpp>

namespace brzo::actions {

Subject load(Session& session, const std::filesystem::path& path, LoadOptions options,
             Budget& budget);

/// Sums up the automaton that a step has just made.
void describe(Session& session, std::string_view what, const Automaton& automaton);

/// Shows what there is to know about an automaton at little cost.
void inspect(Session& session, const Subject& subject, Budget& budget);

/// Throws `LimitReached` or `Infinite` where there is no result. With `trimmed`, the result loses
/// its dead states.
Subject determinize(Session& session, const Subject& input, const Method& method, bool trimmed,
                    Budget& budget);

/// Throws `CheckFailed` unless the two are equivalent.
void verify(Session& session, const Subject& left, const Subject& right, Budget& budget);

/// Words to evaluate: those listed, or the lines of a file, which is `-` for standard input.
struct Words {
    std::vector<std::string> listed{};
    std::optional<std::string> file{};
};

void evaluate(Session& session, const Subject& subject, const Words& words, Budget& budget);

/// Throws `CheckFailed` unless `subject` has the `states`, `live-states` and `degrees` given.
void expect(Session& session, const Subject& subject, const Options& expected, Budget& budget);

struct Destination {
    /// Throws where saving is bound to fail, before the work is done.
    void check() const;

    std::vector<std::filesystem::path> paths{};
    std::string format{};
    StateLabel label = StateLabel::name;
};

void save(Session& session, const Subject& subject, const Destination& destination, Budget& budget);

}  // namespace brzo::actions
