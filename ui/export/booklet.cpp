#include "ui/export/booklet.h"

#include "model/text/time_text.h"
#include "ui/export/sheets.h"
#include "ui/look/theme.h"
#include "ui/text.h"

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

constexpr double stripGap = 18;

/// How a page is cut up: along its time into strips and, if it is tall, across its lanes into
/// tiers.
class Cutting {
public:
    explicit Cutting(const Plate& plate) {
        cutLanes(std::max(plate.height(), 60.0));
        cutTime(plate);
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
        const double height = lanes + Plate::rulerHeight;
        const double room = Sheets::height + stripGap - 1;
        toASheet_ = std::max(std::floor(room / (comfortable * height + stripGap)), 1.0);
        scale = std::clamp((room / toASheet_ - stripGap) / height, smallest, 1.0);
        tiers = static_cast<int>(std::ceil(lanes / (Sheets::height / scale - Plate::rulerHeight)));
        tierHeight = lanes / tiers;
    }

    /// A short piece is spread out, to make use of its one sheet.
    void cutTime(const Plate& plate) {
        constexpr double mostStrips = 400;
        const double needed = plate.legibleWidth() / (Sheets::width / scale - Plate::sides);
        const double wanted = std::max(needed, std::min(std::floor(2.5 * needed), toASheet_));
        const auto count = static_cast<int>(std::clamp(std::ceil(wanted), 1.0, mostStrips));
        span = (plate.length() + Millis{count - 1}) / count;
        if (count > 1 && span > std::chrono::seconds{4})
            span = std::chrono::ceil<std::chrono::seconds>(span);
        strips = static_cast<int>((plate.length() + span - Millis{1}) / span);
    }

    double toASheet_ = 1;
};

bool printPage(Sheets& sheets, const Plate& plate, const Headway& headway) {
    const Cutting cutting{plate};
    const QSizeF size{Sheets::width / cutting.scale, cutting.tierHeight + Plate::rulerHeight};
    QPainter& painter = sheets.painter();
    sheets.beginPart(plate.subtitle());
    for (int strip = 0; strip < cutting.strips; ++strip)
        for (int tier = 0; tier < cutting.tiers; ++tier) {
            if (!headway((strip + static_cast<double>(tier) / cutting.tiers) / cutting.strips))
                return false;
            const QRectF place = sheets.take(size.height() * cutting.scale);
            sheets.skip(stripGap);
            painter.save();
            painter.translate(place.topLeft());
            painter.scale(cutting.scale, cutting.scale);
            plate.paintStrip(painter, {{}, size}, strip * cutting.span, (strip + 1) * cutting.span,
                             tier * cutting.tierHeight);
            painter.restore();
        }
    return true;
}

/// The cue sheet as a table, large enough to read from a music stand.
class CueTable {
public:
    CueTable(Sheets& sheets, bool isPerformed) : sheets_(sheets), isPerformed_(isPerformed) {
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
        const double height = std::min(heightOf(row), Sheets::height - headerHeight);
        if (!sheets_.hasRoomFor(height)) {
            sheets_.skip(Sheets::height);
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
        return column < 2 ? Plate::font(16, QFont::Bold) : Plate::font(14);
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
            const QRectF room{0, 0, widths.at(column) - padding, Sheets::height};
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
            painter.setFont(isHeader ? Plate::font(12) : fontOf(column));
            painter.drawText(
                QRectF{left, place.top() + padding, widths.at(column) - padding, height - padding},
                row.at(column), wrapping());
        }
        painter.fillRect(QRectF{0, place.bottom(), place.width(), isHeader ? 1.2 : 0.5},
                         theme.faintText);
    }

    Sheets& sheets_;
    bool isPerformed_;
};

} // namespace

Result<std::string> drawBooklet(const Plate& plate, const CueSheet& cues, const Headway& headway) {
    Sheets sheets{plate.title()};
    if (!printPage(sheets, plate, partOf(headway, 0, 0.8)))
        return cancelled();
    CueTable table{sheets, cues.isPerformed};
    double done = 0;
    for (const CueEntry& entry : cues.entries) {
        if (!headway(0.8 + 0.2 * done++ / static_cast<double>(cues.entries.size())))
            return cancelled();
        table.add(entry);
    }
    return sheets.finish();
}

} // namespace fermata::ui
