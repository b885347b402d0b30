#pragma once

#include <QPoint>

#include <string>

class QWidget;

namespace fermata::ui {

class Session;

/// Opens a menu of the relations from `a` to `b`, with their pictures, at `position` in `over`.
/// Choosing one adds it. It returns at once.
void offerRelations(Session& session, const std::string& a, const std::string& b, QWidget& over,
                    QPoint position);

} // namespace fermata::ui
