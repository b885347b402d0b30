#include "ui/window/files/question_dialog.h"

#include <QDialogButtonBox>
#include <QPushButton>
#include <QVBoxLayout>

namespace fermata::ui {

QuestionDialog::QuestionDialog(QWidget& over, const QString& title, const QString& action)
    : QDialog(&over), column_(new QVBoxLayout) {
    setWindowTitle(title);
    setMinimumWidth(26 * fontMetrics().height());
    auto* buttons = new QDialogButtonBox{QDialogButtonBox::Ok | QDialogButtonBox::Cancel};
    buttons->button(QDialogButtonBox::Ok)->setText(action);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* whole = new QVBoxLayout{this};
    whole->setContentsMargins(16, 14, 16, 14);
    whole->setSpacing(16);
    column_->setSpacing(8);
    whole->addLayout(column_);
    whole->addStretch();
    whole->addWidget(buttons);
}

void QuestionDialog::add(QWidget* widget) {
    column_->addWidget(widget);
}

void QuestionDialog::add(QLayout* row) {
    column_->addLayout(row);
}

} // namespace fermata::ui
