#include "ui/base/text.h"
#include "ui/forms/list_field.h"
#include "ui/inspector/sections.h"
#include "ui/session/session.h"

namespace fermata::ui {
namespace {

std::vector<NamedRelation> relationsOfSelected(const Session& session) {
    std::vector<NamedRelation> found;
    const Object* selected = session.selectedObject();
    const Page& page = session.shown().page();
    for (const Relation& relation : page.relations)
        if (&page[relation.a] == selected || &page[relation.b] == selected)
            found.push_back(NamedRelation::of(page, relation));
    return found;
}

} // namespace

Form* relationsSection(Session& session) {
    auto* form =
        new Form{"Relations", [&session] { return !relationsOfSelected(session).empty(); }};
    auto* list =
        new ListField{"Relations", [&session] {
                          QStringList lines;
                          for (const NamedRelation& relation : relationsOfSelected(session))
                              lines.append(toQt(relation.text()));
                          return lines;
                      }};
    list->addButton("Unrelate", [&session](std::size_t line) {
        const NamedRelation relation = relationsOfSelected(session).at(line);
        return session.apply("Unrelate " + toQt(relation.a),
                             {edit::Unrelate{relation.a, relation.b, relation.type}});
    });
    form->addField({}, list);
    return form;
}

} // namespace fermata::ui
