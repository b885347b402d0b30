#include "model/validation/validate.h"

#include "model/rules/rule.h"
#include "model/text/names.h"

#include <algorithm>
#include <unordered_set>

namespace fermata {
namespace {

std::string aKind(Kind kind) {
    if (kind == Kind::Score)
        return "the score";
    return (kind == Kind::Interval || kind == Kind::Event ? "an " : "a ") +
           std::string{kindName(kind)};
}

std::optional<std::string> faultInId(const Object& object) {
    if (!isIdentifier(object.id))
        return "an id is letters, digits and _, not starting with a digit";
    if ((object.id == rootId) != (object.kind == Kind::Score))
        return "the id \"score\" belongs to the outermost box";
    return std::nullopt;
}

std::optional<std::string> faultInTimes(const Object& object) {
    const auto isWritable = [](Millis time) { return time >= Millis{0} && time <= latestDate; };
    const Range range = object.range.value_or(Range{});
    if (!std::ranges::all_of(std::array{object.start, object.duration, range.min,
                                        range.max.value_or(range.min),
                                        object.loop.value_or(Millis{0})},
                             isWritable))
        return "dates and durations go from 0 to the limit of " +
               std::to_string(latestDate.count()) + " ms";
    if (isInstant(object.kind) && (object.range || object.duration != Millis{0}))
        return aKind(object.kind) + " is an instant: it has no duration or range";
    if (range.max && *range.max < range.min)
        return "the minimum of its range is above the maximum";
    if ((object.range ? range.max.value_or(latestDate) : object.duration) <
        shortestDuration(object.kind))
        return "the duration of " + aKind(object.kind) + " is at least 1 ms";
    if (object.loop && *object.loop < Millis{1})
        return "the pass of a loop lasts at least 1 ms";
    return std::nullopt;
}

std::optional<std::string> faultInKind(const Object& object) {
    const Content& content = *object.content;
    const std::array<std::tuple<bool, const char*, Kind>, 10> owners{{
        {!content.processes.empty(), "process", Kind::Texture},
        {object.loop.has_value(), "loop", Kind::Texture},
        {content.finishPass, "finish_pass", Kind::Texture},
        {content.onConflict != OnConflict::Wait, "on_conflict", Kind::Texture},
        {!content.choices.empty(), "choices", Kind::Texture},
        {content.trigger.has_value(), "trigger", Kind::Event},
        {content.holdsEarly, "early", Kind::Event},
        {content.skipsLate, "late", Kind::Event},
        {content.rule.has_value(), "rule", Kind::Constraint},
        {!content.over.empty(), "over", Kind::Constraint},
    }};
    for (const auto& [isPresent, key, owner] : owners)
        if (isPresent && object.kind != owner)
            return "only " + aKind(owner) + " can have " + inQuotes(key) + ", and this is " +
                   aKind(object.kind);
    if (object.kind == Kind::Interval && !(content.onStart.empty() && content.onEnd.empty()))
        return "an interval is silent: put on_start and on_end on a texture or an event";
    return std::nullopt;
}

std::optional<std::string> faultInMessages(const Content& content, const Parameters& parameters) {
    for (const auto* messages : {&content.onStart, &content.onEnd})
        for (const Message& message : *messages)
            if (const auto filled = substitute(message, parameters); !filled)
                return inQuotes(formatMessage(message)) + ": " + filled.error().message;
    return std::nullopt;
}

/// Whatever `modify` may choose must be fit to send.
std::optional<std::string> faultInChoices(const Object& object) {
    const Content& content = *object.content;
    for (const auto& [name, choice] : content.choices) {
        const std::string place = "choices of " + inQuotes(name) + ": ";
        if (!integerParameter(content.parameters, name))
            return place + "it is not a whole number in params";
        if (choice.min > choice.max)
            return place + "the minimum is above the maximum";
        if (choice.min < -largestInteger || choice.max > largestInteger)
            return place + "numbers go up to " + std::to_string(largestInteger);
        for (const std::int32_t extreme : {choice.min, choice.max}) {
            Parameters chosen = content.parameters;
            chosen[name] = extreme;
            if (const auto fault = faultInMessages(content, chosen))
                return place + *fault;
        }
    }
    return std::nullopt;
}

std::optional<std::string> faultInSound(const Object& object) {
    const auto validate = [](const auto& typed) { return typed.validate(); };
    for (const Process& process : object.content->processes)
        if (const auto valid = std::visit(validate, process); !valid)
            return valid.error().message;
    return faultInMessages(*object.content, object.content->parameters);
}

Result<void> validateDepths(const Page& page) {
    for (ObjectIndex index = 1; index < page.objects.size(); ++index) {
        ObjectIndex outer = index;
        for (int depth = 0; outer != rootIndex; ++depth) {
            outer = page[outer].parent;
            if (outer == index)
                return failure("object " + inQuotes(page[index].id) + " is inside itself");
            if (depth == deepestNesting)
                return failure("object " + inQuotes(page[index].id) +
                               " passes the limit of nesting " + std::to_string(deepestNesting) +
                               " deep, or is in a circle of boxes");
        }
    }
    return {};
}

Result<void> validateRelation(const Page& page, const Relation& relation) {
    const ObjectIndex loopOfA = page.loopAround(relation.a);
    const ObjectIndex loopOfB = page.loopAround(relation.b);
    if (loopOfA == loopOfB && relation.a != relation.b)
        return {};
    const std::string place = "the relation " + page[relation.a].id + " " +
                              std::string{relationName(relation.type)} + " " + page[relation.b].id;
    if (relation.a == relation.b)
        return failure(place + " ties an object to itself");
    const bool leavesA = loopOfA != rootIndex && !page.isInside(relation.b, loopOfA);
    return failure(place + " crosses the boundary of the loop " +
                   page[leavesA ? loopOfA : loopOfB].id);
}

} // namespace

Result<void> validateObject(const Object& object) {
    for (const auto check : {faultInId, faultInTimes, faultInKind, faultInSound, faultInChoices})
        if (const auto fault = check(object))
            return failure("object " + inQuotes(object.id) + ": " + *fault);
    return {};
}

Result<void> validateNesting(const Page& page) {
    if (page.objects.size() > mostObjects + 1)
        return failure("the score passes the limit of " + std::to_string(mostObjects) + " objects");
    if (auto depths = validateDepths(page); !depths)
        return depths;
    for (const Object& object : std::span{page.objects}.subspan(1)) {
        const Object& parent = page[object.parent];
        if (!canHold(parent.kind, object.kind))
            return failure(
                "object " + inQuotes(object.id) + " cannot be in " + inQuotes(parent.id) + ": " +
                aKind(parent.kind) +
                (parent.kind == Kind::Interval ? " holds only control points" : " holds nothing"));
    }
    for (const Relation& relation : page.relations)
        if (auto checked = validateRelation(page, relation); !checked)
            return checked;
    return {};
}

Result<void> validateStructure(const Page& page) {
    std::unordered_set<std::string_view> ids(2 * page.objects.size());
    for (const Object& object : page.objects)
        if (!ids.insert(object.id).second)
            return failure("duplicate id: two objects are called " + inQuotes(object.id));
    return validateNesting(page);
}

} // namespace fermata
