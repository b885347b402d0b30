#pragma once

#include "ui/look/icons.h"

#include <QComboBox>

#include <functional>

class QHBoxLayout;
class QLabel;
class QPushButton;
class QToolButton;

namespace fermata::ui {

/// A label that wraps, and never reads its text as HTML. `role` is "heading", "hint" or "error".
QLabel* plainLabel(const QString& text, const char* role = "");

QPushButton* textButton(const QString& text, std::function<void()> action);
/// `name` is its tooltip and its accessible name.
QToolButton* iconButton(Glyph glyph, const QString& name, std::function<void()> action);

/// Widgets side by side. A null one stands for a stretch.
QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets);

/// A drop-down list that keeps its width whatever its names, and ignores the mouse wheel.
class Picker : public QComboBox {
public:
    explicit Picker(const QString& name, const QStringList& options = {});

    /// Keeps the present choice if it is still among them.
    void setOptions(const QStringList& options);

protected:
    void wheelEvent(QWheelEvent* event) override;

private:
    QStringList options_;
};

} // namespace fermata::ui
