#pragma once

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include <string>

namespace fermata::ui {

/// A PDF that is filled from the top down. Each sheet has a heading and a number.
class PdfSheets {
public:
    /// The room under the heading, in the editor's pixels.
    static constexpr double width = 1100;
    static constexpr double height = 700;

    explicit PdfSheets(QString title);

    /// What comes next is on a new sheet, with this beside the title.
    void beginPart(QString heading);
    bool hasRoomFor(double wanted) const { return wanted <= left_; }
    /// The place for something `wanted` high, on a new sheet if need be.
    QRectF take(double wanted);
    void skip(double gap) { left_ -= gap; }
    QPainter& painter() { return painter_; }

    /// The bytes of the file.
    std::string finish();

private:
    void beginSheet();

    QString title_;
    QString heading_;
    QBuffer file_;
    QPdfWriter writer_{&file_};
    QPainter painter_;
    int number_ = 0;
    double left_ = 0;
};

} // namespace fermata::ui
