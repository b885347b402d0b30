#include "model/text/time_text.h"
#include "ui/forms/parsing.h"
#include "ui/inspector/range_fields.h"
#include "ui/inspector/sections.h"
#include "ui/session/session.h"

namespace fermata::ui {
namespace {

/// A field that moves or resizes the object, and says so if the constraints stop it short.
template <class DateEdit>
Access<std::string> dateAccess(Session& session, const ObjectForm& form, Millis Object::* date,
                               const QString& verb) {
    return {[&form, date] { return formatClock(form.subject().*date); },
            [](const std::string& text) { return parseClock(text).map([](Millis) {}); },
            [&session, &form, date, verb](const std::string& text) {
                return parseClock(text).and_then([&](Millis asked) {
                    const std::string id = form.subject().id;
                    auto applied = session.apply(verb + " " + toQt(id), {DateEdit{id, asked}});
                    if (applied && !session.isPlaying() && form.subject().*date != asked)
                        session.say({toQt("The constraints on " + id + " allow no nearer to " +
                                          formatClock(asked) + " than " +
                                          formatClock(form.subject().*date) + "."),
                                     Remark::Tone::Warning});
                    return applied;
                });
            }};
}

void addLoopFields(ObjectForm& form) {
    form.text(
        "Loop", "No loop", [](const Object& object) { return formatOptionalClock(object.loop); },
        [](Object& object, const std::string& text) {
            auto assigned = assign(object.loop, parseOptionalClock(text));
            if (!object.loop)
                object.content.edit().finishPass = false;
            return assigned;
        });
    form.explain("The length of one pass. Its contents and notes repeat until the texture ends.");
    form.onlyIf([](const Object& object) { return object.kind == Kind::Texture; });
    form.check(
        "Finish the pass", [](const Object& object) { return object.content->finishPass; },
        [](Object& object, bool finish) { object.content.edit().finishPass = finish; });
    form.explain("A cue that ends the loop waits for the end of the pass.");
    form.onlyIf([](const Object& object) { return object.loop.has_value(); });
}

} // namespace

Form* timingSection(Session& session) {
    auto* form =
        objectForm(session, "Time",
                   {Kind::Texture, Kind::Interval, Kind::Event, Kind::Point, Kind::Constraint});
    form->addText("Start", {}, dateAccess<edit::Place>(session, *form, &Object::start, "Move"));
    form->explain("Seconds, as in 5.25 or 5,25; or 1:05, or 250ms.");
    form->addText("Duration", {},
                  dateAccess<edit::Resize>(session, *form, &Object::duration, "Resize"));
    form->onlyIf([](const Object& object) { return !isInstant(object.kind); });
    addRangeFields(*form);
    addLoopFields(*form);
    return form;
}

} // namespace fermata::ui
