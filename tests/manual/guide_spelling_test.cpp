/// \file
/// The guide to correcting words runs in an empty folder, and prints what it says.
#include "core/text.hpp"
#include "support/command.hpp"

namespace brzo::test {

class SpellingGuide : public InFolder {};

TEST_F(SpellingGuide, PrintsWhatItShows) {
    std::string printed;
    std::size_t shown = 0;
    const std::string page = read_file(source_folder() / "docs/guide-spelling.md");
    for (const std::string& block : split(replace_all(page, "```", "\f"), '\f')) {
        if (block.starts_with("sh\n")) printed = succeed("set -e" + block.substr(2));
        if (!block.starts_with("text\n")) continue;
        EXPECT_THAT(printed, HasSubstr(block.substr(5)));
        ++shown;
    }
    EXPECT_EQ(shown, 2);
    EXPECT_EQ(succeed("brzo eval typos.yaml bread Bread chese braed"),
              "0\tbread\n1\tBread\n1\tchese\ninf\tbraed\n");
}

}  // namespace brzo::test
