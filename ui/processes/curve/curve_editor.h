#pragma once

#include "model/processes/curve/curve.h"
#include "ui/processes/common/ruled_view.h"

namespace fermata::ui {

/// Edits a `curve` process: its breakpoints, and a bend between each two.
class CurveEditor : public RuledView {
public:
    explicit CurveEditor(ProcessSelection& selection) : RuledView(selection, "Curve") {}

    Form* makeForm() override;
    double yOf(double value) const;

protected:
    void reload(bool isAnother) override;
    void paintContents(QPainter& painter) override;

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Drag { None, Point, Bend };

    /// Rounded to what the target takes, or to a thousandth of the scale.
    float valueAt(double y) const;
    QPointF placeOf(std::size_t point) const;
    /// The handle in the middle of the way from `point` to the next, if that way can bend.
    std::optional<QPointF> bendHandleOf(std::size_t point) const;
    std::pair<Drag, std::size_t> gripAt(QPointF position) const;
    void dragTo(const QMouseEvent& event);
    void removePicked();
    void commit();
    void paintScale(QPainter& painter) const;

    CurveProcess curve_;
    /// The values at the bottom and the top.
    std::pair<double, double> scale_{0, 1};
    std::optional<std::size_t> picked_;
    Drag drag_ = Drag::None;
    QPointF pressedAt_;
};

} // namespace fermata::ui
