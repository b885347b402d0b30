#include "engine/exchange/export/export.h"

#include "engine/exchange/export/midi_export.h"
#include "engine/exchange/export/wave_export.h"
#include "model/text/names.h"
#include "model/text/time_text.h"
#include "petri/net_text.h"

#include <array>

namespace fermata {
namespace {

std::string midiBytes(const ExportSource& source) {
    return writeMidiFile(*source.rendered);
}

Result<void> writeWave(const ExportSource& source, const Append& append) {
    return writeWaveFile(*source.rendered, source.job.soundFont, append, source.progress);
}

Result<std::string> csvBytes(const ExportSource& source) {
    return source.cueSheet(source.progress).map(writeCsv);
}

std::string dotBytes(const ExportSource& source) {
    return writeDot(source.score());
}

std::string pnmlBytes(const ExportSource& source) {
    return writePnml(source.score());
}

constexpr std::array undrawnFormatTable{
    ExportFormat{.extension = "mid",
                 .description = "Standard MIDI file",
                 .write = writeWhole<midiBytes>,
                 .alias = "midi",
                 .isHeard = true},
    ExportFormat{.extension = "wav",
                 .description = "Sound, from the preview synthesizer",
                 .write = writeWave,
                 .isHeard = true,
                 .performingShare = 0.05},
    ExportFormat{"csv", "The cue sheet, for a spreadsheet", writeWhole<csvBytes>},
    ExportFormat{"dot", "The Petri net, for Graphviz", writeWhole<dotBytes>, "gv"},
    ExportFormat{"pnml", "The Petri net, for net tools", writeWhole<pnmlBytes>},
};

std::vector<std::string> exportWarnings(const ExportSource& source, const ExportFormat& format) {
    const std::optional<RenderedPerformance>& rendered = source.rendered;
    std::vector<std::string> warnings;
    if (rendered && rendered->unanswered && !source.job.until)
        warnings.push_back("the take ends while " + inQuotes(*rendered->unanswered) +
                           " is waiting, so the piece is stopped at " +
                           formatClock(std::chrono::floor<Millis>(rendered->length)));
    if (rendered && format.isHeard && rendered->midi.empty())
        warnings.emplace_back("the piece sends no MIDI, so the file is silent");
    return warnings;
}

} // namespace

std::span<const ExportFormat> undrawnFormats() {
    return undrawnFormatTable;
}

Result<ExportFormat> exportFormatOf(const std::filesystem::path& path,
                                    std::span<const ExportFormat> formats) {
    const std::string extension = extensionOf(path);
    for (const ExportFormat& format : formats)
        if (extension == format.extension || (!extension.empty() && extension == format.alias))
            return format;
    return failure(inFile(path, "the extension chooses the format, and must be one of ." +
                                    joined(formats, &ExportFormat::extension, ", .")));
}

Result<std::vector<std::string>> exportScore(const ExportJob& job, const ExportFormat& format,
                                             const ProgressCallback& progress) {
    const auto notWritten = [&](const Error& error) {
        return Error{inFile(job.output, "not written: " + error.message)};
    };
    ExportSource source{.job = job, .progress = progress};
    if (job.take || format.isHeard) {
        const Take asWritten{.options = {.automatic = true}};
        auto performed = render(job.score, job.take ? *job.take : asWritten, job.until,
                                partOf(progress, 0, format.performingShare));
        if (!performed)
            return tl::make_unexpected(notWritten(performed.error()));
        source.rendered = std::move(*performed);
        source.progress = partOf(progress, format.performingShare, 1);
    }
    const auto write = [&](const Append& append) {
        return format.write(source, append).map_error(notWritten);
    };
    return replaceFileWith(job.output, write).map([&] { return exportWarnings(source, format); });
}

} // namespace fermata
