#pragma once

#include "model/base/result.h"

#include <memory>
#include <string>
#include <string_view>

namespace fermata {

struct Term;

/// What an expression is for, which decides the names and functions that it may use.
enum class Dialect {
    /// Of a constraint object: `count() <= 2`, `each(pitch >= 48)`.
    Rule,
    /// Of a reaction: `started(b) and not heard(signal)`.
    Condition,
    /// Of the whole score: `always` or `eventually`, then a condition.
    Property,
};

/// A checked expression with a truth value, together with the text that it was written as.
class Expression {
public:
    /// An error names the column, and the nearest known word if one is misspelt.
    static Result<Expression> parse(std::string_view text, Dialect dialect);

    const std::string& text() const { return text_; }
    const Term& root() const { return *root_; }

    bool operator==(const Expression& other) const { return text_ == other.text_; }

private:
    Expression(std::string text, std::shared_ptr<const Term> root)
        : text_(std::move(text)), root_(std::move(root)) {}

    std::string text_;
    std::shared_ptr<const Term> root_;
};

} // namespace fermata
