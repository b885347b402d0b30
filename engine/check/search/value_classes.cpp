#include "engine/check/search/value_classes.h"

#include "engine/check/search/alphabet.h"
#include "model/expressions/evaluate.h"

#include <algorithm>
#include <set>

namespace fermata {
namespace {

/// What is tried of an unbounded value that goes into arithmetic, beside the constants near it.
constexpr std::int32_t mostValueSampled = 127;

bool isComparison(const Term& term) {
    return term.op >= Op::Equal && term.op <= Op::In;
}

} // namespace

ValueClasses::ValueClasses(const Signal& signal, std::span<const Term* const> conditions) {
    for (const Term* condition : conditions)
        forEachTerm(*condition, [&](const Term& term) {
            if (isComparison(term) && asks(term, Op::Value, signal.name))
                tests_.push_back(&term);
        });
    if (tests_.empty())
        return;

    std::set<std::int64_t> values{0, 1};
    bool isPlain = true;
    for (const Term* test : tests_)
        forEachTerm(*test, [&](const Term& term) {
            const bool isOwn = term.op == Op::Value && term.name == signal.name;
            if (term.op == Op::Number)
                values.insert({term.number - 1, term.number, term.number + 1});
            isPlain = isPlain && (&term == test || isOwn || term.op == Op::Number);
            isEntangled_ =
                isEntangled_ || (!isOwn && (term.op == Op::Value || term.op == Op::Count));
        });

    const MessageType type = signal.trigger.pattern.type;
    const bool isByte = signal.trigger.pattern.isMidi() && type != MessageType::Bend;
    for (std::int32_t value = 0; !isPlain && value <= mostValueSampled; ++value)
        values.insert(value);
    areAll_ = isPlain || isByte;

    for (const std::int64_t value : values)
        if (std::abs(value) <= largestInteger)
            examples_.push_back(static_cast<std::int32_t>(value));
}

std::vector<std::int64_t> ValueClasses::classOf(std::int64_t value) const {
    if (isEntangled_)
        return {value};
    constexpr std::int64_t faulty = -1;
    std::vector<std::int64_t> answers;
    answers.reserve(tests_.size());
    for (const Term* test : tests_)
        answers.push_back(evaluate(*test, [value](const Term&) -> Result<std::int64_t> {
                              return value;
                          }).value_or(faulty));
    return answers;
}

} // namespace fermata
