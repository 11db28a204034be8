#include "core/quantity.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>

namespace brzo {
namespace {

using Units = std::map<std::string, double>;

/// A positive number, scaled by the unit that follows it.
double read_quantity(const Options& value, const Units& units, std::string_view expected) {
    const std::string_view text = strip(value.text());
    double number = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
    const auto unit = units.find(fold_case(strip({end, text.end()})));
    if (error != std::errc{} || unit == units.end() || !std::isfinite(number) || number <= 0) {
        value.fail(fmt::format("expected {}, not {}", expected, quote(text)));
    }
    return number * unit->second;
}

std::uint64_t read_bytes(const Options& value) {
    Units units{{"", 1}, {"b", 1}};
    int power = 0;
    for (const std::string prefix : {"k", "m", "g", "t"}) {
        ++power;
        units[prefix] = units[prefix + "i"] = units[prefix + "ib"] = std::pow(1024, power);
        units[prefix + "b"] = std::pow(1000, power);
    }
    const double bytes = read_quantity(value, units, "an amount of memory such as 512MiB or 2G");
    return static_cast<std::uint64_t>(std::min(bytes, 0x1p62));
}

double read_seconds(const Options& value) {
    const Units units{{"", 1}, {"s", 1}, {"ms", 1e-3}, {"m", 60}, {"min", 60}, {"h", 3600}};
    return read_quantity(value, units, "a time above 0 such as 30, 2.5 or 10min");
}

std::uint64_t read_count(const Options& value) {
    constexpr std::uint64_t most = 1'000'000'000'000'000'000;
    if (value.text().find_first_of("eE") == std::string::npos) return value.whole_number(1, most);
    const double count = read_quantity(value, {{"", 1}}, "a whole number such as 5000 or 1e6");
    if (count != std::floor(count)) value.fail(quote(value.text()) + " is not a whole number");
    return static_cast<std::uint64_t>(std::min(count, static_cast<double>(most)));
}

}  // namespace

const std::vector<std::string>& limit_names() {
    static const std::vector<std::string> names{"states", "seconds", "memory", "degree-size"};
    return names;
}

const std::string& name_of(Limit limit) {
    return limit_names().at(static_cast<std::size_t>(limit));
}

void GivenLimits::set(Limit limit, const Options& value) {
    switch (limit) {
        case Limit::states: states = std::min(read_count(value), Limits::most_states); break;
        case Limit::seconds: seconds = read_seconds(value); break;
        case Limit::memory: memory = read_bytes(value); break;
        case Limit::degree_size: degree_size = read_count(value); break;
    }
}

void GivenLimits::set_threads(const Options& value) {
    threads = static_cast<unsigned>(value.whole_number(1, 1024));
}

GivenLimits GivenLimits::over(const GivenLimits& weaker) const {
    return {states ? states : weaker.states, seconds ? seconds : weaker.seconds,
            memory ? memory : weaker.memory, degree_size ? degree_size : weaker.degree_size,
            threads ? threads : weaker.threads};
}

Limits GivenLimits::resolve(Limits defaults) const {
    return {states.value_or(defaults.states), seconds.value_or(defaults.seconds),
            memory.value_or(defaults.memory), degree_size.value_or(defaults.degree_size),
            threads.value_or(defaults.threads)};
}

std::string format_bytes(std::uint64_t bytes) {
    constexpr std::array units{"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    auto amount = static_cast<double>(bytes);
    std::size_t unit = 0;
    for (; amount >= 999.5; ++unit) amount /= 1024;
    return fmt::format("{:.3g} {}", amount, units.at(unit));
}

std::string format_seconds(double seconds) {
    if (seconds < 0.01) return fmt::format("{:.2f} ms", seconds * 1000);
    if (seconds < 0.9995) return fmt::format("{:.3g} ms", seconds * 1000);
    if (seconds < 999.5) return fmt::format("{:.3g} s", seconds);
    return fmt::format("{:.0f} s", seconds);
}

}  // namespace brzo
