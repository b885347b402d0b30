#include "ui/geometry/grid.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"

#include <cmath>

namespace fermata::ui {
namespace {

bool divides(Tempo::Span part, Tempo::Span whole) {
    return std::abs(std::remainder(whole / part, 1.0)) < 1e-6;
}

} // namespace

Tempo::Span Grid::step(double pixels) const {
    if (!tempo_)
        return view_.roundStep(pixels);
    const Tempo::Span least{std::max(pixels / view_.widthOf(Millis{1}), 1.0)};
    for (const int parts : {16, 8, 4, 2, 1})
        if (tempo_->beat() / parts >= least)
            return tempo_->beat() / parts;
    Tempo::Span bars = tempo_->bar();
    while (bars < least)
        bars *= 2;
    return bars;
}

Millis Grid::nearest(Millis date) const {
    const Tempo::Span span = step(snapPixels_);
    return std::chrono::round<Millis>(std::round(date / span) * span);
}

Millis Grid::snapStep() const {
    return std::chrono::round<Millis>(step(snapPixels_));
}

std::vector<Millis> Grid::ticks() const {
    Tempo::Span span = step(9);
    for (double pixels = 9; span < labelStep() && !divides(span, labelStep()); pixels *= 1.2)
        span = step(pixels);
    return datesEvery(span);
}

QString Grid::label(Millis date) const {
    if (!tempo_) {
        const QString clock = toQt(formatClock(date));
        return labelStep() >= std::chrono::seconds{1} ? clock.section('.', 0, 0) : clock;
    }
    constexpr int parts = 16;
    const long long sixteenths = std::llround(date / tempo_->beat() * parts);
    const long long beats = sixteenths / parts;
    QString text = QString::number(beats / tempo_->beats + 1);
    if (labelStep() < tempo_->bar())
        text += "." + QString::number(beats % tempo_->beats + 1);
    return sixteenths % parts == 0 ? text : "";
}

std::vector<Millis> Grid::datesEvery(Tempo::Span step) const {
    std::vector<Millis> dates;
    const Millis last = view_.dateAt(view_.size.width());
    for (auto count = static_cast<long long>(view_.dateAt(0) / step);
         static_cast<double>(count) * step <= last; ++count)
        dates.push_back(std::chrono::round<Millis>(static_cast<double>(count) * step));
    return dates;
}

} // namespace fermata::ui
