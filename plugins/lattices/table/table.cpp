#include <brzo/plugin.hpp>

#include <algorithm>
#include <bitset>
#include <numeric>

namespace {

/// A finite lattice-ordered monoid, from its elements, order and multiplication.
/// The constructor checks the laws and derives all else.
class Table {
public:
    /// A position in the list of elements.
    using Value = std::size_t;

    brzo::Laws laws{.idempotent = true};
    static constexpr bool thread_safe = true;

    explicit Table(const brzo::Options& options) {
        read_elements(options.at("elements"));
        read_order(options.at("order"));
        const brzo::Options* multiply = options.find("multiply");
        multiply_ = multiply != nullptr ? read_rows(*multiply) : meet_;
        check_monoid(multiply != nullptr ? *multiply : options,
                     multiply != nullptr ? "" : "; the meet will not do, so give 'multiply'");
        derive_laws();
    }

    [[nodiscard]] Value zero() const { return zero_; }
    [[nodiscard]] Value one() const { return one_; }
    [[nodiscard]] Value join(Value x, Value y) const { return join_[x][y]; }
    [[nodiscard]] Value meet(Value x, Value y) const { return meet_[x][y]; }
    [[nodiscard]] Value multiply(Value x, Value y) const { return multiply_[x][y]; }
    [[nodiscard]] const std::vector<Value>& elements() const { return all_; }
    [[nodiscard]] std::string print(Value x) const { return names_[x]; }

    [[nodiscard]] Value residuum(Value x, Value y) const {
        Value greatest = zero_;
        for (const Value z : all_) {
            if (above_[multiply(z, x)][y]) greatest = join(greatest, z);
        }
        return greatest;
    }

    /// The residuum from the other side, since ⊗ need not commute.
    [[nodiscard]] Value divide(Value x, Value y) const {
        Value greatest = zero_;
        for (const Value z : all_) {
            if (above_[multiply(y, z)][x]) greatest = join(greatest, z);
        }
        return greatest;
    }

    [[nodiscard]] Value parse(std::string_view text) const {
        const auto found = std::find(names_.begin(), names_.end(), text);
        if (found != names_.end()) return static_cast<Value>(found - names_.begin());
        std::string message =
            "'" + std::string(text) + "' is not an element of this table, which has";
        for (const Value x : all_) message += (x == 0 ? " " : ", ") + names_[x];
        throw brzo::InputError(message);
    }

private:
    static constexpr std::size_t most_elements = 256;

    using Set = std::bitset<most_elements>;
    using Operation = std::vector<std::vector<Value>>;

    [[noreturn]] static void refuse(const brzo::Options& where, const std::string& law) {
        throw brzo::BrokenLaw(law, where.place());
    }

    [[nodiscard]] std::string quoted(Value x) const { return "'" + names_[x] + "'"; }

    [[nodiscard]] Value element(const std::string& name, const brzo::Options& where) const {
        try {
            return parse(name);
        } catch (const brzo::InputError& error) {
            where.fail(error.message());
        }
    }

    void read_elements(const brzo::Options& list) {
        if (list.list().size() < 2 || list.list().size() > most_elements) {
            list.fail("a table has from 2 to " + std::to_string(most_elements) + " elements");
        }
        for (const brzo::Options& item : list.list()) {
            const std::string& name = item.text();
            const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
            if (name.empty() || is_blank(name.front()) || is_blank(name.back())) {
                item.fail("an element's name cannot be empty, or start or end with a space");
            }
            if (std::find(names_.begin(), names_.end(), name) != names_.end()) {
                item.fail("the element '" + name + "' is listed twice");
            }
            all_.push_back(names_.size());
            names_.push_back(name);
        }
    }

    void read_order(const brzo::Options& order) {
        above_.resize(all_.size());
        for (const Value x : all_) above_[x][x] = true;
        for (const brzo::Options& pair : order.list()) {
            const std::vector<brzo::Options>& ends = pair.list();
            if (ends.size() != 2) pair.fail("expected a pair [x, y], which says x ≤ y");
            above_[element(ends[0].text(), ends[0])][element(ends[1].text(), ends[1])] = true;
        }
        for (const Value via : all_) {
            for (Set& above : above_) above |= above[via] ? above_[via] : Set{};
        }
        std::vector<Set> below(all_.size());
        for (const Value x : all_) {
            for (const Value y : all_) {
                below[y][x] = above_[x][y];
                if (x == y || !above_[x][y] || !above_[y][x]) continue;
                refuse(order, "the order has a cycle through " + quoted(x) + " and " + quoted(y));
            }
        }
        join_ = bounds(above_, order, " have no join (least upper bound)");
        meet_ = bounds(below, order, " have no meet (greatest lower bound)");
        for (const Value x : all_) zero_ = meet(zero_, x);
    }

    /// For each x and y, the element beyond which lies just what lies beyond both.
    [[nodiscard]] Operation bounds(const std::vector<Set>& beyond, const brzo::Options& order,
                                   const char* lack) const {
        Operation result(all_.size());
        for (const Value x : all_) {
            for (const Value y : all_) {
                const auto bound = std::find(beyond.begin(), beyond.end(), beyond[x] & beyond[y]);
                if (bound == beyond.end()) {
                    refuse(order,
                           "the order is not a lattice: " + quoted(x) + " and " + quoted(y) + lack);
                }
                result[x].push_back(static_cast<Value>(bound - beyond.begin()));
            }
        }
        return result;
    }

    [[nodiscard]] Operation read_rows(const brzo::Options& rows) const {
        Operation result(all_.size());
        for (const brzo::Options& row : rows.entries()) {
            if (row.list().size() != all_.size()) {
                row.fail("this row has " + std::to_string(row.list().size()) +
                         " entries, but there are " + std::to_string(all_.size()) + " elements");
            }
            std::vector<Value>& products = result[element(row.key(), row)];
            for (const brzo::Options& item : row.list()) {
                products.push_back(element(item.text(), item));
            }
        }
        for (const Value x : all_) {
            if (result[x].empty()) rows.fail("the row of " + quoted(x) + " is missing");
        }
        return result;
    }

    void check_monoid(const brzo::Options& where, const std::string& remedy) {
        const auto is_unit = [&](Value e) {
            return std::all_of(all_.begin(), all_.end(),
                               [&](Value x) { return multiply(e, x) == x && multiply(x, e) == x; });
        };
        one_ = static_cast<Value>(std::find_if(all_.begin(), all_.end(), is_unit) - all_.begin());
        if (one_ == all_.size()) refuse(where, "the multiplication has no unit");
        for (const Value x : all_) {
            if (multiply(zero_, x) != zero_ || multiply(x, zero_) != zero_) {
                refuse(where,
                       "the least element " + quoted(zero_) + " does not absorb " + quoted(x));
            }
            for (const Value y : all_) {
                for (const Value z : all_) {
                    const char* const flaw = flaw_at(x, y, z);
                    if (flaw == nullptr) continue;
                    refuse(where, std::string("the multiplication ") + flaw +
                                      " at x = " + quoted(x) + ", y = " + quoted(y) +
                                      ", z = " + quoted(z) + remedy);
                }
            }
        }
    }

    [[nodiscard]] const char* flaw_at(Value x, Value y, Value z) const {
        if (multiply(multiply(x, y), z) != multiply(x, multiply(y, z))) return "is not associative";
        const bool distributes = multiply(x, join(y, z)) == join(multiply(x, y), multiply(x, z)) &&
                                 multiply(join(y, z), x) == join(multiply(y, x), multiply(z, x));
        return distributes ? nullptr : "is not distributive over join";
    }

    void derive_laws() {
        laws.commutative = laws.chain = laws.no_zero_divisors = true;
        for (const Value x : all_) {
            for (const Value y : all_) {
                if (multiply(x, y) != multiply(y, x)) laws.commutative = false;
                if (!above_[x][y] && !above_[y][x]) laws.chain = false;
                if (x != zero_ && y != zero_ && multiply(x, y) == zero_) {
                    laws.no_zero_divisors = false;
                }
            }
        }
    }

    std::vector<std::string> names_;
    std::vector<Value> all_;
    /// `above_[x][y]` says x ≤ y.
    std::vector<Set> above_;
    Operation join_;
    Operation meet_;
    Operation multiply_;
    Value zero_ = 0;
    Value one_ = 0;
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Table>(
        {.name = "table",
         .summary = "Any finite lattice-ordered monoid, from tables.",
         .options = {
             {.name = "elements", .summary = "A list of names.", .required = true},
             {.name = "order", .summary = "Pairs [x, y] with x ≤ y.", .required = true},
             {.name = "multiply", .summary = "A row for each element; the meet by default."}}});
}
