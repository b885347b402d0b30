#pragma once

#include "model/expressions/ranges.h"

#include <algorithm>
#include <functional>
#include <numeric>

/// The parts of code that go beyond expressions.
namespace fermata {

inline constexpr std::size_t mostIndices = 3;
inline constexpr std::int64_t anyIndex = 0;

/// A variable, or a family of them with indices.
struct Declaration {
    std::string name;
    /// The values that it may take.
    Ranges domain;
    /// How many values each index takes, from 0, or `anyIndex`.
    std::vector<std::int64_t> sizes;
    /// Whether its value is a subset of the domain, not one member.
    bool isSet = false;

    /// Whether some index may be any number, so that its variables cannot be listed.
    bool isOpen() const { return std::ranges::count(sizes, anyIndex) > 0; }

    /// How many variables it makes.
    std::int64_t count() const {
        return std::reduce(sizes.begin(), sizes.end(), std::int64_t{1}, std::multiplies{});
    }
};

/// What the terms of some code refer to by position.
struct Declarations {
    std::vector<Declaration> variables;
    /// Constant lists of numbers.
    std::vector<std::vector<std::int64_t>> tables;
};

/// `play KEY velocity V after MS lasting MS channel C`, with all but the key optional.
struct NoteTerms {
    Term key;
    std::optional<Term> velocity;
    std::optional<Term> after;
    std::optional<Term> lasting;
    std::optional<Term> channel;
};

/// Which variable a search decides next, and which value it tries first.
struct SearchOrder {
    enum class Variables { Narrowest, Written, Random };
    enum class Values { Lowest, Highest, Middle, Random };

    Variables variables = Variables::Narrowest;
    Values values = Values::Lowest;
};

} // namespace fermata
