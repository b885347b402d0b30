#pragma once

#include <QSize>

namespace fermata::ui {

/// A panel under the page, which asks for only a few lines of height.
template <class Widget>
class BottomPanel : public Widget {
public:
    QSize sizeHint() const override { return {0, this->fontMetrics().lineSpacing() * 7}; }
    QSize minimumSizeHint() const override { return {0, this->fontMetrics().lineSpacing() * 2}; }
};

} // namespace fermata::ui
