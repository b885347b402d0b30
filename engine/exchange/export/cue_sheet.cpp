#include "engine/exchange/export/cue_sheet.h"

#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/time_text.h"
#include "petri/net.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace fermata {
namespace {

/// The outermost textures that start at the moment of `event`.
std::vector<std::string> startedWith(ObjectIndex event, const Page& page, const Net& net) {
    const MomentIndex moment = net.momentOf[startOf(event)];
    std::vector<std::string> names;
    for (const Point point : net.points[moment]) {
        if (isEnd(point) || objectOf(point) >= page.objects.size())
            continue;
        const Object& object = page[objectOf(point)];
        if (object.kind == Kind::Texture &&
            (object.parent == rootIndex || net.momentOf[startOf(object.parent)] != moment))
            names.push_back(object.label());
    }
    return names;
}

std::string textCell(std::string text) {
    const std::string plain = lowercase(trimmed(text));
    if (plain.find_first_of("=+-@.($0123456789") == 0 || plain == "true" || plain == "false" ||
        text.find_first_of("\t\r") == 0)
        text.insert(0, "'");
    std::string cell = "\"";
    for (const char c : text)
        cell.append(c == '"' ? 2 : 1, c);
    return text.empty() ? "" : cell + '"';
}

std::string rowOf(const CueEntry& entry, bool isPerformed) {
    const Content& content = *entry.event.content;

    std::vector cells{std::to_string(entry.number),
                      textCell(entry.event.id),
                      textCell(entry.event.label()),
                      textCell(formatTrigger(*content.trigger)),
                      formatMilliseconds(entry.event.start),
                      formatMilliseconds(entry.window.opens),
                      entry.window.closes ? formatMilliseconds(*entry.window.closes) : "",
                      textCell(joined(entry.starts, "; ")),
                      textCell(content.cueNotes)};
    if (isPerformed)
        cells.insert(cells.end(), {entry.firing ? formatMilliseconds(entry.firing->time) : "",
                                   std::string{entry.outcome()}});
    return joined(cells, ",");
}

} // namespace

std::string_view CueEntry::outcome() const {
    constexpr std::array words{"on its trigger", "timed out", "automatic"};
    return firing ? words.at(static_cast<std::size_t>(firing->cause)) : "not reached";
}

Result<CueSheet> cueSheetOf(const Score& score, const ProgressCallback& progress) {
    const Page& page = score.page;
    std::vector<ObjectIndex> cues;
    for (ObjectIndex index = 1; index < page.objects.size(); ++index)
        if (page[index].isInteractive())
            cues.push_back(index);
    std::ranges::stable_sort(cues, {}, [&](ObjectIndex index) { return page[index].start; });

    const Net net = compileNet(page);
    const CueWindows windows{page};
    CueSheet sheet;
    for (const ObjectIndex cue : cues) {
        if (!progress(static_cast<double>(sheet.entries.size()) / static_cast<double>(cues.size())))
            return cancelled();
        sheet.entries.push_back(
            {sheet.entries.size() + 1, page[cue], windows.of(cue), startedWith(cue, page, net)});
    }
    return sheet;
}

Result<CueSheet> cueSheetOf(const RenderedPerformance& rendered, const ProgressCallback& progress) {
    return cueSheetOf(rendered.score, progress).map([&](CueSheet written) {
        std::unordered_map<std::string, CueEntry*> byId;
        for (CueEntry& entry : written.entries)
            byId[entry.event.id] = &entry;
        CueSheet sheet{.isPerformed = true};
        for (const RenderedPerformance::Firing& firing : rendered.firings)
            if (const auto entry = byId.find(firing.id); entry != byId.end()) {
                entry->second->firing = firing;
                sheet.entries.push_back(*entry->second);
            }
        std::ranges::copy_if(written.entries, std::back_inserter(sheet.entries),
                             [](const CueEntry& entry) { return !entry.firing; });
        return sheet;
    });
}

std::string writeCsv(const CueSheet& sheet) {
    std::string csv = "cue,id,name,trigger,written_ms,armed_ms,timeout_ms,starts,notes";
    csv += sheet.isPerformed ? ",fired_ms,outcome\r\n" : "\r\n";
    for (const CueEntry& entry : sheet.entries)
        csv.append(rowOf(entry, sheet.isPerformed)).append("\r\n");
    // Without a byte-order mark, Excel takes UTF-8 for the local code page.
    const bool isAscii = std::ranges::all_of(csv, [](char c) { return (c & 0x80) == 0; });
    return isAscii ? csv : "\xEF\xBB\xBF" + csv;
}

} // namespace fermata
