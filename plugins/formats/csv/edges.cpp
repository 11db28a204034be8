/// \file
/// The edge list in a spreadsheet.
#include "csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace brzo::csv {
namespace {

class EdgeReader {
public:
    EdgeReader(Sheet& sheet, Input& input) : sheet_(&sheet), draft_(sheet, input) {}

    Automaton read() && {
        const std::size_t header = find_header();
        read_header((*sheet_)[header]);
        sheet_->degree_column = position(Column::degree);
        for (std::size_t row = header + 1; row < sheet_->size(); ++row) read_row((*sheet_)[row]);
        for (std::size_t row = 0; row < header; ++row) question_title((*sheet_)[row]);
        question_states();
        if (!lists_letters_) draft_.builder.sort_alphabet();
        return std::move(draft_.builder).build();
    }

private:
    static constexpr std::array column_names{"from", "letter", "to", "degree"};

    /// The first row that names the most of `from`, `letter` and `to`. What is above is a title.
    [[nodiscard]] std::size_t find_header() const {
        std::size_t best = 0;
        std::ptrdiff_t most = 0;
        for (std::size_t row = 0; row < sheet_->size() && most < 3; ++row) {
            std::array<bool, 4> named{};
            for (const Cell cell : (*sheet_)[row]) {
                const std::optional<Column> column = column_named(sheet_->heading(cell));
                if (column) named.at(static_cast<std::size_t>(*column)) = true;
            }
            const std::ptrdiff_t count = std::count(named.begin(), named.end() - 1, true);
            if (count > most) best = row;
            most = std::max(most, count);
        }
        return best;
    }

    std::optional<std::size_t>& position(Column column) {
        return positions_.at(static_cast<std::size_t>(column));
    }

    void read_header(Row header) {
        header_ = header;
        for (std::size_t at = 0; at < header.size(); ++at) {
            const std::optional<Column> column = column_named(sheet_->heading(header[at]));
            if (column && std::exchange(position(*column), at)) {
                sheet_->fail(header[at], "this column is there twice");
            }
        }
        for (std::size_t at = 0; at < 3; ++at) {
            if (positions_.at(at)) continue;
            sheet_->fail(header[0], fmt::format("the column '{}' is missing; the header is "
                                                "from,letter,to,degree",
                                                column_names.at(at)));
        }
        is_questioned_.resize(header.size());
    }

    void question_title(Row row) {
        sheet_->check_title(row);
        const auto is_filled = [&](const std::optional<std::size_t>& at) {
            return at.value() < row.size() && !row[*at].is_empty();
        };
        const Row cells = without_margin(row);
        const bool is_state = cells.size() == 1 && draft_.builder.has_state(sheet_->name(cells[0]));
        if (!is_state && !std::all_of(positions_.begin(), positions_.end() - 1, is_filled)) return;
        warn("this row is skipped as a title; if it is part of the table, move it below the header",
             sheet_->place(cells[0]));
    }

    /// Notes may stand in other columns, but a degree that strayed there must not get lost.
    void check_other_cell(Row row, std::size_t at) {
        const bool is_margin = at < header_.size() - without_margin(header_).size();
        if (!is_margin && (at >= header_.size() || header_[at].is_empty())) {
            sheet_->fail(row[at], "this cell has no heading above it" +
                                      sheet_->comma_advice(row.subspan(at - 1, 2)));
        }
        const std::string name =
            is_margin ? "without a heading" : quote(sheet_->heading(header_[at]));
        if (!is_margin && !position(Column::degree) && sheet_->could_be_degree(row[at])) {
            sheet_->fail(header_[at], fmt::format("the column {} is unknown; if it holds the "
                                                  "degrees, call it 'degree', and else remove it",
                                                  name));
        }
        if (is_questioned_[at]) return;
        is_questioned_[at] = true;
        warn(fmt::format("the column {} is ignored", name), sheet_->place(row[at]));
    }

    void read_row(Row row) {
        std::array<std::optional<Cell>, 4> cells;
        for (std::size_t at = 0; at < row.size(); ++at) {
            if (row[at].is_empty()) continue;
            const auto* const column = std::ranges::find(positions_, std::optional(at));
            if (column == positions_.end()) {
                check_other_cell(row, at);
            } else {
                cells.at(static_cast<std::size_t>(column - positions_.begin())) = row[at];
            }
        }
        const auto [from, letter, to, weight] = cells;
        const Degree degree = weight ? sheet_->degree(*weight) : Degree::one;
        if (from && letter && to) {
            const State source = state(*from);
            const std::optional<Letter> label = draft_.letter(*letter);
            draft_.add(source, label, state(*to), degree);
        } else if (to && !from && !letter) {
            draft_.builder.add_initial(state(*to), degree);
        } else if (from && !to && !letter) {
            const State final = state(*from);
            draft_.builder.add_final(final, degree);
            has_final_row_ = true;
            if (degree == Degree::zero) only_mentions_[index(final)] = {};
        } else if (letter && !from && !to && !weight) {
            draft_.letter(*letter);
            lists_letters_ = true;
        } else if (from && to) {
            sheet_->fail(*from, "this transition has no letter; the empty word is ε or <eps>");
        } else if (letter || weight) {
            sheet_->fail(without_margin(row)[0],
                         "a row has 'from', 'letter' and 'to' for a transition, only 'to' for an "
                         "initial degree, or only 'from' for a final one");
        }
    }

    State state(Cell cell) {
        const State state = draft_.builder.state(sheet_->name(cell));
        if (index(state) == only_mentions_.size()) {
            only_mentions_.push_back(cell);
        } else {
            only_mentions_[index(state)] = {};
        }
        return state;
    }

    /// A misspelt name, or a remark below the table, makes a state that is named only once.
    void question_states() const {
        if (!has_final_row_ && !only_mentions_.empty()) {
            warn(
                "no state is final, so the automaton accepts nothing; a row without 'letter' and "
                "'to' gives a final degree",
                sheet_->place(header_[0]));
        }
        const Cell* const lone = std::ranges::find_if_not(only_mentions_, &Cell::is_empty);
        if (lone == only_mentions_.end()) return;
        warn(fmt::format("the state {} is named only here, so it adds to no word",
                         quote(sheet_->name(*lone))),
             sheet_->place(*lone));
    }

    Sheet* sheet_;
    Draft draft_;
    Row header_;
    std::array<std::optional<std::size_t>, 4> positions_;
    std::vector<bool> is_questioned_;
    /// For each state, the cell that names it; an empty one where several do.
    Buffer<Cell> only_mentions_;
    bool lists_letters_ = false;
    bool has_final_row_ = false;
};

}  // namespace

Automaton read_edges(Sheet& sheet, Input& input) {
    return EdgeReader(sheet, input).read();
}

}  // namespace brzo::csv
