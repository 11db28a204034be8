#include "core/text.hpp"
#include "support/folders.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace brzo::test {
namespace {

/// The areas in the manual's table, lowest first, each with a closing slash.
std::vector<std::string> areas() {
    const std::string page = read_file(source_folder() / "docs/architecture.md");
    const std::size_t start = page.find("| Area |");
    std::vector<std::string> names;
    for (const std::string& row :
         split(page.substr(start, page.find("\n\n", start) - start), '\n')) {
        if (row.starts_with("| `")) names.push_back(split(row, '`')[1] + "/");
    }
    return names;
}

}  // namespace

TEST(Architecture, EachAreaIncludesOnlyThoseBeforeIt) {
    const std::vector<std::string> order = areas();
    const auto area_of = [&](const std::string& path) {
        return std::ranges::find_if(order,
                                    [&](const auto& area) { return path.starts_with(area); });
    };
    const std::filesystem::path root = source_folder() / "framework/src";
    std::size_t includes = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(root)) {
        if (!file.is_regular_file()) continue;
        const std::string path = file.path().lexically_relative(root).string();
        EXPECT_NE(area_of(path), order.end()) << path << " is in no area of the manual";
        for (const std::string& line : split(read_file(file.path()), '\n')) {
            if (!line.starts_with("#include \"")) continue;
            ++includes;
            EXPECT_LE(area_of(split(line, '"')[1]), area_of(path)) << path << " has " << line;
        }
    }
    EXPECT_GT(includes, order.size());
}

}  // namespace brzo::test
