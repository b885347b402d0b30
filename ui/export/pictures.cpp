#include "ui/export/pictures.h"

#include "petri/net_text.h"
#include "ui/look/theme.h"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QSvgGenerator>

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

constexpr double titleHeight = 44;

QSize sizeOfPicture(const PrintablePage& page) {
    return QSizeF{std::clamp(page.legibleWidth() + PrintablePage::sides, 1200.0, 16'000.0),
                  titleHeight + PrintablePage::rulerHeight + std::max(page.height(), 60.0)}
        .toSize();
}

void paintPicture(QPainter& painter, const PrintablePage& page, QSizeF size) {
    const QRectF title{24, 0, size.width() - 48, titleHeight};
    painter.fillRect(QRectF{{}, size}, Qt::white);
    painter.setFont(PrintablePage::font(18, QFont::Bold));
    painter.setPen(Theme::light().text);
    painter.drawText(title, Qt::AlignVCenter | Qt::TextDontClip,
                     QFontMetricsF{painter.font()}.elidedText(page.title(), Qt::ElideRight,
                                                              title.width() - 120));
    painter.setFont(PrintablePage::font(12));
    painter.setPen(Theme::light().faintText);
    painter.drawText(title, Qt::AlignVCenter | Qt::AlignRight, page.subtitle());
    page.paintStrip(painter, QRectF{{}, size}.adjusted(0, titleHeight, 0, 0), {}, page.length());
}

} // namespace

std::string drawSvg(const PrintablePage& page) {
    const QSize size = sizeOfPicture(page);
    QBuffer file;
    QSvgGenerator drawing;
    drawing.setOutputDevice(&file);
    drawing.setResolution(96);
    drawing.setSize(size);
    drawing.setViewBox(QRect{{}, size});
    drawing.setTitle("The page of a score");
    drawing.setDescription("Drawn by Fermata");
    QPainter painter{&drawing};
    paintPicture(painter, page, size);
    painter.end();
    return withoutControls(file.data().toStdString());
}

Result<std::string> drawPng(const PrintablePage& page) {
    constexpr double mostPixels = 48e6;
    constexpr double longestSide = 16'000;
    const QSizeF size = sizeOfPicture(page);
    const double scale = std::min({2.0, std::sqrt(mostPixels / size.width() / size.height()),
                                   longestSide / std::max(size.width(), size.height())});
    QImage image{(size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32};
    if (image.isNull())
        return failure("there is not enough memory for the image");
    image.fill(Qt::white);
    QPainter painter{&image};
    painter.scale(scale, scale);
    paintPicture(painter, page, size);
    painter.end();

    QBuffer file;
    if (!image.save(&file, "PNG"))
        return failure("the image cannot be encoded");
    return file.data().toStdString();
}

} // namespace fermata::ui
