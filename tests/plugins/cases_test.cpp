/// \file
/// The figures of expected.json in tests/data/cases, and in its folder weighted.
#include "core/json.hpp"
#include "support/folders.hpp"
#include "support/property.hpp"

namespace brzo::test {
namespace {

Json expected_figures() {
    Json all;
    for (const std::string folder : {"", "weighted/"}) {
        const auto path = case_file(folder + "expected").replace_extension(".json");
        const Json own = Json::parse(read_file(path));
        for (const auto& entry : own.items()) {
            if (entry.key() != "note") all[folder + entry.key()] = entry.value();
        }
    }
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
    std::ranges::replace_if(name, [](char sign) { return sign == '-' || sign == '/'; }, '_');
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
