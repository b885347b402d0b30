#include "ui/export/export.h"

#include "engine/exchange/export/midi_export.h"
#include "engine/exchange/export/wave_export.h"
#include "model/text/names.h"
#include "model/text/time_text.h"
#include "petri/net_text.h"
#include "ui/export/booklet.h"
#include "ui/export/pictures.h"
#include "ui/text.h"

#include <algorithm>

namespace fermata::ui {
namespace {

using Type = ExportFormat::Type;

/// One export, after the performance that it needs, if any.
class Exporting {
public:
    Exporting(const ExportJob& job, std::optional<Rendition> rendition, Headway headway)
        : job_(job), rendition_(std::move(rendition)), headway_(std::move(headway)) {}

    Result<void> write(Type type, const Append& append) const {
        if (type == Type::Wave)
            return writeWaveFile(*rendition_, job_.soundFont, append, headway_);
        return bytesOf(type).and_then([&](const std::string& bytes) -> Result<void> {
            if (!headway_(1))
                return cancelled();
            append(bytes);
            return {};
        });
    }

    std::vector<std::string> warningsFor(const ExportFormat& format) const {
        std::vector<std::string> warnings;
        if (rendition_ && rendition_->unanswered && !job_.until)
            warnings.push_back("the take ends while " + inQuotes(*rendition_->unanswered) +
                               " is waiting, so the piece is stopped at " +
                               formatClock(std::chrono::floor<Millis>(rendition_->length)));
        if (format.isHeard() && rendition_->midi.empty())
            warnings.emplace_back("the piece sends no MIDI, so the file is silent");
        return warnings;
    }

private:
    Result<std::string> bytesOf(Type type) const {
        const Score& score = rendition_ ? rendition_->score : job_.score;
        switch (type) {
        case Type::Midi: return writeMidiFile(*rendition_);
        case Type::Svg: return drawSvg(plate());
        case Type::Png: return drawPng(plate());
        case Type::Csv: return cueSheet(headway_).map(writeCsv);
        case Type::Dot: return writeDot(score);
        case Type::Pnml: return writePnml(score);
        default:
            return cueSheet(partOf(headway_, 0, 0.2)).and_then([this](const CueSheet& sheet) {
                return drawBooklet(plate(), sheet, partOf(headway_, 0.2, 1));
            });
        }
    }

    Plate plate() const {
        const QString untitled = fromPath(job_.output.stem());
        return rendition_ ? Plate{*rendition_, untitled} : Plate{job_.score, untitled};
    }

    Result<CueSheet> cueSheet(const Headway& headway) const {
        return rendition_ ? cueSheetOf(*rendition_, headway) : cueSheetOf(job_.score, headway);
    }

    const ExportJob& job_;
    std::optional<Rendition> rendition_;
    Headway headway_;
};

} // namespace

Result<ExportFormat> exportFormatOf(const std::filesystem::path& path) {
    const std::string given = extensionOf(path);
    const std::string extension = given == "midi" ? "mid" : given == "gv" ? "dot" : given;
    std::vector<std::string> known;
    for (const ExportFormat& format : exportFormats) {
        if (format.extension == extension)
            return format;
        known.push_back("." + std::string{format.extension});
    }
    return failure(
        inFile(path, "the extension chooses the format, and must be one of " + join(known, ", ")));
}

Result<std::vector<std::string>> exportScore(const ExportJob& job, const Headway& headway) {
    const auto format = exportFormatOf(job.output);
    if (!format)
        return tl::make_unexpected(format.error());
    const auto notWritten = [&](const Error& error) {
        return Error{inFile(job.output, "not written: " + error.message)};
    };

    std::optional<Rendition> rendition;
    double rendering = 0; // Its share of the work.
    if (job.take || format->isHeard()) {
        rendering = format->type == Type::Wave ? 0.05 : 0.7;
        const Take asWritten{.options = {.automatic = true}};
        auto rendered = render(job.score, job.take ? *job.take : asWritten, job.until,
                               partOf(headway, 0, rendering));
        if (!rendered)
            return tl::make_unexpected(notWritten(rendered.error()));
        rendition = std::move(*rendered);
    }
    const Exporting exporting{job, std::move(rendition), partOf(headway, rendering, 1)};
    return replaceFileWith(job.output,
                           [&](const Append& append) {
                               return exporting.write(format->type, append).map_error(notWritten);
                           })
        .map([&] { return exporting.warningsFor(*format); });
}

} // namespace fermata::ui
