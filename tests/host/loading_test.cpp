#include "support/command.hpp"

#include <brzo/host.hpp>

#include <set>

namespace brzo::test {

class Loading : public InFolder {
protected:
    [[nodiscard]] std::set<std::string> names(const std::string& command) const {
        const Json listed = json(command);
        std::set<std::string> all;
        for (const char* kind : {"lattices", "methods"}) {
            for (const Json& plugin : listed.at(kind)) {
                all.insert(plugin.at("name").get<std::string>());
            }
        }
        return all;
    }
};

TEST_F(Loading, ExplainsEachKindOfBadFile) {
    write("bad/text.so", "hello");
    write("bad/cut.so", read_file(fixture("faulty")).substr(0, 9000));
    const std::vector<std::pair<std::string, std::string>> flaws{
        {"text", "not a shared library"},
        {"cut", "truncated"},
        {"missing_symbol", "missing symbol brzo::vanished()"},
        {"no_entry_point", "no entry point"},
        {"other_abi", "ABI version 999"},
        {"taken_name", "'nerode' is already taken by"},
        {"throwing", "threw during registration: not today"}};
    for (const auto& [name, cause] : flaws) {
        const std::string file = "bad/" + name + ".so";
        if (!exists(file)) write(file, read_file(fixture(name)));
        EXPECT_THAT(refusal("brzo plugins --plugins " + file),
                    AllOf(HasSubstr(file + ": error"), HasSubstr(cause)));
    }
    const Ran found = shell("brzo plugins --plugins bad");
    EXPECT_EQ(found.exit, 0);
    for (const auto& [name, cause] : flaws) {
        EXPECT_THAT(found.err, AllOf(HasSubstr(name + ".so: warning"), HasSubstr(cause)));
    }
    EXPECT_THAT(found.out, Not(HasSubstr("innocent")));
    EXPECT_THAT(refusal("brzo plugins --plugins absent.so"), HasSubstr("No such file"));
}

TEST_F(Loading, FindsPluginsByFlagVariableAndPipeline) {
    write("mine/einstein.so", read_file(fixture("einstein")));
    EXPECT_TRUE(names("brzo plugins --plugins mine").contains("einstein"));
    EXPECT_TRUE(names("BRZO_PLUGIN_PATH=mine brzo plugins --plugins mine/einstein.so")
                    .contains("einstein"));
    write("work/p.yaml",
          "plugins: [../mine]\nsteps:\n- load: {lattice: einstein, initial: {p: 0.5}, final: {p: "
          "0.5}}\n- evaluate: ['']\n");
    EXPECT_THAT(succeed("brzo run work/p.yaml"), HasSubstr("0.2\t"));
}

TEST_F(Loading, NeverHappensUnasked) {
    write("einstein.so", read_file(fixture("einstein")));
    EXPECT_FALSE(names("BRZO_PLUGIN_PATH=: brzo plugins").contains("einstein"));
    for (const char* line :
         {"lattice: einstein", "lattice: ./einstein.so", "plugins: [.]\nlattice: einstein"}) {
        write("a.yaml", std::string(line) + "\ninitial: p\nfinal: p\n");
        EXPECT_THAT(refusal("brzo info a.yaml"), HasSubstr("error")) << line;
    }
}

TEST_F(Loading, LosesExactlyThePluginWhoseLibraryIsDeleted) {
    succeed("cmake --install '" + build_folder().string() + "' --prefix prefix");
    const std::set<std::string> all = names("prefix/bin/brzo plugins");
    EXPECT_GE(all.size(), 24);
    for (const std::string& name : all) {
        succeed("mv prefix/lib*/brzo/plugins/" + name + ".so aside");
        std::set<std::string> rest = all;
        rest.erase(name);
        EXPECT_EQ(names("prefix/bin/brzo plugins"), rest);
        succeed("mv aside $(echo prefix/lib*/brzo/plugins)/" + name + ".so");
    }
}

TEST(Host, ListsItsPluginsInOneOrderWhicheverWereNeededFirst) {
    const auto names = [](Host& host) {
        std::vector<std::string> all;
        for (const LoadedMethod& method : host.methods()) all.push_back(method.name);
        return all;
    };
    Host untouched;
    Host used;
    const Method method = used.method("nerode");
    EXPECT_EQ(used.lattice("Gödel")->name(), "godel");
    EXPECT_EQ(names(used), names(untouched));
    EXPECT_EQ(method.info().name, "nerode");
}

}  // namespace brzo::test
