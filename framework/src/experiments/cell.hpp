#pragma once

#include "core/machine.hpp"

#include <nlohmann/json_fwd.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace brzo {

/// What measured a cell. All is empty where its journal does not say.
struct Setup {
    /// brzo's.
    std::string version{};
    Machine machine{};
    /// The most that one cell could use.
    unsigned threads = 0;
    /// How many cells ran at once.
    unsigned jobs = 0;
};

/// One method on one automaton. The members have the names and values of the JSON keys.
struct Cell {
    [[nodiscard]] bool is_ok() const { return status == "ok"; }
    [[nodiscard]] bool is_wrong() const { return verified == false; }
    [[nodiscard]] std::string family() const;
    [[nodiscard]] bool is_unverified() const { return is_ok() && !verified.has_value(); }

    std::string automaton;
    /// What the automaton shares with its family, if it has one, such as "godel" and "2 letters".
    std::vector<std::string> traits;
    std::string method;
    std::string lattice;
    std::uint64_t input_states = 0;
    bool reversed = false;
    /// Its limits, or 0 where a journal does not say.
    std::uint64_t max_states = 0;
    double max_seconds = 0;
    /// Changes with whatever the outcome depends on. Only the journal holds it.
    std::string key;

    /// `ok`, `limit`, `infinite`, `unsupported` or `error`; empty while the cell has not run.
    std::string status;
    Setup setup;
    double seconds = 0;
    std::uint64_t peak_bytes = 0;
    std::string limit;
    std::string witness;
    std::string scope;
    /// The witness is about results with weighted transitions.
    bool weighted = false;
    std::string message;

    std::uint64_t states = 0;
    std::uint64_t live_states = 0;
    std::string guarantee;
    /// No automaton that keeps the guarantee has fewer states.
    std::optional<std::uint64_t> at_least;
    std::optional<bool> verified;
    std::optional<bool> minimal;
    std::optional<std::uint64_t> minimal_states;
    /// Where the result is wrong: a word, and its degrees in the input and in the result.
    std::vector<std::string> word;
    std::vector<std::string> degrees;
};

/// No keys where it is empty.
nlohmann::ordered_json to_json(const Setup& setup);

/// Leaves out the keys that do not apply, and `key` and `traits`.
nlohmann::ordered_json to_json(const Cell& cell);

/// With those two, for a cell that is to be read back.
nlohmann::ordered_json to_keyed_json(const Cell& cell);

/// Throws a JSON error where a key has the wrong type.
Cell cell_from(const nlohmann::ordered_json& json);

}  // namespace brzo
