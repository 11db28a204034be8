#include "formats/readers/att_letters.hpp"

#include "automaton/alphabets.hpp"
#include "core/warning.hpp"
#include "formats/att_labels.hpp"
#include "formats/readers/att_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace brzo::att {
namespace {

/// The names of a symbol table, by number.
std::map<std::uint64_t, std::string> read_symbols(const Source& source, Budget& budget) {
    std::map<std::uint64_t, std::string> symbols;
    source.for_each_line(budget, [&](std::string_view text) {
        const Line line = words_of(text);
        std::uint64_t number = 0;
        if (line.size() != 2 || !is_digits(line[1]) ||
            std::from_chars(line[1].begin(), line[1].end(), number).ec != std::errc{}) {
            source.fail(text, "expected a symbol and its number");
        }
        if (!symbols.emplace(number, line[0]).second) {
            source.fail(line[1], "this number is given twice");
        }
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

class LetterFinder {
public:
    LetterFinder(const Labels& labels, const Source& source, const ReadContext& context,
                 Builder& builder)
        : labels_(labels.all()),
          source_(&source),
          budget_(context.budget),
          dialect_(context.options.dialect),
          builder_(&builder) {}

    std::vector<std::optional<Letter>> find(const std::optional<std::filesystem::path>& symbols) {
        if (symbols) read_table(*symbols);
        const bool by_number = are_numbers();
        std::vector<std::optional<Letter>> letters;
        for (const std::string_view label : labels_) {
            budget_->tick(64 + label.size());
            const auto& table = by_number ? by_number_ : by_name_;
            const std::string key = by_number ? std::string(number_of(label)) : name_of(label);
            const auto known = table.find(key);
            if (known == table.end() && symbols && !is_epsilon(label, dialect_)) {
                source_->fail(
                    label,
                    fmt::format("the label {} is not in {}{}", quote(label), symbols->string(),
                                label == k2_final ? "; for k2's text, use --dialect k2" : ""));
            }
            letters.push_back(known != table.end() ? known->second : letter_named(key));
            if (is_wildcard(label)) {
                doubt(label, "this stands for any other symbol, and is read as one letter");
            }
        }
        // A table says what its symbols are, as `alphabet` does in YAML.
        if (!symbols) question_labels(by_number);
        return letters;
    }

private:
    static std::string name_of(std::string_view label) {
        return is_wildcard(label) ? std::string(any_other_letter) : to_letter(label);
    }

    [[nodiscard]] std::string_view number_of(std::string_view label) const {
        if (label == k2_final) return "0";
        return dialect_ == Dialect::unknown ? label : plain_number(label);
    }

    std::optional<Letter> letter_named(std::string_view name) {
        if (is_epsilon(name, dialect_)) return std::nullopt;
        return builder_->letter(name);
    }

    void read_table(const std::filesystem::path& path) {
        for (const auto& [number, label] : read_symbols(Source::read(path, *budget_), *budget_)) {
            budget_->tick(64 + label.size());
            const std::string name = to_letter(label);
            const bool is_empty_by_name =
                dialect_ == Dialect::unknown && is_epsilon(name, dialect_);
            if (number != 0 && is_empty_by_name) {
                warn(fmt::format("{} is read as the empty word, though its number is not 0; with "
                                 "--dialect openfst it is a letter",
                                 quote(name)),
                     {path.string()});
            }
            by_name_[name] = by_number_[std::to_string(number)] =
                number == 0 || is_empty_by_name ? std::nullopt
                                                : std::optional(builder_->letter(name));
        }
    }

    /// Whether the labels are the numbers of symbols, and not their names.
    [[nodiscard]] bool are_numbers() const {
        if (dialect_ == Dialect::foma) return false;
        if (dialect_ != Dialect::k2) {
            const auto is_name = [&](std::string_view label) { return by_name_.contains(label); };
            return std::ranges::all_of(labels_, is_digits) &&
                   !std::ranges::all_of(labels_, is_name);
        }
        const auto other = std::ranges::find_if_not(labels_, is_k2_label);
        if (other == labels_.end()) return true;
        source_->fail(*other, "k2's labels are numbers, and this is " + quote(*other));
    }

    void doubt(std::string_view label, const std::string& text) const {
        warn(text, source_->place(label));
    }

    /// Warns at the first label that `is_doubtful`. In `text`, `{}` stands for it.
    void question(const std::function<bool(std::string_view)>& is_doubtful,
                  std::string_view text) const {
        const auto label = std::ranges::find_if(labels_, [&](std::string_view each) {
            budget_->tick(16);
            return is_doubtful(each);
        });
        if (label != labels_.end()) doubt(*label, fmt::format(fmt::runtime(text), quote(*label)));
    }

    void question_labels(bool by_number) const {
        const auto is = [](std::string_view wanted) {
            return [wanted](std::string_view label) { return label == wanted; };
        };
        question(is_flag_diacritic,
                 "flag diacritics such as {} are read as letters; remove them first, with foma's "
                 "'eliminate flags'");
        if (dialect_ == Dialect::foma) return;
        question(looks_like_empty_word,
                 "{} is read as a letter; if it is the empty word, write <eps>, or name a table "
                 "that numbers it 0 with --symbols");
        if (dialect_ != Dialect::unknown) return;
        if (by_number) {
            question(is("0"),
                     "{} is read as the empty word, as in OpenFst, but to foma it is a letter; say "
                     "which with --dialect openfst or --dialect foma");
        }
        if (std::ranges::all_of(labels_, is_k2_label)) {
            question(is(k2_final),
                     "{} is read as a letter, but in k2 it enters the final state; for k2's text, "
                     "use --dialect k2");
        }
        // These two are the empty word by custom, unless the other labels speak against it.
        constexpr std::string_view as_empty =
            "{} is read as the empty word, but to foma it is a letter; say which with "
            "--dialect openfst or --dialect foma";
        const bool has_fomas = std::ranges::any_of(
            labels_, [](std::string_view label) { return is_epsilon(label, Dialect::foma); });
        if (has_fomas) question(is("<eps>"), as_empty);
        if (has_fomas || std::ranges::any_of(labels_, is_other_greek)) question(is("ε"), as_empty);
    }

    using Table = std::map<std::string, std::optional<Letter>, std::less<>>;

    std::span<const std::string_view> labels_;
    const Source* source_;
    Budget* budget_;
    Dialect dialect_;
    Builder* builder_;
    Table by_name_;
    Table by_number_{{"0", std::nullopt}};
};

}  // namespace

std::optional<std::filesystem::path> find_symbols(const ReadContext& context) {
    if (!context.options.symbols.empty()) return context.options.symbols;
    if (context.path == "-") return std::nullopt;
    std::filesystem::path other = context.path;
    for (const auto& path : {symbols_beside(context.path), other.replace_extension(".syms")}) {
        if (std::error_code error; std::filesystem::is_regular_file(path, error)) return path;
    }
    return std::nullopt;
}

std::vector<std::optional<Letter>> letters_of(const Labels& labels,
                                              const std::optional<std::filesystem::path>& symbols,
                                              const Source& source, const ReadContext& context,
                                              Builder& builder) {
    return LetterFinder(labels, source, context, builder).find(symbols);
}

bool is_wildcard(std::string_view label) {
    return label == any_other_letter || label == "@_UNKNOWN_SYMBOL_@";
}

}  // namespace brzo::att
