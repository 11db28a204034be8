#include "tables.hpp"

#include "att.hpp"
#include "common/numbering.hpp"
#include "letters.hpp"

#include <fmt/core.h>

#include <numeric>

namespace brzo::att {
namespace {

/// The lines of a symbol table.
class Listing {
public:
    explicit Listing(Budget& budget) : budget_(&budget) {}

    /// Tells whether the line agrees with those before it, and leaves it out if not.
    bool add(std::string_view label, std::uint64_t number) {
        budget_->tick(64);
        if (const auto known = labels_.find(label)) return numbers_[*known] == number;
        if (!taken_.insert(number, [](std::uint32_t) { return true; }).second) return false;
        labels_.insert(label, *budget_);
        numbers_.push_back(number);
        return true;
    }

    [[nodiscard]] bool has(std::uint64_t number) const {
        budget_->tick(16);
        return taken_.find(number, [](std::uint32_t) { return true; }).has_value();
    }

    bool add_all(const Listing& other) {
        for (std::uint32_t id = 0; id < other.labels_.size(); ++id) {
            if (!add(other.labels_[id], other.numbers_[id])) return false;
        }
        return true;
    }

    void write(Output& output, bool by_number) const {
        std::vector<std::uint32_t> order(labels_.size());
        std::iota(order.begin(), order.end(), 0);
        const auto number = [this](std::uint32_t id) { return budget_->tick(), numbers_[id]; };
        if (by_number && !std::ranges::is_sorted(numbers_)) std::ranges::sort(order, {}, number);
        for (const std::uint32_t id : order) output.write(labels_[id], "\t", numbers_[id], "\n");
    }

private:
    Budget* budget_;
    Names labels_;
    Buffer<std::uint64_t> numbers_;
    detail::TaggedIdTable<std::uint64_t> taken_;
};

class Speller {
public:
    Speller(const Automaton& automaton, const arcs::Layout& layout, Output& output)
        : output_(&output),
          dialect_(dialect_of(output.options())),
          is_acceptor_(layout.is_acceptor()),
          has_pairs_(!is_acceptor_ && automaton.lattice()->outputs() == nullptr),
          symbols_{&layout.inputs(), &layout.outputs()} {
        require_fit(*symbols_[0]);
        if (!is_acceptor_) require_fit(*symbols_[1]);
        const auto are_short_numerals = [](const Alphabet* side) {
            return std::all_of(side->begin() + 1, side->end(), [](const std::string& symbol) {
                return arcs::is_numeral(symbol) && symbol.size() <= 9;
            });
        };
        are_own_numbers_ = is(Dialect::k2) && std::ranges::all_of(symbols_, are_short_numerals);
        if (!are_own_numbers_) known_ = automaton.symbols() ? *automaton.symbols() : in_order();
        if (is_acceptor_) leave_one_table();
        for (const std::size_t side : {0U, 1U}) empty_.at(side) = spell_empty(side);
        numberings_ = arcs::number_labels(layout, known_, /*share_new_table=*/true, output);
    }

    std::array<std::vector<std::string>, 2> spell() {
        for (const Alphabet* side : symbols_) question_spaces(*side);
        if (output_->is_stream()) {
            require_no_table();
        } else {
            write_tables();
        }
        return {labels(0), labels(1)};
    }

private:
    [[nodiscard]] bool is(Dialect dialect) const { return dialect_ == dialect; }

    [[nodiscard]] bool fits(const std::string& symbol) const {
        const auto is_control = [](char c) {
            return static_cast<unsigned char>(c) < ' ' && c != '\t';
        };
        if (symbol.empty() || std::ranges::any_of(symbol, is_control)) return false;
        // foma splits at tabs, and reads 1,023 bytes of a line.
        if (is(Dialect::foma) && (symbol.find('\t') != std::string::npos || symbol.size() > 490)) {
            return false;
        }
        if (is_acceptor_ ? !is(Dialect::k2) && !is(Dialect::openfst) && symbol == any_other_letter
                         : !is(Dialect::k2) && has_pairs_ && is_wildcard(symbol)) {
            return true;
        }
        return !is_epsilon(symbol, dialect_) && symbol.find("@_") == std::string::npos &&
               symbol.find("_@") == std::string::npos;
    }

    void require_fit(const Alphabet& side) const {
        for (const std::string& symbol : std::span(side).subspan(1)) {
            output_->budget().tick(16 + symbol.size());
            if (fits(symbol)) continue;
            if (symbol == any_other_letter) {
                output_->refuse(
                    "AT&T text has a letter for any other only in an acceptor for foma or HFST; "
                    "save as YAML");
            }
            output_->refuse(fmt::format(
                "AT&T text cannot hold the letter {}, which is reserved there or would be misread; "
                "rename it, or save as YAML",
                quote(symbol)));
        }
    }

    /// For an automaton that no file has numbered. An acceptor's letters count up from 1.
    [[nodiscard]] SymbolTables in_order() const {
        if (!is_acceptor_) return {};
        SymbolTable table;
        for (const std::string& symbol : std::span(*symbols_[0]).subspan(1)) table.add(symbol);
        return {.input = {table}};
    }

    void leave_one_table() {
        const auto& inputs = known_.input.table;
        const auto& outputs = known_.output.table;
        if (known_.are_of_acceptor && outputs && !output_->is_stream() &&
            (!inputs || inputs->symbols != outputs->symbols)) {
            output_->note(
                "an acceptor's table of outputs is left out; over the lattice transducer it stays");
        }
        known_.output = known_.input;
    }

    /// As it was read, where that will be understood, and else as the dialect has it.
    [[nodiscard]] std::string spell_empty(std::size_t side) const {
        const std::string& was = (side == 0 ? known_.input : known_.output).empty_label;
        const Alphabet& symbols = *symbols_.at(side);
        const bool is_plain =
            is_epsilon(was, dialect_) ||
            (was == "0" && std::all_of(symbols.begin() + 1, symbols.end(), arcs::is_numeral));
        const bool is_listed = fits(was) && was == to_label(was) &&
                               std::ranges::count(symbols, was) == 0 &&
                               (is(Dialect::openfst) || !output_->is_stream());
        const bool is_fomas = is_epsilon(was, Dialect::foma);
        if ((is(Dialect::unknown) || (is(Dialect::openfst) && !is_fomas)) &&
            (is_plain || is_listed)) {
            return was;
        }
        return is(Dialect::openfst) || is(Dialect::k2) ? "<eps>" : "@0@";
    }

    void question_spaces(const Alphabet& side) const {
        const auto spaced = std::ranges::find_if(
            side, [](const std::string& symbol) { return symbol.find(' ') != std::string::npos; });
        if (!is(Dialect::unknown) || spaced == side.end()) return;
        warn(fmt::format("{} is written {}, as HFST reads it; say which tool it is for with ",
                         quote(*spaced), quote(to_label(*spaced))) +
                 either_dialect("hfst", "foma"),
             output_->place());
    }

    void require_no_table() const {
        if (is(Dialect::k2) && !are_own_numbers_) {
            output_->refuse(
                "k2's labels are numbers from 1, so these letters need a symbol table; save to a "
                "file");
        }
        const auto has_zero = [](const Alphabet* side) {
            return std::ranges::count(*side, "0") != 0;
        };
        if (!is_fomas_kin(dialect_) && std::ranges::any_of(symbols_, has_zero)) {
            output_->refuse(
                "without a symbol table, AT&T readers take the letter '0' for the empty word; save "
                "to a file, or use " +
                mention("dialect", "foma"));
        }
    }

    [[nodiscard]] Listing listing(std::size_t side) const {
        const Alphabet& symbols = *symbols_.at(side);
        const auto& [numbers, table] = numberings_.at(side);
        Listing lines(output_->budget());
        lines.add(empty_.at(side), 0);
        for (std::size_t label = 1; label < symbols.size(); ++label) {
            lines.add(to_label(symbols[label]), numbers[label]);
        }
        if (!table) return lines;
        for (const auto& [name, number] : table->symbols) {
            if (!lines.has(number) && fits(name)) lines.add(to_label(name), number);
        }
        return lines;
    }

    void write_tables() const {
        const Listing inputs = listing(0);
        const Listing outputs = is_acceptor_ ? Listing(output_->budget()) : listing(1);
        Listing both(output_->budget());
        // Two tables that were read stay two, since OpenFst compares whole tables.
        const bool is_merged = !is_acceptor_ && known_.input.table == known_.output.table &&
                               both.add_all(inputs) && both.add_all(outputs);
        const bool is_one = is_acceptor_ || is_merged;
        const Listing& first = is_merged ? both : inputs;
        first.write(output_->open(symbols_beside(output_->path())), !are_own_numbers_);
        // One that is left from an earlier file would be read with this.
        const std::filesystem::path second = output_symbols_beside(output_->path());
        if (std::error_code error; !is_one || std::filesystem::exists(second, error)) {
            (is_one ? first : outputs).write(output_->open(second), !are_own_numbers_);
        }
    }

    [[nodiscard]] std::vector<std::string> labels(std::size_t side) const {
        const Alphabet& symbols = *symbols_.at(side);
        std::vector<std::string> texts{is(Dialect::k2) ? "0" : empty_.at(side)};
        for (std::size_t label = 1; label < symbols.size(); ++label) {
            output_->budget().tick(16);
            if (is(Dialect::k2)) {
                texts.push_back(std::to_string(numberings_.at(side).numbers[label]));
            } else {
                texts.push_back(is(Dialect::foma) ? symbols[label] : to_label(symbols[label]));
            }
        }
        return texts;
    }

    Output* output_;
    Dialect dialect_;
    bool is_acceptor_;
    bool has_pairs_;
    /// These arrays have the inputs' first, and then the outputs'.
    std::array<const Alphabet*, 2> symbols_;
    std::array<std::string, 2> empty_;
    std::array<arcs::Numbering, 2> numberings_;
    SymbolTables known_;
    /// For k2, each symbol is its own label.
    bool are_own_numbers_ = false;
};

}  // namespace

std::array<std::vector<std::string>, 2> spell_labels(const Automaton& automaton,
                                                     const arcs::Layout& layout, Output& output) {
    return Speller(automaton, layout, output).spell();
}

}  // namespace brzo::att
