/// \file
/// The degrees of a transducer, taken apart. `Lattice::outputs()` leads here.
///
/// Such a degree is a finite set of strings of symbols, each with a weight from another lattice:
///
///     const brzo::Outputs& outputs = *lattice.outputs();
///     const auto cat = outputs.append(brzo::Outputs::String::empty, outputs.symbol("cat"));
///     const brzo::Degree degree = outputs.degree({cat, outputs.weights()->parse("0.5")});
///     for (const auto [string, weight] : outputs.terms(degree)) print(outputs.names(string));
#pragma once

#include <brzo/lattice.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace brzo {

/// All members are safe to call from several threads, and what they return stays valid.
class Outputs {
public:
    /// Symbols and strings are numbered from 0 as they come up, so they can index arrays. Equal
    /// ones have equal numbers. As with degrees, those mean nothing else and may differ from run to
    /// run.
    enum class Symbol : std::uint32_t {};
    enum class String : std::uint32_t { empty };

    /// A string with its weight.
    struct Term {
        String string;
        Degree weight;
        friend bool operator==(const Term&, const Term&) = default;
    };

    /// A string as a node of the trie of all strings. The empty one has only a length.
    struct Node {
        String before;
        Symbol last;
        std::uint32_t length;
    };

    [[nodiscard]] virtual const LatticePtr& weights() const = 0;
    /// Whether join keeps only the best term, so that no degree has two.
    [[nodiscard]] virtual bool keeps_best() const = 0;

    /// Throws `InputError` for an empty name.
    [[nodiscard]] virtual Symbol symbol(std::string_view name) const = 0;
    [[nodiscard]] virtual const std::string& name(Symbol symbol) const = 0;

    [[nodiscard]] virtual String append(String string, Symbol symbol) const = 0;
    [[nodiscard]] virtual Node node(String string) const = 0;

    /// The terms of `x` in the order of `precedes`. Zero has none, and no weight is zero.
    [[nodiscard]] virtual std::span<const Term> terms(Degree x) const = 0;
    /// Gives each of `terms` its degree. For thousands that is several times as fast as `degree`.
    virtual void degrees(std::span<const Term> terms, std::span<Degree> result) const = 0;

    /// The degree with just that term, which is zero if the weight is.
    [[nodiscard]] Degree degree(Term term) const;
    /// The join of the weights of `x`.
    [[nodiscard]] Degree weight(Degree x) const;

    [[nodiscard]] std::uint32_t length(String string) const { return node(string).length; }
    [[nodiscard]] std::vector<Symbol> symbols(String string) const;
    [[nodiscard]] std::vector<std::string> names(String string) const;

    /// These three take time by the length, unless a string is empty or the count is 0.
    [[nodiscard]] String concatenate(String first, String second) const;
    [[nodiscard]] String common_prefix(String x, String y) const;
    [[nodiscard]] String without_first(std::uint32_t count, String string) const;

    /// Shorter strings come first, and those of one length go by the bytes of their symbols.
    [[nodiscard]] bool precedes(String x, String y) const;

protected:
    ~Outputs() = default;
};

constexpr std::uint32_t index(Outputs::Symbol symbol) {
    return static_cast<std::uint32_t>(symbol);
}
constexpr std::uint32_t index(Outputs::String string) {
    return static_cast<std::uint32_t>(string);
}

}  // namespace brzo
