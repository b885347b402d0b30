#pragma once

#include "ui/forms/access.h"
#include "ui/forms/field.h"

namespace fermata::ui {

class Picker;
class Session;

/// Builds a reaction's condition from lists: a subject, what is true of it, and how that joins the
/// condition so far.
class ConditionPicker : public Field {
public:
    /// `name` starts the accessible names of its parts. `condition` is the text that it changes.
    ConditionPicker(const Session& session, const QString& name, Access<std::string> condition);

    void refresh() override;

private:
    void offerTests();
    void join(const QString& conjunction);

    const Session& session_;
    Access<std::string> condition_;
    Picker* subject_;
    Picker* test_;
};

} // namespace fermata::ui
