#include "model/rules/rule.h"

#include "model/expressions/evaluate.h"

#include <algorithm>
#include <set>

namespace fermata {
namespace {

using Value = Result<std::int64_t>;

/// Whether `voice` has every parameter that `term` asks of that side: 0 for `a`, 1 for `b`.
bool fits(const Term& term, const Voice& voice, std::int64_t side) {
    if (term.op == Op::Parameter)
        return term.number != side || integerParameter(*voice.parameters, term.name);
    return std::ranges::all_of(term.operands,
                               [&](const Term& operand) { return fits(operand, voice, side); });
}

Value aggregated(const Term& aggregate, std::span<const Voice> voices, std::size_t firstNew) {
    if (aggregate.op == Op::Count)
        return std::ssize(voices);

    const bool isSum = aggregate.op == Op::Sum;
    Value result = isSum ? 0 : 1;
    forEachCase(aggregate, voices, isSum ? 0 : firstNew, [&](std::size_t a, std::size_t b) {
        const Value value = caseValue(aggregate, voices, a, b);
        result = isSum && value ? Value{*result + *value} : value;
        return result && (isSum || *result == 1);
    });
    return result.and_then([&](std::int64_t total) { return inRange(total, aggregate); });
}

} // namespace

std::optional<std::int64_t> integerParameter(const Parameters& parameters, std::string_view name) {
    const auto found = parameters.find(name);
    if (found == parameters.end() || !std::holds_alternative<std::int32_t>(found->second))
        return std::nullopt;
    return std::get<std::int32_t>(found->second);
}

bool speaksOf(const Content& constraint, const Object& object, bool holdsTexture) {
    if (object.kind != Kind::Texture)
        return false;
    const auto& tags = object.content->tags;
    return constraint.over.empty() ? !holdsTexture
                                   : std::ranges::find(tags, constraint.over) != tags.end();
}

std::vector<bool> holdersOfTextures(const Page& page) {
    std::vector<bool> holders(page.objects.size());
    for (const Object& object : page.objects)
        if (object.kind == Kind::Texture)
            holders[object.parent] = true;
    return holders;
}

void forEachCase(const Term& aggregate, std::span<const Voice> voices, std::size_t firstNew,
                 const std::function<bool(std::size_t, std::size_t)>& visit) {
    const auto goesOn = [&](std::size_t a, std::size_t b) {
        return !fits(aggregate, voices[a], 0) || !fits(aggregate, voices[b], 1) || visit(a, b);
    };
    for (std::size_t newer = firstNew; newer < voices.size(); ++newer) {
        if (aggregate.op != Op::Pairs && !goesOn(newer, newer))
            return;
        for (std::size_t older = 0; aggregate.op == Op::Pairs && older < newer; ++older)
            if (!goesOn(older, newer) || !goesOn(newer, older))
                return;
    }
}

Value caseValue(const Term& aggregate, std::span<const Voice> voices, std::size_t a,
                std::size_t b) {
    const auto lookup = [&](const Term& term) -> Value {
        if (term.op == Op::Count)
            return std::ssize(voices);
        return inRange(*integerParameter(*voices[term.number == 0 ? a : b].parameters, term.name),
                       term);
    };
    return evaluate(aggregate.operands.front(), std::ref(lookup));
}

Result<bool> ruleHolds(const Expression& rule, std::span<const Voice> voices,
                       std::size_t firstNew) {
    const auto lookup = [&](const Term& term) { return aggregated(term, voices, firstNew); };
    return evaluate(rule.root(), std::ref(lookup)).map([](std::int64_t truth) {
        return truth == 1;
    });
}

bool ignores(const Expression& rule, const Voice& voice) {
    bool hasAggregate = false;
    bool takesPart = false;
    forEachTerm(rule.root(), [&](const Term& term) {
        if (!isAggregate(term.op))
            return;
        hasAggregate = true;
        takesPart =
            takesPart || fits(term, voice, 0) || (term.op == Op::Pairs && fits(term, voice, 1));
    });
    return hasAggregate && !takesPart;
}

std::vector<ObjectIndex> failingVoices(const Expression& rule, std::span<const Voice> voices,
                                       std::size_t firstNew) {
    std::set<ObjectIndex> found;
    forEachTerm(rule.root(), [&](const Term& term) {
        if (term.op != Op::Each && term.op != Op::Pairs)
            return;
        forEachCase(term, voices, firstNew, [&](std::size_t a, std::size_t b) {
            if (caseValue(term, voices, a, b).value_or(0) == 0)
                found.insert({voices[a].object, voices[b].object});
            return true;
        });
    });
    return {found.begin(), found.end()};
}

std::vector<ObjectIndex> offenders(const Expression& rule, std::span<const Voice> voices,
                                   std::size_t firstNew) {
    std::vector<ObjectIndex> found = failingVoices(rule, voices, firstNew);
    if (!found.empty())
        return found;
    for (const Voice& voice : voices)
        if (!ignores(rule, voice))
            found.push_back(voice.object);
    std::ranges::sort(found);
    return found;
}

} // namespace fermata
