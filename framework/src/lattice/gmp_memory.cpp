#include "lattice/gmp_memory.hpp"

#include <gmp.h>

#include <cstdlib>
#include <exception>
#include <new>

namespace brzo {
namespace {

thread_local bool gmp_has_thrown = false;

void* reallocate_limbs(void* limbs, std::size_t /*old_size*/, std::size_t size) {
    if (void* const moved = std::realloc(limbs, size)) return moved;
    gmp_has_thrown = true;
    throw std::bad_alloc();
}

void* allocate_limbs(std::size_t size) {
    return reallocate_limbs(nullptr, 0, size);
}

void free_limbs(void* limbs, std::size_t /*size*/) {
    // GMP does not expect a throw, and may leave its result pointing at limbs that it has freed.
    // So the numbers that the unwinding destroys are leaked.
    if (!gmp_has_thrown || std::uncaught_exceptions() == 0) std::free(limbs);
}

}  // namespace

void make_gmp_throw() {
    mp_set_memory_functions(allocate_limbs, reallocate_limbs, free_limbs);
}

}  // namespace brzo
