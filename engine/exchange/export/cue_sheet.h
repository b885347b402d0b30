#pragma once

#include "engine/exchange/export/rendered_performance.h"
#include "model/commands/cue_windows.h"

namespace fermata {

/// What a performer needs to know of one cue.
struct CueEntry {
    /// Its place in the page order, from 1.
    std::size_t number = 0;
    Object event;
    CueWindow window;
    /// The names of the textures that start with it.
    std::vector<std::string> starts;
    /// In a performance: when it fired, if it did.
    std::optional<RenderedPerformance::Firing> firing;

    /// `on its trigger`, `timed out`, `automatic` or `not reached`.
    std::string_view outcome() const;
};

struct CueSheet {
    bool isPerformed = false;
    std::vector<CueEntry> entries;
};

/// The cues in page order.
Result<CueSheet> cueSheetOf(const Score& score, const ProgressCallback& progress);
/// An entry for each firing in the order of time, and then one for each cue that was not reached.
Result<CueSheet> cueSheetOf(const RenderedPerformance& rendered, const ProgressCallback& progress);

/// RFC 4180. Text that a spreadsheet would take for a formula or a number gets a `'` before it.
std::string writeCsv(const CueSheet& sheet);

} // namespace fermata
