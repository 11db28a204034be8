/// \file
/// Running the command as a user does.
#pragma once

#include "core/json.hpp"
#include "support/folders.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace brzo::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

struct Ran {
    [[nodiscard]] Json json() const { return Json::parse(out); }

    int exit;
    std::string out;
    std::string err;
};

/// Each test has an empty folder, in which `brzo` is on the PATH. The variables `$CASES`,
/// `$CONFIGS` and `$FAULTY` lead to the cases, the example pipelines and the faulty plugin.
class InFolder : public testing::Test {
public:
    InFolder(const InFolder&) = delete;
    InFolder& operator=(const InFolder&) = delete;

protected:
    InFolder();
    ~InFolder() override;

    [[nodiscard]] Ran shell(const std::string& script) const;
    /// The output of a script that must succeed.
    std::string succeed(const std::string& script) const;  // NOLINT(modernize-use-nodiscard)
    /// The messages of a script that must end with `exit`.
    [[nodiscard]] std::string refusal(const std::string& script, int exit = 2) const;
    /// The object that `command --json` prints, which must end with `exit`.
    [[nodiscard]] Json json(const std::string& command, int exit = 0) const;

    void write(const std::string& name, const std::string& text) const;
    [[nodiscard]] std::string read(const std::string& name) const {
        return read_file(folder / name);
    }
    [[nodiscard]] bool exists(const std::string& name) const {
        return std::filesystem::exists(folder / name);
    }

    /// Whether `tool` is installed. Where `BRZO_REQUIRE_TOOLS` is set, its lack is a failure.
    [[nodiscard]] bool has(const std::string& tool) const;

    std::filesystem::path folder;
};

}  // namespace brzo::test

#define SKIP_WITHOUT(tool) \
    if (!has(tool)) GTEST_SKIP() << (tool) << " is not installed"

#define SKIP_IF_SANITIZED() \
    if (brzo::test::is_sanitized) GTEST_SKIP() << "this needs a build without sanitizers"
