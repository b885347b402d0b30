#pragma once

#include "ui/forms/field.h"
#include "ui/look/icons.h"

#include <functional>

class QHBoxLayout;
class QPushButton;

namespace fermata::ui {

/// A row of buttons. What goes wrong is shown under them.
class ButtonField : public Field {
public:
    ButtonField();

    QPushButton* addButton(const QString& text, std::function<Result<void>()> action);
    /// A button that stays down while `isOn`.
    void addSwitch(const QString& text, Glyph glyph, std::function<bool()> isOn,
                   std::function<void(bool)> turn);

    void refresh() override;

private:
    QHBoxLayout* row_;
    std::vector<std::pair<QPushButton*, std::function<bool()>>> switches_;
};

} // namespace fermata::ui
