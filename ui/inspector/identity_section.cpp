#include "model/text/names.h"
#include "ui/base/text.h"
#include "ui/commands/objects.h"
#include "ui/inspector/sections.h"
#include "ui/look/theme.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {
namespace {

Access<std::string> nameAccess(Session& session, const ObjectForm& form) {
    const auto write = [&session, &form](const std::string& name) {
        Object object = form.subject();
        object.content.edit().name = name;
        const std::string id =
            session.isPlaying() ? object.id : idForName(session.shown().page(), object, name);
        std::vector<Edit> edits{edit::Set{object}};
        if (id != object.id)
            edits.emplace_back(edit::Rename{object.id, id});
        return session.apply("Name " + toQt(object.id), std::move(edits), {id});
    };
    return {.read = [&form] { return form.subject().content->name; }, .write = write};
}

Access<std::string> idAccess(Session& session, const ObjectForm& form) {
    const auto check = [&session, &form](const std::string& id) -> Result<void> {
        if (!isIdentifier(id))
            return failure("An id is letters, digits and _, and does not start with a digit.");
        if (id != form.subject().id && session.shown().find(id))
            return failure("Another object is called " + id + ".");
        return {};
    };
    return {[&form] { return form.subject().id; }, check,
            [&session, &form, check](const std::string& id) {
                const std::string old = form.subject().id;
                if (auto fit = check(id); !fit || id == old)
                    return fit;
                return session.apply("Rename " + toQt(old), {edit::Rename{old, id}}, {id});
            }};
}

void addColour(ObjectForm& form) {
    QStringList names;
    for (const NamedColour& colour : namedColours)
        names.append(colour.name);
    form.choice(
        "Colour", names,
        [](const Object& object) {
            const auto* found =
                std::ranges::find(namedColours, object.layout.colour, &NamedColour::code);
            return found == namedColours.end() ? -1
                                               : static_cast<int>(found - namedColours.begin());
        },
        [](Object& object, int choice) {
            object.layout.colour = namedColours.at(static_cast<std::size_t>(choice)).code;
        });
}

QString faultsOf(const Session& session, const std::string& id) {
    constexpr std::size_t mostShown = 3;
    std::vector<std::string> messages;
    for (const RuleFault& fault : session.faults())
        if (messages.size() < mostShown &&
            (fault.constraint == id || std::ranges::count(fault.textures, id) > 0))
            messages.push_back(fault.message);
    return toQt(join(messages, "\n"));
}

} // namespace

Form* summarySection(Session& session) {
    const Selection& selection = session.selection();
    auto* form =
        new Form{"Selection", [&] { return !selection.isEmpty() && !session.selectedObject(); }};
    form->addNote([&selection]() -> QString {
        if (!selection.reaction().empty())
            return toQt("The reaction " + selection.reaction() +
                        ". Its conditions and edits are under Reactions.");
        if (selection.ids().empty())
            return toQt(selection.relations().front().text()) +
                   (selection.relations().size() > 1 ? ", and others" : "") +
                   "\n\nDelete removes a relation and leaves its objects.";
        return QString{
            "%1 objects.\n\nThe Arrange menu groups, aligns and colours them. The Cues menu "
            "chains them on one pedal, or makes two of them an either/or choice."}
            .arg(selection.ids().size());
    });
    return form;
}

Form* identitySection(Session& session) {
    auto* form = objectForm(
        session, {}, {Kind::Texture, Kind::Interval, Kind::Event, Kind::Point, Kind::Constraint});
    form->addNote(
        [&session, form] {
            const Object& object = form->subject();
            const QString kind = object.kind == Kind::Point
                                     ? "Control point"
                                     : capitalised(toQt(kindName(object.kind)));
            return object.parent == rootIndex
                       ? kind
                       : kind + " in " + toQt(session.shown().page()[object.parent].label());
        },
        "heading");
    form->addNote([&session, form] { return faultsOf(session, form->subject().id); }, "error");
    form->addText("Name", "Shown on the page", nameAccess(session, *form));
    form->addText("Id", {}, idAccess(session, *form));
    form->explain("What relations, reactions and the trace call it. Changing it changes them too.");
    addColour(*form);
    return form;
}

} // namespace fermata::ui
