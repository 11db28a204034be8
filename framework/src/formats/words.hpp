#pragma once

#include <brzo/budget.hpp>

namespace brzo {

/// Calls `visit(line)` for each line of a file or of standard input, and `pause()` whenever it is
/// about to wait for more.
void for_each_word(const std::string& path, Budget& budget,
                   const std::function<void(std::string_view)>& visit,
                   const std::function<void()>& pause);

}  // namespace brzo
