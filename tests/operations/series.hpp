/// \file
/// The operations as they are defined, on the degrees of short words. They share nothing with the
/// constructions but the lattice.
#pragma once

#include "core/text.hpp"
#include "support/property.hpp"

#include <map>

namespace brzo::test {

/// A fuzzy language, cut down to the words of up to `longest` letters. A letter is one character.
class Series {
public:
    static constexpr std::size_t longest = 4;

    /// The language of no word.
    explicit Series(LatticePtr lattice) : lattice_(std::move(lattice)) {}

    Series(LatticePtr lattice, const std::string& word) : Series(std::move(lattice)) {
        add(word, Degree::one);
    }

    explicit Series(const Automaton& automaton) : Series(automaton.lattice()) {
        for (const Word& word : textbook::words(automaton.letters().size(), longest)) {
            add(spelled(word, automaton.alphabet()), textbook::degree(automaton, word));
        }
    }

    Degree operator()(const std::string& word) const {
        return degrees_.contains(word) ? degrees_.at(word) : Degree::zero;
    }

    /// The language over `lattice` that gives `change(f(w))` to each word w over `alphabet`.
    [[nodiscard]] Series changed(const Alphabet& alphabet, const LatticePtr& lattice,
                                 const std::function<Degree(Degree)>& change) const {
        Series result(lattice);
        for (const Word& word : textbook::words(alphabet.size(), longest)) {
            const std::string text = spelled(word, alphabet);
            result.add(text, change((*this)(text)));
        }
        return result;
    }

    friend Series operator|(Series f, const Series& g) {
        for (const auto& [word, degree] : g.degrees_) f.add(word, degree);
        return f;
    }

    friend Series operator&(const Series& f, const Series& g) {
        Series result(f.lattice_);
        for (const auto& [word, x] : f.degrees_) result.add(word, f.lattice_->multiply(x, g(word)));
        return result;
    }

    /// Concatenation.
    friend Series operator*(const Series& f, const Series& g) {
        Series result(f.lattice_);
        for (const auto& [u, x] : f.degrees_) {
            for (const auto& [v, y] : g.degrees_) {
                if (u.size() + v.size() <= longest) result.add(u + v, f.lattice_->multiply(x, y));
            }
        }
        return result;
    }

    friend Series operator*(Degree degree, const Series& f) {
        Series factor(f.lattice_);
        factor.add("", degree);
        return factor * f;
    }

    /// The join of all powers. Nothing where that does not settle.
    [[nodiscard]] std::optional<Series> star() const {
        const Series empty_word(lattice_, "");
        Series sum = empty_word;
        for (std::size_t round = 0; round < 6 * longest; ++round) {
            Series next = empty_word | sum * *this;
            if (next == sum) return sum;
            sum = std::move(next);
        }
        return std::nullopt;
    }

    bool operator==(const Series&) const = default;

    friend std::ostream& operator<<(std::ostream& out, const Series& f) {
        for (const auto& [word, degree] : f.degrees_) {
            out << quote(word) << ": " << f.lattice_->print(degree) << ", ";
        }
        return out;
    }

private:
    static std::string spelled(const Word& word, const Alphabet& alphabet) {
        std::string text;
        for (const Letter letter : word) text += alphabet[index(letter)];
        return text;
    }

    void add(const std::string& word, Degree degree) {
        const Degree sum = lattice_->join((*this)(word), degree);
        if (sum == Degree::zero) {
            degrees_.erase(word);
        } else {
            degrees_[word] = sum;
        }
    }

    LatticePtr lattice_;
    std::map<std::string, Degree> degrees_;
};

}  // namespace brzo::test
