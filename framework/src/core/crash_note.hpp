/// \file
/// What to tell the user if a plugin crashes now.
#pragma once

#include <string>

namespace brzo {

/// Says what is being done for as long as it lives. One at a time, on one thread.
class CrashNote {
public:
    explicit CrashNote(std::string text);
    CrashNote(const CrashNote&) = delete;
    CrashNote& operator=(const CrashNote&) = delete;
    ~CrashNote();

    /// Null where there is none. Safe in a signal handler.
    static const char* current();

private:
    std::string text_;
};

}  // namespace brzo
