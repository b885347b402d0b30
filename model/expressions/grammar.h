#pragma once

#include "model/expressions/expression.h"
#include "model/expressions/term.h"

#include <array>

/// The words and symbols of the expression language, as tables for its parser.
namespace fermata::grammar {

enum class Type { Number, Truth, Set };

/// How tightly an operator binds, loosest first.
enum class Level { Implies, Or, And, Not, Comparison, Sum, Product, Sign };

struct Infix {
    std::string_view spelling;
    Op op;
    Level level;
};

inline constexpr std::array infixes{
    Infix{"implies", Op::Implies, Level::Implies},
    Infix{"or", Op::Or, Level::Or},
    Infix{"and", Op::And, Level::And},
    Infix{"=", Op::Equal, Level::Comparison},
    Infix{"==", Op::Equal, Level::Comparison},
    Infix{"!=", Op::NotEqual, Level::Comparison},
    Infix{"<", Op::Less, Level::Comparison},
    Infix{"<=", Op::LessOrEqual, Level::Comparison},
    Infix{">", Op::Greater, Level::Comparison},
    Infix{">=", Op::GreaterOrEqual, Level::Comparison},
    Infix{"in", Op::In, Level::Comparison},
    Infix{"+", Op::Add, Level::Sum},
    Infix{"-", Op::Subtract, Level::Sum},
    Infix{"*", Op::Multiply, Level::Product},
    Infix{"/", Op::Divide, Level::Product},
    Infix{"mod", Op::Modulo, Level::Product},
};

/// What goes between a function's brackets.
enum class Takes { Nothing, Name, Number, Numbers, Truth };

struct Function {
    std::string_view name;
    Op op;
    Takes takes;
    Type gives;
};

inline constexpr std::array functions{
    Function{"abs", Op::Abs, Takes::Number, Type::Number},
    Function{"min", Op::Min, Takes::Numbers, Type::Number},
    Function{"max", Op::Max, Takes::Numbers, Type::Number},
    Function{"count", Op::Count, Takes::Nothing, Type::Number},
    Function{"sum", Op::Sum, Takes::Number, Type::Number},
    Function{"each", Op::Each, Takes::Truth, Type::Truth},
    Function{"pairs", Op::Pairs, Takes::Truth, Type::Truth},
    Function{"started", Op::Started, Takes::Name, Type::Truth},
    Function{"playing", Op::Playing, Takes::Name, Type::Truth},
    Function{"ended", Op::Ended, Takes::Name, Type::Truth},
    Function{"triggered", Op::Triggered, Takes::Name, Type::Truth},
    Function{"missed", Op::Missed, Takes::Name, Type::Truth},
    Function{"muted", Op::Muted, Takes::Name, Type::Truth},
    Function{"heard", Op::Heard, Takes::Name, Type::Truth},
    Function{"value", Op::Value, Takes::Name, Type::Number},
};

/// Rules speak of textures' parameters, and conditions of what has happened. Both may count.
constexpr bool allows(Dialect dialect, Op op) {
    if (asksAboutObject(op) || asksAboutSignal(op))
        return dialect != Dialect::Rule;
    return !isAggregate(op) || op == Op::Count || dialect == Dialect::Rule;
}

} // namespace fermata::grammar
