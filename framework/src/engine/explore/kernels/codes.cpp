#include "engine/explore/kernels/codes.hpp"

#include "automaton/storage.hpp"

#include <algorithm>
#include <numeric>

namespace brzo {
namespace {

constexpr std::size_t most_factors = 4096;

/// Closes a set of degrees step by step, filling in the tables, and gives up when it overflows.
class Compiler {
public:
    Compiler(const Lattice& lattice, Budget& budget) : lattice_(&lattice), budget_(&budget) {
        code(Degree::zero);
    }

    [[nodiscard]] bool overflowed() const { return overflowed_; }

    std::uint8_t code(Degree degree) {
        budget_->tick(256);
        if (const auto known = codes_.code_of.find(degree); known != codes_.code_of.end()) {
            return known->second;
        }
        overflowed_ = overflowed_ || codes_.degrees.size() == Codes::Row{}.size() ||
                      lattice_->bits(degree) > budget_->limits().degree_size;
        if (overflowed_) return 0;
        codes_.degrees.push_back(degree);
        codes_.join.emplace_back();
        return codes_.code_of[degree] = static_cast<std::uint8_t>(codes_.degrees.size() - 1);
    }

    /// The distinct ones of `degrees`, each with a row in `times`.
    std::vector<Degree> factors(std::span<const Degree> degrees) {
        std::vector<Degree> distinct;
        std::vector<bool> seen;
        for (const Degree degree : degrees) {
            if (index(degree) >= seen.size()) seen.resize(index(degree) + 1);
            if (seen[index(degree)]) continue;
            seen[index(degree)] = true;
            overflowed_ = overflowed_ || codes_.times.size() == most_factors;
            if (overflowed_) break;
            distinct.push_back(degree);
            const auto row = static_cast<std::uint32_t>(codes_.times.size());
            if (codes_.factor_of.emplace(degree, row).second) codes_.times.emplace_back();
        }
        return distinct;
    }

    [[nodiscard]] std::size_t size() const { return codes_.degrees.size(); }

    void multiply(std::size_t x, const std::vector<Degree>& factors) {
        for (const Degree factor : factors) {
            if (overflowed_) return;
            const std::uint8_t product = code(lattice_->multiply(codes_.degrees[x], factor));
            codes_.times[codes_.factor_of.at(factor)][x] = product;
        }
    }

    /// Adds the joins of `x` with the codes up to it. A chain has no new ones.
    void join(std::size_t x) {
        for (std::size_t y = 0; y <= x && !overflowed_ && !lattice_->laws().chain; ++y) {
            const std::uint8_t sum = code(lattice_->join(codes_.degrees[x], codes_.degrees[y]));
            codes_.join[x][y] = codes_.join[y][x] = sum;
        }
    }

    Codes finish() && {
        if (lattice_->laws().chain) join_by_order();
        return std::move(codes_);
    }

private:
    void join_by_order() {
        std::vector<std::uint8_t> order(size());
        std::iota(order.begin(), order.end(), 0);
        // A merge sort, since it stays in bounds even if a plugin's order is not one.
        std::stable_sort(order.begin(), order.end(), [&](std::uint8_t x, std::uint8_t y) {
            return !lattice_->less_or_equal(codes_.degrees[y], codes_.degrees[x]);
        });
        for (std::size_t i = 0; i < size(); ++i) {
            for (std::size_t j = 0; j < size(); ++j) {
                codes_.join[order[i]][order[j]] = order[std::max(i, j)];
            }
        }
    }

    const Lattice* lattice_;
    Budget* budget_;
    Codes codes_;
    bool overflowed_ = false;
};

}  // namespace

std::optional<Codes> compile_codes(const Automaton& automaton, const std::vector<Degree>& extra,
                                   Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    Compiler compiler(*automaton.lattice(), budget);
    const std::vector<Degree> steps = storage.degrees.empty()
                                          ? compiler.factors(std::array{Degree::one})
                                          : compiler.factors(storage.degrees);
    // On a strict chain the powers of a degree all differ, so there is no need to compute 256.
    const auto is_one = [](Degree degree) { return degree == Degree::one; };
    if (automaton.lattice()->laws().strict && !storage.initial.empty() &&
        !std::ranges::all_of(steps, is_one)) {
        return std::nullopt;
    }
    const std::vector<Degree> finals = compiler.factors(storage.finals);
    for (const Entry& entry : storage.initial) compiler.code(entry.degree);
    for (const Degree degree : extra) compiler.code(degree);

    // First what vectors can hold. Final degrees add more, but those are never multiplied again.
    std::size_t held = 0;
    for (; held < compiler.size(); ++held) {
        compiler.multiply(held, steps);
        compiler.join(held);
    }
    for (std::size_t x = 0; x < held; ++x) compiler.multiply(x, finals);
    for (std::size_t x = held; x < compiler.size(); ++x) compiler.join(x);
    if (compiler.overflowed()) return std::nullopt;
    return std::move(compiler).finish();
}

std::optional<ByteCoding> byte_coding(const Codes& codes) {
    const std::size_t size = codes.degrees.size();
    const auto at_most = [&](std::size_t x, std::size_t y) { return codes.join[x][y] == y; };
    std::vector<std::vector<std::size_t>> above(size);
    std::size_t comparable_pairs = 0;
    for (std::size_t x = 0; x < size; ++x) {
        if (!at_most(x, x)) return std::nullopt;
        for (std::size_t y = 0; y < size; ++y) {
            if (x != y && at_most(x, y)) above[x].push_back(y);
        }
        comparable_pairs += above[x].size();
    }
    ByteCoding coding{comparable_pairs == size * (size - 1) / 2, std::vector<std::uint8_t>(size)};
    if (coding.by_rank) {
        for (std::size_t x = 0; x < size; ++x) {
            coding.bytes[x] = static_cast<std::uint8_t>(size - 1 - above[x].size());
        }
        return coding;
    }
    // A bit for each meet-irreducible m, set in the x that are not below m. Such an m is one
    // with a least element above it.
    unsigned bit = 1;
    for (std::size_t m = 0; m < size; ++m) {
        const auto is_least = [&](std::size_t y) { return above[y].size() + 1 == above[m].size(); };
        if (std::none_of(above[m].begin(), above[m].end(), is_least)) continue;
        if (bit > 0x80) return std::nullopt;
        for (std::size_t x = 0; x < size; ++x) {
            if (!at_most(x, m)) coding.bytes[x] |= static_cast<std::uint8_t>(bit);
        }
        bit *= 2;
    }
    return coding;
}

}  // namespace brzo
