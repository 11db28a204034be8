#include "experiments/journal.hpp"

#include "core/json.hpp"
#include "formats/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <fstream>
#include <random>
#include <set>
#include <unordered_map>

namespace brzo {
namespace {

namespace fs = std::filesystem;

constexpr int format_version = 1;
constexpr std::string_view plan_name = "plan.jsonl";

std::string line_of(const Cell& cell) {
    Json json{{"format", format_version}};
    json.update(to_keyed_json(cell));
    return dump(json) + "\n";
}

/// The cells of one file. A damaged line is skipped, which only makes its cell run again.
std::vector<Cell> read_cells(const fs::path& path) {
    std::ifstream file(path);
    if (!file) throw system_failure<InputError>("cannot read the journal", {path.string()});
    std::vector<Cell> cells;
    Place place{path.string(), 1, 1};
    for (std::string line; std::getline(file, line); ++place.line) {
        if (line.find_first_not_of(" \t\r") == std::string::npos) continue;
        try {
            const Json json = Json::parse(line);
            if (const int version = json.at("format"); version > format_version) {
                throw InputError(fmt::format("this journal has format {}, and this brzo reads up "
                                             "to format {}; use a newer brzo",
                                             version, format_version),
                                 place);
            }
            cells.push_back(cell_from(json));
        } catch (const Json::exception&) {
            if (path.filename() == plan_name) {
                throw InputError("this line is damaged; run the experiment again to restore it",
                                 place);
            }
            // Without its line end it was still being written, which is no news.
            if (!file.eof()) warn("this line is damaged, so its cell counts as missing", place);
        }
    }
    return cells;
}

}  // namespace

fs::path Journal::plan_path() const {
    return folder_ / plan_name;
}

void Journal::write_plan(const std::vector<Cell>& cells) const {
    if (std::error_code error; fs::exists(plan_path(), error)) {
        // A newer version's plan must not be overwritten. A damaged one should be.
        std::ifstream file(plan_path());
        std::string line;
        std::getline(file, line);
        const Json first = Json::parse(line, nullptr, false);
        if (first.contains("format") && first["format"] > format_version) read_cells(plan_path());
    }
    std::string text;
    for (const Cell& cell : cells) text += line_of(cell);
    write_file(plan_path(), text);
}

std::vector<Cell> Journal::read_plan() const {
    if (std::error_code error; !fs::exists(plan_path(), error)) {
        throw InputError(fmt::format("this is not a journal: a folder with {} in it", plan_name),
                         {folder_.string()});
    }
    return read_cells(plan_path());
}

void Journal::restore(std::vector<Cell>& cells) const {
    std::unordered_map<std::string, Cell*> wanted;
    for (Cell& cell : cells) {
        if (cell.status.empty()) wanted[cell.key] = &cell;
    }
    std::set<fs::path> paths;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
        if (entry.path().filename().string().starts_with("cells-")) paths.insert(entry.path());
    }
    for (const fs::path& path : paths) {
        for (Cell& cell : read_cells(path)) {
            if (const auto found = wanted.find(cell.key); found != wanted.end()) {
                *found->second = std::move(cell);
            }
        }
    }
}

void Journal::append(const Cell& cell) {
    if (!file_) {
        std::random_device random;
        const fs::path path = folder_ / fmt::format("cells-{:08x}{:08x}.jsonl", random(), random());
        file_ = Descriptor(
            open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_APPEND | O_CLOEXEC, 0666));
    }
    if (!file_ || !file_.write(line_of(cell))) {
        throw system_failure<OutputError>("cannot write to the journal", {folder_.string()});
    }
    // The write is safe from a kill. Being safe from a power cut costs more than a tiny cell does.
    if (const auto now = std::chrono::steady_clock::now();
        now - last_sync_ > std::chrono::seconds(1)) {
        fdatasync(file_.number());
        last_sync_ = now;
    }
}

}  // namespace brzo
