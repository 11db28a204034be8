#include "core/child.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#include <cstring>

namespace brzo {

bool Child::has_ended() {
    int status = 0;
    if (!status_ && waitpid(process_, &status, WNOHANG) != 0) status_ = status;
    return status_.has_value();
}

void Child::kill() {
    if (status_) return;
    ::kill(process_, SIGKILL);
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    status_ = status;
}

int Child::signal() const {
    const int status = status_.value_or(0);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

std::string Child::fate() const {
    if (signal() != 0) return fmt::format("crashed ({})", strsignal(signal()));
    return fmt::format("exited with code {}", WEXITSTATUS(status_.value_or(0)));
}

}  // namespace brzo
