#include "ui/timeline/describe.h"

#include "model/text/time_text.h"
#include "ui/session/session.h"
#include "ui/text.h"

#include <algorithm>

namespace fermata::ui {
namespace {

std::string datesOf(const Object& object) {
    if (isInstant(object.kind))
        return "At " + formatClock(object.start);
    std::string text = formatClock(object.start) + " to " + formatClock(object.end());
    if (!object.range)
        return text + ", rigid";
    text += ", supple: at least " + formatClock(object.range->min);
    return object.range->max ? text + ", at most " + formatClock(*object.range->max) : text;
}

std::vector<std::string> linesOf(const Session& session, const Object& object) {
    const Content& content = *object.content;
    std::vector<std::string> lines{object.label() + " (" + std::string{kindName(object.kind)} +
                                       (content.name.empty() ? "" : " " + object.id) + ")",
                                   datesOf(object)};
    if (content.trigger)
        lines.push_back("Waits for " + formatTrigger(*content.trigger));
    if (content.rule)
        lines.push_back(content.rule->text());
    const auto fault = std::ranges::find_if(session.faults(), [&](const RuleFault& each) {
        return each.constraint == object.id || std::ranges::count(each.textures, object.id) > 0;
    });
    if (fault != session.faults().end())
        lines.push_back(fault->message);
    return lines;
}

std::vector<std::string> linesOf(const Reaction& reaction) {
    std::vector<std::string> lines{"When " + reaction.when.text()};
    if (reaction.provided)
        lines.push_back("if " + reaction.provided->text());
    for (const Edit& edit : reaction.edits)
        lines.push_back("    " + formatEdit(edit));
    return lines;
}

} // namespace

QString describe(const Session& session, const Hit& hit) {
    const Page& page = session.shown().page();
    if (hit.object)
        return toQt(join(linesOf(session, page[*hit.object]), "\n"));
    if (hit.reaction)
        return toQt(join(linesOf(*hit.reaction), "\n"));
    return hit.relation ? toQt(NamedRelation::of(page, *hit.relation).text()) : "";
}

} // namespace fermata::ui
