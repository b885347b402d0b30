#include "ui/export/printable_page.h"

#include "ui/base/text.h"
#include "ui/document/selection.h"
#include "ui/geometry/lanes.h"
#include "ui/processes/process_kinds.h"
#include "ui/timeline/painters/freedom_painter.h"
#include "ui/timeline/painters/page_painter.h"
#include "ui/timeline/painters/paint_context.h"
#include "ui/timeline/rulers/ruler.h"

#include <algorithm>

namespace fermata::ui {
namespace {

PageLayout freshLayoutOf(const Score& score) {
    LaneChooser lanes;
    return {score, lanes};
}

} // namespace

PrintablePage::PrintablePage(const Score& written, const QString& untitled)
    : score_(std::make_shared<const Score>(written)),
      title_(written.title.empty() ? untitled : toQt(written.title).simplified()),
      layout_(freshLayoutOf(written)), windows_(score_) {}

PrintablePage::PrintablePage(const RenderedPerformance& performed, const QString& untitled)
    : PrintablePage(performed.performed, untitled) {
    isPerformed_ = true;
    for (const TraceLine& line : performed.deviations)
        deviations_.record(line);
}

QString PrintablePage::subtitle() const {
    return isPerformed_ ? "As performed" : "As written";
}

Millis PrintablePage::length() const {
    return std::clamp(score_->page.root().duration, Millis{1000}, latestDate);
}

double PrintablePage::legibleWidth() const {
    constexpr double usualBox = 150;
    constexpr double mostPerMillisecond = 0.5;
    std::vector<Millis> durations;
    double scale = 0;
    for (const Object& object : std::span{score_->page.objects}.subspan(1)) {
        if (!isInstant(object.kind))
            durations.push_back(object.duration);
        for (const Process& process : object.content->processes)
            if (const auto widthOf = kindOf(process).legibleWidth)
                scale = std::max(scale, widthOf(process) /
                                            static_cast<double>(object.duration.count() + 5000));
    }
    if (!durations.empty()) {
        const auto median = durations.begin() + std::ssize(durations) / 2;
        std::ranges::nth_element(durations, median);
        scale = std::max(scale, usualBox / static_cast<double>(median->count() + 1));
    }
    return std::min(scale, mostPerMillisecond) * static_cast<double>(length().count());
}

void PrintablePage::paintStrip(QPainter& painter, const QRectF& area, Millis from, Millis to,
                               double top) const {
    Viewport view;
    view.size = {area.width(), area.height() - rulerHeight};
    view.top = top;
    view.fit(from, to);
    const Grid grid{view, score_->tempo};
    const Selection nothing;
    const Highlights highlights{nothing, deviations_, windows_, nullptr};
    const PaintContext context{
        painter, {*score_, layout_, view}, Theme::light(), highlights, {{}, view.size}};

    painter.save();
    painter.setFont(font(12));
    painter.translate(area.topLeft());
    painter.setClipRect(QRectF{{}, area.size()});
    paintScale(painter, view, grid, context.theme, rulerHeight);
    painter.translate(0, rulerHeight);
    paintPageContents(context, grid);
    if (!isPerformed_)
        paintWrittenWindows(context);
    painter.restore();
}

QFont PrintablePage::font(int pixels, QFont::Weight weight) {
    QFont font;
    font.setPixelSize(pixels);
    font.setWeight(weight);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

} // namespace fermata::ui
