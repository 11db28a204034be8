#include "cli/heap.hpp"

#include "core/machine.hpp"

#include <brzo/detail/buffer.hpp>

#include <malloc.h>

namespace brzo {
namespace {

/// Small pages cost several times as much for each byte, which comes to a sixth of a run of 50 ms.
/// So the heap gets a free stretch of huge ones, which count only once they are touched.
void start_with_huge_pages() {
    constexpr std::size_t stretch = std::size_t{64} << 20U;
    // The smallest runs would not fill a huge page.
    constexpr std::size_t small_start = std::size_t{512} << 10U;
    constexpr int usual_mappings = 1 << 16;
    if (mallopt(M_MMAP_MAX, 0) != 1) return;  // It is another allocator.
    char* const start = static_cast<char*>(std::malloc(stretch));
    // The heap would give the stretch back if nothing lay behind it.
    [[maybe_unused]] static void* volatile const behind = std::malloc(small_start / 2);
    if (start != nullptr) prefer_huge_pages(start + small_start, stretch - small_start);
    std::free(start);
    mallopt(M_MMAP_MAX, usual_mappings);
    // Any setting stops these two from adapting.
    mallopt(M_MMAP_THRESHOLD, huge_page);
    mallopt(M_TRIM_THRESHOLD, 2 * huge_page);
}

}  // namespace

void arrange_heap() {
    if (address_space_is_limited()) {
        mallopt(M_ARENA_MAX, 1);  // Each thread's own heap would take 64 MiB of it.
    } else {
        start_with_huge_pages();
    }
}

}  // namespace brzo
