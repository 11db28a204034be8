/// \file
/// A job's operands have one lattice, but `boolean` goes with any, as its zero and its unit.
#pragma once

#include "jobs/session.hpp"

namespace brzo {

/// Null stands for a lattice that is not known yet. Throws `InputError` where there is none.
LatticePtr common_lattice(const LatticePtr& first, const LatticePtr& second);

void bring_to_one_lattice(std::vector<Subject>& operands, Budget& budget);

}  // namespace brzo
