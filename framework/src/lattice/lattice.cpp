#include <brzo/lattice.hpp>

#include "core/text.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

[[noreturn]] void lacks(const Lattice& lattice, std::string_view operation) {
    throw Unsupported(fmt::format("needs a {}, which the lattice {} does not have", operation,
                                  quote(lattice.name())));
}

}  // namespace

Lattice::Lattice(Description description) : description_(std::move(description)) {
    Laws& laws = description_.laws;
    laws.commutative = laws.commutative || laws.field || laws.numeric;
    laws.no_zero_divisors = laws.no_zero_divisors || laws.strict || laws.field || laws.numeric;
    laws.chain = laws.chain || laws.strict;
    laws.idempotent = laws.idempotent || laws.chain;
    description_.has_meet = description_.has_meet || laws.chain;
    description_.has_order = description_.has_order || laws.idempotent;
    description_.has_real_costs =
        description_.has_real_costs || (description_.has_costs && laws.no_zero_divisors);
}

Lattice::~Lattice() = default;

Degree Lattice::meet(Degree x, Degree y) const {
    if (!laws().chain) lacks(*this, "meet");
    return less_or_equal(x, y) ? x : y;
}

Degree Lattice::residuum(Degree /*x*/, Degree /*y*/) const {
    lacks(*this, "residuum");
}

Degree Lattice::divide(Degree x, Degree y) const {
    require_division(*this);
    return residuum(y, x);
}

Degree Lattice::negate(Degree /*x*/) const {
    lacks(*this, "member 'negate'");
}

double Lattice::real_cost(Degree x) const {
    const std::optional<Fraction> exact = cost(x);
    if (!exact) lacks(*this, "member 'real_cost'");
    return static_cast<double>(exact->numerator) / static_cast<double>(exact->denominator);
}

Degree Lattice::with_real_cost(double /*cost*/) const {
    lacks(*this, "member 'with_real_cost'");
}

Degree Lattice::with_cost(Fraction /*cost*/) const {
    lacks(*this, "member 'with_cost'");
}

void Lattice::with_costs(std::span<const Fraction> costs, std::span<Degree> degrees) const {
    for (std::size_t at = 0; at < costs.size(); ++at) degrees[at] = with_cost(costs[at]);
}

void Lattice::with_real_costs(std::span<const double> costs, std::span<Degree> degrees) const {
    for (std::size_t at = 0; at < costs.size(); ++at) degrees[at] = with_real_cost(costs[at]);
}

void require_division(const Lattice& lattice) {
    if (!lattice.can_divide()) lacks(lattice, "member 'divide', or a residuum and a commutative ⊗");
}

void require_residuum(const Lattice& lattice) {
    if (!lattice.has_residuum()) lacks(lattice, "residuum");
    if (!lattice.has_meet()) lacks(lattice, "meet");
    if (!lattice.laws().idempotent) lacks(lattice, "join that is declared idempotent");
}

void require_idempotent(const Lattice& lattice) {
    if (lattice.laws().idempotent) return;
    throw Unsupported(fmt::format("needs an idempotent join, which the lattice {} does not declare",
                                  quote(lattice.name())));
}

void require_order(const Lattice& lattice) {
    if (!lattice.has_order()) {
        lacks(lattice, "join that is declared idempotent or a member 'at_most'");
    }
}

void require_one_lattice(const Lattice& first, const Lattice& second) {
    if (&first == &second) return;
    const std::string names =
        first.name() == second.name()
            ? fmt::format("both named {}, with other options as typed or another definition",
                          quote(first.name()))
            : fmt::format("{} and {}", quote(first.name()), quote(second.name()));
    if ((first.outputs() == nullptr) != (second.outputs() == nullptr)) {
        const std::string& name = (first.outputs() != nullptr ? first : second).name();
        throw InputError("only one of the automata is a transducer; read both so, with " +
                         mention("lattice", name, "-l") + ", or one side of it with " +
                         mention("project", "input"));
    }
    throw InputError("the automata are over different lattices, " + names +
                     "; read both over one, with " +
                     mention("lattice", "", "-l or the 'lattice' of a load step"));
}

void require_commutative(const Lattice& lattice) {
    if (lattice.laws().commutative) return;
    throw Unsupported(fmt::format(
        "needs a commutative multiplication, and the lattice {} does not declare one: turning "
        "a path round would multiply its degrees in the other order. The method "
        "reverse-nerode recognizes the reversed language over any lattice",
        quote(lattice.name())));
}

Degree parse_degree(const Lattice& lattice, const Options& option) {
    try {
        // A transducer's last symbol may be an escaped blank.
        return lattice.parse(lattice.outputs() != nullptr ? option.text() : strip(option.text()));
    } catch (const InputError& error) {
        option.fail(error.message());
    } catch (const std::logic_error& error) {
        // What std::stoi and its kin throw, in a plugin that leans on them.
        option.fail(fmt::format("{} is not a degree of {} ({})", quote(option.text()),
                                quote(lattice.name()), error.what()));
    }
}

Degree Arithmetic::compute(Operation operation, Degree x, Degree y) {
    Degree result = Degree::zero;
    switch (operation) {
        case Operation::join: result = lattice_->join(x, y); break;
        case Operation::multiply: result = lattice_->multiply(x, y); break;
        case Operation::meet: result = lattice_->meet(x, y); break;
        case Operation::residuum: result = lattice_->residuum(x, y); break;
        case Operation::divide:
            // Whatever a lattice answers, only a true quotient gets into a result.
            result = lattice_->divide(x, y);
            if (!lattice_->is_inexact() && lattice_->multiply(y, result) != x) {
                result = Degree::zero;
            }
            break;
        case Operation::factor: result = lattice_->common_factor(x, y); break;
        case Operation::none: break;
    }
    const std::uint64_t bits = lattice_->bits(result);
    if (result != x && result != y) budget_->check_degree_size(bits);
    budget_->tick(256 + bits);
    return result;
}

void Arithmetic::grow() {
    constexpr std::size_t most_lines = std::size_t{1} << 17U;
    misses_ = 0;
    if (lines_.size() >= most_lines) return;
    lines_.assign(2 * lines_.size(), Line{});
    --shift_;
}

}  // namespace brzo
