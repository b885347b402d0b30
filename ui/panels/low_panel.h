#pragma once

#include <QSize>

namespace fermata::ui {

/// A panel under the page, which asks for a few lines of height and leaves it the rest.
template <class Widget>
class LowPanel : public Widget {
public:
    QSize sizeHint() const override { return {0, this->fontMetrics().lineSpacing() * 7}; }
    QSize minimumSizeHint() const override { return {0, this->fontMetrics().lineSpacing() * 2}; }
};

} // namespace fermata::ui
