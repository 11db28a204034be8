#include "lattice/check.hpp"

#include "core/crash_note.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// `text` with each of its numbers replaced by one of `numbers`.
std::string with_other_numbers(std::string_view text, const std::vector<std::string>& numbers,
                               Random& random) {
    std::string result;
    for (;;) {
        const std::size_t start = text.find_first_of("0123456789");
        result += text.substr(0, start);
        if (start == std::string_view::npos) return result;
        result += random.pick(numbers);
        text.remove_prefix(std::min(text.find_first_not_of("0123456789./", start), text.size()));
    }
}

/// Gathers values of a lattice that does not list them. Simple ones come first.
class Sampler {
public:
    Sampler(const Lattice& lattice, Random& random, Budget& budget)
        : lattice_(&lattice), random_(&random), budget_(&budget) {}

    [[nodiscard]] const std::vector<Degree>& values() const { return values_; }

    void add(Degree value) {
        budget_->tick(values_.size() + lattice_->bits(value));
        if (std::ranges::count(values_, value) == 0) values_.push_back(value);
    }

    /// Whatever the lattice can read among some numbers, alone or set into the text of its values.
    /// The latter finds [0.25,0.75] where 0.5 is printed as [0.5,0.5].
    void add_numbers() {
        const std::vector<std::string> simple{"0.5", "0.25", "0.75", "0.1", "0.9", "1/3",
                                              "2/3", "1",    "2",    "3",   "0"};
        for (const std::string& text : simple) add_text(text);
        for (const char* text : {"-1", "0.001", "0.999"}) add_text(text);
        for (int i = 0; i < 40; ++i) {
            const std::uint64_t denominator = 2 + random_->below(30);
            add_text(fmt::format("{}/{}", random_->below(denominator), denominator));
            add_text(std::to_string(random_->below(100)));
        }
        for (int i = 0; i < 60; ++i) {
            attempt([&] {
                add_text(
                    with_other_numbers(lattice_->print(random_->pick(values_)), simple, *random_));
            });
        }
    }

    /// What the operations make of the values so far.
    void add_results() {
        const std::vector<Degree> seeds = values_;
        for (int i = 0; i < 20; ++i) {
            const Degree x = random_->pick(seeds);
            const Degree y = random_->pick(seeds);
            attempt([&] {
                const CrashNote note(
                    printable(fmt::format("computing x ∨ y and x ⊗ y for x = {}, y = {}",
                                          lattice_->print(x), lattice_->print(y))));
                add(lattice_->join(x, y));
                add(lattice_->multiply(x, y));
            });
        }
    }

private:
    /// What the plugin throws means that there is no such value, or else a law will report it.
    static void attempt(const std::function<void()>& work) {
        try {
            work();
        } catch (const LimitReached&) {
            throw;
        } catch (const Interrupted&) {
            throw;
        } catch (const std::exception&) {
            return;
        }
    }

    void add_text(const std::string& text) {
        attempt([&] { add(lattice_->parse(text)); });
    }

    const Lattice* lattice_;
    Random* random_;
    Budget* budget_;
    std::vector<Degree> values_{Degree::zero, Degree::one};
};

std::vector<Degree> sample_values(const Lattice& lattice, std::span<const Degree> given,
                                  Random& random, Budget& budget) {
    constexpr std::size_t most_given = 64;
    Sampler sampler(lattice, random, budget);
    for (const Degree degree : spread(given, most_given)) sampler.add(degree);
    for (const Degree example : lattice.examples()) sampler.add(example);
    sampler.add_numbers();
    sampler.add_results();
    return sampler.values();
}

}  // namespace

bool LatticeReport::passed() const {
    return std::ranges::count(laws, LawReport::Status::broken, &LawReport::status) == 0;
}

LatticeReport check_lattice(const Lattice& lattice, std::uint64_t seed, Budget& budget,
                            std::span<const Degree> given) {
    constexpr std::size_t most_exhaustive = 48;
    Random random(seed);
    Specimens specimens{lattice.elements_within(budget), as_neighbours(lattice, given, budget)};
    specimens.are_elements = !specimens.values.empty();
    const bool exhaustive = specimens.are_elements && specimens.values.size() <= most_exhaustive;
    if (!specimens.are_elements) specimens.values = sample_values(lattice, given, random, budget);
    std::vector<LawReport> laws = test_laws(
        lattice, specimens, exhaustive ? Rigour::exhaustive : Rigour::sample, random, budget);
    // In a finite lattice, powers that keep falling without reaching zero are ruled out above.
    if (lattice.laws().strict && !exhaustive) {
        laws.push_back({"strict: the powers of every x < 1 fall below every c > 0",
                        LawReport::Status::assumed, "no sample can refute it"});
    }
    if (lattice.is_inexact()) {
        laws.push_back({"rounding: the laws above hold only up to that", LawReport::Status::assumed,
                        fmt::format("degrees count as equal where their real costs are, to a "
                                    "relative error of {}",
                                    rounding_error)});
    }
    return {exhaustive, std::move(specimens.values), std::move(laws)};
}

}  // namespace brzo
