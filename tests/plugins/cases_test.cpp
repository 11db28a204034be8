/// \file
/// The figures of tests/data/cases/expected.json.
#include "core/json.hpp"
#include "support/folders.hpp"
#include "support/property.hpp"

namespace brzo::test {
namespace {

Json expected_figures() {
    Json all = Json::parse(read_file(case_file("expected").replace_extension(".json")));
    all.erase("note");
    return all;
}

std::vector<std::string> case_names() {
    const Json all = expected_figures();
    std::vector<std::string> names;
    for (const auto& entry : all.items()) names.push_back(entry.key());
    return names;
}

}  // namespace

class Case : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(, Case, testing::ValuesIn(case_names()), [](const auto& each) {
    std::string name = each.param;
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
});

TEST_P(Case, HasTheExpectedSizesAndDegrees) {
    const Json expected = expected_figures().at(GetParam());
    const Automaton input = load_case(GetParam());
    const auto degrees = expected.at("degrees").get<std::map<std::string, std::string>>();
    for (const auto& [word, degree] : degrees) EXPECT_EQ(degree_of(input, word), degree) << word;

    for (const auto& entry : expected.at("states").items()) {
        const std::string& method = entry.key();
        SCOPED_TRACE(method);
        if (entry.value().is_null()) {
            // Only the iteration for the right invariant quasi-order can go on without a proof.
            if (method == "right-invariant" && GetParam() != "geometric") {
                EXPECT_THAT([&] { run(method, input); }, stops_at(Limit::degree_size));
            } else {
                EXPECT_THROW(run(method, input), Infinite);
            }
            continue;
        }
        const Automaton result = run(method, input);
        EXPECT_EQ(result.states().size(), entry.value());
        if (method.starts_with("approximate")) continue;
        for (const auto& [word, degree] : degrees) {
            EXPECT_EQ(degree_of(result, method == "reverse-nerode"
                                            ? std::string(word.rbegin(), word.rend())
                                            : word),
                      degree)
                << word;
        }
    }
}

}  // namespace brzo::test
