#pragma once

#include "pipeline/steps.hpp"

namespace brzo {

Work read_compare(Node settings, bool is_bare, Scope& scope);

}  // namespace brzo
