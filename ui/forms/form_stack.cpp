#include "ui/forms/form_stack.h"

#include "ui/forms/form.h"
#include "ui/session/session.h"

#include <QLineEdit>
#include <QScrollBar>
#include <QTimer>
#include <QVBoxLayout>

namespace fermata::ui {

FormStack::FormStack(Session& session, const QString& name, const std::vector<Form*>& forms)
    : forms_(forms) {
    setAccessibleName(name);
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* column = new QWidget;
    auto* layout = new QVBoxLayout{column};
    layout->setContentsMargins(10, 4, 10, 10);
    for (Form* form : forms) {
        layout->addWidget(form);
        form->hide();
    }
    layout->addStretch(1);
    setWidget(column);

    connect(&session, &Session::shownChanged, this, &FormStack::refresh);
    connect(&session.selection(), &Selection::changed, this, &FormStack::restart);
    connect(&session.document(), &Document::changed, this, [this](Document::Change change) {
        if (change == Document::Change::Replaced)
            restart();
    });
}

void FormStack::focusFirstField() {
    for (QLineEdit* field : findChildren<QLineEdit*>()) {
        if (field->isVisible()) {
            field->setFocus();
            field->selectAll();
            return;
        }
    }
}

void FormStack::scrollTo(const Form& form) {
    // The forms that have just been shown have no place until the layout has run.
    QTimer::singleShot(0, this, [this, &form] { verticalScrollBar()->setValue(form.y()); });
}

QSize FormStack::sizeHint() const {
    return {fontMetrics().height() * 22, fontMetrics().height() * 7};
}

QSize FormStack::minimumSizeHint() const {
    return {fontMetrics().height() * 14, fontMetrics().height() * 4};
}

void FormStack::showEvent(QShowEvent*) {
    refresh();
}

void FormStack::refresh() {
    if (!isVisible())
        return;
    for (Form* form : forms_)
        form->refresh();
}

void FormStack::restart() {
    for (Form* form : forms_)
        form->abandon();
    refresh();
}

} // namespace fermata::ui
