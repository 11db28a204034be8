#include "jobs/digits.hpp"

#include "automaton/transform.hpp"
#include "core/json.hpp"
#include "core/text.hpp"

#include <brzo/outputs.hpp>

namespace brzo {
namespace {

/// A half goes away from 0.
Rational to_significant_digits(const Rational& number, std::uint64_t digits, Digits::Way way) {
    if (number == 0) return number;
    const auto power_of_ten = [](std::int64_t exponent) {
        mpz_class power;
        mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<std::uint64_t>(std::abs(exponent)));
        return exponent < 0 ? Rational(1, power) : Rational(power);
    };
    const auto length = [](const mpz_class& whole) {
        return static_cast<std::int64_t>(mpz_sizeinbase(whole.get_mpz_t(), 10));
    };
    // It falls to the place of the first digit. GMP's lengths may be one too great.
    std::int64_t first = length(number.get_num()) - length(number.get_den()) + 1;
    while (abs(number) < power_of_ten(first)) --first;
    const Rational unit = power_of_ten(first + 1 - static_cast<std::int64_t>(digits));
    const Rational units = abs(number) / unit;
    mpz_class whole(way == Digits::Way::nearest ? Rational(units + Rational(1, 2)) : units);
    if (way == Digits::Way::up && whole < units) ++whole;
    return whole * unit * sgn(number);
}

}  // namespace

OptionInfo digits_setting() {
    return {.name = "digits",
            .summary = "Round degrees to this many significant digits",
            .type = Type::number,
            .least = 1,
            .most = 1000};
}

Digits::Digits(const Call& call, Way way)
    : call_(&call), count_(call.values("digits").empty() ? 0 : call.number("digits")), way_(way) {}

Rational Digits::round(const Rational& number) const {
    return count_ == 0 ? number : to_significant_digits(number, count_, way_);
}

Degree Digits::round(Degree degree, const Lattice& lattice) const {
    if (count_ == 0 || degree == Degree::zero || degree == Degree::one) return degree;
    call_->budget().tick(1024 + lattice.bits(degree));
    if (const Outputs* const outputs = lattice.outputs()) {
        Degree sum = Degree::zero;
        for (const auto [string, weight] : outputs->terms(degree)) {
            sum = lattice.join(sum, outputs->degree({string, round(weight, *outputs->weights())}));
        }
        return sum;
    }
    try {
        const Rational number = parse_rational(lattice.print(degree));
        const Degree rounded = lattice.parse(print_rational(round(number)));
        return rounded != Degree::zero ? rounded : degree;
    } catch (const InputError&) {
        return degree;
    } catch (const std::logic_error&) {
        return degree;  // From std::stoi and its kin, in a plugin that leans on them.
    }
}

Automaton Digits::round(const Automaton& automaton) const {
    if (count_ == 0) return automaton;
    bool is_changed = false;
    const auto change = [&](Degree degree) {
        const Degree rounded = round(degree, *automaton.lattice());
        is_changed = is_changed || rounded != degree;
        return rounded;
    };
    Automaton rounded = replace_degrees(automaton, change, call_->budget());
    if (!is_changed) return automaton;
    record();
    call_->transcript().summary(promise() + "\n");
    return rounded;
}

void Digits::record() const {
    if (count_ == 0) return;
    Json& guarantee = call_->transcript().record()["guarantee"];
    guarantee =
        guarantee.is_null() ? promise() : guarantee.get<std::string>() + "; then " + promise();
}

std::string Digits::promise() const {
    return "each degree is rounded to " + counted(count_, "significant digit");
}

}  // namespace brzo
