#include "ui/inspector/sections.h"

#include "model/validation/validate.h"
#include "ui/base/text.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {

ObjectForm* objectForm(Session& session, const QString& heading, std::vector<Kind> kinds) {
    const auto subject = [&session, kinds = std::move(kinds)] {
        const Object* object = session.selectedObject();
        return object && std::ranges::count(kinds, object->kind) > 0 ? object : nullptr;
    };
    const auto commit = [&session](const QString& what, Object object) {
        const QString label = "Change " + what.toLower() + " of " + toQt(object.id);
        return session.apply(label, {edit::Set{std::move(object)}});
    };
    return new ObjectForm{heading, {subject, validateObject, commit}};
}

} // namespace fermata::ui
