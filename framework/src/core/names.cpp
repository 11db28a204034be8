#include <brzo/detail/names.hpp>

#include "core/hash.hpp"

#include <brzo/detail/bytes.hpp>

namespace brzo {
namespace {

// The two highest bits of a code tell its kind. That of a numbered name then has the length of the
// stem, its first and last byte, the byte after the number if there is one, and the number.
constexpr std::uint64_t decimal_mark = std::uint64_t{1} << 62U;
constexpr std::uint64_t numbered_mark = std::uint64_t{2} << 62U;
constexpr std::uint64_t hashed_mark = std::uint64_t{3} << 62U;
constexpr std::size_t longest_stem = 63;
constexpr std::size_t longest_coded_stem = 2;

std::uint64_t numbered_code(std::string_view stem, std::uint64_t number, std::uint64_t after) {
    const auto byte = [](char c) -> std::uint64_t { return static_cast<unsigned char>(c); };
    const std::uint64_t ends = stem.empty() ? 0 : byte(stem.front()) << 8U | byte(stem.back());
    return numbered_mark | std::uint64_t{stem.size()} << 56U | ends << 40U | after << 32U | number;
}

std::size_t stem_length(std::uint64_t code) {
    return code >> 56U & longest_stem;
}

/// A short name or a decimal, packed with its length. For any other name, a marked hash.
std::uint64_t spelt_code(std::string_view name) {
    using namespace detail;
    const std::uint64_t size = name.size();
    if (size < 8) return size == 0 ? 0 : load_short(name) | size << 56U;
    if (size <= 14) {
        const std::uint64_t head = load_some(name, 0);
        const std::uint64_t tail = load_some(name, size - 8);
        // The digits and "-./" differ in their lower halves.
        if ((bytes_within(head, '-', '9') & bytes_within(tail, '-', '9')) == repeated(0x80)) {
            const std::uint64_t last_six = (tail & repeated(15)) >> 16U;
            return decimal_mark | size << 52U | last_six << 4U | (head & repeated(15));
        }
    }
    return hash_of(std::span(name)) | hashed_mark;
}

/// The number that the `count` bytes of `word` spell, if they are digits with no zero in front.
[[gnu::always_inline]] inline std::optional<std::uint64_t> short_number(std::uint64_t word,
                                                                        std::size_t count) {
    using namespace detail;
    const std::size_t unused = 64 - 8 * count;
    if (bytes_within(word, '0', '9') != repeated(0x80) >> unused) return std::nullopt;
    if ((word & 0xFFU) == '0' && count > 1) return std::nullopt;
    // Neighbours merge into numbers of two digits, then of four, then of eight.
    word = (word & repeated(15)) << unused;
    word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFF;
    return (word * 10000 + (word >> 32U)) & 0xFFFFFFFF;
}

/// That of a name like 12, q12 or [12], and else `spelt_code`.
[[gnu::noinline]] std::uint64_t general_code(std::string_view name) {
    const auto byte = [&](std::size_t at) -> std::uint64_t {
        return static_cast<unsigned char>(name[at]);
    };
    const auto is_digit = [&](std::size_t at) { return byte(at) - '0' <= 9; };
    if (name.size() < 2) return spelt_code(name);
    const bool has_after = !is_digit(name.size() - 1);
    const std::size_t end = name.size() - (has_after ? 1 : 0);
    const std::uint64_t after = has_after ? byte(end) : 0;
    if (has_after && (after == 0 || !is_digit(end - 1))) return spelt_code(name);
    std::size_t stem = 0;
    while (!is_digit(stem)) ++stem;
    if (end - stem > 8 || stem > longest_stem) return spelt_code(name);
    const auto number =
        short_number(detail::load_short({name.data() + stem, end - stem}), end - stem);
    if (!number) return spelt_code(name);
    return numbered_code(name.substr(0, stem), *number, after);
}

/// The same, with the usual names first: numbers, short words, and a byte before a number.
[[gnu::always_inline]] inline std::uint64_t code_of(std::string_view name) {
    const std::uint64_t size = name.size();
    if (size == 0 || size > 8) return general_code(name);
    const std::uint64_t word = detail::load_short(name);
    const std::uint64_t digits = detail::bytes_within(word, '0', '9');
    if (digits == 0) return size < 8 ? word | size << 56U : spelt_code(name);
    if ((digits & 0x80U) != 0) {
        const auto number = short_number(word, size);
        return number ? numbered_mark | *number : general_code(name);
    }
    const auto number = short_number(word >> 8U, size - 1);
    return number ? numbered_code(name.substr(0, 1), *number, 0) : general_code(name);
}

template <class T>
void grow_filled(Buffer<T>& buffer, std::size_t size, T value, Budget* budget) {
    const std::size_t more = size - buffer.size();
    if (budget != nullptr) budget->reserve(more * sizeof(T));
    T* const first = buffer.extend(more);
    if (more >= 4096) populate(first, more * sizeof(T));
    std::fill_n(first, more, value);
}

}  // namespace

Names::Key::Key(std::string_view name) : name_(name), code_(code_of(name)) {
    static_assert(numbered == numbered_mark);
}

/// Equal only for equal names, unless it has the `hashed_mark`.
inline std::uint64_t Names::hash_code(const Key& key) {
    const bool is_partial =
        (key.code_ & hashed_mark) == Key::numbered && stem_length(key.code_) > longest_coded_stem;
    return is_partial ? spelt_code(key.name_) : key.code_;
}

/// `none` unless it is of the series.
[[gnu::always_inline]] inline std::uint32_t Names::number_in(const Key& key) const {
    if (key.code_ >> 32U != pattern_ || model_ == none) return none;
    const std::size_t stem = stem_length(key.code_);
    if (stem > longest_coded_stem && !key.name_.starts_with((*this)[model_].substr(0, stem))) {
        return none;
    }
    return static_cast<std::uint32_t>(key.code_);
}

/// The slot that has `name`, or else the free one that would.
[[gnu::always_inline]] inline std::size_t Names::locate(std::uint64_t code,
                                                        std::string_view name) const {
    return detail::probe(detail::mix(code) & (slots_.size() - 1), slots_.size(), [&](auto at) {
        const Slot slot = slots_[at];
        if (slot.code != code) return slot.id == none;
        return code < hashed_mark || (*this)[slot.id] == name;
    });
}

[[gnu::always_inline]] inline std::uint32_t Names::id_of(const Key& key) const {
    if (const std::uint32_t number = number_in(key); number != none) {
        if (number < counted_) return number;
        const std::uint32_t at = number - counted_;
        if (at < by_number_.size() && by_number_[at] != none) return by_number_[at];
        if (number < least_hashed_) return none;
    }
    return slots_.empty() ? none : slots_[locate(hash_code(key), key.name_)].id;
}

[[gnu::noinline]] std::uint32_t Names::add(const Key& key, Budget* budget) {
    const std::uint32_t id = size();
    const bool is_model = model_ == none && (key.code_ & hashed_mark) == Key::numbered;
    const std::uint32_t number = is_model ? static_cast<std::uint32_t>(key.code_) : number_in(key);
    // Then the array takes at most about twice the room that hashing would.
    const std::size_t near = 1024 + 16 * std::size_t{id - counted_};
    if (number == id && counted_ == id) {
        ++counted_;
    } else if (const std::size_t at = number - counted_; number != none && at < near) {
        if (at >= by_number_.size()) grow_filled(by_number_, at + 16 + at / 16, none, budget);
        by_number_[at] = id;
    } else {
        add_hashed(key, budget);
        least_hashed_ = std::min(least_hashed_, number);
    }
    text_.append(key.name_);
    ends_.push_back(text_.size());
    if (is_model) {
        model_ = id;
        pattern_ = static_cast<std::uint32_t>(key.code_ >> 32U);
    }
    return id;
}

void Names::add_hashed(const Key& key, Budget* budget) {
    if (hashed_count_ >= slots_.size() / 8 * 5) {
        Buffer<Slot> larger;
        grow_filled(larger, std::max<std::size_t>(16, 2 * slots_.size()), {0, none}, budget);
        const auto is_free = [&](std::size_t at) { return larger[at].id == none; };
        for (const Slot slot : slots_) {
            const std::size_t home = detail::mix(slot.code) & (larger.size() - 1);
            if (slot.id != none) larger[detail::probe(home, larger.size(), is_free)] = slot;
        }
        slots_ = std::move(larger);
    }
    const std::uint64_t code = hash_code(key);
    slots_[locate(code, key.name_)] = {code, size()};
    ++hashed_count_;
}

std::optional<std::uint32_t> Names::find(std::string_view name) const {
    const std::uint32_t id = id_of(Key(name));
    return id != none ? std::optional(id) : std::nullopt;
}

std::uint32_t Names::insert(std::string_view name) {
    const Key key(name);
    const std::uint32_t id = id_of(key);
    return id != none ? id : add(key, nullptr);
}

std::uint32_t Names::insert(std::string_view name, Budget& budget) {
    return insert(Key(name), budget);
}

std::uint32_t Names::insert(const Key& key, Budget& budget) {
    budget.tick(16 + key.name_.size());
    const std::uint32_t id = id_of(key);
    return id != none ? id : add(key, &budget);
}

void Names::prefetch(const Key& key) const {
    if (key.code_ >> 32U == pattern_) {
        const std::uint32_t at = static_cast<std::uint32_t>(key.code_) - counted_;
        if (at < by_number_.size()) detail::fetch(&by_number_[at]);
    } else if (!slots_.empty()) {
        detail::fetch(&slots_[detail::mix(key.code_) & (slots_.size() - 1)]);
    }
}

}  // namespace brzo
