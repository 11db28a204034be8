/// \file
/// Limits as people type and read them.
#pragma once

#include <brzo/budget.hpp>
#include <brzo/options.hpp>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace brzo {

inline constexpr std::array all_limits{Limit::states, Limit::seconds, Limit::memory,
                                       Limit::degree_size};

/// The keys of a `limits` map, in the order of `Limit`.
const std::vector<std::string>& limit_names();
const std::string& name_of(Limit limit);

/// The limits that a user gave; the others are left to defaults.
struct GivenLimits {
    std::optional<std::uint64_t> states;
    std::optional<double> seconds;
    std::optional<std::uint64_t> memory;
    std::optional<std::uint64_t> degree_size;
    std::optional<unsigned> threads;

    /// Reads one limit, such as `512MiB` or `2.5`.
    void set(Limit limit, const Options& value);
    void set_threads(const Options& value);

    /// These limits, with the gaps filled from `weaker`.
    [[nodiscard]] GivenLimits over(const GivenLimits& weaker) const;
    [[nodiscard]] Limits resolve(Limits defaults = {}) const;
};

/// For work that must not fail at a limit, such as reporting on a result. Ctrl-C still ends it.
inline Budget unlimited_budget() {
    return Budget({.memory = ~std::uint64_t{0}});
}

/// What `std::bad_alloc` means to a user.
inline LimitReached out_of_memory(std::string progress = {}) {
    LimitReached reached(Limit::memory, "ran out of the memory that the system allows",
                         std::move(progress));
    reached.can_be_raised = false;
    return reached;
}

/// A result would be larger than any automaton can be.
inline LimitReached beyond_capacity(const std::string& cause) {
    LimitReached reached(Limit::states, cause + ", the most that an automaton can have");
    reached.can_be_raised = false;
    return reached;
}

/// "1.5 GiB".
std::string format_bytes(std::uint64_t bytes);
/// "0.42 ms", "3.1 s".
std::string format_seconds(double seconds);

}  // namespace brzo
