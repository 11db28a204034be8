/// \file
/// Lattices that are written in Python, and all lattices as Python sees them.
#include "formats/native/native.hpp"
#include "host/revised.hpp"
#include "python/callback.hpp"
#include "python/parts.hpp"
#include "python/supervise.hpp"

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

    Degree common_factor(Degree x, Degree y) const override {
        return has_common_factor() ? compute(Question::common_factor, x, y) : join(x, y);
    }

    Degree negate(Degree x) const override {
        return has_negate_ ? ask<Degree>("negate", x) : Lattice::negate(x);
    }

    std::optional<Degree> star(Degree x) const override {
        return has_star() ? ask<std::optional<Degree>>("star", x) : std::nullopt;
    }

    double real_cost(Degree x) const override {
        return has_own_real_cost_ ? ask<double>("real_cost", x) : Lattice::real_cost(x);
    }

    Degree with_real_cost(double cost) const override {
        return is_inexact() ? ask<Degree>("with_real_cost", cost) : Lattice::with_real_cost(cost);
    }

    std::optional<Fraction> cost(Degree x) const override {
        if (!has_costs()) return Lattice::cost(x);
        const auto own = ask<std::optional<std::array<std::int64_t, 2>>>("cost", x);
        return own ? std::optional(Fraction{(*own)[0], (*own)[1]}) : std::nullopt;
    }

    Degree with_cost(Fraction cost) const override {
        if (!has_costs()) return Lattice::with_cost(cost);
        return ask<Degree>("with_cost", cost.numerator, cost.denominator);
    }

    bool at_most(Degree x, Degree y) const override {
        if (laws().idempotent || !has_order()) return less_or_equal(x, y);
        return holds(Question::at_most, "at_most", x, y);
    }

    std::uint64_t bits(Degree x) const override {
        return recall(Question::bits, x, x, [&] { return ask<std::uint32_t>("bits", x); });
    }

    Degree parse(std::string_view text) const override {
        return call_back([&] {
            const py::object read = adaptor_.attr("parse")(to_python(text));
            if (py::isinstance<py::str>(read)) throw InputError(text_from(read));
            return read.cast<Degree>();
        });
    }

    std::string print(Degree x) const override {
        return call_back([&] { return text_from(adaptor_.attr("print")(x)); });
    }

    bool same_value(Degree x, Degree y) const override {
        return holds(Question::same_value, "same_value", x, y);
    }

    std::vector<Degree> elements() const override {
        return ask<std::vector<Degree>>("listed", "elements");
    }
    std::vector<Degree> examples() const override {
        return ask<std::vector<Degree>>("listed", "examples");
    }

private:
    enum class Question : std::uint8_t {
        join,
        multiply,
        meet,
        residuum,
        divide,
        common_factor,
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
                         .strict = has(adaptor, "strict"),
                         .field = has(adaptor, "field"),
                         .numeric = has(adaptor, "numeric")},
                .has_meet = has(adaptor, "meet"),
                .has_residuum = has(adaptor, "residuum"),
                .is_floating = has(adaptor, "floating"),
                .has_order = has(adaptor, "at_most"),
                .has_divide = has(adaptor, "divide"),
                .has_costs = has(adaptor, "cost") && has(adaptor, "with_cost"),
                .has_common_factor = has(adaptor, "common_factor"),
                .has_star = has(adaptor, "star"),
                .has_real_costs = has(adaptor, "real_cost"),
                .is_inexact = has(adaptor, "real_cost") && has(adaptor, "with_real_cost")};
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
        return recall(question, x, y, [&] { return ask<bool>(member, x, y); }) != 0;
    }

    Degree compute(Question operation, Degree x, Degree y) const {
        static constexpr std::array names{"join",     "multiply", "meet",
                                          "residuum", "divide",   "common_factor"};
        const char* const name = names.at(static_cast<std::size_t>(operation));
        return Degree{
            recall(operation, x, y, [&] { return ask<std::uint32_t>("compute", name, x, y); })};
    }

    py::handle adaptor_;
    bool has_own_meet_ = has(adaptor_, "meet");
    bool has_negate_ = has(adaptor_, "negate");
    bool has_own_real_cost_ = has(adaptor_, "real_cost");
    mutable Memo memo_;
};

void add_lattice(const Declaration& declaration, const std::optional<std::string>& method,
                 py::object make_adaptor) {
    auto lattice = declare<LoadedLattice>(declaration);
    if (method) lattice.method = *method;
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
    change_host([lattice](Host& plugins) { plugins.add_lattice(lattice); });
}

py::handle adaptor_of(const LatticeHandle& own) {
    const auto* const written = dynamic_cast<const PythonLattice*>(own.lattice.get());
    return written != nullptr ? written->adaptor() : Py_None;
}

/// One operation, within the limits of the method that asks.
auto operation(auto member) {
    return [member](const LatticeHandle& own, Degree x, Degree y) {
        current_budget().tick(256);
        return std::invoke(member, Arithmetic(*own.lattice, current_budget()), x, y);
    };
}

}  // namespace

void define_lattices(py::module_& module) {
    using Own = const LatticeHandle&;
    module.def("add_lattice", add_lattice);
    py::class_<LatticeHandle>(module, "Lattice")
        .def(py::init([](py::handle choice) {
            return supervised([chosen = options_from(choice, place_of_argument("lattice"))] {
                Budget budget;
                return LatticeHandle{read_lattice(chosen, {}, host(), budget)};
            });
        }))
        .def("name", [](Own own) { return own.lattice->name(); })
        .def("options", [](Own own) { return to_python(own.lattice->options()); })
        .def("adaptor", adaptor_of)
        .def("parse",
             [](Own own, py::handle text) {
                 return parse_degree(*own.lattice, Options(text_from(text)));
             })
        .def("print", [](Own own, Degree x) { return to_python(own.lattice->print(x)); })
        .def("join", operation(&Arithmetic::join))
        .def("multiply", operation(&Arithmetic::multiply))
        .def("meet", operation(&Arithmetic::meet))
        .def("residuum", operation(&Arithmetic::residuum))
        .def("divide", operation(&Arithmetic::divide))
        .def("common_factor", operation(&Arithmetic::common_factor))
        .def("at_most", [](Own own, Degree x, Degree y) {
            require_order(*own.lattice);
            current_budget().tick(256);
            return own.lattice->at_most(x, y);
        });
}

}  // namespace brzo::python
