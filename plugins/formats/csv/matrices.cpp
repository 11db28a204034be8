/// \file
/// Vectors and matrices in a spreadsheet.
#include "csv.hpp"

#include <brzo/detail/names.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace brzo::csv {
namespace {

struct Matrix {
    Cell letter;
    /// The states above its columns, if they are named. Then each row starts with a name too.
    Row names;
    std::size_t first_row;
};

class MatrixReader {
public:
    MatrixReader(Sheet& sheet, Input& input) : sheet_(&sheet), draft_(sheet, input) {}

    Automaton read() && {
        size_ = count_states();
        for (std::size_t at = 0; at < sheet_->size();) at = survey(at);
        const Row initial = degrees_after("initial", initial_);
        const Row final = degrees_after("final", final_);
        name_states();
        for (std::uint32_t at = 0; at < size_; ++at) {
            draft_.builder.add_initial(State{at}, degree(initial[at]));
            draft_.builder.add_final(State{at}, degree(final[at]));
        }
        Names letters;
        for (const Matrix& matrix : matrices_) {
            const std::size_t known = letters.size();
            if (letters.insert(sheet_->name(matrix.letter)) < known) {
                sheet_->fail(matrix.letter, "this letter has a matrix already");
            }
            read_matrix(matrix);
        }
        draft_.builder.sort_alphabet();
        return std::move(draft_.builder).build();
    }

private:
    /// Without its margin, since blocks may stand anywhere. Empty below the last row.
    [[nodiscard]] Row row(std::size_t at) const {
        return at < sheet_->size() ? without_margin((*sheet_)[at]) : Row();
    }

    [[nodiscard]] bool starts_with(Row cells, std::string_view key) const {
        return !cells.empty() && sheet_->heading(cells[0]) == key;
    }

    /// A letter of that name stands alone, so it is not taken for the vector.
    [[nodiscard]] bool is_vector(Row cells, std::string_view key) const {
        return starts_with(cells, key) && (cells.size() > 1 || size_ == 0);
    }

    [[nodiscard]] std::size_t count_states() const {
        for (std::size_t at = 0; at < sheet_->size(); ++at) {
            const bool is_key = starts_with(row(at), "initial") || starts_with(row(at), "final");
            if (is_key && row(at).size() > 1) return row(at).size() - 1;
        }
        return 0;
    }

    bool are_degrees(Row cells) {
        return !cells.empty() && std::ranges::all_of(cells, [&](Cell cell) {
            return cell.is_empty() || sheet_->could_be_degree(cell);
        });
    }

    /// Whether the row `at` starts with one of `names`.
    [[nodiscard]] bool is_named_row(std::size_t at, Row names) const {
        if (row(at).empty()) return false;
        const std::string name = sheet_->name(row(at)[0]);
        return std::ranges::any_of(names, [&](Cell cell) { return sheet_->name(cell) == name; });
    }

    /// The matrix that seems to start in the row `at`.
    std::optional<Matrix> matrix_at(std::size_t at) {
        const Row first = row(at);
        const Row second = row(at + 1);
        if (first.size() > 1) {
            if (!is_named_row(at + 1, first.subspan(1))) return std::nullopt;
            return Matrix{first[0], first.subspan(1), at + 1};
        }
        if (size_ == 0) return std::nullopt;
        if (second.size() == size_ && row(at + 2).size() == size_ + 1 &&
            is_named_row(at + 2, second) && (size_ > 1 || !are_degrees(second))) {
            return Matrix{first[0], second, at + 2};
        }
        return are_degrees(second) ? std::optional(Matrix{first[0], {}, at + 1}) : std::nullopt;
    }

    /// Notes what starts in the row `at`, and returns the row after that.
    std::size_t survey(std::size_t at) {
        const Row cells = row(at);
        for (const auto& [key, vector] : {std::pair("initial", &initial_), {"final", &final_}}) {
            if (!vector->empty() || !is_vector(cells, key)) continue;
            *vector = cells;
            return at + 1;
        }
        const bool is_first = initial_.empty() && final_.empty() && matrices_.empty();
        std::optional<Matrix> matrix = matrix_at(at);
        if (!matrix && heads_vectors(at)) {
            names_ = cells.last(size_);
            return at + 1;
        }
        const bool is_title = is_first && !matrix && (cells.size() == 1 || !are_degrees(cells));
        if (is_title) {
            sheet_->check_title(cells);
            return at + 1;
        }
        if (size_ == 0 && cells.size() > 1) {
            sheet_->fail(cells[0], "the degrees of 'initial' and 'final' stand beside those words");
        }
        if (!matrix && cells.size() == 1) matrix = {cells[0], {}, at + 1};
        if (!matrix) {
            sheet_->fail(cells[0],
                         fmt::format("expected a letter, alone above its matrix or in the "
                                     "corner of one whose states are named; a matrix has {}",
                                     counted(size_, "row")));
        }
        check_height(*matrix);
        matrices_.push_back(*matrix);
        return matrix->first_row + size_;
    }

    void check_height(const Matrix& matrix) {
        for (std::size_t at = 0; at < size_; ++at) {
            const Row cells = row(matrix.first_row + at);
            const bool is_next_letter =
                matrix.names.empty() && cells.size() == 1 && size_ > 1 && !are_degrees(cells);
            if (!cells.empty() && !is_next_letter) continue;
            sheet_->fail(matrix.letter,
                         fmt::format("the matrix of {} has {}, but the automaton has {}",
                                     quote(sheet_->name(matrix.letter)), counted(at, "row"),
                                     counted(size_, "state")));
        }
    }

    /// Whether the row `at` has a name right above each degree of the first vector.
    [[nodiscard]] bool heads_vectors(std::size_t at) const {
        const Row below = row(at + 1);
        return size_ > 0 && initial_.empty() && final_.empty() &&
               (is_vector(below, "initial") || is_vector(below, "final")) &&
               (*sheet_)[at].size() == (*sheet_)[at + 1].size() && row(at).size() >= size_;
    }

    void check_length(Row cells, std::size_t count, std::string_view noun) const {
        if (count == size_) return;
        sheet_->fail(
            cells[0],
            fmt::format("this row has {}, but the automaton has {}{}", counted(count, noun),
                        counted(size_, "state"),
                        count > size_ ? sheet_->comma_advice(cells)
                                      : "; the cells at both ends of a row must be filled"));
    }

    [[nodiscard]] Row degrees_after(std::string_view key, Row vector) const {
        if (vector.empty()) {
            sheet_->fail(row(0)[0],
                         fmt::format("the row '{}' is missing, with a degree for each state", key));
        }
        check_length(vector, vector.size() - 1, "degree");
        return vector.subspan(1);
    }

    /// The first names in the file give the order of the states.
    void name_states() {
        for (const Matrix& matrix : matrices_) {
            if (names_.empty()) names_ = matrix.names;
        }
        if (!names_.empty()) check_length(names_, names_.size(), "name");
        for (std::size_t at = 0; at < size_; ++at) {
            if (!names_.empty() && names_[at].is_empty()) {
                sheet_->fail(names_[at], "this column needs the name of its state");
            }
            const std::string name =
                names_.empty() ? fmt::format("q{}", at) : sheet_->name(names_[at]);
            if (index(draft_.builder.state(name)) < at) {
                sheet_->fail(names_[at], "this state is named twice");
            }
        }
    }

    /// The state that `cell` names, which must not be among those `seen`.
    State state(Cell cell, std::vector<bool>& seen) {
        const std::string name = sheet_->name(cell);
        if (!draft_.builder.has_state(name)) {
            sheet_->fail(cell, fmt::format("{} is not among the states named in line {}",
                                           quote(name), sheet_->place(names_[0]).line));
        }
        const State state = draft_.builder.state(name);
        if (seen[index(state)]) sheet_->fail(cell, "this state is named twice");
        seen[index(state)] = true;
        return state;
    }

    Degree degree(Cell cell) { return cell.is_empty() ? empty_cell(cell) : sheet_->degree(cell); }

    Degree empty_cell(Cell near) {
        if (!std::exchange(has_empty_cells_, true)) {
            warn("an empty cell is read as the lattice's zero, as in this row",
                 sheet_->place(near));
        }
        return Degree::zero;
    }

    void read_matrix(const Matrix& matrix) {
        const bool is_named = !matrix.names.empty();
        if (is_named) check_length(matrix.names, matrix.names.size(), "name");
        const std::optional<Letter> letter = draft_.letter(matrix.letter);
        std::vector<State> targets(size_);
        std::vector<bool> seen(size_);
        for (std::uint32_t at = 0; at < size_; ++at) {
            targets[at] = is_named ? state(matrix.names[at], seen) : State{at};
        }
        seen.assign(size_, false);
        for (std::uint32_t at = 0; at < size_; ++at) {
            const Row cells = row(matrix.first_row + at);
            const State source = is_named ? state(cells[0], seen) : State{at};
            const Row degrees = cells.subspan(is_named ? 1 : 0);
            // Only a name shows where a row starts whose cells may be empty.
            if (is_named && degrees.size() < size_) {
                empty_cell(cells[0]);
            } else {
                check_length(cells, degrees.size(), "degree");
            }
            for (std::size_t column = 0; column < degrees.size(); ++column) {
                draft_.add(source, letter, targets[column], degree(degrees[column]));
            }
        }
    }

    Sheet* sheet_;
    Draft draft_;
    std::size_t size_ = 0;
    Row initial_;
    Row final_;
    Row names_;
    Buffer<Matrix> matrices_;
    bool has_empty_cells_ = false;
};

}  // namespace

Automaton read_matrices(Sheet& sheet, Input& input) {
    return MatrixReader(sheet, input).read();
}

}  // namespace brzo::csv
