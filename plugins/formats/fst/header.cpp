#include "header.hpp"

#include "common/aliases.hpp"
#include "fst.hpp"

#include <brzo/detail/names.hpp>

#include <array>

namespace brzo::fst {
namespace {

bool starts_with_magic(std::string_view bytes, std::int32_t magic) {
    const auto spelt = std::bit_cast<std::array<char, 4>>(magic);
    return bytes.starts_with(std::string_view(spelt.data(), spelt.size()));
}

bool is_archive(std::string_view start) {
    constexpr std::int32_t sorted_table_magic = 2125656924;
    constexpr std::int32_t list_magic = 5656924;
    return starts_with_magic(start, sorted_table_magic) || starts_with_magic(start, list_magic);
}

/// In an archive of Kaldi's, a key and a space come before each automaton. This gives the first
/// automaton and all that follows, or nothing.
std::string_view within_kaldi_archive(std::string_view start) {
    const auto ends_key = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
    const auto key =
        static_cast<std::size_t>(std::ranges::find_if(start, ends_key) - start.begin());
    if (key == 0 || !start.substr(key).starts_with(' ')) return {};
    start.remove_prefix(key + 1);
    if (start.starts_with(std::string_view("\0B", 2))) start.remove_prefix(2);
    return starts_with_magic(start, automaton_magic) ? start : std::string_view();
}

[[noreturn]] void refuse_other_file(Input& input) {
    const std::string_view bytes = input.bytes();
    if (is_archive(bytes)) {
        input.fail({},
                   "this is an archive of OpenFst's (FAR); take its automata out with farextract");
    }
    if (const std::string_view first = within_kaldi_archive(bytes); !first.empty()) {
        constexpr std::size_t longest_types = 48;
        const bool is_lattice = first.substr(0, longest_types).find("lattice") != std::string::npos;
        input.fail({}, fmt::format("this is an archive of Kaldi's {}; take one out with: {} "
                                   "ark:FILE 'scp,p:echo KEY one.fst|'",
                                   is_lattice ? "lattices" : "automata",
                                   is_lattice ? "lattice-to-fst --lm-scale=1 --acoustic-scale=1"
                                              : "fstcopy"));
    }
    if (starts_with_magic(bytes, table_magic)) {
        input.fail({}, "this is a symbol table of OpenFst's, and not an automaton");
    }
    if (bytes.size() < sizeof automaton_magic) {
        input.fail(bytes.substr(bytes.size()), "the file is cut short, in the header");
    }
    input.fail(bytes, "this is not how OpenFst's binary files start; if it is AT&T text, use " +
                          mention("format", "att", "--from"));
}

void read_types(Header& header, Cursor& cursor) {
    const std::string_view type = cursor.string("the header");
    if (type != "vector" && type != "const") {
        cursor.fail(
            fmt::format("this automaton has the type {}, and only vector and const are "
                        "read; convert it with: fstconvert --fst_type=vector",
                        quote(type)));
    }
    header.is_const = type == "const";
    const std::string_view arcs = cursor.string("the header");
    if (arcs.find("lattice") != std::string_view::npos) {
        cursor.fail(fmt::format(
            "this is a lattice of Kaldi's, with arcs of the type {}; convert it with: "
            "lattice-to-fst --lm-scale=1 --acoustic-scale=1 'scp:echo a FILE|' 'scp:echo a a.fst|'",
            quote(arcs)));
    }
    if (arcs != "standard" && arcs != "tropical64" && arcs != "log" && arcs != "log64") {
        cursor.fail(fmt::format(
            "the arcs have the type {}, and only standard, log, log64 and tropical64 are read; "
            "print it with fstprint, make each weight one cost, and read that as AT&T text",
            quote(arcs)));
    }
    header.lattice = arcs.starts_with("log") ? "log" : "tropical";
    header.has_doubles = arcs.ends_with("64");
}

SymbolTable read_table(Cursor& cursor, const Input& input) {
    Budget& budget = input.budget();
    const char* const what = "a symbol table";
    if (cursor.number<std::int32_t>(what) != table_magic) {
        cursor.fail("the header announces a symbol table, but none starts here");
    }
    SymbolTable table{.name = std::string(cursor.string(what))};
    if (table.name.empty()) table.name = unnamed_table;
    table.next_number =
        static_cast<std::uint64_t>(std::max<std::int64_t>(cursor.number<std::int64_t>(what), 0));
    constexpr std::size_t least_bytes = sizeof(std::int32_t) + sizeof(std::int64_t);
    const std::size_t count =
        cursor.fitting(cursor.number<std::int64_t>(what), least_bytes, "symbols");
    Names names;
    while (table.symbols.size() < count) {
        const std::string_view name = cursor.string(what);
        if (names.insert(name, budget) != table.symbols.size()) {
            cursor.fail("the table has the symbol " + quote(name) + " twice");
        }
        const auto key = cursor.number<std::int64_t>(what);
        const auto number = static_cast<std::uint64_t>(key);
        if (key >= 0) table.next_number = std::max(table.next_number, number + 1);
        if (table.symbols.size() == table.symbols.capacity()) {
            budget.reserve(table.symbols.size() * sizeof(SymbolTable::Symbol));
        }
        table.symbols.push_back({std::string(name), number});
        budget.tick(64);
    }
    arcs::remove_aliases(table.symbols, input);
    return table;
}

SymbolTables::Side read_side(bool has_table, Cursor& cursor, const Input& input) {
    if (!has_table) return {.empty_label = "0"};
    SymbolTables::Side side{.table = read_table(cursor, input)};
    const auto first = std::ranges::find(side.table->symbols, 0U, &SymbolTable::Symbol::number);
    if (first != side.table->symbols.end()) side.empty_label = first->name;
    return side;
}

}  // namespace

bool recognizes(std::string_view start) {
    return starts_with_magic(start, automaton_magic) || is_archive(start) ||
           !within_kaldi_archive(start).empty();
}

Header read_header(Cursor& cursor, Input& input) {
    if (!starts_with_magic(input.bytes(), automaton_magic)) refuse_other_file(input);
    const char* const what = "the header";
    cursor.take(sizeof automaton_magic, what);
    Header header;
    read_types(header, cursor);
    const auto version = cursor.number<std::int32_t>(what);
    if (version != vector_version && (!header.is_const || version != 1)) {
        cursor.fail(fmt::format("the version {} of this type is not known", version));
    }
    const auto flags = cursor.number<std::uint32_t>(what);
    header.is_padded = header.is_const && (version == 1 || (flags & is_aligned) != 0);
    cursor.take(sizeof(std::uint64_t), what);  // Properties, which nothing here relies on.
    for (Header::Field* field : {&header.start, &header.states, &header.arcs}) {
        field->value = cursor.number<std::int64_t>(what);
        field->place = cursor.last();
    }
    header.symbols.input = read_side((flags & has_input_table) != 0, cursor, input);
    header.symbols.output = read_side((flags & has_output_table) != 0, cursor, input);
    return header;
}

}  // namespace brzo::fst
