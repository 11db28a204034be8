/// \file
/// Reading and writing a text, with the messages that a user would see.
#pragma once

#include "core/text.hpp"
#include "core/warning.hpp"
#include "formats/formats.hpp"
#include "support/command.hpp"
#include "support/property.hpp"

#include <fmt/core.h>

namespace brzo::test {

/// Collects the warnings for as long as it lives.
class Warnings {
public:
    Warnings() {
        watch_warnings([this](const std::string& warning) { text_ += warning + "\n"; });
    }
    Warnings(const Warnings&) = delete;
    Warnings& operator=(const Warnings&) = delete;
    ~Warnings() { watch_warnings({}); }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
};

struct Loaded {
    /// The degrees of some words whose letters are single characters, run together.
    [[nodiscard]] std::string degrees(const std::string& words) const {
        std::vector<std::string> all;
        for (const std::string& word : split(words, ' ')) all.push_back(degree_of(automaton, word));
        return join(all, " ");
    }

    [[nodiscard]] std::vector<std::string> states() const {
        std::vector<std::string> names;
        for (const State state : automaton.states()) names.push_back(automaton.name(state));
        return names;
    }

    Automaton automaton;
    std::string warnings;
};

inline Loaded load_text(const std::string& format, const std::string& text,
                        LoadOptions options = {}) {
    const Warnings warnings;
    options.format = format;
    Automaton automaton = read_automaton({"test", text, options, host(), ample()});
    return {std::move(automaton), warnings.text()};
}

/// "LINE:COLUMN: cause".
inline std::string error_in(const std::string& format, const std::string& text,
                            const LoadOptions& options = {}) {
    try {
        load_text(format, text, options);
    } catch (const InputError& error) {
        return fmt::format("{}:{}: {}", error.place().line, error.place().column, error.what());
    }
    return "accepted";
}

inline LoadOptions over(const std::string& lattice) {
    return {.lattice = host().lattice(lattice)};
}

class Saving : public InFolder {
protected:
    /// The text that the file `name` gets. The warnings go to `warnings`.
    std::string saved(const Automaton& automaton, const std::string& name,
                      const SaveOptions& options = {}) {
        const Warnings heard;
        save(automaton, {folder / name}, ample(), options);
        warnings = heard.text();
        return read(name);
    }

    [[nodiscard]] Loaded loaded(const std::string& name, const LoadOptions& options = {}) const {
        const Warnings heard;
        Automaton automaton = load(folder / name, host(), ample(), options);
        return {std::move(automaton), heard.text()};
    }

    std::string warnings;
};

}  // namespace brzo::test
