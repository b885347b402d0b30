#include "model/commands/waiting.h"
#include "ui/forms/parsing.h"
#include "ui/inspector/learn_field.h"
#include "ui/inspector/sections.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/describe.h"

#include <QPushButton>

namespace fermata::ui {
namespace {

Result<void> sendMessages(Transport& transport, const Content& content,
                          const std::vector<Message>& messages) {
    for (const Message& message : messages)
        if (auto sent = substitute(message, content.parameters).map([&](const Message& filled) {
                transport.sendNow(filled);
            });
            !sent)
            return sent;
    return {};
}

void addMessages(Session& session, ObjectForm& form, const QString& label, const QString& example,
                 std::vector<Message> Content::* messages) {
    form.lines(
        label, example,
        [messages](const Object& object) {
            return formatLines(*object.content.*messages, formatMessage);
        },
        [messages](Object& object, const std::string& text) {
            return assign(object.content.edit().*messages, parseLines<Message>(text, parseMessage));
        });
    const auto applies = [messages](const Object& object) {
        return object.kind == Kind::Texture || messages == &Content::onStart;
    };
    form.onlyIf(applies);
    form.explain("One message to a line, such as\n/synth/freq 440 0.5\nnote_on 1 60 100\npiano: cc "
                 "1 7 $level");
    auto* send = new ButtonField;
    send->addButton("Send now",
                    [&session, &form, messages] {
                        commitTyping();
                        const Content& content = *form.subject().content;
                        return sendMessages(session.transport(), content, content.*messages);
                    })
        ->setAccessibleName("Send " + label.toLower());
    form.addField(" ", send);
    form.onlyIf(applies);
}

void addWindow(Session& session, ObjectForm& form) {
    const auto cueIndex = [&] { return *session.shown().indexOf(form.subject().id); };
    const auto lacksFreedom = [&, cueIndex] {
        return form.subject().isInteractive() && !session.windows().hasFreedom(cueIndex());
    };
    const auto words = [&] { return toQt(describeWindow(session, form.subject())); };
    form.addNote([&, lacksFreedom, words] {
        return form.subject().isInteractive() && !lacksFreedom() ? words() : "";
    });
    form.addNote([lacksFreedom, words] { return lacksFreedom() ? words() : ""; }, "error");
    auto* mend = new ButtonField;
    mend->addButton("Give it freedom", [&, cueIndex] {
        return session.commit("Give freedom",
                              waitForPerformer(session.shown().score(), startOf(cueIndex())));
    });
    form.addField(" ", mend);
    form.onlyWhen(lacksFreedom);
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
    addMessages(session, *form, "On start", "/address 1 0.5", &Content::onStart);
    addMessages(session, *form, "On end", "/address 0", &Content::onEnd);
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
    form->addField(" ",
                   new LearnField{session.transport(), "Learn", [form](const Trigger& trigger) {
                                      return form->change("trigger", [&](Object& cue) {
                                          return assign(cue.content.edit().trigger,
                                                        Result<Trigger>{trigger});
                                      });
                                  }});
    addWindow(session, *form);
    form->lines(
        "Notes", "For the performer", [](const Object& object) { return object.content->cueNotes; },
        [](Object& object, const std::string& text) {
            return assign(object.content.edit().cueNotes, Result<std::string>{text});
        });
    form->explain("The stage view shows these with the cue.");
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
