#pragma once

#include "model/expressions/term.h"
#include "model/score.h"

namespace fermata {

/// The values of a signal, sorted into those that the score's conditions cannot tell apart.
class ValueClasses {
public:
    ValueClasses(const Signal& signal, std::span<const Term* const> conditions);

    /// Values worth trying. If `areAll`, there is one of every class.
    const std::vector<std::int32_t>& examples() const { return examples_; }
    bool areAll() const { return areAll_; }

    /// The same for two values of one class.
    std::vector<std::int64_t> classOf(std::int64_t value) const;

private:
    /// The comparisons that the value goes into.
    std::vector<const Term*> tests_;
    /// Whether some comparison depends on more than this value.
    bool isEntangled_ = false;
    std::vector<std::int32_t> examples_;
    bool areAll_ = true;
};

} // namespace fermata
