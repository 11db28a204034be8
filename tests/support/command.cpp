#include "support/command.hpp"

#include "core/descriptor.hpp"
#include "formats/escape.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>

namespace brzo::test {

InFolder::InFolder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "brzo-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw std::system_error(last_error());
    folder = pattern;
}

InFolder::~InFolder() {
    std::error_code error;
    std::filesystem::remove_all(folder, error);
}

Ran InFolder::shell(const std::string& script) const {
    const std::string whole = fmt::format(
        "unset BRZO_PLUGIN_PATH; export PATH={}:\"$PATH\" CASES={} CONFIGS={} FAULTY={}; cd {} || "
        "exit\n"
        "await() {{ for _ in $(seq 6000); do \"$@\" && return; sleep 0.01; done; exit 99; }}\n{}",
        shell_word((build_folder() / "bin").string()),
        shell_word(case_file("").parent_path().string()),
        shell_word((source_folder() / "configs").string()), shell_word(fixture("faulty").string()),
        shell_word(folder.string()), script);
    const Descriptor in = Descriptor::in_memory();
    const Descriptor out = Descriptor::in_memory();
    const Descriptor err = Descriptor::in_memory();
    const pid_t child = fork();
    if (child == 0) {
        dup2(in.number(), STDIN_FILENO);
        dup2(out.number(), STDOUT_FILENO);
        dup2(err.number(), STDERR_FILENO);
        execlp("bash", "bash", "-c", whole.c_str(), nullptr);
        _exit(127);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out.contents(),
            err.contents()};
}

std::string InFolder::succeed(const std::string& script) const {
    const Ran ran = shell(script);
    EXPECT_EQ(ran.exit, 0) << script << "\n" << ran.out << ran.err;
    return ran.out;
}

std::string InFolder::refusal(const std::string& script, int exit) const {
    const Ran ran = shell(script);
    EXPECT_EQ(ran.exit, exit) << script << "\n" << ran.out << ran.err;
    return ran.err;
}

Json InFolder::json(const std::string& command, int exit) const {
    const Ran ran = shell(command + " --json");
    EXPECT_EQ(ran.exit, exit) << command << "\n" << ran.out << ran.err;
    return ran.json();
}

void InFolder::write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((folder / name).parent_path());
    std::ofstream(folder / name, std::ios::binary) << text;
}

bool InFolder::has(const std::string& tool) const {
    const bool is_there = shell("command -v " + tool).exit == 0;
    EXPECT_TRUE(is_there || std::getenv("BRZO_REQUIRE_TOOLS") == nullptr) << tool << " is missing";
    return is_there;
}

}  // namespace brzo::test
