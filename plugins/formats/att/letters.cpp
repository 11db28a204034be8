#include "letters.hpp"

#include "att.hpp"
#include "common/aliases.hpp"
#include "lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>

namespace brzo::att {
namespace {

std::vector<SymbolTable::Symbol> read_symbols(Input& input) {
    std::vector<SymbolTable::Symbol> symbols;
    input.for_each_line([&](std::string_view text) {
        const Line line = words_of(text);
        std::uint64_t number = 0;
        if (line.size() != 2 || !is_digits(line[1]) ||
            std::from_chars(line[1].begin(), line[1].end(), number).ec != std::errc{}) {
            input.fail(text, "expected a symbol and its number");
        }
        symbols.push_back({std::string(line[0]), number});
    });
    return symbols;
}

/// Whether `label` is like `@P.CASE.GEN@`.
bool is_flag_diacritic(std::string_view label) {
    return label.size() > 4 && label[0] == '@' && label[2] == '.' &&
           std::string_view("PNRDCUE").find(label[1]) != std::string_view::npos &&
           label.ends_with('@');
}

bool is_k2_label(std::string_view label) {
    return is_digits(label) || label == k2_final;
}

bool is_other_greek(std::string_view label) {
    return label.size() == 2 && label >= "Ά" && label <= "ώ" && label != "ε";
}

Message for_k2() {
    return "; for k2's text, use " + mention("dialect", "k2");
}

std::optional<std::filesystem::path> first_file(
    std::initializer_list<std::filesystem::path> paths) {
    for (const std::filesystem::path& path : paths) {
        if (std::error_code error; std::filesystem::is_regular_file(path, error)) return path;
    }
    return std::nullopt;
}

class SymbolFinder {
public:
    SymbolFinder(const Labels& labels, Input& input)
        : labels_(labels.all()),
          input_(&input),
          budget_(&input.budget()),
          dialect_(dialect_of(input.options())),
          has_pairs_(input.options().flag("pairs")) {}

    Symbols find(const SymbolSearch& search) && {
        if (search.table) read_table(*search.table);
        const bool by_number = are_numbers();
        for (const std::string_view label : labels_) {
            budget_->tick(64 + label.size());
            const auto& table = by_number ? by_number_ : by_name_;
            const std::string key = by_number ? std::string(number_of(label)) : name_of(label);
            const auto known = table.find(key);
            if (known == table.end() && search.table && !is_epsilon(label, dialect_)) {
                refuse_unlisted(label, search);
            }
            found_.of_label.push_back(known != table.end() ? known->second : label_named(key));
            if (found_.of_label.back() == arcs::empty) note_empty(label);
            if (is_wildcard(label) && has_pairs_) {
                doubt(label, "this stands for any other symbol, and is read as one letter");
            }
        }
        for (const std::string& name : search.more) add(name);
        // A table says what its symbols are, as `alphabet` does in YAML.
        if (!search.table) question_labels(by_number);
        list_names(!search.table);
        return std::move(found_);
    }

private:
    /// Within a pair the two wildcards differ.
    [[nodiscard]] std::string name_of(std::string_view label) const {
        return is_wildcard(label) && !has_pairs_ ? std::string(any_other_letter) : to_letter(label);
    }

    [[noreturn]] void refuse_unlisted(std::string_view label, const SymbolSearch& search) const {
        Message cause =
            fmt::format("the label {} is not in {}", quote(label), search.table.value().string());
        if (label == k2_final) {
            cause += for_k2();
        } else if (search.is_table_borrowed) {
            cause += "; name the table of the outputs with " + mention("output-symbols");
        }
        input_->fail(label, cause);
    }

    void note_empty(std::string_view label) {
        if (label != k2_final && found_.side.empty_label.empty()) found_.side.empty_label = label;
    }

    void list_names(bool sorts) {
        std::vector<std::uint32_t> order(names_.size());
        std::iota(order.begin(), order.end(), 0);
        const auto name = [&](std::uint32_t id) { return budget_->tick(), names_[id]; };
        if (sorts) std::ranges::sort(order, {}, name);
        std::vector<arcs::Label> places(order.size() + 1, arcs::empty);
        found_.names = reserved_vector<std::string>(places.size(), *budget_);
        found_.names.emplace_back(arcs::epsilon);
        for (const std::uint32_t id : order) {
            places[id + 1] = static_cast<arcs::Label>(found_.names.size());
            found_.names.emplace_back(name(id));
        }
        for (arcs::Label& label : found_.of_label) label = places[label];
    }

    [[nodiscard]] std::string_view number_of(std::string_view label) const {
        if (label == k2_final) return "0";
        return dialect_ == Dialect::unknown ? label : plain_number(label);
    }

    arcs::Label add(std::string_view name) { return names_.insert(name, *budget_) + 1; }

    arcs::Label label_named(std::string_view name) {
        return is_epsilon(name, dialect_) ? arcs::empty : add(name);
    }

    void read_table(const std::filesystem::path& path) {
        SymbolTable& table = found_.side.table.emplace();
        // The name tells the host that the user cares for these numbers.
        const auto is_named_by = [&](const char* key) {
            return input_->options().text(key) == path;
        };
        if (is_named_by("symbols") || is_named_by("output-symbols")) {
            table.name = path.filename().string();
        }
        Input& file = input_->open(path);
        std::vector<SymbolTable::Symbol> symbols = read_symbols(file);
        const std::vector<SymbolTable::Symbol> aliases = arcs::remove_aliases(symbols, file);
        std::ranges::sort(symbols, {},
                          [&](const auto& each) { return budget_->tick(), each.number; });
        for (const auto& [label, number] : symbols) {
            budget_->tick(64 + label.size());
            const std::string name = to_letter(label);
            if (number == 0) found_.side.empty_label = label;
            // OpenFst too gives a name only its first number.
            if (!by_name_.contains(name)) table.symbols.push_back({name, number});
            table.next_number = std::max(table.next_number, number + 1);
            const bool is_empty_by_name =
                dialect_ == Dialect::unknown && is_epsilon(name, dialect_);
            if (number != 0 && is_empty_by_name) {
                warn(quote(name) + " is read as the empty word, though its number is not 0; with " +
                         mention("dialect", "openfst") + " it is a letter",
                     {path.string()});
            }
            by_name_[name] = by_number_[std::to_string(number)] =
                number == 0 || is_empty_by_name ? arcs::empty : add(name);
        }
        for (const auto& [label, number] : aliases) {
            budget_->tick(64 + label.size());
            by_name_.emplace(to_letter(label), by_number_.at(std::to_string(number)));
        }
    }

    /// Whether the labels are the numbers of symbols, and not their names.
    [[nodiscard]] bool are_numbers() const {
        if (is_fomas_kin(dialect_)) return false;
        if (dialect_ != Dialect::k2) {
            const auto is_name = [&](std::string_view label) { return by_name_.contains(label); };
            return std::ranges::all_of(labels_, is_digits) &&
                   !std::ranges::all_of(labels_, is_name);
        }
        const auto other = std::ranges::find_if_not(labels_, is_k2_label);
        if (other == labels_.end()) return true;
        input_->fail(*other, "k2's labels are numbers, and this is " + quote(*other));
    }

    void doubt(std::string_view label, const Message& text) const {
        warn(text, input_->place(label));
    }

    /// Warns at the first label that `is_doubtful`, and names it between `before` and `after`.
    void question(const std::function<bool(std::string_view)>& is_doubtful, const Message& after,
                  const std::string& before = {}) const {
        const auto label = std::ranges::find_if(labels_, [&](std::string_view each) {
            budget_->tick(16);
            return is_doubtful(each);
        });
        if (label != labels_.end()) doubt(*label, before + quote(*label) + " " + after);
    }

    void question_labels(bool by_number) const {
        const auto is = [](std::string_view wanted) {
            return [wanted](std::string_view label) { return label == wanted; };
        };
        question(is_flag_diacritic,
                 "are read as letters; remove them first, with foma's 'eliminate flags'",
                 "flag diacritics such as ");
        if (dialect_ == Dialect::foma) {
            question([](std::string_view label) { return to_letter(label) != label; },
                     "is HFST's spelling, which foma's text lacks; to write it back for HFST, "
                     "use " +
                         mention("dialect", "hfst"));
        }
        if (is_fomas_kin(dialect_)) return;
        question(looks_like_empty_word,
                 "is read as a letter; if it is the empty word, write <eps>, or name a table that "
                 "numbers it 0 with " +
                     mention("symbols"));
        if (dialect_ != Dialect::unknown) return;
        const Message to_foma = "but to foma it is a letter; say which with " + either_dialect();
        if (by_number) question(is("0"), "is read as the empty word, as in OpenFst, " + to_foma);
        if (std::ranges::all_of(labels_, is_k2_label)) {
            question(is(k2_final),
                     "is read as a letter, but in k2 it enters the final state" + for_k2());
        }
        // These two are the empty word by custom, unless the other labels speak against it.
        const Message as_empty = "is read as the empty word, " + to_foma;
        const bool has_fomas = std::ranges::any_of(
            labels_, [](std::string_view label) { return is_epsilon(label, Dialect::foma); });
        if (has_fomas) question(is("<eps>"), as_empty);
        if (has_fomas || std::ranges::any_of(labels_, is_other_greek)) question(is("ε"), as_empty);
    }

    using Table = std::map<std::string, arcs::Label, std::less<>>;

    std::span<const std::string_view> labels_;
    Input* input_;
    Budget* budget_;
    Dialect dialect_;
    bool has_pairs_;
    /// The symbols other than the empty one, in order of arrival.
    Names names_;
    Symbols found_;
    Table by_name_;
    Table by_number_{{"0", arcs::empty}};
};

}  // namespace

std::optional<std::filesystem::path> find_symbols(const Input& input) {
    if (std::string named = input.options().text("symbols"); !named.empty()) return named;
    if (input.path() == "-") return std::nullopt;
    std::filesystem::path other = input.path();
    if (other.extension() == ".gz") other.replace_extension();
    return first_file({symbols_beside(input.path()), symbols_beside(other),
                       std::filesystem::path(other).replace_extension(".syms")});
}

std::optional<std::filesystem::path> find_output_symbols(const Input& input) {
    if (std::string named = input.options().text("output-symbols"); !named.empty()) return named;
    if (input.path() == "-") return std::nullopt;
    return first_file({output_symbols_beside(input.path())});
}

Symbols symbols_of(const Labels& labels, const SymbolSearch& search, Input& input) {
    return SymbolFinder(labels, input).find(search);
}

bool is_wildcard(std::string_view label) {
    return label == any_other_letter || label == "@_UNKNOWN_SYMBOL_@";
}

}  // namespace brzo::att
