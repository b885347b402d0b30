#include "ui/export/pdf.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/export/pdf_sheets.h"
#include "ui/look/theme.h"

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

constexpr double stripGap = 18;

/// How a page is cut up: along its time into strips and, if it is tall, across its lanes into
/// tiers.
class Pagination {
public:
    explicit Pagination(const PrintablePage& page) {
        cutLanes(std::max(page.height(), 60.0));
        cutTime(page);
    }

    double scale = 1;
    int tiers = 1;
    double tierHeight = 0;
    int strips = 1;
    Millis span{};

private:
    /// It is drawn a little smaller to get one more strip on a sheet, and a lot smaller to avoid
    /// tiers.
    void cutLanes(double lanes) {
        constexpr double comfortable = 0.8;
        constexpr double smallest = 0.6;
        const double height = lanes + PrintablePage::rulerHeight;
        const double room = PdfSheets::height + stripGap - 1;
        stripsPerSheet_ = std::max(std::floor(room / (comfortable * height + stripGap)), 1.0);
        scale = std::clamp((room / stripsPerSheet_ - stripGap) / height, smallest, 1.0);
        tiers = static_cast<int>(
            std::ceil(lanes / (PdfSheets::height / scale - PrintablePage::rulerHeight)));
        tierHeight = lanes / tiers;
    }

    /// A short piece is spread out, to make use of its one sheet.
    void cutTime(const PrintablePage& page) {
        constexpr double mostStrips = 400;
        const double needed =
            page.legibleWidth() / (PdfSheets::width / scale - PrintablePage::sides);
        const double wanted = std::max(needed, std::min(std::floor(2.5 * needed), stripsPerSheet_));
        const auto count = static_cast<int>(std::clamp(std::ceil(wanted), 1.0, mostStrips));
        span = (page.length() + Millis{count - 1}) / count;
        if (count > 1 && span > std::chrono::seconds{4})
            span = std::chrono::ceil<std::chrono::seconds>(span);
        strips = static_cast<int>((page.length() + span - Millis{1}) / span);
    }

    double stripsPerSheet_ = 1;
};

bool printPage(PdfSheets& sheets, const PrintablePage& page, const ProgressCallback& progress) {
    const Pagination pagination{page};
    const QSizeF size{PdfSheets::width / pagination.scale,
                      pagination.tierHeight + PrintablePage::rulerHeight};
    QPainter& painter = sheets.painter();
    sheets.beginPart(page.subtitle());
    for (int strip = 0; strip < pagination.strips; ++strip)
        for (int tier = 0; tier < pagination.tiers; ++tier) {
            if (!progress((strip + static_cast<double>(tier) / pagination.tiers) /
                          pagination.strips))
                return false;
            const QRectF place = sheets.take(size.height() * pagination.scale);
            sheets.skip(stripGap);
            painter.save();
            painter.translate(place.topLeft());
            painter.scale(pagination.scale, pagination.scale);
            page.paintStrip(painter, {{}, size}, strip * pagination.span,
                            (strip + 1) * pagination.span, tier * pagination.tierHeight);
            painter.restore();
        }
    return true;
}

/// The cue sheet as a table, large enough to read from a music stand.
class CueTable {
public:
    CueTable(PdfSheets& sheets, bool isPerformed) : sheets_(sheets), isPerformed_(isPerformed) {
        sheets.beginPart("Cue sheet");
    }

    void add(const CueEntry& entry) {
        const Content& content = *entry.event.content;
        const Row row{QString::number(entry.number),
                      toQt(entry.event.label()),
                      toQt(formatTrigger(*content.trigger)),
                      toQt(formatClock(entry.event.start)),
                      toQt(isPerformed_ ? performanceOf(entry) : windowOf(entry)),
                      toQt(join(entry.starts, "\n")),
                      toQt(content.cueNotes)};
        const double height = std::min(heightOf(row), PdfSheets::height - headerHeight);
        if (!sheets_.hasRoomFor(height)) {
            sheets_.skip(PdfSheets::height);
            print({"Cue", "Name", "Trigger", "Written", isPerformed_ ? "Played" : "Window",
                   "Starts", "Notes"},
                  headerHeight, true);
        }
        print(row, height, false);
    }

private:
    using Row = std::array<QString, 7>;

    static constexpr std::array<double, 7> widths{50, 220, 140, 90, 160, 190, 250};
    static constexpr double headerHeight = 30;
    static constexpr double padding = 7;

    static std::string windowOf(const CueEntry& entry) {
        const CueWindow& window = entry.window;
        return "from " + formatClock(window.opens) + "\n" +
               (window.closes ? "times out " + formatClock(*window.closes) : "waits for ever");
    }

    static std::string performanceOf(const CueEntry& entry) {
        return (entry.firing ? formatClock(std::chrono::round<Millis>(entry.firing->time)) + "\n"
                             : "")
            .append(entry.outcome());
    }

    static QFont fontOf(std::size_t column) {
        return column < 2 ? PrintablePage::font(16, QFont::Bold) : PrintablePage::font(14);
    }

    static QTextOption wrapping() {
        QTextOption option;
        option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        return option;
    }

    double heightOf(const Row& row) {
        QPainter& painter = sheets_.painter();
        double height = 0;
        for (std::size_t column = 0; column < row.size(); ++column) {
            painter.setFont(fontOf(column));
            const QRectF room{0, 0, widths.at(column) - padding, PdfSheets::height};
            height =
                std::max(height, painter.boundingRect(room, row.at(column), wrapping()).height());
        }
        return height + 2 * padding;
    }

    void print(const Row& row, double height, bool isHeader) {
        const Theme& theme = Theme::light();
        const QRectF place = sheets_.take(height);
        QPainter& painter = sheets_.painter();
        painter.setPen(isHeader ? theme.faintText : theme.text);
        double left = 0;
        for (std::size_t column = 0; column < row.size(); left += widths.at(column++)) {
            painter.setFont(isHeader ? PrintablePage::font(12) : fontOf(column));
            painter.drawText(
                QRectF{left, place.top() + padding, widths.at(column) - padding, height - padding},
                row.at(column), wrapping());
        }
        painter.fillRect(QRectF{0, place.bottom(), place.width(), isHeader ? 1.2 : 0.5},
                         theme.faintText);
    }

    PdfSheets& sheets_;
    bool isPerformed_;
};

} // namespace

Result<std::string> drawPdf(const PrintablePage& page, const CueSheet& cues,
                            const ProgressCallback& progress) {
    PdfSheets sheets{page.title()};
    if (!printPage(sheets, page, partOf(progress, 0, 0.8)))
        return cancelled();
    CueTable table{sheets, cues.isPerformed};
    double done = 0;
    for (const CueEntry& entry : cues.entries) {
        if (!progress(0.8 + 0.2 * done++ / static_cast<double>(cues.entries.size())))
            return cancelled();
        table.add(entry);
    }
    return sheets.finish();
}

} // namespace fermata::ui
