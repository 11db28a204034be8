/// \file
/// The array for everything that grows with the number of states. It is for the framework and
/// its shipped plugins, and may change in any version.
#pragma once

#include <brzo/budget.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace brzo {

constexpr std::size_t huge_page = std::size_t{1} << 21U;

/// Raw memory. A large block grows by remapping its pages, so that it is never copied and never
/// exists twice, and it asks for huge pages, which halves the cost of filling it.
class Block {
public:
    Block() = default;
    Block(Block&& other) noexcept { swap(other); }
    Block& operator=(Block&& other) noexcept {
        Block(std::move(other)).swap(*this);
        return *this;
    }
    ~Block();

    [[nodiscard]] void* data() const { return data_; }
    [[nodiscard]] std::size_t size() const { return size_; }

    /// Grows to at least `bytes`, keeping the contents. The new part is not initialized.
    void grow(std::size_t bytes);

    /// The next huge page within the first `bytes` that this has not returned yet, or null.
    void* take_page(std::size_t bytes);

private:
    void swap(Block& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(taken_, other.taken_);
    }

    void* data_ = nullptr;
    std::size_t size_ = 0;
    std::size_t taken_ = 0;
};

/// A vector of plain data in a `Block`. Unlike `std::vector` it leaves new items uninitialized.
template <class T>
class Buffer {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    // What `std::priority_queue` asks of its container.
    using value_type = T;
    using size_type = std::size_t;
    using reference = T&;
    using const_reference = const T&;

    Buffer() = default;
    Buffer(Buffer&& other) noexcept
        : block_(std::move(other.block_)), size_(std::exchange(other.size_, 0)) {}
    Buffer& operator=(Buffer&& other) noexcept {
        block_ = std::move(other.block_);
        size_ = std::exchange(other.size_, 0);
        return *this;
    }
    ~Buffer() = default;

    /// `size` uninitialized items, if the budget has room for them.
    Buffer(std::size_t size, Budget& budget) {
        budget.reserve(size * sizeof(T));
        resize(size);
    }

    /// `size` copies of `value`, if the budget has room for them.
    Buffer(std::size_t size, T value, Budget& budget) : Buffer(size, budget) {
        // In pieces, since filling gigabytes takes longer than a run may overstay.
        constexpr std::size_t piece = std::size_t{1} << 20U;
        for (std::size_t at = 0; at < size; at += piece) {
            const std::size_t count = std::min(piece, size - at);
            std::fill_n(data() + at, count, value);
            budget.tick(count / 4);
        }
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    T* data() { return static_cast<T*>(block_.data()); }
    [[nodiscard]] const T* data() const { return static_cast<const T*>(block_.data()); }
    T* begin() { return data(); }
    T* end() { return data() + size_; }
    [[nodiscard]] const T* begin() const { return data(); }
    [[nodiscard]] const T* end() const { return data() + size_; }
    T& operator[](std::size_t at) { return data()[at]; }
    const T& operator[](std::size_t at) const { return data()[at]; }
    [[nodiscard]] const T& front() const { return data()[0]; }
    T& back() { return data()[size_ - 1]; }
    [[nodiscard]] const T& back() const { return data()[size_ - 1]; }

    void clear() { size_ = 0; }

    void resize(std::size_t size) {
        if (size * sizeof(T) > block_.size()) block_.grow(size * sizeof(T));
        size_ = size;
    }

    /// Adds `count` items and returns the first.
    T* extend(std::size_t count) {
        resize(size_ + count);
        return end() - count;
    }

    /// Adds to `pages` the huge pages that it has grown into since the last call, and so many more.
    void list_new_pages(std::size_t ahead, std::vector<void*>& pages) {
        while (void* const page = block_.take_page(size_ * sizeof(T) + ahead * huge_page)) {
            pages.push_back(page);
        }
    }

    void push_back(T value) { *extend(1) = value; }
    void pop_back() { --size_; }
    void append(std::span<const T> items) {
        std::copy(items.begin(), items.end(), extend(items.size()));
    }

private:
    Block block_;
    std::size_t size_ = 0;
};

/// Asks for huge pages for memory that is about to be filled.
void prefer_huge_pages(void* data, std::size_t bytes);

/// Has the system supply the pages of memory that is about to be filled.
void populate(void* data, std::size_t bytes);

/// An empty `std::vector` with room for `size` items, for the arrays that Boost.Graph takes over.
template <class T>
std::vector<T> reserved_vector(std::size_t size, Budget& budget) {
    budget.reserve(size * sizeof(T));
    std::vector<T> items;
    items.reserve(size);
    prefer_huge_pages(items.data(), size * sizeof(T));
    return items;
}

}  // namespace brzo
