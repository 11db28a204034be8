#include "core/crash_note.hpp"

#include <atomic>

namespace brzo {
namespace {

std::atomic<const char*> current_note{nullptr};

}  // namespace

CrashNote::CrashNote(std::string text) : text_(std::move(text)) {
    current_note = text_.c_str();
}

CrashNote::~CrashNote() {
    current_note = nullptr;
}

const char* CrashNote::current() {
    return current_note;
}

}  // namespace brzo
