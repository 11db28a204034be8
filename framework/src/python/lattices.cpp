/// \file
/// Lattices that are written in Python, and all lattices as Python sees them.
#include "formats/readers/readers.hpp"
#include "host/revised.hpp"
#include "python/callback.hpp"
#include "python/gate.hpp"
#include "python/parts.hpp"
#include "python/supervise.hpp"

#include <brzo/automaton.hpp>

namespace brzo::python {
namespace {

/// Remembers answers about one or two degrees, so that a question that comes again needs no GIL.
/// It has no lock that a thread could hold while it waits for that: a line is one word.
class Memo {
public:
    template <class Ask>
    std::uint32_t recall(std::uint64_t question, Degree x, Degree y, Ask ask) {
        if ((index(x) | index(y)) > most) return ask();
        const std::uint64_t key = (((question + 1) << width | index(x)) << width) | index(y);
        std::atomic<std::uint64_t>& line = lines_[(key * 0x9E3779B97F4A7C15U) >> (64 - line_bits)];
        if (const std::uint64_t known = line; known >> width == key) return known & most;
        const std::uint32_t answer = ask();
        if (answer <= most) line = key << width | answer;
        return answer;
    }

private:
    static constexpr unsigned width = 20;
    static constexpr std::uint32_t most = (1U << width) - 1;
    static constexpr unsigned line_bits = 16;

    std::array<std::atomic<std::uint64_t>, 1U << line_bits> lines_{};
};

/// Asks a `brzo._adaptor.Adaptor`, which numbers the values. Like a plugin's library, that is never
/// released.
class PythonLattice final : public Lattice, public Revised {
public:
    /// Needs the GIL.
    PythonLattice(const std::string& name, const Options& options, py::object adaptor)
        : Lattice(describe(name, options, adaptor)), adaptor_(adaptor.release()) {}

    [[nodiscard]] py::handle adaptor() const { return adaptor_; }

    [[nodiscard]] std::string revision() const override { return ask<std::string>("revision"); }

    Degree join(Degree x, Degree y) const override { return compute(Question::join, x, y); }
    Degree multiply(Degree x, Degree y) const override { return compute(Question::multiply, x, y); }

    Degree meet(Degree x, Degree y) const override {
        return has_own_meet_ ? compute(Question::meet, x, y) : Lattice::meet(x, y);
    }

    Degree residuum(Degree x, Degree y) const override {
        return has_residuum() ? compute(Question::residuum, x, y) : Lattice::residuum(x, y);
    }

    Degree divide(Degree x, Degree y) const override {
        return has_divide() ? compute(Question::divide, x, y) : Lattice::divide(x, y);
    }

    std::optional<Fraction> cost(Degree x) const override {
        if (!has_costs()) return Lattice::cost(x);
        const auto own = ask<std::optional<std::array<std::int64_t, 2>>>("cost", index(x));
        return own ? std::optional(Fraction{(*own)[0], (*own)[1]}) : std::nullopt;
    }

    Degree with_cost(Fraction cost) const override {
        if (!has_costs()) return Lattice::with_cost(cost);
        return Degree{ask<std::uint32_t>("with_cost", cost.numerator, cost.denominator)};
    }

    bool at_most(Degree x, Degree y) const override {
        if (laws().idempotent || !has_order()) return less_or_equal(x, y);
        return holds(Question::at_most, "at_most", x, y);
    }

    std::uint64_t bits(Degree x) const override {
        return recall(Question::bits, x, x, [&] { return ask<std::uint32_t>("bits", index(x)); });
    }

    Degree parse(std::string_view text) const override {
        return call_back([&] {
            const py::object read = adaptor_.attr("parse")(to_python(text));
            if (py::isinstance<py::str>(read)) throw InputError(text_from(read));
            return Degree{read.cast<std::uint32_t>()};
        });
    }

    std::string print(Degree x) const override {
        return call_back([&] { return text_from(adaptor_.attr("print")(index(x))); });
    }

    bool same_value(Degree x, Degree y) const override {
        return holds(Question::same_value, "same_value", x, y);
    }

    std::vector<Degree> elements() const override { return listed("elements"); }
    std::vector<Degree> examples() const override { return listed("examples"); }

private:
    enum class Question : std::uint8_t {
        join,
        multiply,
        meet,
        residuum,
        divide,
        at_most,
        same_value,
        bits
    };

    static bool has(py::handle adaptor, const char* feature) {
        return adaptor.attr("features").contains(feature);
    }

    static Description describe(const std::string& name, const Options& options,
                                py::handle adaptor) {
        return {.name = name,
                .options = options,
                .laws = {.commutative = has(adaptor, "commutative"),
                         .idempotent = has(adaptor, "idempotent"),
                         .chain = has(adaptor, "chain"),
                         .no_zero_divisors = has(adaptor, "no_zero_divisors"),
                         .strict = has(adaptor, "strict")},
                .has_meet = has(adaptor, "meet"),
                .has_residuum = has(adaptor, "residuum"),
                .is_floating = has(adaptor, "floating"),
                .has_order = has(adaptor, "at_most"),
                .has_divide = has(adaptor, "divide"),
                .has_costs = has(adaptor, "cost") && has(adaptor, "with_cost")};
    }

    template <class Answer, class... Arguments>
    Answer ask(const char* member, Arguments... arguments) const {
        return call_back([&] { return py::cast<Answer>(adaptor_.attr(member)(arguments...)); });
    }

    template <class Ask>
    std::uint32_t recall(Question question, Degree x, Degree y, Ask anew) const {
        return memo_.recall(static_cast<std::uint64_t>(question), x, y, anew);
    }

    bool holds(Question question, const char* member, Degree x, Degree y) const {
        return recall(question, x, y, [&] { return ask<bool>(member, index(x), index(y)); }) != 0;
    }

    Degree compute(Question operation, Degree x, Degree y) const {
        static constexpr std::array names{"join", "multiply", "meet", "residuum", "divide"};
        const char* const name = names.at(static_cast<std::size_t>(operation));
        return Degree{recall(operation, x, y, [&] {
            return ask<std::uint32_t>("compute", name, index(x), index(y));
        })};
    }

    std::vector<Degree> listed(const char* member) const {
        std::vector<Degree> degrees;
        for (const auto number : ask<std::vector<std::uint32_t>>("listed", member)) {
            degrees.push_back(Degree{number});
        }
        return degrees;
    }

    py::handle adaptor_;
    bool has_own_meet_ = has(adaptor_, "meet");
    mutable Memo memo_;
};

using OptionList = std::vector<std::pair<std::string, bool>>;

void add_lattice(const std::string& name, const std::string& summary, const OptionList& options,
                 py::handle file, py::object make_adaptor) {
    LoadedLattice lattice;
    lattice.name = name;
    lattice.summary = summary;
    for (const auto& [option, required] : options) {
        lattice.options.push_back({.name = option, .required = required});
    }
    lattice.path = text_from(file);
    lattice.revision = "python";  // Lets it be replaced. Each lattice that it makes has its own.
    // Options that differ only in spelling give one adaptor, and so one lattice.
    lattice.make = [make = make_adaptor.release(), made = std::map<PyObject*, LatticePtr>()](
                       const std::string& own, const Options& chosen) mutable {
        return call_back([&] {
            const py::object adaptor = make(to_python(chosen));
            LatticePtr& known = made[adaptor.ptr()];
            if (!known) known = std::make_shared<PythonLattice>(own, chosen, adaptor);
            return known;
        });
    };
    keep_python_in_cells();
    supervise([lattice] {
        Host& plugins = host();
        const auto alone = Gate::get().be_alone();
        plugins.add_lattice(lattice);
    });
}

}  // namespace

py::object to_python(const LatticePtr& lattice) {
    const auto* const own = dynamic_cast<const PythonLattice*>(lattice.get());
    return py::make_tuple(lattice->name(), to_python(lattice->options()),
                          own != nullptr ? own->adaptor() : py::handle(Py_None));
}

void define_lattices(py::module_& module) {
    module.def("add_lattice", add_lattice);
    module.def("find_lattice", [](py::handle choice) {
        return to_python(supervised([chosen = options_from(choice, place_of_argument("lattice"))] {
            Budget budget;
            return read_lattice(chosen, {}, host(), budget);
        }));
    });
}

}  // namespace brzo::python
