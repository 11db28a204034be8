#include "core/warning.hpp"

#include "core/supervisor.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <mutex>
#include <set>

namespace brzo {
namespace {

std::mutex warning_mutex;
std::function<void(const std::string&)> show_warning;
std::set<std::string> shown;

}  // namespace

std::string format_message(const Place& place, std::string_view kind, std::string_view text) {
    std::string where = place.file.empty() ? "brzo" : place.file;
    if (place.line != 0) where += fmt::format(":{}:{}", place.line, place.column);
    return printable(fmt::format("{}: {}: {}", where, kind, text));
}

void warn(const Message& text, const Place& place) {
    if (const auto& supervisor = Supervisor::current()) {
        supervisor->warn(text, place);
        return;
    }
    const std::string message = format_message(place, "warning", text.text());
    const std::scoped_lock lock(warning_mutex);
    if (!shown.insert(message).second) return;
    if (show_warning) {
        show_warning(message);
    } else {
        std::fputs((message + "\n").c_str(), stderr);
    }
}

void watch_warnings(std::function<void(const std::string&)> show) {
    const std::scoped_lock lock(warning_mutex);
    show_warning = std::move(show);
    shown.clear();
}

}  // namespace brzo
