#include "ui/forms/button_field.h"

#include "ui/forms/widgets.h"

#include <QHBoxLayout>
#include <QPushButton>

namespace fermata::ui {

ButtonField::ButtonField() : row_(rowOf({nullptr})) {
    add(row_);
}

QPushButton* ButtonField::addButton(const QString& text, std::function<Result<void>()> action) {
    QPushButton* button =
        textButton(text, [this, action = std::move(action)] { report(action()); });
    row_->insertWidget(row_->count() - 1, button);
    return button;
}

void ButtonField::addSwitch(const QString& text, Glyph glyph, std::function<bool()> isOn,
                            std::function<void(bool)> turn) {
    QPushButton* button = addButton(text, [this, isOn, turn = std::move(turn)] {
        turn(!isOn());
        refresh();
        return Result<void>{};
    });
    button->setCheckable(true);
    button->setIcon(icon(glyph));
    switches_.emplace_back(button, std::move(isOn));
}

void ButtonField::refresh() {
    for (const auto& [button, isOn] : switches_)
        button->setChecked(isOn());
}

} // namespace fermata::ui
