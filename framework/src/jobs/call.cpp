#include "jobs/call.hpp"

#include "automaton/transform.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/native/native.hpp"
#include "jobs/one_lattice.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Says whose needs a lattice does not meet, unless a method has said so.
template <class Action>
auto in_the_name_of(const Job& job, Front front, Action action) {
    try {
        return action();
    } catch (const Unsupported& error) {
        const auto is_method = [](const OptionInfo& setting) {
            return setting.type == Type::method;
        };
        if (std::ranges::any_of(job.settings, is_method) || !error.place().file.empty()) throw;
        throw Unsupported(job.name_in(front) + " " + error.message());
    }
}

}  // namespace

Call::Call(Job job, Front front, Session& session, const Options& settings, GivenLimits limits)
    : job_(std::move(job)),
      front_(front),
      session_(&session),
      settings_(completed(settings, options_of(job_, session.host.registry()))),
      limits_(limits.over(job_.limits)) {}

void Call::check(Budget& budget) {
    budget_ = &budget;
    if (job_.needs_operands()) require_automaton();
    const LatticePtr known = job_.needs_operands() ? lattice.value_or(nullptr) : nullptr;
    in_the_name_of(job_, front_, [&] {
        check_values(settings_, job_.settings, known.get());
        for (const OptionInfo& setting : job_.settings) {
            if (setting.type != Type::method) continue;
            for (const Options& value : values_of(settings_, setting)) {
                const Method chosen = session_->host.method(value);
                if (known) chosen.check_options(*known);
            }
        }
        if (known && job_.needs) job_.needs(*known);
        if (job_.check) job_.check(*this);
    });
}

std::optional<Subject> Call::run(std::vector<Subject> operands, Budget& budget) {
    budget_ = &budget;
    operands_ = std::move(operands);
    if (job_.operands >= Operands::two) bring_to_one_lattice(operands_, budget);
    return in_the_name_of(job_, front_, [&]() -> std::optional<Subject> {
        if (job_.needs) job_.needs(*operand().lattice());
        if (job_.make) return make();
        job_.run(*this);
        return std::nullopt;
    });
}

Subject Call::make() {
    Subject made = job_.make(*this);
    if (made.name.empty() && !operands_.empty()) made.name = operands_[0].name;
    if (job_.keeps_language) made.source = operands_.at(0).source;
    if (!job_.done.empty()) describe(*this, job_.done, made.automaton);
    return made;
}

std::uint64_t Call::number(std::string_view name) const {
    return settings_.at(name).whole_number(0, ~std::uint64_t{0});
}

Method Call::method(std::string_view name) const {
    return session_->host.method(settings_.at(name));
}

LatticePtr Call::lattice_for(const Options& choice) const {
    if (session_->lattice) return session_->lattice;
    return read_lattice(choice, session_->files.folder(), session_->host, *budget_);
}

std::string Call::spell_lattice(const Options& choice) const {
    if (choice.kind() == Options::Kind::text && !session_->lattice) return choice.text();
    const LatticePtr chosen = lattice_for(choice);
    return label_of(chosen->name(), chosen->options());
}

void Call::require_automaton() const {
    if (lattice) return;
    if (front_ != Front::step) settings_.fail(job_.name + " needs automata, and there are none");
    settings_.fail("this step needs an automaton, so put 'load' or 'generate' before it");
}

void describe(const Call& call, std::string_view what, const Automaton& automaton) {
    call.transcript().record().update(
        {{"lattice", automaton.lattice()->name()}, {"states", automaton.states().size()}});
    call.transcript().narrate(
        printable(fmt::format("{}: {}, {}, {}, over {}", what,
                              counted(automaton.states().size(), "state"),
                              counted(automaton.letters().size(), "letter"),
                              counted(shown_transition_count(automaton), "transition"),
                              automaton.lattice()->name())) +
        "\n");
}

}  // namespace brzo
