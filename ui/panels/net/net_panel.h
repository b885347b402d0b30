#pragma once

#include "ui/panels/bottom_panel.h"
#include "ui/panels/net/net_layout.h"

#include <QAbstractScrollArea>

class QLabel;

namespace fermata::ui {

class ScrollingPage;
class Session;

/// The Petri net that plays the score, lined up with the page above it. Bars are transitions,
/// circles are places and dots are tokens. The rules in the store are named along its top.
class NetPanel : public BottomPanel<QAbstractScrollArea> {
public:
    NetPanel(Session& session, const ScrollingPage& page);

    /// That of the running performance, or else of the written page.
    const Net& net() const;
    /// In the pixels of `viewport()`.
    QRectF barOf(MomentIndex moment) const;
    QPointF centreOf(std::size_t place) const;
    bool hasToken(std::size_t place) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    /// What is under the pointer: the objects that it stands for, and a description.
    struct Spot {
        std::vector<std::string> ids;
        std::string words;
    };

    const NetLayout& layout() const;
    double xOf(MomentIndex moment) const;
    double yOf(int row) const;
    bool hasFired(MomentIndex moment) const;
    /// The objects with a point at a moment, and those that last from one end of a place to the
    /// other.
    std::vector<std::string> objectsAt(MomentIndex moment) const;
    std::vector<std::string> objectsAlong(const Place& place) const;
    bool isSelected(const std::vector<std::string>& ids) const;
    Spot spotAt(QPointF position) const;

    void forgetNet();
    void showStore();
    void paintPlace(QPainter& painter, std::size_t index) const;
    void paintTransition(QPainter& painter, MomentIndex moment) const;

    Session& session_;
    const ScrollingPage& page_;
    QLabel* store_;
    /// Both are made when they are first needed, which is never while the panel is out of sight.
    mutable std::optional<Net> written_;
    mutable std::optional<NetLayout> layout_;
    mutable const Net* laidOut_ = nullptr;
};

} // namespace fermata::ui
