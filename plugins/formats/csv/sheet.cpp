#include "sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo::csv {
namespace {

/// Where `number` has its one `mark` between digits, as in `-12,5`.
std::optional<std::size_t> find_mark(std::string_view number, char mark) {
    const std::size_t start = number.starts_with('-') ? 1 : 0;
    const std::size_t at = number.find(mark);
    if (at == std::string_view::npos || !is_digits(number.substr(start, at - start)) ||
        !is_digits(number.substr(at + 1))) {
        return std::nullopt;
    }
    return at;
}

/// Whether the `mark` in `number` could set off thousands.
bool may_group(std::string_view number, char mark) {
    if (number.starts_with('-')) number.remove_prefix(1);
    const std::optional<std::size_t> at = find_mark(number, mark);
    return at && *at <= 3 && number[0] != '0' && number.size() == *at + 4;
}

/// Whether `text` is like `03-Jan`, `01. Mär` or `1/3/2026`, which spreadsheets make of `1/3`.
bool looks_like_date(std::string_view text) {
    const auto count = [&](char c) { return std::ranges::count(text, c); };
    const std::size_t day = text.find_first_not_of("0123456789");
    if (day == 0 || day == std::string_view::npos) return false;
    if (count('/') == 2 || count('.') == 2 || count('-') == 2) return true;
    return day <= 2 && (text[day] == '-' || text[day] == '.') && text.size() >= day + 4 &&
           text.find_last_of("0123456789") < day;
}

/// What `word` says, where it is a truth value as spreadsheets of several languages save it.
std::optional<bool> truth_of(std::string_view word) {
    static const std::vector<std::string> yes = split("true wahr vrai verdadero vero waar", ' ');
    static const std::vector<std::string> no = split("false falsch faux falso onwaar", ' ');
    if (std::ranges::count(yes, word) != 0) return true;
    return std::ranges::count(no, word) != 0 ? std::optional(false) : std::nullopt;
}

}  // namespace

Row without_margin(Row row) {
    return {std::ranges::find_if_not(row, &Cell::is_empty), row.end()};
}

std::string heading(std::string_view cell) {
    constexpr std::size_t longest = 64;
    cell = strip_cell(cell);
    if (cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"')) {
        cell = strip_cell(cell.substr(1, cell.size() - 2));
    }
    return fold_case(shortened(cell, longest));
}

Sheet::Sheet(Input& input, char separator)
    : input_(&input), budget_(&input.budget()), text_(input.text()), separator_(separator) {
    const std::string_view all = text_;
    for (std::size_t at = 0; at < all.size();) {
        const std::size_t first = cells_.size();
        std::size_t end = first;
        for (bool goes_on = true; goes_on; ++at) {
            const Cell cell = take_cell(at);
            // One more, for the names beside a matrix.
            if (cells_.size() - first > most_columns) {
                fail(cell, fmt::format("this row goes beyond the limit of {} columns",
                                       grouped(most_columns)));
            }
            cells_.push_back(cell);
            if (!cell.is_empty()) end = cells_.size();
            budget_->tick(8 + cell.size);
            goes_on = at < all.size() && all[at] == separator;
        }
        cells_.resize(end);
        if (end > first) ends_.push_back(static_cast<std::uint32_t>(end));
    }
}

/// Leaves `at` on the separator or line end after the cell.
Cell Sheet::take_cell(std::size_t& at) const {
    const std::string_view all = text_;
    const auto is_end = [&] {
        return at == all.size() || all[at] == separator_ || all[at] == '\n';
    };
    while (!is_end() && (all[at] == ' ' || all[at] == '\t')) ++at;
    const std::size_t start = at;
    if (!is_end() && all[at] == '"') at = closing_quote(at);
    while (!is_end()) ++at;
    const std::string_view padded = all.substr(start, at - start);
    std::string_view cell = strip_cell(padded);
    if (cell == "\"\"") cell.remove_suffix(2);
    // A spreadsheet saves the name of a space without the quotes that it had.
    if (padded == "' ") cell = padded;
    return {static_cast<std::uint32_t>(cell.data() - all.data()),
            static_cast<std::uint32_t>(cell.size())};
}

std::size_t Sheet::closing_quote(std::size_t opening) const {
    const std::string_view all = text_;
    for (std::size_t at = opening + 1;; at += 2) {
        at = all.find('"', at);
        if (at == std::string_view::npos) {
            input_->fail(all.substr(opening), "this quote is never closed");
        }
        if (all.substr(at, 2) != "\"\"") return at;
        budget_->tick();
    }
}

Row Sheet::operator[](std::size_t row) const {
    budget_->tick(8);
    return {cells_.data() + (row == 0 ? 0 : ends_[row - 1]), cells_.data() + ends_[row]};
}

std::string Sheet::text(Cell cell) const {
    const std::string_view all = raw(cell);
    budget_->tick(8 + all.size());
    if (!all.starts_with('"')) return std::string(all);
    if (closing_quote(cell.offset) != cell.offset + cell.size - 1) {
        fail(cell, "this cell goes on after its closing quote; a quote within quotes is doubled");
    }
    return replace_all(std::string(all.substr(1, all.size() - 2)), "\"\"", "\"");
}

std::string Sheet::name(Cell cell) const {
    std::string name = text(cell);
    if (name.starts_with('\'') && needs_apostrophe(name)) return name.erase(0, 1);
    const std::string_view bare = strip_cell(name);
    const char* doubt = nullptr;
    if (name == "#NAME?" || name == "#REF!" || name == "#VALUE!") {
        doubt = "is read as a name, but it is what a failed formula leaves";
    } else if (!bare.empty() && bare.size() < name.size()) {
        doubt = "has blanks within its quotes, which are part of the name";
    }
    if (doubt != nullptr && doubts_.insert(doubt).second) {
        warn(fmt::format("{} {}", quote(name), doubt), place(cell));
    }
    return name;
}

bool Sheet::could_be_degree(Cell cell) {
    const std::string said = heading(cell);
    const bool is_number = said.find_first_of("0123456789") <= 1 &&
                           said.find_first_not_of("0123456789.,/+-e% ") == std::string::npos;
    return is_number || truth_of(said) || input_->find_degree(said) ||
           input_->find_degree(raw(cell));
}

void Sheet::check_title(Row row) {
    if (without_margin(row).size() < 2) return;
    for (const Cell cell : row) {
        if (cell.is_empty() || !could_be_degree(cell) || looks_like_date(heading(cell))) continue;
        fail(without_margin(row)[0],
             fmt::format("this row stands where a title may, but it holds the degree {}; move it "
                         "into its table, mend the rest of it, or delete it",
                         quote(raw(cell))));
    }
}

Degree Sheet::degree(Cell cell) {
    std::string number(text(cell));
    // The apostrophe keeps a blank that is a transducer's last symbol.
    if (!number.starts_with('\'') || input_->lattice()->outputs() == nullptr) {
        number = strip_cell(number);
    }
    if (number.starts_with('\'') && needs_apostrophe(number)) number.erase(0, 1);
    // How spreadsheets show truth values and percentages.
    const bool is_word = !number.empty() && number[0] >= 'A';
    if (const auto truth = is_word ? truth_of(heading(cell)) : std::nullopt;
        truth && !input_->find_degree(number)) {
        // Among costs, TRUE could be the unit or the number 1, so it stays an error.
        const bool is_one_the_unit = input_->find_degree("1") == Degree::one;
        if (is_one_the_unit) return *truth ? Degree::one : Degree::zero;
        number = *truth ? "true" : "false";
    }
    if (number.ends_with('%') && !input_->find_degree(number)) {
        number = std::string(strip_cell(number.substr(0, number.size() - 1))) + "e-2";
    }
    number = settle_marks(cell, std::move(number));
    try {
        return input_->degree(number);
    } catch (const InputError& error) {
        fail(cell,
             error.message() + (looks_like_date(number) ? "; if a spreadsheet made this date of a "
                                                          "fraction, format the cells as text"
                                                        : ""));
    }
}

/// `1,250` and `1.250` each have two readings. The lattice or the other cells may rule one out.
std::string Sheet::settle_marks(Cell cell, std::string number) {
    const char mark = number.find(',') != std::string::npos ? ',' : '.';
    if (!may_group(number, mark)) return number;
    std::string decimal = replace_all(number, ",", ".");
    const std::string whole = replace_all(decimal, ".", "");
    if (mark == ',') return has_decimal(',') || !input_->find_degree(whole) ? decimal : number;
    // Spreadsheets separate with semicolons where the comma is the decimal mark.
    const bool has_commas = has_decimal(',');
    if ((has_commas || (separator_ == ';' && !has_decimal('.'))) && input_->find_degree(whole)) {
        fail(cell,
             fmt::format("{}, so the point in {} may mark thousands; write {}0 or {}",
                         has_commas ? "other cells have decimal commas" : "the file has semicolons",
                         quote(number), replace_all(number, ".", ","), whole));
    }
    return number;
}

/// Whether some cell has `mark` where it cannot set off thousands.
bool Sheet::has_decimal(char mark) {
    std::optional<bool>& known = mark == ',' ? has_decimal_commas_ : has_decimal_points_;
    const auto shows_it = [&](Cell cell) {
        budget_->tick(8 + cell.size);
        if (raw(cell).find(mark) == std::string_view::npos) return false;
        const std::string said = heading(cell);
        return find_mark(said, mark) && !may_group(said, mark);
    };
    for (std::size_t at = 0; !known && at < size(); ++at) {
        const Row row = (*this)[at];
        const bool is_shown = degree_column
                                  ? *degree_column < row.size() && shows_it(row[*degree_column])
                                  : std::ranges::any_of(row, shows_it);
        if (is_shown) known = true;
    }
    known = known.value_or(false);
    return *known;
}

std::string Sheet::comma_advice(Row row) const {
    const auto could_be_one = [&](Cell whole, Cell decimals) {
        return is_digits(raw(whole)) && is_digits(raw(decimals));
    };
    if (separator_ != ',' || std::ranges::adjacent_find(row, could_be_one) == row.end()) return "";
    return "; a decimal comma needs quotes, as in \"0,5\"";
}

}  // namespace brzo::csv
