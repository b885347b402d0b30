#pragma once

#include "model/expressions/term.h"
#include "model/page.h"

#include <functional>

namespace fermata {

/// A sounding texture, as rules see it.
struct Voice {
    ObjectIndex object = rootIndex;
    const Parameters* parameters = nullptr;
};

/// The value of an integer parameter. Rules treat any other as absent.
std::optional<std::int64_t> integerParameter(const Parameters& parameters, std::string_view name);

/// Whether the rule of `constraint` speaks of `object`: a texture with its tag or, if it has no
/// tag, one that holds no other texture.
bool speaksOf(const Content& constraint, const Object& object, bool holdsTexture);

/// For each object, whether it holds a texture.
std::vector<bool> holdersOfTextures(const Page& page);

/// Calls `visit(a, b)` with the positions of the voices that an aggregate looks at, as long as it
/// returns true: both orders of each two voices for `pairs`, and otherwise each voice as both. A
/// voice that lacks a parameter of the term is left out. So are those before `firstNew`, except
/// beside a later voice in a pair.
void forEachCase(const Term& aggregate, std::span<const Voice> voices, std::size_t firstNew,
                 const std::function<bool(std::size_t, std::size_t)>& visit);

/// The value of what is inside an aggregate's brackets, in one of its cases.
Result<std::int64_t> caseValue(const Term& aggregate, std::span<const Voice> voices, std::size_t a,
                               std::size_t b);

/// Whether `rule` holds of `voices`. It fails on a division by zero or an overflow.
///
/// `each` and `pairs` skip the cases that involve only the voices before `firstNew`.
Result<bool> ruleHolds(const Expression& rule, std::span<const Voice> voices,
                       std::size_t firstNew = 0);

/// Whether the rule is indifferent to a voice, which lacks a parameter of each of its terms.
bool ignores(const Expression& rule, const Voice& voice);

/// The objects in the cases of `each` and `pairs` that fail, in file order.
std::vector<ObjectIndex> failingVoices(const Expression& rule, std::span<const Voice> voices,
                                       std::size_t firstNew = 0);

/// The objects that take part in breaking a rule that does not hold: those, or if there are none,
/// all that it counts or sums.
std::vector<ObjectIndex> offenders(const Expression& rule, std::span<const Voice> voices,
                                   std::size_t firstNew = 0);

} // namespace fermata
