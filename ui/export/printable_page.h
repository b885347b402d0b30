#pragma once

#include "engine/exchange/export/rendered_performance.h"
#include "ui/document/cue_window_cache.h"
#include "ui/geometry/page_layout.h"
#include "ui/session/progress.h"

#include <QFont>
#include <QRectF>

class QPainter;

namespace fermata::ui {

/// A page made ready for print: what the editor draws, in the light theme and with nothing
/// selected. It measures in the editor's pixels.
class PrintablePage {
public:
    static constexpr double rulerHeight = 24;
    /// The width that a strip needs besides its span of time: a margin, and room for a last label.
    static constexpr double sides = 134;

    /// `untitled` is the title of a score that has none.
    PrintablePage(const Score& written, const QString& untitled);
    PrintablePage(const RenderedPerformance& performed, const QString& untitled);

    const QString& title() const { return title_; }
    /// "As written" or "As performed".
    QString subtitle() const;
    Millis length() const;
    /// Of the lanes, without the ruler.
    double height() const { return layout_.height(); }
    /// How wide the whole length must be for the usual box to show its name and its notes.
    double legibleWidth() const;

    /// Draws a ruler from `from` to `to`, and under it the lanes from `top` down, to fill `area`.
    void paintStrip(QPainter& painter, const QRectF& area, Millis from, Millis to,
                    double top = 0) const;

    /// The editor's font, `pixels` high on every device.
    static QFont font(int pixels, QFont::Weight weight = QFont::Normal);

private:
    std::shared_ptr<const Score> score_;
    QString title_;
    PageLayout layout_;
    CueWindowCache windows_;
    Progress deviations_;
    bool isPerformed_ = false;
};

} // namespace fermata::ui
