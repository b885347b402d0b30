#pragma once

#include "engine/exchange/export/cue_sheet.h"
#include "model/file/text_file.h"

#include <filesystem>

namespace fermata {

/// What to export, and where to.
struct ExportJob {
    Score score;
    /// The performance to export. Without one it is the score as written.
    std::optional<Take> take;
    std::optional<Time> until;
    /// Empty for the usual one.
    std::filesystem::path soundFont;
    std::filesystem::path output;
};

/// What a format writes its file from.
struct ExportSource {
    const ExportJob& job;
    /// There is one if the job has a take, or if the format is heard.
    std::optional<RenderedPerformance> rendered;
    /// For the writing alone.
    ProgressCallback progress;

    /// As the performance left it, or else as written.
    const Score& score() const { return rendered ? rendered->score : job.score; }
    Result<CueSheet> cueSheet(const ProgressCallback& part) const {
        return rendered ? cueSheetOf(*rendered, part) : cueSheetOf(job.score, part);
    }
};

/// One type of file that a score can be exported as.
struct ExportFormat {
    std::string_view extension;
    std::string_view description;
    Result<void> (*write)(const ExportSource& source, const Append& append) = nullptr;
    /// Another extension that chooses it, or empty.
    std::string_view alias;
    /// Whether it holds what is played, so that even the score as written is performed first.
    bool isHeard = false;
    /// The share of the progress that performing the score takes.
    double performingShare = 0.7;
};

/// `ExportFormat::write` for a format whose bytes `make(source)` returns all at once.
template <auto make>
Result<void> writeWhole(const ExportSource& source, const Append& append) {
    const Result<std::string> bytes = make(source);
    if (!bytes)
        return tl::make_unexpected(bytes.error());
    if (!source.progress(1))
        return cancelled();
    append(*bytes);
    return {};
}

} // namespace fermata
