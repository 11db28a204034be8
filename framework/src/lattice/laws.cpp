#include "lattice/laws.hpp"

#include "core/crash_note.hpp"
#include "core/text.hpp"
#include "lattice/law_book.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace brzo {
namespace {

/// All triples of the first values, random ones of all where some were left out, and neighbours.
std::vector<Triple> triples_of(const Specimens& specimens, std::size_t arity, Rigour rigour,
                               Random& random) {
    const bool is_trial = rigour == Rigour::trial;
    const std::size_t most_in_pairs = 256;
    const std::size_t most_in_triples = is_trial ? 5 : 12;
    const std::size_t random_triples = is_trial ? 200 : 10'000;
    const std::vector<Degree>& values = specimens.values;
    const std::size_t first = std::min(
        values.size(), rigour == Rigour::exhaustive || arity < 3 ? most_in_pairs : most_in_triples);
    const std::size_t count = first * (arity > 1 ? first : 1) * (arity > 2 ? first : 1);
    std::vector<Triple> triples;
    triples.reserve(count + random_triples + 2 * specimens.neighbours.size());
    for (std::size_t i = 0; i < count; ++i) {
        triples.push_back(
            {values[i % first], values[i / first % first], values[i / first / first]});
    }
    for (std::size_t i = 0; i < random_triples && first < values.size(); ++i) {
        triples.push_back({random.pick(values), random.pick(values), random.pick(values)});
    }
    const std::vector<Degree>& line = specimens.neighbours;
    for (std::size_t at = 0; arity < 3 && at < line.size(); ++at) {
        triples.push_back({line[at], line[at], Degree::one});
        if (arity == 2 && at > 0) triples.push_back({line[at - 1], line[at], Degree::one});
    }
    return triples;
}

class LawTester {
public:
    LawTester(const Lattice& lattice, Rigour rigour, Budget& budget)
        : lattice_(&lattice), is_trial_(rigour == Rigour::trial), budget_(&budget) {}

    LawReport test(const Law& law, const std::vector<Triple>& triples) {
        for (Triple triple : triples) {
            const std::span values = std::span(triple).first(law.arity);
            for (const Degree value : values) budget_->tick(512 + lattice_->bits(value));
            std::string failure;
            try {
                // Spelling out the values takes longer than a trial may.
                const CrashNote note(is_trial_ ? "trying the lattice's laws; see 'brzo check'"
                                               : fmt::format("checking the law '{}' with {}",
                                                             law.text, spell(values)));
                if (std::apply(law.holds, triple)) {
                    if (!law.critical) continue;
                    triple = std::apply(law.critical, triple);
                    if (std::apply(law.holds, triple)) continue;
                }
            } catch (const std::bad_alloc&) {
                throw;
            } catch (const Interrupted&) {
                throw;
            } catch (const std::exception& error) {
                failure = fmt::format(" (the plugin threw: {})", error.what());
            }
            return {law.text, LawReport::Status::broken, spell(values) + failure, law.is_vital};
        }
        return {law.text, LawReport::Status::holds, ""};
    }

private:
    /// "x = 0.5, y = 1".
    std::string spell(std::span<const Degree> values) {
        std::string all;
        for (std::size_t at = 0; at < values.size(); ++at) {
            std::string& text = texts_[values[at]];
            try {
                if (text.empty()) text = printable(shortened(lattice_->print(values[at]), 200));
            } catch (const std::exception&) {
                text = "?";  // The law on text reports it.
            }
            all += fmt::format("{}{} = {}", at == 0 ? "" : ", ", "xyz"[at], text);
        }
        return all;
    }

    const Lattice* lattice_;
    bool is_trial_;
    Budget* budget_;
    std::unordered_map<Degree, std::string> texts_;
};

}  // namespace

std::vector<LawReport> test_laws(const Lattice& lattice, const Specimens& specimens, Rigour rigour,
                                 Random& random, Budget& budget) {
    const LawBook book(
        lattice, rigour,
        std::span(specimens.values).first(specimens.are_elements ? specimens.values.size() : 0));
    LawTester tester(lattice, rigour, budget);
    std::vector<LawReport> reports;
    reports.reserve(book.all().size());
    for (const Law& law : book.all()) {
        reports.push_back(tester.test(law, triples_of(specimens, law.arity, rigour, random)));
    }
    return reports;
}

std::vector<Degree> spread(std::span<const Degree> degrees, std::size_t count) {
    std::vector<Degree> some(std::min(count, degrees.size()));
    for (std::size_t at = 0; at < some.size(); ++at) {
        some[at] = degrees[at * degrees.size() / some.size()];
    }
    return some;
}

std::vector<Degree> as_neighbours(const Lattice& lattice, std::span<const Degree> degrees,
                                  Budget& budget) {
    constexpr std::size_t most_neighbours = 4096;
    std::vector<Degree> line = spread(degrees, most_neighbours);
    if (!lattice.laws().chain) return line;
    // Unlike std::sort, a merge sort stays within its range whatever the comparisons say.
    std::stable_sort(line.begin(), line.end(), [&](Degree x, Degree y) {
        budget.tick(64 + lattice.bits(x));
        return x != y && lattice.less_or_equal(x, y);
    });
    return line;
}

}  // namespace brzo
