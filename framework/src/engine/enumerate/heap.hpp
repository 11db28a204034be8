#pragma once

#include "core/buffer.hpp"

namespace brzo {

/// A priority queue in a `Buffer`. `IsLater` tells whether its first item comes after its second.
template <class Item, class IsLater>
class Heap {
public:
    explicit Heap(IsLater is_later) : is_later_(is_later) {}

    [[nodiscard]] bool empty() const { return items_.empty(); }
    [[nodiscard]] const Item& top() const { return items_[0]; }

    void push(Item item) {
        items_.push_back(item);
        std::push_heap(items_.begin(), items_.end(), is_later_);
    }

    Item pop() {
        std::pop_heap(items_.begin(), items_.end(), is_later_);
        const Item item = items_.back();
        items_.resize(items_.size() - 1);
        return item;
    }

private:
    Buffer<Item> items_;
    IsLater is_later_;
};

}  // namespace brzo
