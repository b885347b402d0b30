#include "tests/model/random_score.h"

#include "model/file/score_file.h"
#include "tests/model/distances.h"

#include <algorithm>
#include <stdexcept>

namespace fermata::test {
namespace {

RelationType randomRelationType(SeededRandom& random) {
    return static_cast<RelationType>(random.between(0, relationNames.size() - 1));
}

ObjectIndex randomObject(SeededRandom& random, const Page& page) {
    return static_cast<ObjectIndex>(random.between(0, std::ssize(page.objects) - 1));
}

/// A date in `[low, high]`, more often than not one at which something happens already.
Millis randomDate(SeededRandom& random, const Page& page, Millis low, Millis high) {
    std::vector<Ticks> dates = datesOf(page);
    std::erase_if(dates, [&](Ticks date) { return date < low.count() || date > high.count(); });
    return Millis{dates.empty() || random.oneIn(2) ? random.between(low.count(), high.count())
                                                   : random.pick(dates)};
}

std::optional<Range> randomRange(SeededRandom& random, Millis duration) {
    if (random.oneIn(4))
        return std::nullopt;
    Range range{Millis{random.oneIn(2) ? 0 : random.between(0, duration.count())}, {}};
    if (random.oneIn(2))
        range.max = duration + Millis{random.between(0, 8)};
    return range;
}

void addObject(SeededRandom& random, Page& page) {
    Object object{.id = page.freshId("x")};
    object.kind = random.pick(std::array{Kind::Texture, Kind::Texture, Kind::Texture,
                                         Kind::Interval, Kind::Event, Kind::Event, Kind::Point});
    object.parent = random.oneIn(3) ? rootIndex : randomObject(random, page);
    if (!canHold(page[object.parent].kind, object.kind))
        object.parent = rootIndex;

    const Object& parent = page[object.parent];
    const Millis shortest = shortestDuration(object.kind);
    object.start = randomDate(random, page, parent.start, parent.end() - shortest);
    if (!isInstant(object.kind)) {
        object.duration =
            randomDate(random, page, object.start + shortest, parent.end()) - object.start;
        object.range = randomRange(random, object.duration);
    }
    if (object.kind == Kind::Event && !random.oneIn(6)) {
        Content& content = object.content.edit();
        content.trigger = parseTrigger(random.pick(randomTriggers)).value();
        content.holdsEarly = random.oneIn(6);
    }
    page.objects.push_back(std::move(object));
}

void closePage(SeededRandom& random, Page& page) {
    Object& root = page[rootIndex];
    page.hasWrittenEnd = random.oneIn(6);
    if (page.hasWrittenEnd) {
        root.range = randomRange(random, root.duration);
        return;
    }
    root.duration = {};
    for (const Object& object : page.objects)
        root.duration = std::max(root.duration, object.end());
}

} // namespace

Score randomScore(SeededRandom& random, int mostObjects, int length) {
    Score score;
    score.guard = Millis{random.between(0, 2)};
    score.grace = Millis{random.between(0, 4)};
    Page& page = score.page;
    page[rootIndex].duration = Millis{length};
    const int count = random.between(2, mostObjects);
    for (int i = 0; i < count; ++i)
        addObject(random, page);
    closePage(random, page);

    // Relations that tie points together hold by chance less often, so they are tried more.
    const std::vector<Ticks> dates = datesOf(page);
    const auto wanted = static_cast<std::size_t>(random.between(0, count + 2));
    for (int tries = 0; tries < 40 * count && page.relations.size() < wanted; ++tries) {
        const Relation relation{randomObject(random, page), randomRelationType(random),
                                randomObject(random, page)};
        const auto inequalities = inequalitiesOf(relation);
        const bool ties =
            std::ranges::any_of(inequalities, [](const Inequality& one) { return one.most == 0; });
        if (relation.a != relation.b && satisfies(dates, inequalities) && (ties || random.oneIn(5)))
            page.relations.push_back(relation);
    }
    return score;
}

Edit randomEdit(SeededRandom& random, const Page& page) {
    const std::string a = page[randomObject(random, page)].id;
    const std::string b = page[randomObject(random, page)].id;
    const Millis time{random.between(0, page.root().duration.count() * 4 / 3 + 4)};
    switch (random.between(0, 12)) {
    case 0:
    case 1: return edit::Place{a, time};
    case 2: return edit::Resize{a, time};
    case 3: return edit::Trim{a, time};
    case 4:
    case 5:
    case 6: return edit::Relate{a, randomRelationType(random), b};
    case 7: return edit::Unrelate{a, b, {}};
    case 8: return edit::MakeBox{"made" + std::to_string(random.between(1, 9)), time / 4, {}};
    case 9: return edit::Into{a, b, {}};
    case 10: return edit::Out{a};
    case 11: return edit::Destroy{a};
    default: return edit::Remove{a};
    }
}

Score scoreOf(std::string members) {
    std::ranges::replace(members, '\'', '"');
    auto loaded = readScore(R"({"fermata": 1, )" + members + "}");
    if (!loaded)
        throw std::invalid_argument{loaded.error().message};
    return std::move(loaded->score);
}

} // namespace fermata::test
