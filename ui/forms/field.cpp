#include "ui/forms/field.h"

#include "ui/base/text.h"
#include "ui/forms/widgets.h"

#include <QApplication>
#include <QLabel>
#include <QVBoxLayout>

namespace fermata::ui {

Field::Field() : layout_(new QVBoxLayout{this}), error_(plainLabel({}, "error")) {
    layout_->setContentsMargins({});
    layout_->setSpacing(3);
    layout_->addWidget(error_);
    error_->hide();
}

void Field::add(QWidget* widget) {
    layout_->insertWidget(layout_->count() - 1, widget);
}

void Field::add(QLayout* row) {
    layout_->insertLayout(layout_->count() - 1, row);
}

bool Field::report(const Result<void>& outcome) {
    error_->setText(outcome ? "" : toQt(outcome.error().message));
    error_->setVisible(!outcome);
    return outcome.has_value();
}

void commitTyping() {
    for (QWidget* widget = QApplication::focusWidget(); widget; widget = widget->parentWidget())
        if (auto* field = dynamic_cast<Field*>(widget))
            field->commit();
}

void returnFocus(const QWidget& field) {
    QWidget* around = field.parentWidget();
    while (around && (!around->focusProxy() || around->focusProxy() == around->parentWidget()))
        around = around->parentWidget();
    if (around)
        around->setFocus();
}

} // namespace fermata::ui
