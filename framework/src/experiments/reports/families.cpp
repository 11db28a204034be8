#include "core/text.hpp"
#include "experiments/reports/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace brzo {
namespace {

using Traits = std::vector<std::string>;

/// Removes from `names` the traits that all have, and returns those.
Traits take_shared(std::vector<Traits>& names) {
    const auto holds = [](const Traits& traits, const std::string& trait) {
        return std::ranges::find(traits, trait) != traits.end();
    };
    Traits shared = names.at(0);
    for (const Traits& traits : names) {
        std::erase_if(shared, [&](const auto& trait) { return !holds(traits, trait); });
    }
    // A family with only default settings would be left without a name.
    if (std::ranges::find(names, shared) != names.end()) shared.pop_back();
    for (Traits& traits : names) {
        std::erase_if(traits, [&](const auto& trait) { return holds(shared, trait); });
    }
    return shared;
}

}  // namespace

Families::Families(const std::vector<Cell>& cells) {
    std::map<std::string, std::size_t> rows;
    for (const Cell& cell : cells) {
        if (!rows.try_emplace(cell.family(), names.size()).second) continue;
        names.push_back(cell.traits.empty() ? Traits{"files"} : cell.traits);
    }
    if (names.size() < 2) return;
    shared = join(take_shared(names), ", ");

    const TextTable summary = summary_table(cells, true);
    TextTable blank{{{"family"}}};
    for (const auto& row : summary.rows) {
        if (!blank.find(row[1].text)) blank.columns.push_back({row[1].text, true});
    }
    for (const Traits& name : names) {
        blank.rows.emplace_back(blank.columns.size(), TextTable::Field(""))[0] = join(name, ", ");
    }
    const auto add = [&](const char* title, bool is_rare) {
        const std::optional<std::size_t> column = summary.find(title);
        if (!column) return;
        TextTable& table = measures.emplace_back(Measure{title, blank, is_rare}).table;
        for (const auto& row : summary.rows) {
            table.rows[rows.at(row[0].text)][table.find(row[1].text).value()] = row[*column];
        }
    };
    for (const char* title :
         {"finished", "median states", "median time", "size / minimal", "unverified"}) {
        add(title, false);
    }
    for (const char* title : {"infinite", "unsupported", "error", "wrong"}) add(title, true);
}

std::string Families::Measure::in_a_sentence() const {
    const std::string& first = table.rows.at(0).at(1).text;
    for (const auto& row : table.rows) {
        const auto differs = [&](const TextTable::Field& field) { return field.text != first; };
        if (std::any_of(row.begin() + 1, row.end(), differs)) return "";
    }
    return fmt::format("For every family and method, “{}” is {}.", title, first);
}

std::string Families::shared_notice() const {
    return shared.empty() ? "" : "Common to all: " + shared + ".";
}

}  // namespace brzo
