#include "core/supervisor.hpp"

namespace brzo {

std::shared_ptr<Supervisor>& Supervisor::current() {
    thread_local std::shared_ptr<Supervisor> supervisor;
    return supervisor;
}

}  // namespace brzo
