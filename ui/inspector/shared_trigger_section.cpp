#include "ui/inspector/learn_field.h"
#include "ui/inspector/sections.h"
#include "ui/session/session.h"

namespace fermata::ui {
namespace {

std::vector<ObjectIndex> selectedCues(const Session& session) {
    std::vector<ObjectIndex> cues;
    for (const std::string& id : session.selection().ids())
        if (const auto index = session.shown().indexOf(id);
            index && session.shown().page()[*index].isInteractive())
            cues.push_back(*index);
    return cues;
}

/// Empty if they differ.
std::string commonTrigger(const Session& session) {
    const std::vector<ObjectIndex> cues = selectedCues(session);
    const auto triggerOf = [&](ObjectIndex cue) {
        return *session.shown().page()[cue].content->trigger;
    };
    const Trigger first = triggerOf(cues.front());
    return std::ranges::count(cues, first, triggerOf) == std::ssize(cues) ? formatTrigger(first)
                                                                          : "";
}

} // namespace

Form* sharedTriggerSection(Session& session) {
    auto* form =
        new Form{"All selected cues", [&session] { return selectedCues(session).size() > 1; }};
    const auto give = [&session](const Trigger& trigger) {
        Score score = session.shown().score();
        for (const ObjectIndex cue : selectedCues(session))
            score.page[cue].content.edit().trigger = trigger;
        return session.commit("Change triggers", Commanded{std::move(score)});
    };
    form->addText(
        "Trigger", "Several",
        {[&session] { return commonTrigger(session); },
         [](const std::string& text) { return parseTrigger(text).map([](const Trigger&) {}); },
         [give](const std::string& text) { return parseTrigger(text).and_then(give); }});
    form->addField(" ", new LearnField{session.transport(), "Learn", give});
    return form;
}

} // namespace fermata::ui
