#include "core/quantity.hpp"
#include "core/text.hpp"
#include "experiments/reports/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace brzo {
namespace {

using Field = TextTable::Field;

/// Stands for what is not known because the run did not finish. It sorts after everything.
constexpr double unfinished = HUGE_VAL;
/// The size of an automaton that is proved infinite.
constexpr double endless = 1e300;

Field count_field(std::uint64_t count) {
    return {grouped(count), static_cast<double>(count)};
}

std::string answer(const Cell& cell, std::optional<bool> value, const char* no) {
    if (!cell.is_ok()) return "";
    if (!value) return "unknown";
    return *value ? "yes" : no;
}

std::string note_on(const Cell& cell) {
    std::vector<std::string> parts{cell.reversed ? "recognizes the reversed language" : "",
                                   cell.guarantee, cell.witness, cell.message};
    if (cell.scope == "every-method") {
        parts.emplace_back(cell.weighted ? "no deterministic result exists"
                                         : "no crisp result exists");
    }
    std::erase(parts, "");
    return join(parts, "; ");
}

/// The cells of one method on some automata.
class Tally {
public:
    void add(const Cell& cell) {
        ++counts_[cell.is_wrong() ? "wrong" : cell.status];
        if (cell.is_unverified()) ++counts_["unverified"];
        ++runs_;
        if (cell.status == "unsupported") return;
        const bool is_right = cell.is_ok() && !cell.is_wrong();
        const bool is_infinite = cell.status == "infinite";
        states_.push_back(is_infinite ? endless : unfinished);
        if (is_right) states_.back() = static_cast<double>(cell.states);
        seconds_.push_back(is_right || is_infinite ? cell.seconds : unfinished);
        if (cell.minimal_states) {
            // A weighted automaton of the empty language has no states.
            log_ratios_.push_back(
                std::log(std::max(static_cast<double>(cell.states), 1.0) /
                         std::max(static_cast<double>(*cell.minimal_states), 1.0)));
        }
    }

    void append_fields(std::vector<Field>& row) {
        const std::size_t finished = counts_["ok"];
        double share =
            std::round(1000.0 * static_cast<double>(finished) / static_cast<double>(runs_)) / 10;
        // 0% means none, and 100% all.
        if (finished != 0 && finished != runs_) share = std::clamp(share, 0.1, 99.9);
        row.push_back(count_field(runs_));
        row.emplace_back(fmt::format("{:g}%", share), share);
        for (const char* status :
             {"infinite", "limit", "unsupported", "error", "wrong", "unverified"}) {
            row.push_back(counts_[status] == 0 ? Field("", 0) : count_field(counts_[status]));
        }
        row.push_back(median_field(states_, [](double states) {
            if (states >= endless / 2) return std::string("infinite");
            return grouped(static_cast<std::uint64_t>(states)) +
                   (states == std::floor(states) ? "" : ".5");
        }));
        row.push_back(median_field(seconds_, format_seconds));
        double sum = 0;
        for (const double logarithm : log_ratios_) sum += logarithm;
        const double ratio =
            std::exp(sum / static_cast<double>(std::max<std::size_t>(log_ratios_.size(), 1)));
        row.push_back(log_ratios_.empty() ? Field("") : Field(fmt::format("{:.2f}", ratio), ratio));
    }

private:
    template <class Format>
    static Field median_field(const std::vector<double>& values, Format format) {
        if (values.empty()) return {""};
        const double middle = quartile(values, 2);
        return {middle == unfinished ? "unfinished" : format(middle), middle};
    }

    std::size_t runs_ = 0;
    std::map<std::string, std::size_t> counts_;
    std::vector<double> states_;
    std::vector<double> seconds_;
    std::vector<double> log_ratios_;
};

}  // namespace

double quartile(std::vector<double> values, std::size_t quarters) {
    std::ranges::sort(values);
    const std::size_t at = (values.size() - 1) * quarters;
    return (values[at / 4] + values[(at + 3) / 4]) / 2;
}

TextTable cell_table(const std::vector<Cell>& cells) {
    TextTable table{{{"automaton"},
                     {"method"},
                     {"status"},
                     {"states", true},
                     {"at least", true},
                     {"time", true},
                     {"memory", true},
                     {"verified"},
                     {"minimal"},
                     {"note"}}};
    for (const Cell& cell : cells) {
        table.rows.push_back({{cell.automaton},
                              {cell.method},
                              {cell.status},
                              cell.is_ok() ? count_field(cell.states) : Field(""),
                              cell.at_least ? count_field(*cell.at_least) : Field(""),
                              {format_seconds(cell.seconds), cell.seconds},
                              {format_bytes(cell.peak_bytes), static_cast<double>(cell.peak_bytes)},
                              {answer(cell, cell.verified, "WRONG")},
                              {answer(cell, cell.minimal, "no")},
                              {note_on(cell)}});
    }
    table.drop_empty_columns();
    return table;
}

TextTable summary_table(const std::vector<Cell>& cells, bool by_family) {
    using Key = std::pair<std::string, std::string>;
    std::vector<Key> order;
    std::map<Key, Tally> tallies;
    for (const Cell& cell : cells) {
        Key key{by_family ? cell.family() : "",
                cell.method + (cell.reversed ? " (reversed language)" : "")};
        if (!tallies.contains(key)) order.push_back(key);
        tallies[key].add(cell);
    }
    TextTable table{{{"family"}, {"method"}}};
    for (const char* title :
         {"runs", "finished", "infinite", "limit", "unsupported", "error", "wrong", "unverified",
          "median states", "median time", "size / minimal"}) {
        table.columns.push_back({title, true});
    }
    for (const Key& key : order) {
        table.rows.push_back({{key.first}, {key.second}});
        tallies[key].append_fields(table.rows.back());
    }
    table.drop_empty_columns();
    return table;
}

bool is_summary(const TextTable& table) {
    return table.columns.front().title != "automaton";
}

std::string summary_legend(const std::vector<Cell>& cells) {
    std::string limits;
    if (!cells.empty() && cells[0].max_states != 0) {
        limits = fmt::format("Each run had {} and {}. ", format_seconds(cells[0].max_seconds),
                             counted(cells[0].max_states, "state"));
    }
    return limits +
           "Finished runs gave an automaton; unverified are those of them that could not be "
           "checked against the input. Medians count a run that met a limit or failed as "
           "larger than all others, and read 'unfinished' where half or more did. A proof of "
           "infinity counts with its time and an infinite size. Size / minimal is the geometric "
           "mean over the finished runs, each against the minimal automaton of its own result.";
}

std::vector<TextTable> tables_for(const std::vector<Cell>& cells) {
    constexpr std::size_t most_rows = 60;
    std::vector<TextTable> tables;
    const auto is_other = [&](const Cell& cell) { return cell.automaton != cells[0].automaton; };
    if (std::ranges::any_of(cells, is_other)) tables.push_back(summary_table(cells, false));
    if (cells.size() <= most_rows || tables.empty()) tables.push_back(cell_table(cells));
    return tables;
}

}  // namespace brzo
