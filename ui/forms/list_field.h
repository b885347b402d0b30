#pragma once

#include "ui/forms/field.h"

#include <QStringList>

#include <functional>

class QHBoxLayout;
class QListWidget;

namespace fermata::ui {

/// A list of lines to pick from, with buttons that act on the picked one.
class ListField : public Field {
public:
    ListField(const QString& name, std::function<QStringList()> read);

    /// A button that is enabled while a line is picked, and is given its position.
    void addButton(const QString& text, std::function<Result<void>(std::size_t)> action);
    /// A button that needs no line.
    void addButton(const QString& text, std::function<Result<void>()> action);

    /// Ties the picked line to something else: `read` gives its position, or -1.
    void bindPick(std::function<int()> read, std::function<void(std::size_t)> write);
    void pick(std::size_t line);

    void refresh() override;

private:
    void enableButtons();

    std::function<QStringList()> read_;
    std::function<int()> readPick_;
    QStringList lines_;
    QListWidget* list_;
    QHBoxLayout* buttons_;
    std::vector<QWidget*> needPick_;
};

} // namespace fermata::ui
