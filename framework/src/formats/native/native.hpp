/// \file
/// Automata and lattices in YAML and JSON, in files of their own or within a pipeline.
#pragma once

#include "formats/document/document.hpp"
#include "formats/input.hpp"

namespace brzo {

/// What reading a document needs besides its text.
struct ReadContext {
    /// Where the files are that it names.
    std::filesystem::path folder;
    /// Overrides its lattice.
    LatticePtr lattice;
    Host* host;
    Budget* budget;
    /// Nothing said that it is YAML.
    bool is_guess = false;
    /// Has `syntax` and `open`, for a document that lacks those keys.
    Options settings{};
};

/// The lattice for a name, a map, or the path of a file with that map, relative to `folder`.
LatticePtr read_lattice(const Options& choice, const std::filesystem::path& folder, Host& host,
                        Budget& budget);

/// The keys of an automaton.
const std::vector<std::string>& automaton_keys();

/// An automaton as an edge list, as matrices or as an expression.
Automaton read_document(Node root, const ReadContext& context);

/// The automaton of a map that has the key `expression`.
Automaton read_expression(const Fields& fields, const LatticePtr& lattice,
                          const ReadContext& context);

/// `automaton`, which `fields` list, with the key `open` applied. Refuses the key `syntax`.
Automaton with_open_key(const Automaton& automaton, const Fields& fields, Budget& budget);

void write_document(const Automaton& automaton, Output& output, Document::Syntax syntax);

}  // namespace brzo
