#pragma once

#include "model/tempo.h"
#include "ui/geometry/viewport.h"

#include <QString>

#include <optional>
#include <vector>

namespace fermata::ui {

/// The round dates of a view: in minutes and seconds, or with a tempo in bars and beats.
class Grid {
public:
    /// Gestures snap to lines that are at least `snapPixels` apart.
    Grid(const Viewport& view, std::optional<Tempo> tempo, double snapPixels = 5)
        : view_(view), tempo_(std::move(tempo)), snapPixels_(snapPixels) {}

    /// The shortest round span that is at least `pixels` wide.
    Tempo::Span step(double pixels) const;
    /// The nearest date to `date` on the grid that gestures snap to, and that grid's step.
    Millis nearest(Millis date) const;
    Millis snapStep() const;

    /// The dates in view that get a label and a line down the page, and those that get a tick.
    std::vector<Millis> lines() const { return datesEvery(labelStep()); }
    std::vector<Millis> ticks() const;

    /// Such as `1:05`, or `17.3` for the third beat of a bar.
    QString label(Millis date) const;

private:
    Tempo::Span labelStep() const { return step(tempo_ ? 56 : 90); }
    std::vector<Millis> datesEvery(Tempo::Span step) const;

    const Viewport& view_;
    std::optional<Tempo> tempo_;
    double snapPixels_;
};

} // namespace fermata::ui
