#include <brzo/rational.hpp>

#include "core/hash.hpp"
#include "core/text.hpp"

#include <fmt/format.h>

#include <bit>
#include <numeric>

namespace brzo {
namespace {

/// Far above any degree that the default budget lets a run compute and save.
constexpr std::size_t most_digits = 100'000;

mpz_class power_of_ten(std::size_t exponent) {
    mpz_class power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
    return power;
}

/// Takes a leading sign off `text`, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
    const bool minus = text.starts_with('-');
    if (minus || text.starts_with('+')) text.remove_prefix(1);
    return minus;
}

[[noreturn]] void not_a_number(std::string_view text) {
    throw InputError(quote(text) + " is not a number; write a degree like 0.5, 1/3 or 1e-6");
}

/// Up to so many digits fit in a machine integer.
constexpr std::size_t machine_digits = 18;

/// Reads digits with at most a sign and a point, if they are few. Most degrees in a large file are
/// like that, and GMP would take longer over them than the search does.
std::optional<Fraction> parse_short_decimal(std::string_view text) {
    const bool negative = take_sign(text);
    if (text.empty() || text == "." || text.size() > machine_digits) return std::nullopt;
    Fraction number;
    bool is_past_point = false;
    for (const char sign : text) {
        if (sign == '.' && !std::exchange(is_past_point, true)) continue;
        if (sign < '0' || sign > '9') return std::nullopt;
        number.numerator = 10 * number.numerator + (negative ? '0' - sign : sign - '0');
        if (is_past_point) number.denominator *= 10;
    }
    return number;
}

/// The number with those `digits`, of which the last `decimals` follow the point.
std::string with_point(std::string_view digits, std::size_t decimals, bool is_negative) {
    const std::size_t after = std::min(digits.size(), decimals);
    const std::size_t before = digits.size() - after;
    const std::size_t point = (is_negative ? 1 : 0) + std::max<std::size_t>(before, 1);
    std::string text(decimals == 0 ? point : point + 1 + decimals, '0');
    if (is_negative) text[0] = '-';
    digits.copy(&text[point - before], before);
    if (decimals == 0) return text;
    text[point] = '.';
    digits.copy(&text[text.size() - after], after, before);
    return text;
}

std::string print_large(const Rational& x) {
    mpz_class rest = x.get_den();
    const auto remove = [&](const mpz_class& factor) {
        return mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), factor.get_mpz_t());
    };
    const std::size_t twos = remove(2);
    const std::size_t decimals = std::max<std::size_t>(twos, remove(5));
    if (rest != 1) return x.get_str();
    const mpz_class digits = abs(x.get_num()) * power_of_ten(decimals) / x.get_den();
    return with_point(digits.get_str(), decimals, x < 0);
}

std::uint64_t magnitude(std::int64_t x) {
    const auto bits = static_cast<std::uint64_t>(x);
    return x < 0 ? -bits : bits;
}

/// Reads `part` of the degree `whole`.
Rational parse_decimal(std::string_view part, std::string_view whole) {
    part = strip(part);
    const bool negative = take_sign(part);
    std::size_t up = 0;
    std::size_t down = 0;
    if (const std::size_t mark = part.find_first_of("eE"); mark != std::string_view::npos) {
        std::string_view exponent = part.substr(mark + 1);
        std::size_t& scale = take_sign(exponent) ? down : up;
        if (!is_digits(exponent)) not_a_number(whole);
        for (const char digit : exponent) {
            scale = scale * 10 + static_cast<std::size_t>(digit - '0');
            if (scale <= most_digits) continue;
            throw InputError(fmt::format("the exponent of {} is beyond the limit of {}",
                                         quote(whole), grouped(most_digits)));
        }
        part = part.substr(0, mark);
    }
    std::string digits(part);
    if (const std::size_t point = digits.find_first_of(".,"); point != std::string::npos) {
        digits.erase(point, 1);
        down += digits.size() - point;
    }
    if (!is_digits(digits)) not_a_number(whole);
    Rational number(mpz_class(digits, 10) * power_of_ten(up), power_of_ten(down));
    number.canonicalize();
    return negative ? Rational(-number) : number;
}

/// Whether `text` is like 1,000, which is a thousand to some readers and one to others.
bool has_ambiguous_comma(std::string_view text) {
    take_sign(text);
    const std::size_t comma = text.find(',');
    return comma >= 1 && comma <= 3 && text[0] != '0' && text.size() == comma + 4 &&
           is_digits(text.substr(0, comma)) && is_digits(text.substr(comma + 1));
}

std::uint64_t hash_of(const mpz_class& number) {
    return brzo::hash_of(
        std::span(mpz_limbs_read(number.get_mpz_t()), mpz_size(number.get_mpz_t())));
}

}  // namespace

std::optional<Fraction> to_fraction(const Rational& x) {
    const auto fits = [](const mpz_class& number) {
        return number.fits_slong_p() && number != std::numeric_limits<std::int64_t>::min();
    };
    if (!fits(x.get_num()) || !fits(x.get_den())) return std::nullopt;
    return Fraction{x.get_num().get_si(), x.get_den().get_si()};
}

Fraction lowest_terms(Fraction x) {
    if (x.numerator == 0) return {};
    // Most are decimals, for which this is far quicker than a greatest common divisor.
    const int twos = std::countr_zero(static_cast<std::uint64_t>(x.numerator | x.denominator));
    x = {x.numerator >> twos, x.denominator >> twos};
    while (x.numerator % 5 == 0 && x.denominator % 5 == 0) x = {x.numerator / 5, x.denominator / 5};
    constexpr std::int64_t greatest_power_of_ten = 1'000'000'000'000'000'000;
    if (greatest_power_of_ten % x.denominator == 0) return x;
    const auto common =
        static_cast<std::int64_t>(std::gcd(magnitude(x.numerator), magnitude(x.denominator)));
    return {x.numerator / common, x.denominator / common};
}

Rational to_rational(Fraction x) {
    x = lowest_terms(x);
    Rational number;
    mpq_set_si(number.get_mpq_t(), x.numerator, static_cast<std::uint64_t>(x.denominator));
    return number;
}

std::optional<Fraction> parse_fraction(std::string_view text) {
    const std::size_t slash = text.find('/');
    const std::optional<Fraction> above = parse_short_decimal(text.substr(0, slash));
    if (!above || slash == std::string_view::npos) return above;
    const std::optional<Fraction> below = parse_short_decimal(text.substr(slash + 1));
    if (!below || below->numerator <= 0 || above->denominator != 1 || below->denominator != 1) {
        return std::nullopt;
    }
    return Fraction{above->numerator, below->numerator};
}

std::string print_fraction(Fraction x) {
    const int twos = std::countr_zero(magnitude(x.denominator));
    int fives = 0;
    std::int64_t rest = x.denominator >> twos;
    for (; rest % 5 == 0; rest /= 5) ++fives;
    if (rest != 1) return fmt::format("{}/{}", x.numerator, x.denominator);
    // What the denominator lacks to a power of ten.
    std::uint64_t digits = magnitude(x.numerator);
    for (int lacking = std::abs(twos - fives); lacking > 0; --lacking) {
        if (__builtin_mul_overflow(digits, twos < fives ? 2U : 5U, &digits)) {
            return print_large(to_rational(x));
        }
    }
    const fmt::format_int text(digits);
    return with_point({text.data(), text.size()}, static_cast<std::size_t>(std::max(twos, fives)),
                      x.numerator < 0);
}

Rational parse_rational(std::string_view text) {
    if (const std::optional<Fraction> small = parse_fraction(text)) return to_rational(*small);
    if (text.size() > most_digits) {
        throw InputError(
            fmt::format("{} is beyond the limit of {} digits", quote(text), grouped(most_digits)));
    }
    if (has_ambiguous_comma(text)) {
        throw InputError(fmt::format(
            "the comma in {} may mark decimals or thousands; write {}0 or {}", quote(text),
            replace_all(std::string(text), ",", "."), replace_all(std::string(text), ",", "")));
    }
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) return parse_decimal(text, text);
    const Rational denominator = parse_decimal(text.substr(slash + 1), text);
    if (denominator == 0) throw InputError(quote(text) + " divides by zero");
    return parse_decimal(text.substr(0, slash), text) / denominator;
}

std::string print_rational(const Rational& x) {
    const std::optional<Fraction> small = to_fraction(x);
    return small ? print_fraction(lowest_terms(*small)) : print_large(x);
}

std::size_t Rationals::hash(const Value& x) {
    return hash_of(x.get_num()) + 3 * hash_of(x.get_den());
}

std::size_t Rationals::bits(const Value& x) {
    return mpz_sizeinbase(x.get_num_mpz_t(), 2) + mpz_sizeinbase(x.get_den_mpz_t(), 2);
}

Rational UnitInterval::parse(std::string_view text) {
    Rational x = parse_rational(text);
    if (x < 0 || x > 1) throw InputError("the degree " + quote(text) + " lies outside [0, 1]");
    return x;
}

}  // namespace brzo
