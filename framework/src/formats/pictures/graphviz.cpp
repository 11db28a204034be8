#include "core/child.hpp"
#include "core/descriptor.hpp"
#include "core/text.hpp"
#include "formats/pictures/picture.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <thread>

namespace brzo {

std::optional<std::string> run_graphviz(const std::string& dot, const std::string& format,
                                        Budget& budget, const Place& place) {
    const std::array streams{Descriptor::in_memory(dot), Descriptor::in_memory(),
                             Descriptor::in_memory()};
    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    int number = STDIN_FILENO;
    for (const Descriptor& stream : streams) {
        posix_spawn_file_actions_adddup2(&actions, stream.number(), number++);
    }
    std::string program = "dot";
    std::string option = "-T" + format;
    const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
    pid_t process = 0;
    const int error =
        posix_spawnp(&process, program.c_str(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) return std::nullopt;

    Child child(process);
    constexpr int most_seconds = 15;
    const double deadline = budget.elapsed_seconds() + most_seconds;
    while (!child.has_ended()) {
        if (budget.elapsed_seconds() > deadline) {
            throw InputError(
                fmt::format("too large to draw: Graphviz found no layout in {} s; save it as .dot",
                            most_seconds),
                place);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        budget.tick(1 << 20);
    }
    if (!child.succeeded()) {
        throw OutputError(
            fmt::format("Graphviz {}: {}", child.fate(), strip(streams[2].contents())), place);
    }
    return streams[1].contents();
}

}  // namespace brzo
