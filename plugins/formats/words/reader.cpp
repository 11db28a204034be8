#include "words.hpp"

#include <brzo/outputs.hpp>

namespace brzo::words {
namespace {

Fields fields_of(std::string_view line, const Input& input) {
    const std::size_t tab = line.find('\t');
    if (tab == std::string_view::npos) return {unpadded(line)};
    const Fields fields{unpadded(line.substr(0, tab)), unpadded(line.substr(tab)), true};
    if (const std::size_t more = fields.degree.find('\t'); more != std::string_view::npos) {
        input.fail(unpadded(fields.degree.substr(more)),
                   "a line has a word, a tab and a degree, and this is a further column");
    }
    // No degree has quotes of its own, so these come from a spreadsheet.
    if (!is_quoted(fields.degree) || !is_quoted(fields.word)) return fields;
    const auto inside = [](std::string_view field) { return field.substr(1, field.size() - 2); };
    return {inside(fields.word), inside(fields.degree), true};
}

/// Whether `title` is what people write above a column of degrees.
bool is_heading(std::string_view title, Input& input) {
    const std::vector<std::string> known =
        split("cost count degree freq frequency prob probability score value weight", ' ');
    std::string name = fold_case(title);
    std::erase(name, '"');
    if (name.ends_with('s')) name.pop_back();
    return std::ranges::count(known, name) != 0 && !input.find_degree(title);
}

Degree degree_of(const Fields& fields, bool is_first, Input& input) {
    if (fields.degree.empty()) return Degree::one;
    try {
        return input.degree(fields.degree);
    } catch (const InputError& error) {
        const bool has_digits = fields.degree.find_first_of("0123456789") != std::string::npos;
        Message cause = error.message();
        if (has_digits && !input.is_lattice_chosen()) {
            cause = "the degree " + quote(fields.degree) + " needs a lattice; name one, such as " +
                    mention("lattice", "tropical", "-l") + " for costs";
        }
        const char* advice = "";
        if (fields.word.empty()) {
            advice = "; a line that starts with a tab gives the degree of the empty word";
        } else if (is_digits(fields.word) || is_decimal(fields.word)) {
            advice = "; the word comes first, and then its degree";
        } else if (is_first && !has_digits) {
            advice = "; if this line is a heading, remove it and any title above it";
        }
        throw InputError(cause + advice, error.place());
    }
}

Buffer<Listed> read_list(Input& input) {
    Buffer<Listed> list;
    Doubts doubts(input);
    bool has_empty_word = false;
    bool has_degrees = false;
    input.for_each_line([&](std::string_view line) {
        const Fields fields = fields_of(line, input);
        if (fields.word.empty() && fields.degree.empty()) return;
        const bool is_first = !fields.degree.empty() && !std::exchange(has_degrees, true);
        if (is_first && list.empty() && is_heading(fields.degree, input)) return;
        list.push_back({fields.word, degree_of(fields, is_first, input)});
        if (fields.word.empty() && std::exchange(has_empty_word, true)) {
            input.fail(line,
                       "a second line starts with a tab, which gives the degree of the empty "
                       "word; the words belong in the first column");
        }
        doubts.note(fields);
    });
    doubts.conclude();
    if (!input.is_lattice_chosen() &&
        std::ranges::count(list, Degree::zero, &Listed::degree) != 0) {
        warn("the words of degree 0 are left out; if that is a cost, say so with " +
                 mention("lattice", "tropical", "-l"),
             input.place());
    }
    return list;
}

/// Lets each word write itself as one symbol, before whatever its degree writes.
LatticePtr add_echoes(Buffer<Listed>& list, Input& input) {
    // Without a choice the degrees are zero and one, which every lattice has.
    const LatticePtr lattice = transducer_lattice(
        input, input.is_lattice_chosen() ? input.lattice() : input.host().lattice("tropical"));
    const Outputs& outputs = *lattice->outputs();
    const bool are_weights = lattice != input.lattice();
    for (auto& [word, degree] : list) {
        auto itself = Outputs::String::empty;
        if (!word.empty()) itself = outputs.append(itself, outputs.symbol(word));
        degree = are_weights ? outputs.degree({itself, degree})
                             : lattice->multiply(outputs.degree({itself, Degree::one}), degree);
        input.budget().tick(256 + word.size());
    }
    return lattice;
}

}  // namespace

std::string_view unpadded(std::string_view field) {
    const auto is_plain = [](char c) { return static_cast<signed char>(c) > ' '; };
    if (field.empty() || (is_plain(field.front()) && is_plain(field.back()))) return field;
    constexpr std::string_view mark = "\uFEFF";
    field = strip_cell(field);
    while (field.starts_with(mark)) field = strip_cell(field.substr(mark.size()));
    return field;
}

Automaton read(Input& input) {
    Buffer<Listed> list = read_list(input);
    const LatticePtr lattice =
        input.options().flag("echo") ? add_echoes(list, input) : input.lattice();
    return automaton_of(list, lattice, input.budget());
}

}  // namespace brzo::words
