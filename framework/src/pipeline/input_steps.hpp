/// \file
/// The steps that bring automata in, and the parts of their settings that `compare` has too.
#pragma once

#include "experiments/family.hpp"
#include "pipeline/steps.hpp"

#include <brzo/files.hpp>

namespace brzo {

Work read_load(Node settings, bool is_bare, Scope& scope);
Work read_generate(Node settings, bool is_bare, Scope& scope);

/// The lattice that `choice` names, unless the command line overrides it.
LatticePtr lattice_for(const Options& choice, const Scope& scope);
/// What `lattice_for(choice)` gave, as one would type it after `-l`.
std::string spell_lattice(const Options& choice, const Lattice& lattice, const Scope& scope);

/// All but the lattice.
LoadOptions read_load_options(const Fields& fields);

std::vector<std::string> model_keys();
Family read_model(const Options& settings, const Scope& scope);

}  // namespace brzo
