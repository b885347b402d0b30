#include "ui/forms/widgets.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>
#include <QWheelEvent>

namespace fermata::ui {

QLabel* plainLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    label->setProperty("role", role);
    return label;
}

QPushButton* textButton(const QString& text, std::function<void()> action) {
    auto* button = new QPushButton{text};
    button->setAccessibleName(text);
    QObject::connect(button, &QPushButton::clicked, button, [button, action = std::move(action)] {
        // A performance can remove the button's subject, which hides it, between press and release.
        if (button->isVisible())
            action();
    });
    return button;
}

QToolButton* iconButton(Glyph glyph, const QString& name, std::function<void()> action) {
    auto* button = new QToolButton;
    button->setIcon(icon(glyph));
    button->setAutoRaise(true);
    button->setToolTip(name);
    button->setAccessibleName(name);
    QObject::connect(button, &QToolButton::clicked, button, std::move(action));
    return button;
}

QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins({});
    row->setSpacing(4);
    for (QWidget* widget : widgets) {
        if (widget)
            row->addWidget(widget);
        else
            row->addStretch();
    }
    return row;
}

Picker::Picker(const QString& name, const QStringList& options) {
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(5);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setOptions(options);
}

void Picker::setOptions(const QStringList& options) {
    if (options == options_)
        return;
    options_ = options;
    const QString chosen = currentText();
    clear();
    addItems(options);
    setCurrentText(chosen);
}

void Picker::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

} // namespace fermata::ui
