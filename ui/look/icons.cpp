#include "ui/look/icons.h"

#include "ui/look/theme.h"

#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>

#include <functional>
#include <sstream>

namespace fermata::ui {
namespace {

/// Glyphs are drawn on a square of this side.
constexpr double side = 20;

/// Outlines to stroke and to fill. `M x y` moves, `L x y` draws a line, `Q x y x y` a curve,
/// `R x y w h` a rectangle and `O x y r` a circle.
struct Drawing {
    const char* stroked = "";
    const char* filled = "";
};

Drawing drawingOf(Glyph glyph) {
    switch (glyph) {
    case Glyph::Fermata: return {"M 2 15 Q 2.5 5 10 5 Q 17.5 5 18 15", "O 10 13 2"};
    case Glyph::New: return {"M 5 3 L 11 3 L 15 7 L 15 17 L 5 17 L 5 3 M 11 3 L 11 7 L 15 7"};
    case Glyph::Open:
        return {"M 3 16 L 3 4 L 8 4 L 10 6 L 15 6 L 15 9 M 3 16 L 6 9 L 18 9 L 15 16 L 3 16"};
    case Glyph::Save:
        return {"M 10 3 L 10 12 M 6.5 9 L 10 12.5 L 13.5 9 M 3 12 L 3 17 L 17 17 L 17 12"};
    case Glyph::Undo: return {"M 7 4 L 3 8 L 7 12 M 3 8 L 12 8 Q 17 8 17 12 Q 17 16 11 16"};
    case Glyph::Redo: return {"M 13 4 L 17 8 L 13 12 M 17 8 L 8 8 Q 3 8 3 12 Q 3 16 9 16"};
    case Glyph::Play: return {"", "M 5 3 L 17 10 L 5 17"};
    case Glyph::PlayFromCursor: return {"M 4 3 L 4 17", "M 8 4 L 18 10 L 8 16"};
    case Glyph::Pause: return {"", "R 5 4 3.5 12 R 11.5 4 3.5 12"};
    case Glyph::Stop: return {"", "R 4 4 12 12"};
    case Glyph::Select: return {"M 5 3 L 15 11 L 10.5 12 L 13 17 M 10.5 12 L 5.5 15.5 L 5 3"};
    case Glyph::Texture: return {"R 2 5 16 10"};
    case Glyph::Interval: return {"M 2 6 L 2 14 M 2 10 L 16 10", "M 13 6 L 19 10 L 13 14"};
    case Glyph::Event: return {"O 10 10 6"};
    case Glyph::Point: return {"M 2 10 L 18 10", "O 10 10 3.5"};
    case Glyph::Constraint:
        return {"M 5 4 L 2 4 L 2 16 L 5 16 M 15 4 L 18 4 L 18 16 L 15 16 M 13 6 L 7 9 L 13 11 M 7 "
                "14 L 13 14"};
    case Glyph::Relate: return {"R 2 3 8 4 R 10 13 8 4 M 10 7 L 10 13"};
    case Glyph::EitherOr:
        return {"M 2 10 L 7 10 L 12 5 L 16 5 M 7 10 L 12 15 L 16 15", "O 16.5 5 2 O 16.5 15 2"};
    case Glyph::Wait:
        return {"M 1 7 L 1 15 L 9 15 L 9 7 L 1 7 O 14 11 4.5", "M 12.5 8.5 L 16.5 11 L 12.5 13.5"};
    case Glyph::CueList:
        return {"M 8 4 L 18 4 M 8 10 L 18 10 M 8 16 L 18 16", "O 3.5 4 2 O 3.5 10 2 O 3.5 16 2"};
    case Glyph::Snap:
        return {"M 4 3 L 4 11 Q 4 17 10 17 Q 16 17 16 11 L 16 3 L 12.5 3 L 12.5 11 Q 12.5 13.5 10 "
                "13.5 Q 7.5 13.5 7.5 11 L 7.5 3 L 4 3"};
    case Glyph::Back: return {"M 4 4 L 4 16", "M 17 4 L 6 10 L 17 16"};
    case Glyph::Panic: return {"O 10 10 7.5 M 10 5.5 L 10 11", "O 10 14 1.2"};
    case Glyph::Stage:
        return {
            "M 2 7 L 2 3 L 6 3 M 14 3 L 18 3 L 18 7 M 18 13 L 18 17 L 14 17 M 6 17 L 2 17 L 2 13",
            "O 10 10 3"};
    case Glyph::Record: return {"", "O 10 10 5.5"};
    case Glyph::ZoomIn: return {"O 9 9 6 M 13.5 13.5 L 17 17 M 6.5 9 L 11.5 9 M 9 6.5 L 9 11.5"};
    case Glyph::ZoomOut: return {"O 9 9 6 M 13.5 13.5 L 17 17 M 6.5 9 L 11.5 9"};
    case Glyph::ZoomFit:
        return {"M 2 4 L 2 16 M 18 4 L 18 16 M 5 10 L 15 10 M 8 7 L 5 10 L 8 13 M 12 7 L 15 10 L "
                "12 13"};
    case Glyph::Add: return {"M 4 10 L 16 10 M 10 4 L 10 16"};
    case Glyph::Remove: return {"M 4 10 L 16 10"};
    case Glyph::Up: return {"M 5 13 L 10 7 L 15 13"};
    case Glyph::Down: return {"M 5 7 L 10 13 L 15 7"};
    case Glyph::Close: return {"M 5 5 L 15 15 M 15 5 L 5 15"};
    }
    return {};
}

QPainterPath pathOf(const char* outline) {
    std::istringstream words{outline};
    words.imbue(std::locale::classic());
    const auto number = [&] {
        double value = 0;
        words >> value;
        return value;
    };
    QPainterPath path;
    for (char command = 0; words >> command;) {
        const QPointF point{number(), number()};
        if (command == 'M') {
            path.moveTo(point);
        } else if (command == 'L') {
            path.lineTo(point);
        } else if (command == 'Q') {
            path.quadTo(point, QPointF{number(), number()});
        } else if (command == 'R') {
            path.addRect({point, QSizeF{number(), number()}});
        } else {
            const double radius = number();
            path.addEllipse(point, radius, radius);
        }
    }
    return path;
}

class VectorIcon : public QIconEngine {
public:
    using Draw = std::function<void(QPainter&, const QColor& ink)>;

    explicit VectorIcon(Draw draw) : draw_(std::move(draw)) {}

    QIconEngine* clone() const override { return new VectorIcon{draw_}; }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
        const Theme& theme = Theme::current();
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / side, rect.height() / side);
        draw_(*painter, blend(theme.window, theme.text, mode == QIcon::Disabled ? 0.3F : 0.9F));
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture{size};
        picture.fill(Qt::transparent);
        QPainter painter{&picture};
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    Draw draw_;
};

} // namespace

QIcon icon(Glyph glyph) {
    return QIcon{new VectorIcon{[drawing = drawingOf(glyph)](QPainter& painter, const QColor& ink) {
        painter.strokePath(pathOf(drawing.stroked),
                           {ink, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin});
        painter.fillPath(pathOf(drawing.filled), ink);
    }}};
}

QIcon applicationIcon() {
    return QIcon{new VectorIcon{[](QPainter& painter, const QColor&) {
        const Theme& theme = Theme::dark();
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.window);
        painter.drawRoundedRect(QRectF{0, 0, side, side}, 4, 4);
        painter.strokePath(pathOf("M 3.5 14 Q 4 6 10 6 Q 16 6 16.5 14"), {theme.text, 1.6});
        painter.fillPath(pathOf("O 10 12.5 1.8"), theme.event);
    }}};
}

QIcon swatch(const QColor& colour) {
    return QIcon{new VectorIcon{[colour](QPainter& painter, const QColor&) {
        painter.fillRect(QRectF{3, 3, 14, 14}, colour);
    }}};
}

QIcon icon(RelationType type) {
    // The left and right of A, then of B, for each direct relation.
    static constexpr std::array<std::array<double, 4>, 7> edges{{{0, 7, 13, 20},
                                                                 {0, 10, 10, 20},
                                                                 {0, 13, 7, 20},
                                                                 {0, 10, 0, 20},
                                                                 {10, 20, 0, 20},
                                                                 {6, 14, 0, 20},
                                                                 {2, 18, 2, 18}}};
    return QIcon{new VectorIcon{[type](QPainter& painter, const QColor& ink) {
        const Relation direct = Relation{0, type, 1}.direct();
        const auto& edge = edges.at(static_cast<std::size_t>(direct.type));
        const std::size_t a = 2 * direct.a;
        const std::size_t b = 2 * direct.b;
        painter.fillRect(QRectF{edge[a], 4, edge[a + 1] - edge[a], 5}, Theme::current().texture);
        painter.fillRect(QRectF{edge[b], 11, edge[b + 1] - edge[b], 5}, ink);
    }}};
}

} // namespace fermata::ui
