/// \file
/// A reader for each format. All throw `InputError` with the place and the cause.
#pragma once

#include "core/names.hpp"
#include "formats/document/document.hpp"

#include <brzo/files.hpp>

namespace brzo {

/// What a reader needs besides the text.
struct ReadContext {
    /// The file being read, for finding those that it names.
    std::filesystem::path path;
    LoadOptions options;
    Host* host;
    Budget* budget;

    /// The lattice that the user chose, else that of a file without weights.
    [[nodiscard]] LatticePtr lattice() const {
        return options.lattice ? options.lattice : host->lattice("boolean");
    }
};

/// Parses each distinct spelling of a degree only once.
class DegreeReader {
public:
    DegreeReader(LatticePtr lattice, Budget& budget)
        : lattice_(std::move(lattice)), budget_(&budget) {}

    /// Throws an `InputError` without a place.
    Degree operator()(std::string_view text);

    /// Nothing where `text` is no degree.
    std::optional<Degree> find(std::string_view text);

private:
    LatticePtr lattice_;
    Budget* budget_;
    Names spellings_;
    Buffer<Degree> degrees_;
};

/// Finishes the automaton. Only a cycle on the empty word can fail there, so the error gets the
/// place of the first such transition.
Automaton build(Builder builder, const std::optional<Place>& first_empty_word);

/// Whether YAML, JSON and CSV take `letter` for the empty word.
bool is_empty_word(std::string_view letter);

/// Whether `letter` is one of the other ways in which people write the empty word.
bool looks_like_empty_word(std::string_view letter);

/// The lattice for a name, a map, or the path of a file with that map, relative to `folder`.
LatticePtr read_lattice(const Options& choice, const std::filesystem::path& folder, Host& host,
                        Budget& budget);

/// The name of the format that the first lines of `source` show, and else `yaml`.
std::string_view guess_format(const Source& source);

/// The keys of an automaton in YAML or JSON.
const std::vector<std::string>& automaton_keys();

/// An automaton in YAML or JSON, as an edge list, as matrices or as an expression.
Automaton read_document(Node root, const ReadContext& context);

/// The automaton of a map that has the key `expression`.
Automaton read_expression(const Fields& fields, const LatticePtr& lattice, Budget& budget);

Automaton read_att(const Source& source, const ReadContext& context);
Automaton read_mata(const Source& source, const ReadContext& context);
Automaton read_ba(const Source& source, const ReadContext& context);
Automaton read_timbuk(const Source& source, const ReadContext& context);
Automaton read_jflap(const Source& source, const ReadContext& context);
Automaton read_csv(const Source& source, const ReadContext& context);

}  // namespace brzo
