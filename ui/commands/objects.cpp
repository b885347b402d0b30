#include "ui/commands/objects.h"

#include "model/commands/waiting.h"
#include "model/text/names.h"
#include "ui/base/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace fermata::ui {
namespace {

/// The most textures that sound at once as written.
int mostVoices(const Page& page) {
    const Nesting nesting{page};
    const auto isTexture = [&](ObjectIndex index) { return page[index].kind == Kind::Texture; };
    std::vector<std::pair<Millis::rep, int>> steps;
    for (ObjectIndex index = 1; index < page.objects.size(); ++index) {
        if (!isTexture(index) || std::ranges::any_of(nesting.children(index), isTexture))
            continue;
        // What is inside a loop may sound at any time during it.
        const ObjectIndex loop = page.loopAround(index);
        const Object& span = page[loop == rootIndex ? index : loop];
        steps.emplace_back(span.start.count(), 1);
        steps.emplace_back(span.end().count(), -1);
    }
    std::ranges::sort(steps);
    int voices = 0;
    int most = 0;
    for (const auto& [date, change] : steps)
        most = std::max(most, voices += change);
    return most;
}

} // namespace

Object newObject(const Page& page, Kind kind, Millis start, Millis duration) {
    Object object{.id = page.freshId(kind == Kind::Event ? "cue" : kindName(kind)),
                  .kind = kind,
                  .start = start};
    if (!isInstant(kind))
        object.duration = std::max(duration, shortestDuration(kind));
    if (kind == Kind::Texture || kind == Kind::Constraint)
        object.range = Range{shortestDuration(kind)};
    if (kind == Kind::Event)
        object.content.edit().trigger = usualTrigger(page);
    if (kind == Kind::Constraint) {
        const std::string rule = "count() <= " + std::to_string(std::max(mostVoices(page), 1));
        object.content.edit().rule = Expression::parse(rule, Dialect::Rule).value();
    }
    return object;
}

std::vector<Edit> additionOf(const Page& page, const Object& object, ObjectIndex parent) {
    std::vector<Edit> edits{edit::Add{object, page[parent].id}};
    const Object* last = nullptr;
    for (const Object& other : page.objects)
        if (other.kind == Kind::Texture && other.parent == parent && other.start >= object.start &&
            other.end() <= object.end() && (!last || other.end() > last->end()))
            last = &other;
    if (object.kind == Kind::Constraint && last)
        edits.emplace_back(edit::Relate{last->id, RelationType::During, object.id});
    return edits;
}

std::string idForName(const Page& page, const Object& object, const std::string& name) {
    static const QRegularExpression madeUp{"^(texture|interval|cue|point|constraint|group)[0-9]+$"};
    static const QRegularExpression gaps{R"([^\p{L}\p{N}]+)"};
    constexpr qsizetype longest = 24;
    const std::string id =
        toQt(name).toLower().split(gaps, Qt::SkipEmptyParts).join('_').left(longest).toStdString();
    if (!madeUp.match(toQt(object.id)).hasMatch() || !isIdentifier(id) || id == object.id)
        return object.id;
    return page.find(id) ? page.freshId(id + "_") : id;
}

} // namespace fermata::ui
