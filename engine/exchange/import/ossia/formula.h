#pragma once

#include "engine/exchange/import/ossia/values.h"
#include "model/messages/comparison.h"

namespace fermata::ossia {

/// What ossia calls an expression: the test of a trigger or of a condition.
struct Formula {
    enum class Type {
        Always,
        Never,
        /// The value at `address` passes `comparison`, whose bound may also be a string here.
        Compare,
        /// A message has come to `address`.
        Pulse,
        Not,
        And,
        Or,
        Xor,
        /// Anything else, such as two addresses compared with each other.
        Unknown,
    };

    Type type = Type::Always;
    Address address;
    Comparison comparison;
    std::vector<Formula> operands;
};

/// Reads the text of version 4 or the tree of version 2. An empty one gives `ifEmpty`.
Formula readFormula(const Field& field, Formula::Type ifEmpty);

} // namespace fermata::ossia
