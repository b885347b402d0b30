#pragma once

#include "model/base/time.h"

#include <QSizeF>

namespace fermata::ui {

/// The part of the page that is in view: it turns dates into pixels and back.
class Viewport {
public:
    QSizeF size;
    /// Pixels of the page that are above the view.
    double top = 0;

    /// Far outside the view it stops growing, so that shapes stay cheap to draw.
    double x(Millis date) const;
    /// Within the dates that can be written.
    Millis dateAt(double x) const;
    Millis durationOf(double pixels) const;
    double widthOf(Millis duration) const { return static_cast<double>(duration.count()) * scale_; }

    /// The date at the left margin.
    Millis origin() const;
    void setOrigin(Millis date);
    /// Keeps the date at `anchorX` where it is.
    void zoom(double factor, double anchorX);
    void fit(Millis from, Millis to);
    /// A view in which everything appears `delay` later.
    Viewport delayed(Millis delay) const;

    /// The shortest round duration that is at least `pixels` wide.
    Millis roundStep(double pixels) const;

private:
    /// Pixels to a millisecond.
    double scale_ = 0.05;
    double origin_ = 0;
};

} // namespace fermata::ui
