#pragma once

#include "model/messages/message.h"

#include <span>

namespace fermata {

/// A test of one argument of an input, such as the `> 0.5` of the trigger `/level > 0.5`.
struct Comparison {
    enum class Sign { Equal, Unequal, Less, AtMost, Greater, AtLeast };

    /// Among the arguments of the message.
    std::size_t position = 0;
    Sign sign = Sign::Equal;
    /// An int or a float.
    Argument bound;

    /// Only a number can pass.
    bool admits(const Argument& value) const;
    /// The comparison that admits just the numbers that this one does not.
    Comparison opposite() const;
    bool operator==(const Comparison&) const = default;
};

/// Reads `=`, `==`, `!=`, `<`, `<=`, `>` or `>=`.
std::optional<Comparison::Sign> parseSign(std::string_view word);

/// The text of a trigger, taken apart.
struct Compared {
    /// With `*` in the place of each argument that is compared.
    std::string pattern;
    std::vector<Comparison> comparisons;
};

Result<Compared> takeComparisons(std::string_view trigger);

/// The text that `takeComparisons` takes apart into `pattern` and `comparisons`.
std::string formatCompared(const Message& pattern, std::span<const Comparison> comparisons);

/// `number` and its nearest neighbours on both sides, as ints and then as floats. Wherever some
/// argument lies between two bounds, one of those around them does.
std::vector<Argument> numbersAround(double number);

} // namespace fermata
