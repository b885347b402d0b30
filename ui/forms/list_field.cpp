#include "ui/forms/list_field.h"

#include "ui/forms/widgets.h"

#include <QHBoxLayout>
#include <QListWidget>
#include <QPushButton>

#include <algorithm>

namespace fermata::ui {

ListField::ListField(const QString& name, std::function<QStringList()> read)
    : read_(std::move(read)), list_(new QListWidget), buttons_(rowOf({nullptr})) {
    list_->setAccessibleName(name);
    list_->setUniformItemSizes(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(list_, &QListWidget::currentRowChanged, this, &ListField::enableButtons);
    add(list_);
    add(buttons_);
}

void ListField::addButton(const QString& text, std::function<Result<void>(std::size_t)> action) {
    addButton(text, [this, action = std::move(action)] {
        return action(static_cast<std::size_t>(list_->currentRow()));
    });
    needPick_.push_back(buttons_->itemAt(buttons_->count() - 2)->widget());
}

void ListField::addButton(const QString& text, std::function<Result<void>()> action) {
    QPushButton* button =
        textButton(text, [this, action = std::move(action)] { report(action()); });
    button->setMinimumWidth(button->fontMetrics().horizontalAdvance(text) + 16);
    buttons_->insertWidget(buttons_->count() - 1, button);
}

void ListField::bindPick(std::function<int()> read, std::function<void(std::size_t)> write) {
    readPick_ = std::move(read);
    connect(list_, &QListWidget::currentRowChanged, this, [write = std::move(write)](int line) {
        if (line >= 0)
            write(static_cast<std::size_t>(line));
    });
}

void ListField::pick(std::size_t line) {
    list_->setCurrentRow(static_cast<int>(line));
}

void ListField::refresh() {
    constexpr int mostLinesInView = 6;
    const QSignalBlocker quiet{list_};
    const int picked = readPick_ ? readPick_() : list_->currentRow();
    if (const QStringList lines = read_(); lines != lines_) {
        lines_ = lines;
        list_->clear();
        list_->addItems(lines);
    }
    list_->setCurrentRow(std::min(picked, list_->count() - 1));
    list_->setVisible(list_->count() > 0);
    list_->setFixedHeight(std::clamp(list_->count(), 1, mostLinesInView) *
                              std::max(list_->sizeHintForRow(0), 1) +
                          2 * list_->frameWidth() + 2);
    enableButtons();
}

void ListField::enableButtons() {
    for (QWidget* button : needPick_)
        button->setEnabled(list_->currentRow() >= 0);
}

} // namespace fermata::ui
