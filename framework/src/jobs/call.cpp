#include "jobs/call.hpp"

#include "automaton/transform.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/readers/readers.hpp"
#include "host/choice.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Says whose needs a lattice does not meet, unless a method has said so.
template <class Action>
auto in_the_name_of(const Job& job, Front front, Action action) {
    try {
        return action();
    } catch (const Unsupported& error) {
        const auto is_method = [](const Setting& setting) {
            return setting.type == Setting::Type::method;
        };
        if (std::ranges::any_of(job.settings, is_method) || !error.place().file.empty()) throw;
        throw Unsupported(job.name_in(front) + " " + error.message());
    }
}

}  // namespace

Call::Call(const Job& job, Front front, Session& session, Options settings, GivenLimits limits)
    : job_(&job),
      front_(front),
      session_(&session),
      settings_(std::move(settings)),
      limits_(limits) {
    for (const Setting& setting : job.settings) {
        if (setting.fallback && settings_.find(setting.name) == nullptr) {
            settings_.add(setting.name, Options(*setting.fallback, settings_.place()));
        }
    }
}

void Call::check(Budget& budget) {
    budget_ = &budget;
    if (job_->needs_operands()) require_automaton();
    in_the_name_of(*job_, front_, [&] {
        for (const Setting& setting : job_->settings) {
            const Options* const given = settings_.find(setting.name);
            if (given == nullptr) continue;
            const bool is_one = setting.count == Setting::Count::one;
            for (const Options& value : is_one ? std::span(given, 1) : one_or_many(*given)) {
                check_value(setting, value);
            }
        }
        if (const LatticePtr known = lattice.value_or(nullptr); known && job_->needs != nullptr) {
            job_->needs(*known);
        }
        if (job_->check != nullptr) job_->check(*this);
    });
}

void Call::check_value(const Setting& setting, const Options& value) const {
    const LatticePtr known = job_->needs_operands() ? lattice.value_or(nullptr) : nullptr;
    if (setting.type == Setting::Type::flag) {
        static_cast<void>(value.boolean());
    } else if (setting.type == Setting::Type::number) {
        static_cast<void>(value.whole_number(setting.least, setting.most));
    } else if (setting.type == Setting::Type::degree && known) {
        parse_degree(*known, value);
    } else if (setting.type == Setting::Type::method) {
        const Method chosen = session_->host.method(value);
        if (known) chosen.check_options(*known);
    }
}

std::optional<Subject> Call::run(std::vector<Subject> operands, Budget& budget) {
    budget_ = &budget;
    operands_ = std::move(operands);
    return in_the_name_of(*job_, front_, [&]() -> std::optional<Subject> {
        if (job_->needs != nullptr) job_->needs(*operand().lattice());
        if (job_->make != nullptr) return make();
        job_->run(*this);
        return std::nullopt;
    });
}

Subject Call::make() {
    Subject made = job_->make(*this);
    if (made.name.empty() && !operands_.empty()) made.name = operands_[0].name;
    if (job_->keeps_language) made.source = operands_.at(0).source;
    if (!job_->done.empty()) describe(*this, job_->done, made.automaton);
    return made;
}

std::string Call::text(std::string_view name) const {
    const Options* const value = settings_.find(name);
    return value != nullptr ? value->text() : "";
}

std::uint64_t Call::number(std::string_view name) const {
    return settings_.at(name).whole_number(0, ~std::uint64_t{0});
}

Degree Call::degree(std::string_view name) const {
    return parse_degree(*operand().lattice(), settings_.at(name));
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
    if (front_ != Front::step) settings_.fail(job_->name + " needs automata, and there are none");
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
