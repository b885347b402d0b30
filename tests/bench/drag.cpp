// One step of a drag among 10,000 related boxes: the solver alone, and with the window's repaint.

#include "model/edits/drag.h"

#include "engine/io/system/platform.h"
#include "tests/bench/bench.h"
#include "tests/bench/child.h"
#include "tests/bench/linear_baseline.h"
#include "tests/model/shapes.h"
#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/timeline/timeline.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QMouseEvent>
#include <QSettings>

#include <numeric>

namespace fermata::bench {
namespace {

constexpr int dragSteps = 40;
constexpr double frame = 1000.0 / 60;

/// Near the start, so that nearly all the others are pushed.
ObjectIndex heldIn(const Score& score) {
    return score.page.find("b100").value();
}

Millis dateAtStep(const Score& score, int step) {
    return score.page[heldIn(score)].start + Millis{20 * step};
}

std::vector<double> solverSteps(const Score& score) {
    const Drag drag = Drag::begin(score, heldIn(score), Grip::Body).value();
    std::vector<double> steps;
    for (int step = 1; step <= dragSteps; ++step) {
        const Millis date = dateAtStep(score, step);
        steps.push_back(millisecondsFor([&] {
            if (drag.to(date).reached != date)
                throw std::runtime_error{"a drag was stopped"};
        }));
    }
    return steps;
}

/// The step halfway through the drag, again and again for two seconds. One may take longer.
std::vector<double> baselineSteps(const Score& score, Leash leash) {
    const Millis date = dateAtStep(score, dragSteps / 2);
    std::vector<double> steps;
    while (std::reduce(steps.begin(), steps.end()) < 2000)
        steps.push_back(millisecondsFor([&] {
            if (dragWithLinears(score.page, heldIn(score), date, leash) == 0)
                throw std::runtime_error{"the baseline has moved nothing"};
        }));
    return steps;
}

/// An editor with the mouse down on the held box, and `span` of the page in view.
class HeldWindow {
public:
    HeldWindow(Score score, Millis span) : held_(heldIn(score)) {
        const Millis start = score.page[held_].start;
        score.inputs = {{.address = std::to_string(freePort())}};
        session_.adopt(std::move(score));
        window_.resize(1366, 768);
        window_.show();
        QApplication::processEvents();
        page_.zoomTo(std::max(start - span / 4, Millis{}), start + span * 3 / 4);
        session_.selection().select({"b100"});
        page_.revealSelection();
        session_.selection().clear();
        const QRectF box = page_.shapes().rectOf(held_);
        pointer_ = {std::min(box.center().x(), box.left() + 20), box.top() + 8};
        mouse(QEvent::MouseButtonPress);
    }

    std::vector<double> steps() {
        std::vector<double> steps;
        const Millis before = page_.shapes().page()[held_].start;
        for (int step = 0; step <= dragSteps; ++step) {
            pointer_.rx() += 5;
            steps.push_back(millisecondsFor([&] { mouse(QEvent::MouseMove); }));
        }
        mouse(QEvent::MouseButtonRelease);
        if (session_.document().score().page[held_].start == before)
            throw std::runtime_error{"the mouse has not moved its box. " +
                                     session_.remark().text.toStdString()};
        return steps;
    }

private:
    void mouse(QEvent::Type type) {
        const auto button = type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton;
        QMouseEvent event{type,   pointer_,       page_.viewport()->mapToGlobal(pointer_),
                          button, Qt::LeftButton, Qt::AltModifier};
        QApplication::sendEvent(page_.viewport(), &event);
        QApplication::processEvents(); // This repaints.
    }

    ObjectIndex held_;
    QTemporaryDir folder_;
    QSettings settings_{folder_.filePath("settings"), QSettings::IniFormat};
    ui::Session session_;
    ui::MainWindow window_{session_, settings_, folder_.path()};
    ui::Timeline& page_ = window_.timeline();
    QPointF pointer_;
};

} // namespace

void dragStep() {
    keepFreedMemory(); // As the editor does.
    ui::Theme::dark().apply();
    for (const test::Shape shape : test::allShapes) {
        const Score score = test::scoreOfShape(shape, 10'000);
        const std::string name = " (" + std::string{shapeName(shape)} + ")";
        const std::vector<double> steps = solverSteps(score);
        const std::vector<double> baseline = baselineSteps(score, Leash::None);
        const std::vector<double> close = HeldWindow{score, Millis{4000}}.steps();
        const std::vector<double> wide = HeldWindow{score, Millis{10'000}}.steps();
        report("Drag step" + name, steps, "ms");
        report("One linear for each constraint" + name, baseline, "ms");
        report("The same on a leash" + name, baselineSteps(score, Leash::Short), "ms");
        report("Drag step and repaint, 4 s in view" + name, close, "ms");
        report("Drag step and repaint, 10 s in view" + name, wide, "ms");
        judge("Share of the baseline" + name, 100 * median(steps) / median(baseline), 100.0 / 30,
              "%");
        judge("With the repaint" + name, std::max(median(close), median(wide)), frame, "ms");
    }
}

} // namespace fermata::bench
