#include "ui/export/pdf_sheets.h"

#include "ui/export/printable_page.h"
#include "ui/look/theme.h"

namespace fermata::ui {
namespace {

constexpr double headingHeight = 44;

} // namespace

PdfSheets::PdfSheets(QString title) : title_(std::move(title)) {
    file_.open(QIODevice::WriteOnly);
    writer_.setTitle(title_);
    writer_.setCreator("Fermata");
    writer_.setResolution(96);
    writer_.setPageLayout({QPageSize{QPageSize::A4},
                           QPageLayout::Landscape,
                           {12, 12, 12, 12},
                           QPageLayout::Millimeter});
    painter_.begin(&writer_);
    const double scale = writer_.width() / width;
    painter_.scale(scale, scale);
}

void PdfSheets::beginPart(QString heading) {
    heading_ = std::move(heading);
    left_ = 0;
}

QRectF PdfSheets::take(double wanted) {
    if (!hasRoomFor(wanted))
        beginSheet();
    const QRectF place{0, headingHeight + height - left_, width, wanted};
    left_ -= wanted;
    return place;
}

void PdfSheets::beginSheet() {
    if (++number_ > 1)
        writer_.newPage();
    left_ = height;
    const QRectF line{0, 0, width, headingHeight - 14};
    painter_.setFont(PrintablePage::font(18, QFont::Bold));
    painter_.setPen(Theme::light().text);
    painter_.drawText(
        line, Qt::AlignVCenter,
        QFontMetricsF{painter_.font()}.elidedText(title_, Qt::ElideRight, width - 300));
    painter_.setFont(PrintablePage::font(12));
    painter_.setPen(Theme::light().faintText);
    painter_.drawText(line, Qt::AlignVCenter | Qt::AlignRight,
                      heading_ + "  ·  " + QString::number(number_));
}

std::string PdfSheets::finish() {
    painter_.end();
    return file_.data().toStdString();
}

} // namespace fermata::ui
