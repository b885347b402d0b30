#include "ui/timeline/tools/relation_menu.h"

#include "ui/base/text.h"
#include "ui/look/icons.h"
#include "ui/session/session.h"

#include <QMenu>

namespace fermata::ui {

void offerRelations(Session& session, const std::string& a, const std::string& b, QWidget& over,
                    QPoint position) {
    auto* menu = new QMenu{&over};
    menu->setObjectName("relationMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (std::size_t number = 0; number < relationNames.size(); ++number) {
        const NamedRelation relation{a, static_cast<RelationType>(number), b};
        if (relation.type == RelationType::After)
            menu->addSeparator();
        menu->addAction(icon(relation.type), toQt(relation.text()), &session, [&session, relation] {
            session.apply("Relate " + toQt(relation.a),
                          {edit::Relate{relation.a, relation.type, relation.b}});
        });
    }
    menu->popup(over.mapToGlobal(position));
}

} // namespace fermata::ui
