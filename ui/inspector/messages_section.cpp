#include "ui/forms/parsing.h"
#include "ui/inspector/sections.h"

namespace fermata::ui {
namespace {

void addMessages(ObjectForm& form, const QString& label, const QString& example,
                 std::vector<Message> Content::* messages) {
    form.lines(
        label, example,
        [messages](const Object& object) {
            return formatLines(*object.content.*messages, formatMessage);
        },
        [messages](Object& object, const std::string& text) {
            return assign(object.content.edit().*messages, parseLines<Message>(text, parseMessage));
        });
    form.explain("One message to a line, such as\n/synth/freq 440 0.5\nnote_on 1 60 100\npiano: cc "
                 "1 7 $level");
}

Result<void> writeTrigger(Object& object, const std::string& text) {
    Content& content = object.content.edit();
    if (!isBlank(text))
        return assign(content.trigger, parseTrigger(text));
    content.trigger.reset();
    content.holdsEarly = content.skipsLate = false;
    return {};
}

} // namespace

Form* messagesSection(Session& session) {
    auto* form = objectForm(session, "Messages", {Kind::Texture, Kind::Event});
    addMessages(*form, "On start", "/address 1 0.5", &Content::onStart);
    addMessages(*form, "On end", "/address 0", &Content::onEnd);
    form->onlyIf([](const Object& object) { return object.kind == Kind::Texture; });
    form->choice(
        "Recall", {"Values only", "Everything", "Nothing"},
        [](const Object& object) {
            return !object.content->recall ? 0 : *object.content->recall ? 1 : 2;
        },
        [](Object& object, int choice) {
            object.content.edit().recall = choice == 0 ? std::nullopt : std::optional{choice == 1};
        });
    form->explain("Which of its messages are sent when playing starts from a later date. Values "
                  "are controllers, programs and OSC messages of numbers.");
    return form;
}

Form* triggerSection(Session& session) {
    auto* form = objectForm(session, "Cue", {Kind::Event});
    form->text(
        "Trigger", "None: automatic",
        [](const Object& object) {
            return object.isInteractive() ? formatTrigger(*object.content->trigger) : "";
        },
        writeTrigger);
    form->explain(
        "What it waits for, besides GO:\ncc * 64 (a pedal)\nnote_on * 60\n/cue 3\ngo (only GO)");
    form->choice(
        "If early", {"Ignore the trigger", "Remember it"},
        [](const Object& object) { return object.content->holdsEarly ? 1 : 0; },
        [](Object& object, int choice) { object.content.edit().holdsEarly = choice == 1; });
    form->onlyIf(&Object::isInteractive);
    form->choice(
        "If missed", {"Play anyway", "Skip what it starts"},
        [](const Object& object) { return object.content->skipsLate ? 1 : 0; },
        [](Object& object, int choice) { object.content.edit().skipsLate = choice == 1; });
    form->onlyIf(&Object::isInteractive);
    return form;
}

} // namespace fermata::ui
