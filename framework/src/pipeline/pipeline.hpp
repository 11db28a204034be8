#pragma once

#include "pipeline/steps.hpp"

namespace brzo {

/// A pipeline that has been checked from end to end.
class Pipeline {
public:
    /// Loads its plugins and inputs. Throws `InputError` at the first mistake.
    /// `lattice` is the choice that overrides every file's; it may come from those plugins.
    Pipeline(Source source, const std::filesystem::path& path, const Settings& settings,
             const std::optional<Options>& lattice, Session& session);

    void run();

private:
    struct Step {
        std::string name;
        Place place;
        std::optional<std::string> from{};
        std::optional<std::string> as{};
        GivenLimits limits{};
        Work work{};
    };

    static Step read_step(Node node, const GivenLimits& shared_limits, Scope& scope);

    Session* session_;
    std::vector<Step> steps_;
};

}  // namespace brzo
