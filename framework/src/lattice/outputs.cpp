#include <brzo/outputs.hpp>

#include <boost/container/small_vector.hpp>

namespace brzo {
namespace {

/// `first`, and after it the last `count` symbols of `second`.
Outputs::String with_end_of(const Outputs& outputs, Outputs::String first, Outputs::String second,
                            std::uint32_t count) {
    boost::container::small_vector<Outputs::Symbol, 16> end(count);
    while (count > 0) {
        const Outputs::Node node = outputs.node(second);
        end[--count] = node.last;
        second = node.before;
    }
    for (const Outputs::Symbol symbol : end) first = outputs.append(first, symbol);
    return first;
}

}  // namespace

Degree Outputs::degree(Term term) const {
    Degree result = Degree::zero;
    degrees({&term, 1}, {&result, 1});
    return result;
}

Degree Outputs::weight(Degree x) const {
    Degree sum = Degree::zero;
    for (const Term term : terms(x)) {
        sum = sum == Degree::zero ? term.weight : weights()->join(sum, term.weight);
    }
    return sum;
}

std::vector<Outputs::Symbol> Outputs::symbols(String string) const {
    std::vector<Symbol> all(length(string));
    for (Node own = node(string); own.length != 0; own = node(own.before)) {
        all[own.length - 1] = own.last;
    }
    return all;
}

std::vector<std::string> Outputs::names(String string) const {
    std::vector<std::string> all;
    for (const Symbol symbol : symbols(string)) all.push_back(name(symbol));
    return all;
}

Outputs::String Outputs::concatenate(String first, String second) const {
    if (first == String::empty) return second;
    return second == String::empty ? first : with_end_of(*this, first, second, length(second));
}

Outputs::String Outputs::common_prefix(String x, String y) const {
    while (x != y) {
        if (x == String::empty || y == String::empty) return String::empty;
        const Node own = node(x);
        const Node other = node(y);
        if (own.length >= other.length) x = own.before;
        if (other.length >= own.length) y = other.before;
    }
    return x;
}

Outputs::String Outputs::without_first(std::uint32_t count, String string) const {
    return count == 0 ? string : with_end_of(*this, String::empty, string, length(string) - count);
}

bool Outputs::precedes(String x, String y) const {
    if (x == y) return false;
    Node own = node(x);
    Node other = node(y);
    if (own.length != other.length) return own.length < other.length;
    while (own.before != other.before) {
        own = node(own.before);
        other = node(other.before);
    }
    return name(own.last) < name(other.last);
}

}  // namespace brzo
