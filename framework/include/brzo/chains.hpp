/// \file
/// Another name for `infinity.hpp`, which released programs use.
#pragma once

#include <brzo/infinity.hpp>
