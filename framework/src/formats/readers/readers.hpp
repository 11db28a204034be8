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
    explicit DegreeReader(LatticePtr lattice) : lattice_(std::move(lattice)) {}

    /// Throws an `InputError` without a place.
    Degree operator()(std::string_view text) {
        if (const auto known = spellings_.find(text)) return degrees_[*known];
        degrees_.push_back(parse_degree(*lattice_, Options(std::string(text))));
        spellings_.insert(text);
        return degrees_.back();
    }

private:
    LatticePtr lattice_;
    Names spellings_;
    std::vector<Degree> degrees_;
};

/// Finishes the automaton. Only a cycle on the empty word can fail there, so the error gets the
/// place of the first such transition.
inline Automaton build(Builder builder, const std::optional<Place>& first_empty_word) {
    try {
        return std::move(builder).build();
    } catch (InputError& error) {
        if (first_empty_word) error.locate(*first_empty_word);
        throw;
    }
}

/// The lattice for a name, a map, or the path of a file with that map, relative to `folder`.
LatticePtr read_lattice(const Options& choice, const std::filesystem::path& folder, Host& host,
                        Budget& budget);

/// The keys of an automaton in YAML or JSON.
const std::vector<std::string>& automaton_keys();

/// Whether YAML and JSON take `letter` for the empty word.
bool is_empty_word(std::string_view letter);

/// An automaton in YAML or JSON, as an edge list or as matrices.
Automaton read_document(Node root, const ReadContext& context);

Automaton read_att(const Source& source, const ReadContext& context);
Automaton read_mata(const Source& source, const ReadContext& context);
Automaton read_ba(const Source& source, const ReadContext& context);
Automaton read_timbuk(const Source& source, const ReadContext& context);

}  // namespace brzo
