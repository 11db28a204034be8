#include "common/numbering.hpp"

#include <brzo/detail/names.hpp>

#include <limits>

namespace brzo::arcs {
namespace {

/// Numbers the symbols of the sides that share a table.
class Numberer {
public:
    Numberer(std::optional<SymbolTable> known, std::initializer_list<const Alphabet*> sides,
             const Output& output)
        : table_(std::move(known)), output_(&output) {
        const auto are_numerals = [](const Alphabet* side) {
            return std::all_of(side->begin() + 1, side->end(), is_numeral);
        };
        if (!table_ && std::ranges::all_of(sides, are_numerals)) return;
        const bool is_new = !table_;
        if (is_new) table_ = {.name = "symbols", .symbols = {{std::string(epsilon), 0}}};
        for (const auto& [name, number] : table_->symbols) note(name, number);
        for (const Alphabet* side : sides) keep_numerals(*side, is_new);
        for (const Alphabet* side : sides) add_the_rest(*side);
    }

    [[nodiscard]] Numbering of(const Alphabet& symbols) const {
        Numbering numbering{{0}, table_};
        for (const std::string& symbol : std::span(symbols).subspan(1)) {
            output_->budget().tick(32);
            numbering.numbers.push_back(table_ ? numbers_[names_.find(symbol).value()]
                                               : std::stoul(symbol));
            if (numbering.numbers.back() != 0) continue;
            output_->refuse(
                quote(symbol) + " is a symbol here, but names the empty label in the " +
                "symbol table; rename it" +
                (symbol == epsilon ? ", or use " + mention("keep-epsilon", "true") : ""));
        }
        return numbering;
    }

private:
    /// A number is its own hash.
    static bool is_same(std::uint32_t /*id*/) { return true; }

    void note(const std::string& name, std::uint64_t number) {
        if (names_.insert(name, output_->budget()) == numbers_.size()) numbers_.push_back(number);
        taken_.insert(number, is_same);
        output_->budget().tick(64);
    }

    /// A file may use labels that its table lacks, and then that table stays as it is.
    void keep_numerals(const Alphabet& symbols, bool lists_them) {
        for (const std::string& symbol : std::span(symbols).subspan(1)) {
            if (names_.find(symbol) || !is_numeral(symbol)) continue;
            const std::uint64_t number = std::stoul(symbol);
            if (taken_.find(number, is_same)) continue;
            note(symbol, number);
            if (!lists_them) continue;
            table_->symbols.push_back({symbol, number});
            table_->next_number = std::max(table_->next_number, number + 1);
        }
    }

    void add_the_rest(const Alphabet& symbols) {
        for (const std::string& symbol : std::span(symbols).subspan(1)) {
            if (names_.find(symbol)) continue;
            std::uint64_t& next = table_->next_number;
            while (next == 0 || taken_.find(next, is_same)) ++next;
            note(symbol, table_->add(symbol));
        }
    }

    std::optional<SymbolTable> table_;
    const Output* output_;
    Names names_;
    /// For each of `names_`.
    std::vector<std::uint64_t> numbers_;
    detail::TaggedIdTable<std::uint64_t> taken_;
};

}  // namespace

bool is_numeral(std::string_view symbol) {
    std::int32_t number = 0;
    return is_digits(symbol) && symbol[0] != '0' &&
           std::from_chars(symbol.begin(), symbol.end(), number).ec == std::errc{};
}

std::array<Numbering, 2> number_labels(const Layout& layout, const SymbolTables& known,
                                       bool share_new_table, const Output& output) {
    const Alphabet& inputs = layout.inputs();
    const Alphabet& outputs = layout.outputs();
    const bool is_one = known.input.table == known.output.table;
    if (layout.is_acceptor()) {
        const Numbering both = Numberer(known.input.table, {&inputs}, output).of(inputs);
        return {both, both};
    }
    if (is_one && (known.input.table || share_new_table)) {
        const Numberer both(known.input.table, {&inputs, &outputs}, output);
        return {both.of(inputs), both.of(outputs)};
    }
    return {Numberer(known.input.table, {&inputs}, output).of(inputs),
            Numberer(known.output.table, {&outputs}, output).of(outputs)};
}

}  // namespace brzo::arcs
