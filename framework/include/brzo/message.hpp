/// \file
/// What errors and warnings say. Advice names a setting as data, and each front spells it:
///
///     "the tools disagree; say which with " + mention("dialect", "foma")
///
/// ends in `--dialect foma` for the command, and in `dialect='foma'` for Python.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace brzo {

/// A setting that the user could give, or a job that the user could run.
struct Mention {
    /// Its key in a pipeline.
    std::string name;
    /// Empty where that is left to the user, and `true` for a flag.
    std::string value;
    /// Its option in a command.
    std::string option;
};

/// Text with mentions in it.
class Message {
public:
    Message(std::string text) : parts_{std::move(text)} {}
    Message(const char* text) : Message(std::string(text)) {}
    explicit Message(Mention mention) : parts_{std::move(mention)} {}

    /// As the command says it.
    [[nodiscard]] std::string text() const;
    /// With `spell(mention)` for each mention.
    [[nodiscard]] std::string text(const std::function<std::string(const Mention&)>& spell) const;

    Message& operator+=(const Message& more);

private:
    std::vector<std::variant<std::string, Mention>> parts_;
};

inline Message operator+(Message first, const Message& second) {
    first += second;
    return first;
}

/// `option` is needed only where it is not `--NAME`.
Message mention(const std::string& name, std::string value = {}, std::string option = {});

}  // namespace brzo
