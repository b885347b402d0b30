#include "ui/timeline/describe.h"

#include "model/text/time_text.h"
#include "model/timing/culprit_text.h"
#include "ui/base/text.h"
#include "ui/session/problems.h"
#include "ui/session/session.h"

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
        lines.push_back("Waits for " + formatTrigger(*content.trigger) + ". " +
                        describeWindow(session, object));
    if (content.rule)
        lines.push_back(content.rule->text());
    const auto fault = std::ranges::find_if(session.faults(), [&](const RuleFault& each) {
        return each.constraint == object.id || std::ranges::count(each.textures, object.id) > 0;
    });
    if (fault != session.faults().end())
        lines.push_back(fault->message);
    else if (const Finding* finding = session.problems().ofObject(object.id);
             finding && finding->code != Finding::Code::NoFreedom)
        lines.push_back(finding->message);
    return lines;
}

std::vector<std::string> linesOf(const Session& session, const Reaction& reaction) {
    std::vector<std::string> lines{"When " + reaction.when.text()};
    if (reaction.provided)
        lines.push_back("if " + reaction.provided->text());
    for (const Edit& edit : reaction.edits)
        lines.push_back("    " + formatEdit(edit));
    if (const Finding* finding = session.problems().ofReaction(reaction.id))
        lines.push_back(finding->message);
    return lines;
}

} // namespace

QString describeHit(const Session& session, const Hit& hit) {
    const Page& page = session.shown().page();
    if (hit.object)
        return toQt(join(linesOf(session, page[*hit.object]), "\n"));
    if (hit.reaction)
        return toQt(join(linesOf(session, *hit.reaction), "\n"));
    return hit.relation ? toQt(NamedRelation::of(page, *hit.relation).text()) : "";
}

std::string describeWindow(const Session& session, const Object& cue) {
    const CueWindow& window = session.windows().of(*session.shown().indexOf(cue.id));
    const std::string opens = "Armed from " + formatClock(window.opens);
    if (!window.closes)
        return opens + ", and never times out.";
    const std::vector<Culprit> limits = culpritsOf(session.shown().page(), {&*window.limit, 1});
    const std::string because =
        limits.empty() ? "." : ", because " + limits.front().description + ".";
    if (!window.hasFreedom())
        return "No freedom: it can only fire at " + formatClock(window.opens) + because;
    return opens + ". Times out at " + formatClock(*window.closes) + because;
}

} // namespace fermata::ui
