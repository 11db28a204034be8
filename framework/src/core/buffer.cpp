#include <brzo/detail/buffer.hpp>

#include "core/standing.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

namespace brzo {
namespace {

/// Up to here a block grows by small pages, since half of a huge one would be much to waste.
constexpr std::size_t small_stretch = 2 * huge_page;
constexpr std::size_t cache_line = 64;

std::size_t round_up(std::size_t size, std::size_t unit) {
    return (size + unit - 1) / unit * unit;
}

bool is_mapped([[maybe_unused]] std::size_t size) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    return false;  // The sanitizers see neither the bounds of a mapping nor its moves.
#else
    return size >= huge_page / 16;
#endif
}

/// Aligning small blocks would gain nothing, and leave scraps on the heap that are never reused.
void* allocate(std::size_t size) {
    constexpr std::size_t worth_aligning = 4096;
    return size < worth_aligning ? std::malloc(size) : std::aligned_alloc(cache_line, size);
}

void* map(void* old_data, std::size_t old_size, std::size_t size) {
    void* data = old_size == 0 ? mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                               : mremap(old_data, old_size, size, MREMAP_MAYMOVE);
    if (data == MAP_FAILED) throw std::bad_alloc();
    if (size > small_stretch) madvise(data, size, MADV_HUGEPAGE);
    return data;
}

/// The first huge page is left out, since most blocks use little of it.
std::int64_t held_by(std::size_t size) {
    return static_cast<std::int64_t>(size - std::min(size, huge_page));
}

}  // namespace

Block::~Block() {
    if (size_ > huge_page) report_bytes(-held_by(size_));
    if (is_mapped(size_)) {
        munmap(data_, size_);
    } else {
        std::free(data_);
    }
}

void Block::grow(std::size_t bytes) {
    if (is_mapped(size_)) {
        // Remapping is cheap, and small steps spare the address space under `ulimit -v`.
        const std::size_t size = round_up(std::max(bytes, size_ + size_ / 4), huge_page);
        data_ = map(data_, size_, size);
        report_bytes(held_by(size) - held_by(size_));
        size_ = size;
        return;
    }
    Block larger;
    std::size_t size = round_up(std::max(bytes, 2 * size_), cache_line);
    if (is_mapped(size)) size = round_up(size, huge_page);
    larger.data_ = is_mapped(size) ? map(nullptr, 0, size) : allocate(size);
    if (larger.data_ == nullptr) throw std::bad_alloc();
    larger.size_ = size;
    report_bytes(held_by(size));
    // What is asked for at once is about to be filled.
    if (is_mapped(size) && bytes == size) prefer_huge_pages(larger.data_, size);
    if (size_ != 0) std::memcpy(larger.data_, data_, size_);
    swap(larger);
}

void* Block::take_page(std::size_t bytes) {
    taken_ = std::max(taken_, small_stretch);
    if (!is_mapped(size_) || taken_ >= std::min(bytes, size_)) return nullptr;
    return static_cast<char*>(data_) + std::exchange(taken_, taken_ + huge_page);
}

void populate([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
    constexpr std::size_t page = 4096;
    const auto address = reinterpret_cast<std::uintptr_t>(data);
    const std::size_t skipped = round_up(address, page) - address;
    if (bytes >= 16 * page) {
        madvise(static_cast<char*>(data) + skipped, (bytes - skipped) / page * page,
                MADV_POPULATE_WRITE);
    }
#endif
}

void prefer_huge_pages(void* data, std::size_t bytes) {
    const auto address = reinterpret_cast<std::uintptr_t>(data);
    const std::size_t skipped = round_up(address, huge_page) - address;
    if (bytes < skipped + huge_page) return;
    madvise(static_cast<char*>(data) + skipped, (bytes - skipped) / huge_page * huge_page,
            MADV_HUGEPAGE);
}

}  // namespace brzo
