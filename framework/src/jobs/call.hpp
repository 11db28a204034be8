#pragma once

#include "core/option_lists.hpp"
#include "jobs/job.hpp"

namespace brzo {

/// One use of a job. A front checks all of its calls, and then runs them.
class Call {
public:
    /// `settings` is a map under the settings' names, with a list for each that takes many.
    Call(Job job, Front front, Session& session, const Options& settings, GivenLimits limits);

    void check(Budget& budget);
    /// Returns the automaton that the job has made, if it makes one.
    std::optional<Subject> run(std::vector<Subject> operands, Budget& budget);

    [[nodiscard]] const Job& job() const { return job_; }
    [[nodiscard]] Session& session() const { return *session_; }
    [[nodiscard]] Transcript& transcript() const { return session_->transcript; }
    [[nodiscard]] const GivenLimits& limits() const { return limits_; }
    [[nodiscard]] Budget& budget() const { return *budget_; }

    [[nodiscard]] const std::vector<Subject>& operands() const { return operands_; }
    [[nodiscard]] const Automaton& operand(std::size_t at = 0) const {
        return operands_.at(at).automaton;
    }

    [[nodiscard]] const Options& settings() const { return settings_; }
    /// Empty where it is not given.
    [[nodiscard]] std::string text(std::string_view name) const { return settings_.text(name); }
    [[nodiscard]] bool flag(std::string_view name) const { return settings_.flag(name); }
    [[nodiscard]] std::uint64_t number(std::string_view name) const;
    [[nodiscard]] Method method(std::string_view name) const;
    [[nodiscard]] std::span<const Options> values(std::string_view name) const {
        return values_at(settings_, name);
    }

    /// The lattice that `choice` names, unless the session's overrides it.
    [[nodiscard]] LatticePtr lattice_for(const Options& choice) const;
    /// What `lattice_for(choice)` gives, as one would type it after `-l`.
    [[nodiscard]] std::string spell_lattice(const Options& choice) const;

    /// Throws unless an automaton comes before this step.
    void require_automaton() const;

    /// Its operand is just what an earlier step left, so the user may not mean it.
    bool is_operand_implied = false;
    /// Words that are left out, or an expression, may be read from standard input.
    bool may_read_input = false;

    /// While checking: the lattice of the current automaton, which is null where only running will
    /// tell, and absent where there is no automaton. A job that changes the lattice sets it.
    std::optional<LatticePtr> lattice;
    /// What checking has made already, so that running need not.
    std::optional<Subject> ready;

private:
    Subject make();

    Job job_;
    Front front_;
    Session* session_;
    Options settings_;
    GivenLimits limits_;
    Budget* budget_ = nullptr;
    std::vector<Subject> operands_;
};

/// Gives the size of the automaton that a job has just made.
void describe(const Call& call, std::string_view what, const Automaton& automaton);

}  // namespace brzo
