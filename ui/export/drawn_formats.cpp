#include "ui/export/drawn_formats.h"

#include "ui/base/text.h"
#include "ui/export/pdf.h"
#include "ui/export/pictures.h"

#include <algorithm>
#include <array>

namespace fermata::ui {
namespace {

PrintablePage printableOf(const ExportSource& source) {
    const QString untitled = fromPath(source.job.output.stem());
    return source.rendered ? PrintablePage{*source.rendered, untitled}
                           : PrintablePage{source.job.score, untitled};
}

Result<std::string> pdfBytes(const ExportSource& source) {
    return source.cueSheet(partOf(source.progress, 0, 0.2)).and_then([&](const CueSheet& sheet) {
        return drawPdf(printableOf(source), sheet, partOf(source.progress, 0.2, 1));
    });
}

std::string svgBytes(const ExportSource& source) {
    return drawSvg(printableOf(source));
}

Result<std::string> pngBytes(const ExportSource& source) {
    return drawPng(printableOf(source));
}

constexpr std::array drawnFormats{
    ExportFormat{"pdf", "Pages to print, with the cue sheet", writeWhole<pdfBytes>},
    ExportFormat{"svg", "The page as a drawing", writeWhole<svgBytes>},
    ExportFormat{"png", "The page as an image", writeWhole<pngBytes>},
};

} // namespace

std::span<const ExportFormat> allExportFormats() {
    static const std::vector<ExportFormat> all = [] {
        std::vector<ExportFormat> formats{undrawnFormats().begin(), undrawnFormats().end()};
        const auto afterTheHeard = std::ranges::find(formats, false, &ExportFormat::isHeard);
        formats.insert(afterTheHeard, drawnFormats.begin(), drawnFormats.end());
        return formats;
    }();
    return all;
}

bool isDrawn(const ExportFormat& format) {
    return std::ranges::count(drawnFormats, format.extension, &ExportFormat::extension) > 0;
}

} // namespace fermata::ui
