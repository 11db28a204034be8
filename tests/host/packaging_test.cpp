#include "support/command.hpp"

namespace brzo::test {

class Packaging : public InFolder {
protected:
    void SetUp() override {
        SKIP_IF_SANITIZED();
        succeed("cmake --install '" + build_folder().string() +
                "' --prefix first && mv first 'moved here'");
    }

    std::string installed(const std::string& script) const {  // NOLINT(modernize-use-nodiscard)
        return succeed("set -e; PATH=\"$PWD/moved here/bin:$PATH\"; " + script);
    }
};

TEST_F(Packaging, AMovedInstallationBuildsBothKindsOfPlugin) {
    for (const std::string kind : {"lattice", "method"}) {
        // The commands that it prints are the ones that run.
        EXPECT_THAT(installed("k=" + kind +
                              "; brzo new $k my-$k"
                              " | grep '^  ' > next.sh; . ./next.sh"),
                    HasSubstr("equivalent to source"));
    }
    const Json cells =
        Json::parse(installed("brzo compare 'moved here/share/brzo/configs/automata/paper.yaml' -l "
                              "my-lattice -m my-method "
                              "--plugins my-lattice/build --plugins my-method/build --json"));
    EXPECT_EQ(cells.at("results").at(0).at("verified"), true);
    EXPECT_THAT(installed("brzo plugins --json"),
                AllOf(HasSubstr("moved here"), Not(HasSubstr(build_folder().string()))));
    EXPECT_THAT(refusal("brzo new lattice my-lattice"), HasSubstr("already exists"));
    EXPECT_THAT(refusal("brzo new method nerode"), HasSubstr("already taken"));
    EXPECT_THAT(refusal("brzo new method ../up"), HasSubstr("no name for a plugin"));
}

TEST_F(Packaging, AMissingMemberIsAReadableCompileError) {
    write("lacking.cpp",
          "#include <brzo/plugin.hpp>\n#include <brzo/rational.hpp>\nstruct Lacking : "
          "brzo::UnitInterval {};\n"
          "BRZO_PLUGIN(plugin) { plugin.add_lattice<Lacking>({.name = \"lacking\"}); }\n");
    const std::string errors = installed(
        "! c++ -std=c++20 -fsyntax-only -I'moved here/include' lacking.cpp 2>log; grep 'error:' "
        "log");
    EXPECT_THAT(errors, HasSubstr("a lattice needs: static Value multiply(Value, Value)"));
    EXPECT_EQ(std::count(errors.begin(), errors.end(), '\n'), 1);
}

TEST_F(Packaging, PluginHeadersIncludeNoOtherLibrary) {
    write("plain.cpp",
          "#include <brzo/chains.hpp>\n#include <brzo/engine.hpp>\n#include "
          "<brzo/files.hpp>\n#include <brzo/quasi_order.hpp>\n");
    EXPECT_THAT(installed("c++ -std=c++20 -M -I'moved here/include' plain.cpp"),
                AllOf(HasSubstr("brzo/plugin.hpp"),
                      Not(testing::ContainsRegex("boost|yaml|gmp|fmt/|hwy|xxhash|nlohmann"))));
}

TEST_F(Packaging, TheInstalledManualsLinksWork) {
    const std::string links = succeed(R"sh(cd 'moved here/share/doc/brzo'
        for page in README.md docs/*.md; do
            for link in $(grep -oP '\]\(\K(?!https?:)[^)# ]+(?=[)#])' $page); do
                [ -e "$(dirname $page)/$link" ] && echo "alive $link" || echo "dead $link"
            done
        done)sh");
    EXPECT_THAT(links, AllOf(HasSubstr("alive configs"), Not(HasSubstr("dead "))));
}

TEST_F(Packaging, WithinAnotherProjectBrzoKeepsToItselfAndBringsItsPlugins) {
    SKIP_WITHOUT("ninja");
    const std::string page = read_file(source_folder() / "docs/library.md");
    const std::size_t start = page.find("include(FetchContent)");
    write("example.cpp", "int main() {}");
    write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.22)\nproject(outer CXX)\n" +
                                page.substr(start, page.find("```", start) - start) +
                                "add_executable(example example.cpp)\n"
                                "target_link_libraries(example PRIVATE brzo::brzo)\n"
                                "brzo_add_plugin(own example.cpp)\n");
    succeed("unset CMAKE_BUILD_TYPE; cmake -S . -B outer -G Ninja -DBRZO_SOURCE='" +
            source_folder().string() + "'");
    EXPECT_THAT(read("outer/CMakeCache.txt"), HasSubstr("CMAKE_BUILD_TYPE:STRING=\n"));
    EXPECT_THAT(succeed("ls outer"), Not(testing::ContainsRegex("CPack|compile_commands")));
    EXPECT_THAT(succeed("ninja -C outer -t commands example"), HasSubstr("plugins/minimal.so"));
    EXPECT_THAT(succeed("ninja -C outer -t commands own | tail -n 1"), HasSubstr("libgmp"));
}

TEST_F(Packaging, ThePackagesRunThePapersPipeline) {
    SKIP_WITHOUT("dpkg-shlibdeps");
    SKIP_WITHOUT("file");
    succeed("cpack -B packages --config '" + (build_folder() / "CPackConfig.cmake").string() + "'");
    EXPECT_THAT(succeed("dpkg-deb -f packages/*.deb Depends"),
                AllOf(HasSubstr("libyaml-cpp"), HasSubstr("libgmp"), HasSubstr("libfmt")));
    succeed("dpkg-deb -x packages/*.deb deb && mkdir tar && tar -C tar -xf packages/*.tar.gz");
    for (const std::string prefix : {"deb/usr", "tar/*"}) {
        EXPECT_THAT(
            succeed("p=$(echo " + prefix + "); $p/bin/brzo run $p/share/brzo/configs/paper.yaml"),
            HasSubstr("3 states (3 live)"));
    }
}

}  // namespace brzo::test
