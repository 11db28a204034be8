#include "experiments/plan.hpp"

#include "core/hash.hpp"
#include "host/choice.hpp"
#include "host/loader.hpp"
#include "host/revised.hpp"

#include <brzo/format.hpp>

#include <fcntl.h>
#include <fmt/core.h>

namespace brzo {
namespace {

/// A hash of some texts and numbers. Journals hold it, so it must stay the same in every version.
class Digest {
public:
    Digest() { XXH3_128bits_reset(&state_); }

    Digest& operator<<(std::uint64_t number) {
        XXH3_128bits_update(&state_, &number, sizeof number);
        return *this;
    }

    Digest& operator<<(std::string_view text) {
        *this << text.size();
        XXH3_128bits_update(&state_, text.data(), text.size());
        return *this;
    }

    [[nodiscard]] std::string text() const {
        const XXH128_hash_t hash = XXH3_128bits_digest(&state_);
        return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
    }

private:
    XXH3_state_t state_{};
};

std::string digest_of(const Automaton& automaton, Budget& budget) {
    DegreeTexts degrees(automaton, budget);
    Digest digest;
    digest << label_of(automaton.lattice()->name(), automaton.lattice()->options())
           << automaton.letters().size();
    for (const std::string& letter : automaton.alphabet()) digest << letter;
    digest << automaton.initial().size();
    for (const auto& [state, degree] : automaton.initial()) {
        digest << index(state) << degrees(degree);
    }
    for (const State state : automaton.states()) {
        digest << degrees(automaton.final(state)) << automaton.transitions(state).size();
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            digest << index(letter) << index(target) << degrees(degree);
            budget.tick(32);
        }
    }
    return digest.text();
}

/// Rebuilding one's own plugin changes its cells. Upgrading brzo, which keeps its results, does
/// not.
std::string digest_of(const std::filesystem::path& plugin) {
    if (is_shipped(plugin)) return "";
    return (Digest() << Descriptor(open(plugin.c_str(), O_RDONLY | O_CLOEXEC)).contents()).text();
}

std::string revision_of(const Lattice& lattice, Host& host) {
    if (const auto* const own = dynamic_cast<const Revised*>(&lattice)) return own->revision();
    for (const LoadedLattice& loaded : host.lattices()) {
        if (loaded.name != lattice.name()) continue;
        return loaded.revision.empty() ? digest_of(loaded.path) : loaded.revision;
    }
    return "";
}

/// What planning needs of an input: it and its digest, or else the limit that reading it met.
struct Reading {
    std::optional<Automaton> automaton;
    std::string digest;
    std::optional<LimitReached> limit;
};

Reading read_input(const Experiment::Input& input, const Limits& limits) {
    try {
        Budget budget(limits);
        const Automaton automaton = input.make(budget);
        return {automaton, digest_of(automaton, budget), std::nullopt};
    } catch (const LimitReached& reached) {
        return {std::nullopt, "", reached};
    }
}

}  // namespace

std::vector<Cell> plan_cells(const Experiment& experiment, Host& host) {
    const GivenLimits& given = experiment.limits;
    const std::string limits =
        fmt::format("{} {} {} {}", given.states.value_or(0), given.seconds.value_or(0),
                    given.memory.value_or(0), given.degree_size.value_or(0));
    std::map<LatticePtr, std::string> revisions;
    std::vector<std::string> methods;
    methods.reserve(experiment.methods.size());
    for (const Method& method : experiment.methods) {
        const LoadedMethod& loaded = method.info();
        methods.push_back(method.label() +
                          (loaded.revision ? loaded.revision() : digest_of(loaded.path)));
    }

    const Limits resolved = experiment.limits_of_a_cell();
    const Setup setup = experiment.setup();
    std::vector<Cell> cells;
    cells.reserve(experiment.inputs.size() * methods.size());
    std::optional<InputError> misfit;
    std::vector<bool> fits(methods.size());
    for (const Experiment::Input& input : experiment.inputs) {
        const auto [automaton, content, limit] = read_input(input, experiment.limits_of_reading());
        for (std::size_t at = 0; at < methods.size(); ++at) {
            Cell& cell = cells.emplace_back();
            cell.automaton = input.name();
            cell.traits = input.origin->traits;
            cell.method = experiment.methods[at].label();
            cell.reversed = experiment.methods[at].info().reverses;
            cell.max_states = resolved.states;
            cell.max_seconds = resolved.seconds;
            if (!automaton) {
                cell.status = "limit";
                cell.setup = setup;
                cell.limit = name_of(limit.value().limit());
                cell.message = fmt::format("reading the input {}", limit.value().what());
                continue;
            }
            cell.lattice = automaton->lattice()->name();
            cell.input_states = automaton->states().size();
            const auto [revision, is_new] = revisions.try_emplace(automaton->lattice());
            if (is_new) revision->second = revision_of(*automaton->lattice(), host);
            cell.key =
                (Digest() << cell.automaton << content << revision->second << methods[at] << limits)
                    .text();
            try {
                if (!fits[at]) experiment.methods[at].check_options(*automaton->lattice());
                fits[at] = true;
            } catch (const InputError& error) {
                misfit = error;
            }
        }
    }
    // An option that suits none of the lattices is a typing error, not a result.
    if (misfit && std::find(fits.begin(), fits.end(), false) != fits.end()) {
        throw InputError(*misfit);
    }
    return cells;
}

}  // namespace brzo
