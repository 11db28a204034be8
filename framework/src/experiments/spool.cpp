#include "experiments/spool.hpp"

#include "core/json.hpp"

#include <brzo/error.hpp>

#include <unistd.h>

namespace brzo {

Spool::Spool(const std::vector<Cell>& cells) : extents_(cells.size()) {
    for (std::size_t at = 0; at < cells.size(); ++at) put(at, cells[at]);
}

Cell Spool::get(std::size_t at) const {
    std::string text(extents_[at].size, ' ');
    for (std::size_t done = 0; done < text.size();) {
        const ssize_t count = pread(file_.number(), &text[done], text.size() - done,
                                    static_cast<off_t>(extents_[at].start + done));
        if (count == 0) throw Error("cannot read a cell back: its file ends early");
        if (count < 0) throw system_failure<Error>("cannot read a cell back");
        done += static_cast<std::size_t>(count);
    }
    return cell_from(Json::parse(text));
}

void Spool::put(std::size_t at, const Cell& cell) {
    const std::string text = dump(to_keyed_json(cell));
    if (!file_.write(text)) throw system_failure<Error>("cannot keep a cell");
    extents_[at] = {std::exchange(file_size_, file_size_ + text.size()), text.size()};
}

std::vector<Cell> Spool::all() const {
    std::vector<Cell> cells;
    cells.reserve(extents_.size());
    for (std::size_t at = 0; at < extents_.size(); ++at) cells.push_back(get(at));
    return cells;
}

}  // namespace brzo
