#include "lattice/derived.hpp"

#include "core/text.hpp"

namespace brzo {
namespace {

class Derived : public Lattice {
public:
    Derived(LatticePtr base, Laws laws)
        : Lattice({base->name(), base->options(), laws}), base_(std::move(base)) {}

    [[nodiscard]] Degree join(Degree x, Degree y) const final { return base_->join(x, y); }
    [[nodiscard]] bool at_most(Degree x, Degree y) const final { return base_->at_most(x, y); }
    [[nodiscard]] Degree parse(std::string_view text) const final { return base_->parse(text); }
    [[nodiscard]] std::string print(Degree x) const final { return base_->print(x); }
    [[nodiscard]] std::uint64_t bits(Degree x) const override { return base_->bits(x); }
    [[nodiscard]] const LatticePtr& base() const { return base_; }

private:
    LatticePtr base_;
};

class Opposite final : public Derived {
public:
    explicit Opposite(const LatticePtr& base) : Derived(base, base->laws()) {}

    [[nodiscard]] Degree multiply(Degree x, Degree y) const override {
        return base()->multiply(y, x);
    }
};

class Collapsed final : public Derived {
public:
    Collapsed(const LatticePtr& base, Degree floor, Degree rest)
        : Derived(base, {.commutative = base->laws().commutative, .chain = true}),
          floor_(floor),
          rest_(rest) {}

    [[nodiscard]] Degree multiply(Degree x, Degree y) const override {
        const Degree product = base()->multiply(x, y);
        return product == Degree::zero || less_or_equal(floor_, product) ? product : rest_;
    }

    /// `rest` only stands for other degrees, so its own length is held to no limit.
    [[nodiscard]] std::uint64_t bits(Degree x) const override {
        return x == rest_ ? 1 : base()->bits(x);
    }

private:
    Degree floor_;
    Degree rest_;
};

}  // namespace

LatticePtr opposite(const LatticePtr& base) {
    return base->laws().commutative ? base : std::make_shared<Opposite>(base);
}

LatticePtr collapsed(const LatticePtr& base, Degree floor, Degree rest) {
    return std::make_shared<Collapsed>(base, floor, rest);
}

LatticePtr underlying(LatticePtr lattice) {
    while (const auto* derived = dynamic_cast<const Derived*>(lattice.get())) {
        lattice = LatticePtr(derived->base());
    }
    return lattice;
}

void throw_broken_law(const Lattice& lattice) {
    throw Error("the lattice " + quote(lattice.name()) + " breaks a law that it declares; try " +
                mention("check", "", "'brzo check'"));
}

}  // namespace brzo
