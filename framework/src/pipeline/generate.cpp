#include "pipeline/generate.hpp"

#include "core/random.hpp"
#include "core/text.hpp"
#include "formats/escape.hpp"

#include <brzo/rational.hpp>

#include <fmt/core.h>

#include <unordered_set>

namespace brzo {
namespace {

/// density × states, with halves rounded up. Sets `text` to the density in its usual spelling.
std::uint64_t scaled(const Options& density, std::uint64_t states, std::uint64_t most_density,
                     std::string& text) {
    Rational value;
    try {
        value = parse_rational(strip(density.text()));
    } catch (const InputError& error) {
        density.fail(error.what());
    }
    if (value < 0 || value > most_density) {
        density.fail(fmt::format("with {}, {} must lie between 0 and {}", counted(states, "state"),
                                 quote(density.key()), most_density));
    }
    text = print_rational(value);
    return mpz_class(value * states + Rational(1, 2)).get_ui();
}

/// Calls `visit` on `count` distinct numbers below `bound`, every such set being equally likely
/// (Floyd's algorithm).
template <class Visit>
void draw_distinct(std::uint64_t count, std::uint64_t bound, Random& random, Visit visit) {
    std::unordered_set<std::uint64_t> drawn;
    for (std::uint64_t top = bound - count; top < bound; ++top) {
        const std::uint64_t number = random.below(top + 1);
        visit(*drawn.insert(drawn.contains(number) ? top : number).first);
    }
}

}  // namespace

RandomModel::RandomModel(const Options& settings, LatticePtr lattice, std::string lattice_choice)
    : lattice_(std::move(lattice)),
      lattice_choice_(std::move(lattice_choice)),
      states_(settings.at("states").whole_number(1, 100'000'000)),
      letters_(settings.at("letters").whole_number(1, 1'000'000)),
      transitions_a_letter_(scaled(settings.at("density"), states_, states_, density_)),
      finals_((states_ + 1) / 2) {
    if (const Options* density = settings.find("final-density")) {
        finals_ = scaled(*density, states_, 1, final_density_);
    }
    if (const Options* seed = settings.find("seed")) {
        seed_ = seed->whole_number(0, ~std::uint64_t{0});
    }
    if (const Options* degrees = settings.find("degrees")) {
        for (const Options& item :
             degrees->kind() == Options::Kind::list ? degrees->list() : std::vector{*degrees}) {
            degrees_.push_back(parse_degree(*lattice_, item));
            if (degrees_.back() != Degree::zero) continue;
            item.fail(
                fmt::format("{} is the lattice's zero, which would erase the transitions that draw "
                            "it; leave it out",
                            quote(item.text())));
        }
    }
    if (degrees_.empty()) degrees_.push_back(Degree::one);
}

RandomModel RandomModel::sample(std::uint64_t offset) const {
    RandomModel other = *this;
    other.seed_ += offset;
    return other;
}

std::string RandomModel::degree_list(std::string_view separator) const {
    std::vector<std::string> degrees;
    degrees.reserve(degrees_.size());
    for (const Degree degree : degrees_) degrees.push_back(lattice_->print(degree));
    return join(degrees, separator);
}

std::string RandomModel::name() const {
    const std::string list = shell_word(degree_list(","));
    return fmt::format(
        "generate --states {} --letters {} --density {}{} --degrees{}{} --seed {} -l {}", states_,
        letters_, density_, final_density_ == "0.5" ? "" : " --final-density " + final_density_,
        list.starts_with('-') ? "=" : " ", list, seed_, shell_word(lattice_choice_));
}

std::string RandomModel::family() const {
    std::string text =
        fmt::format("{}, {}, {}, density {}", lattice_choice_, counted(states_, "state"),
                    counted(letters_, "letter"), density_);
    if (final_density_ != "0.5") text += ", final density " + final_density_;
    if (degrees_ != std::vector{Degree::one}) text += ", degrees " + degree_list(" ");
    return text;
}

Automaton RandomModel::generate(Budget& budget) const {
    budget.count_states(states_);
    Alphabet alphabet;
    for (std::uint64_t letter = 0; letter < letters_; ++letter) {
        alphabet.push_back(letters_ <= 26 ? std::string(1, static_cast<char>('a' + letter))
                                          : fmt::format("a{}", letter));
    }
    Builder builder(lattice_, alphabet, budget);
    while (builder.state_count() < states_) builder.add_state();
    builder.add_initial(State{0});
    Random random(seed_);
    const auto state = [](std::uint64_t number) {
        return State{static_cast<std::uint32_t>(number)};
    };
    for (std::uint32_t letter = 0; letter < letters_; ++letter) {
        draw_distinct(transitions_a_letter_, states_ * states_, random, [&](std::uint64_t pair) {
            builder.add_transition(state(pair / states_), Letter{letter}, state(pair % states_),
                                   random.pick(degrees_));
            budget.tick(64);
        });
    }
    draw_distinct(finals_, states_, random, [&](std::uint64_t number) {
        builder.add_final(state(number), random.pick(degrees_));
        budget.tick(64);
    });
    return std::move(builder).build();
}

}  // namespace brzo
