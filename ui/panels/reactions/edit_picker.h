#pragma once

#include "model/score.h"
#include "ui/forms/field.h"

#include <functional>

class QLineEdit;

namespace fermata::ui {

class Picker;
class Session;

/// Builds one edit of a reaction from lists, and hands it over.
class EditPicker : public Field {
public:
    EditPicker(const Session& session, std::function<Result<void>(Edit)> append);

    void refresh() override;

private:
    void showParts();
    Result<Edit> build() const;

    const Session& session_;
    Picker* verb_;
    Picker* object_;
    QLineEdit* newId_;
    Picker* relation_;
    Picker* other_;
    QLineEdit* time_;
    Picker* template_;
};

} // namespace fermata::ui
