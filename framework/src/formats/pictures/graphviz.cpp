#include "core/child.hpp"
#include "core/descriptor.hpp"
#include "core/machine.hpp"
#include "core/text.hpp"
#include "formats/pictures/picture.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <thread>

namespace brzo {

std::optional<std::string> run_graphviz(const std::string& dot, std::vector<std::string> options,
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
    std::vector<char*> arguments{program.data()};
    for (std::string& option : options) arguments.push_back(option.data());
    arguments.push_back(nullptr);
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
        budget.reserve(resident_bytes(process));
    }
    if (!child.succeeded()) {
        throw OutputError(
            fmt::format("Graphviz {}: {}", child.fate(), strip(streams[2].contents())), place);
    }
    return streams[1].contents();
}

namespace {

std::string drawn_as(std::string_view kind, std::vector<std::string> options,
                     const Picture& picture, Budget& budget, const Place& place) {
    require_drawable(picture, place);
    auto drawn = run_graphviz(to_dot(picture), std::move(options), budget, place);
    if (drawn) return std::move(*drawn);
    throw OutputError(fmt::format("{} needs Graphviz's 'dot', which is not on the PATH; install "
                                  "graphviz, or save as .dot or .tikz",
                                  kind),
                      place);
}

}  // namespace

std::string to_svg(const Picture& picture, Budget& budget, const Place& place) {
    return drawn_as("SVG", {"-Tsvg"}, picture, budget, place);
}

std::string to_pdf(const Picture& picture, Budget& budget, const Place& place) {
    // Viewers take pages of up to 200 inches.
    std::string pdf =
        drawn_as("PDF", {"-Tpdf", "-Gmargin=0", "-Gsize=199"}, picture, budget, place);
    // Without the date, one picture is always the same bytes. Blanks keep the offsets right.
    if (const std::size_t date = pdf.rfind("/CreationDate ("); date != std::string::npos) {
        const std::size_t length = pdf.find(')', date) + 1 - date;
        if (length <= pdf.size() - date) pdf.replace(date, length, length, ' ');
    }
    return pdf;
}

std::string to_png(const Picture& picture, Budget& budget, const Place& place) {
    // Sharp on a slide, but never more than 7,680 pixels a side.
    return drawn_as("PNG", {"-Tpng", "-Gdpi=192", "-Gsize=40"}, picture, budget, place);
}

}  // namespace brzo
