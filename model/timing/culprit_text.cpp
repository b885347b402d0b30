#include "model/timing/culprit_text.h"

#include <algorithm>

namespace fermata {
namespace {

using Cause = Culprit::Cause;
using Source = Reason::Source;

constexpr std::size_t mostCulpritsSpeltOut = 40;

std::string inWords(Millis time) {
    return std::to_string(time.count()) + " ms";
}

std::string durationInWords(const Object& object) {
    if (isInstant(object.kind))
        return object.id + " is an instant";
    if (!object.range)
        return object.id + " lasts exactly " + inWords(object.duration);
    const Millis shortest = std::max(object.range->min, shortestDuration(object.kind));
    if (!object.range->max)
        return object.id + " lasts at least " + inWords(shortest);
    return object.id + " lasts from " + inWords(shortest) + " to " + inWords(*object.range->max);
}

Culprit nestingCulprit(const Object& child, const Object& parent) {
    const std::string place =
        parent.loop ? "the " + inWords(*parent.loop) + " pass of " + parent.id : parent.id;
    return {Cause::Nesting, {child.id, parent.id}, {}, child.id + " is inside " + place};
}

Culprit relationCulprit(const Page& page, const Relation& relation) {
    const std::string& a = page[relation.a].id;
    const std::string& b = page[relation.b].id;
    return {Cause::Relation,
            {a, b},
            relation.type,
            a + " " + std::string{relationName(relation.type)} + " " + b};
}

Culprit pastCulprit(const Page& page, Point point, bool played) {
    const std::string& id = page[objectOf(point)].id;
    const char* state =
        played ? (isEnd(point) ? " has ended" : " has started")
               : (isEnd(point) ? " cannot end before now" : " cannot start before now");
    return {Cause::Past, {id}, {}, id + state};
}

Culprit culpritOf(const Page& page, Reason reason) {
    if (reason.source == Source::Relation)
        return relationCulprit(page, page.relations[reason.index]);
    if (reason.source == Source::Played || reason.source == Source::Unplayed)
        return pastCulprit(page, reason.index, reason.source == Source::Played);

    const Object& object = page[reason.index];
    const auto about = [&](Cause cause, std::string description) {
        return Culprit{cause, {object.id}, {}, std::move(description)};
    };
    switch (reason.source) {
    case Source::Duration: return about(Cause::Duration, durationInWords(object));
    case Source::Nesting: return nestingCulprit(object, page[object.parent]);
    case Source::WrittenStart:
        return about(Cause::WrittenDate,
                     object.id + " is written to start at " + inWords(object.start));
    case Source::WrittenDuration:
        return about(Cause::WrittenDate,
                     object.id + " is written to last " + inWords(object.duration));
    default: return about(Cause::Limit, "no date may pass the limit of " + inWords(latestDate));
    }
}

} // namespace

std::vector<Culprit> culpritsOf(const Page& page, std::span<const Reason> reasons) {
    std::vector<Culprit> culprits;
    for (const Reason& reason : reasons)
        if (reason.source != Source::Attempt)
            culprits.push_back(culpritOf(page, reason));
    // What the composer tied on purpose is the likeliest thing to undo, so it comes first.
    std::ranges::stable_partition(
        culprits, [](const Culprit& culprit) { return culprit.cause == Cause::Relation; });
    return culprits;
}

Refusal contradictionOf(const Page& page, std::span<const Reason> reasons) {
    Refusal refusal{.culprits = culpritsOf(page, reasons)};
    const std::size_t count = refusal.culprits.size();
    refusal.message = count == 1 ? "this cannot hold: " : "these contradict each other: ";
    for (std::size_t i = 0; i < std::min(count, mostCulpritsSpeltOut); ++i)
        refusal.message += (i > 0 ? "; " : "") + refusal.culprits[i].description;
    if (count > mostCulpritsSpeltOut)
        refusal.message += "; and " + std::to_string(count - mostCulpritsSpeltOut) + " more";
    return refusal;
}

} // namespace fermata
