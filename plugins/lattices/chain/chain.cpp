#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

#include <ranges>

namespace {

/// The finite Łukasiewicz chain a0 < a1 < … < an. A value is the k of ak, which stands for k/n.
struct Chain {
    using Value = long;

    static constexpr brzo::Laws laws{.commutative = true, .chain = true};
    static constexpr bool thread_safe = true;

    explicit Chain(const brzo::Options& options)
        : n(static_cast<Value>(options.at("n").whole_number(1, 1'000'000))) {}

    static Value zero() { return 0; }
    [[nodiscard]] Value one() const { return n; }
    static Value join(Value k, Value l) { return std::max(k, l); }
    [[nodiscard]] Value multiply(Value k, Value l) const { return std::max(k + l - n, zero()); }
    [[nodiscard]] Value residuum(Value k, Value l) const { return std::min(n - k + l, n); }

    [[nodiscard]] auto elements() const { return std::views::iota(zero(), n + 1); }

    [[nodiscard]] std::string print(Value k) const {
        return brzo::print_rational(brzo::Rational(k) / n);
    }

    [[nodiscard]] Value parse(std::string_view text) const {
        const bool is_name = text.size() > 1 && text[0] == 'a' &&
                             text.find_first_not_of("0123456789", 1) == std::string_view::npos;
        const brzo::Rational k =
            brzo::parse_rational(text.substr(is_name ? 1 : 0)) * (is_name ? 1 : n);
        if (k.get_den() != 1 || k < 0 || k > n) {
            const std::string top = std::to_string(n);
            throw brzo::InputError("the degree '" + std::string(text) +
                                   "' is not in this chain; write a0 to a" + top +
                                   ", or a multiple of 1/" + top + " up to 1");
        }
        return k.get_num().get_si();
    }

    Value n;
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Chain>(
        {.name = "chain",
         .summary = "a0 … an with a(max(k + l - n, 0)).",
         .options = {
             {.name = "n", .summary = "The number of steps from 0 to 1.", .required = true}}});
}
