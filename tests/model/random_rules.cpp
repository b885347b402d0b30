#include "tests/model/random_rules.h"

#include "tests/model/random_score.h"

#include <algorithm>

namespace fermata::test {
namespace {

std::string randomQuestion(SeededRandom& random, const Score& score) {
    if (!score.signals.empty() && random.oneIn(4))
        return "heard(s)";
    const Object object = random.pick(score.page.objects);
    const std::string verb = object.isInteractive() && !random.oneIn(3)
                                 ? random.pick(std::array{"triggered", "missed"})
                                 : random.pick(std::array{"started", "playing", "ended"});
    return verb + "(" + object.id + ")";
}

} // namespace

void addRandomRules(SeededRandom& random, Score& score) {
    Page& page = score.page;
    for (Object& object : page.objects) {
        if (object.kind != Kind::Texture)
            continue;
        Content& content = object.content.edit();
        content.parameters = {{"level", random.between(1, 5)}, {"pitch", random.between(0, 7)}};
        content.onStart = {parseMessage("/voice $level $pitch").value()};
        content.onConflict = random.pick(
            std::array{OnConflict::Wait, OnConflict::Wait, OnConflict::Mute, OnConflict::Modify});
        if (content.onConflict == OnConflict::Modify)
            content.choices = {{"level", {1, 5}}, {"pitch", {0, 7}}};
    }

    const Millis length = page.root().duration;
    for (int count = random.between(1, 2); count > 0 && length > Millis{0}; --count) {
        Object constraint{.id = page.freshId("rule"),
                          .kind = Kind::Constraint,
                          .duration = length,
                          .range = Range{}};
        constraint.content.edit().rule =
            Expression::parse(random.pick(randomRules), Dialect::Rule).value();
        if (random.oneIn(2)) {
            page.relations.push_back({page.objects.size(), RelationType::Equals, rootIndex});
        } else {
            constraint.start = Millis{random.between(0, length.count() - 1)};
            constraint.duration = Millis{random.between(1, (length - constraint.start).count())};
        }
        page.objects.push_back(std::move(constraint));
    }
}

std::string randomCondition(SeededRandom& random, const Score& score) {
    std::string condition = random.oneIn(4) ? "not " : "";
    condition += randomQuestion(random, score);
    if (random.oneIn(3)) {
        condition += random.pick(std::array{" and ", " or ", " and not ", " implies "});
        condition += randomQuestion(random, score);
    }
    return condition;
}

void addRandomReactions(SeededRandom& random, Score& score) {
    score.signals.push_back({"s", parseTrigger("/s").value()});
    const auto condition = [&] {
        return Expression::parse(randomCondition(random, score), Dialect::Condition).value();
    };
    std::vector<Reaction> reactions;
    for (int count = random.between(1, 3); count > 0; --count) {
        Reaction reaction{.id = "r" + std::to_string(count), .when = condition()};
        if (random.oneIn(3))
            reaction.provided = condition();
        for (int edits = random.oneIn(3) ? 2 : 1; edits > 0; --edits)
            reaction.edits.push_back(randomEdit(random, score.page));
        reactions.push_back(std::move(reaction));
    }
    score.reactions = reactions;
}

void addRandomLoops(SeededRandom& random, Score& score) {
    Page& page = score.page;
    for (ObjectIndex index = 1; index < page.objects.size(); ++index) {
        if (page[index].kind != Kind::Texture || random.oneIn(2))
            continue;
        Millis needed{1};
        for (const Object& inner : page.objects)
            if (inner.parent == index)
                needed = std::max(needed, inner.end() - page[index].start);
        page[index].loop = needed + Millis{random.between(0, 3)};
        page[index].content.edit().finishPass = random.oneIn(3);
    }
    std::erase_if(page.relations, [&](const Relation& relation) {
        return page.loopAround(relation.a) != page.loopAround(relation.b);
    });
}

} // namespace fermata::test
