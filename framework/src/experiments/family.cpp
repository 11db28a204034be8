#include "experiments/family.hpp"

#include "core/option_lists.hpp"
#include "core/text.hpp"
#include "formats/escape.hpp"

#include <brzo/rational.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

/// density × states, with halves rounded up. Sets `text` to the density in its usual spelling.
std::uint64_t scaled(const Options& density, std::uint64_t states, std::uint64_t most_density,
                     std::string& text) {
    Rational value;
    try {
        value = parse_rational(strip(density.text()));
    } catch (const InputError& error) {
        density.fail(error.message());
    }
    if (value < 0 || value > most_density) {
        density.fail(fmt::format("with {}, {} must lie between 0 and {}", counted(states, "state"),
                                 quote(density.key()), most_density));
    }
    text = print_rational(value);
    return mpz_class(value * states + Rational(1, 2)).get_ui();
}

/// Takes the first degree off `items`. A command cuts its list at every comma, so where an item
/// is no degree, it is tried together with the next ones, as in [0,1].
Degree take_degree(const Lattice& lattice, std::span<const Options>& items) {
    constexpr std::size_t most_pieces = 256;
    std::string text;
    for (std::size_t count = 1; count <= std::min(items.size(), most_pieces); ++count) {
        text += (count == 1 ? "" : ",") + items[count - 1].text();
        try {
            const Degree degree = parse_degree(lattice, Options(text));
            items = items.subspan(count);
            return degree;
        } catch (const InputError&) {
            continue;
        }
    }
    return parse_degree(lattice, items[0]);  // Says what is wrong with it.
}

}  // namespace

Family::Family(const Options& settings, LatticePtr lattice, std::string lattice_choice)
    : model_{.lattice = std::move(lattice), .degrees = {}},
      lattice_choice_(std::move(lattice_choice)) {
    const std::uint64_t states = settings.at("states").whole_number(1, 100'000'000);
    model_.states = static_cast<std::uint32_t>(states);
    model_.letters = static_cast<std::uint32_t>(settings.at("letters").whole_number(1, 1'000'000));
    model_.transitions_a_letter = scaled(settings.at("density"), states, states, density_);
    const Options* const finals = settings.find("final-density");
    model_.final_states = static_cast<std::uint32_t>(
        scaled(finals != nullptr ? *finals : Options(final_density_), states, 1, final_density_));
    if (const Options* seed = settings.find("seed")) {
        model_.seed = seed->whole_number(0, ~std::uint64_t{0});
    }
    for (std::span items = values_at(settings, "degrees"); !items.empty();) {
        const Options& item = items.front();
        model_.degrees.push_back(take_degree(*model_.lattice, items));
        if (model_.degrees.back() != Degree::zero) continue;
        item.fail(
            fmt::format("{} is the lattice's zero, which would erase the transitions that draw it; "
                        "leave it out",
                        quote(model_.lattice->print(Degree::zero))));
    }
    if (model_.degrees.empty()) model_.degrees.push_back(Degree::one);
}

RandomModel Family::model(std::uint64_t sample) const {
    RandomModel model = model_;
    model.seed += sample;
    return model;
}

std::string Family::degree_list(std::string_view separator) const {
    std::vector<std::string> degrees;
    degrees.reserve(model_.degrees.size());
    for (const Degree degree : model_.degrees) degrees.push_back(model_.lattice->print(degree));
    return join(degrees, separator);
}

std::string Family::name(std::uint64_t sample) const {
    const std::string list = shell_word(degree_list(","));
    return fmt::format(
        "generate --states {} --letters {} --density {}{} --degrees{}{} --seed {} -l {}",
        model_.states, model_.letters, density_,
        final_density_ == "0.5" ? "" : " --final-density " + final_density_,
        list.starts_with('-') ? "=" : " ", list, model_.seed + sample, shell_word(lattice_choice_));
}

std::vector<std::string> Family::traits() const {
    std::vector<std::string> traits{lattice_choice_, counted(model_.states, "state"),
                                    counted(model_.letters, "letter"), "density " + density_};
    if (final_density_ != "0.5") traits.push_back("final density " + final_density_);
    if (model_.degrees != std::vector{Degree::one}) traits.push_back("degrees " + degree_list(" "));
    return traits;
}

}  // namespace brzo
