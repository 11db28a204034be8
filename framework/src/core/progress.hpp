/// \file
/// How a front end watches the budgets.
#pragma once

#include <functional>
#include <string>

namespace brzo {

/// Has `show` called a few times a second during long runs, from any one thread at a time.
/// Set it before the work starts; an empty function turns it off.
void watch_progress(std::function<void(const std::string&)> show);

/// Passes `text` to the function that watches, if there is one.
void show_progress(const std::string& text);

/// Throws `Interrupted` after Ctrl-C. For loops that have no budget.
void check_interrupted();

}  // namespace brzo
