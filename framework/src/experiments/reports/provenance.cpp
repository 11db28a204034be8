#include "experiments/reports/provenance.hpp"

#include "core/json.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

std::string setup_phrase(const Setup& setup) {
    if (setup.version.empty()) return "an earlier brzo, which did not record its machine";
    const auto& [processor, cores, memory] = setup.machine;
    return fmt::format("brzo {} on {} ({}, {} of memory), with {}{} per run{}", setup.version,
                       processor, counted(cores, "logical core"), format_bytes(memory),
                       setup.threads > 1 ? "up to " : "", counted(setup.threads, "thread"),
                       setup.jobs > 1 ? fmt::format(" and {} runs at once", setup.jobs) : "");
}

struct SetupShare {
    const Setup* setup;
    std::string phrase;
    std::size_t cells = 0;
};

/// Setups that read alike are one, since the memory of twin machines differs by some pages.
std::vector<SetupShare> setup_shares(const std::vector<Cell>& cells) {
    std::vector<SetupShare> shares;
    for (const Cell& cell : cells) {
        const std::string phrase = setup_phrase(cell.setup);
        auto share = std::ranges::find(shares, phrase, &SetupShare::phrase);
        if (share == shares.end()) share = shares.insert(share, {&cell.setup, phrase});
        ++share->cells;
    }
    return shares;
}

struct Verification {
    explicit Verification(const std::vector<Cell>& cells) {
        for (const Cell& cell : cells) {
            if (!cell.is_ok()) continue;
            ++results;
            if (cell.is_wrong()) {
                ++wrong;
            } else if (cell.is_unverified()) {
                ++unverified;
            } else {
                ++verified;
                if (!cell.guarantee.empty()) ++inexact;
            }
        }
    }

    [[nodiscard]] std::string notice() const {
        if (results == 0) return "No run gave a result to verify.";
        std::string text = fmt::format("{} of {} {} verified", grouped(verified),
                                       counted(results, "result"), verified == 1 ? "was" : "were");
        if (inexact != 0) text += fmt::format(" ({} only up to a guarantee)", grouped(inexact));
        if (wrong != 0) {
            text += fmt::format("; {} {} wrong", grouped(wrong), wrong == 1 ? "is" : "are");
        }
        if (unverified != 0) text += fmt::format("; {} could not be checked", grouped(unverified));
        return text + ".";
    }

    std::size_t results = 0;
    std::size_t verified = 0;
    /// Those of the verified that were held to a guarantee, and not to equivalence.
    std::size_t inexact = 0;
    std::size_t wrong = 0;
    std::size_t unverified = 0;
};

}  // namespace

std::vector<std::string> provenance_sentences(const std::vector<Cell>& cells) {
    if (cells.empty()) return {};
    const std::vector<SetupShare> shares = setup_shares(cells);
    std::vector<std::string> sentences;
    sentences.reserve(shares.size() + 1);
    for (const auto& [setup, phrase, count] : shares) {
        sentences.push_back(shares.size() == 1
                                ? fmt::format("Measured by {}.", phrase)
                                : fmt::format("{} {} measured by {}.", counted(count, "run"),
                                              count == 1 ? "was" : "were", phrase));
    }
    sentences.push_back(Verification(cells).notice());
    return sentences;
}

std::string provenance_notice(const std::vector<Cell>& cells) {
    return join(provenance_sentences(cells), " ");
}

Json provenance_record(const std::vector<Cell>& cells) {
    Json setups = Json::array();
    for (const SetupShare& share : setup_shares(cells)) {
        setups.emplace_back(to_json(*share.setup))["cells"] = share.cells;
    }
    const Verification counts(cells);
    return {{"setups", std::move(setups)},
            {"verification",
             {{"results", counts.results},
              {"verified", counts.verified},
              {"inexact", counts.inexact},
              {"wrong", counts.wrong},
              {"unverified", counts.unverified}}}};
}

}  // namespace brzo
