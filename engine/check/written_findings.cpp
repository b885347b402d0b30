#include "engine/check/written_findings.h"

#include "model/commands/cue_windows.h"
#include "model/rules/written_faults.h"
#include "model/text/time_text.h"

#include <algorithm>
#include <set>

namespace fermata {
namespace {

using Code = Finding::Code;

std::string windowInWords(const CueWindow& window) {
    const std::string from = "from " + formatClock(window.opens);
    return window.closes ? from + " to " + formatClock(*window.closes) : from + " on";
}

/// The window that a cue seems to have, going by the boxes that end on it.
struct ApparentWindow {
    CueWindow window;
    std::optional<ObjectIndex> box;
    /// Whether one of them has a least length of the composer's choosing.
    bool hasOpening = false;
};

std::map<ObjectIndex, ApparentWindow> apparentWindowsOf(const Page& page,
                                                        const CueWindows& windows) {
    std::map<ObjectIndex, ApparentWindow> apparentWindows;
    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        const Object& object = page[index];
        const auto cue =
            object.range && !isInstant(object.kind) ? windows.cueAt(endOf(index)) : std::nullopt;
        if (!cue || index == rootIndex)
            continue;
        auto& [window, box, hasOpening] = apparentWindows[*cue];
        hasOpening = hasOpening || object.range->min > shortestDuration(object.kind);
        window.opens =
            std::max(window.opens,
                     object.start + std::max(object.range->min, shortestDuration(object.kind)));
        if (const auto& longest = object.range->max)
            window.closes =
                std::min(window.closes.value_or(Millis::max()), object.start + *longest);
        box = index;
    }
    return apparentWindows;
}

std::optional<ObjectIndex> limitingBox(const CueWindow& window) {
    if (!window.limit || window.limit->source != Reason::Source::Duration)
        return std::nullopt;
    return window.limit->index;
}

std::optional<Finding> findingOn(const Page& page, ObjectIndex cue, const CueWindow& window,
                                 const ApparentWindow& apparent) {
    const bool closesEarly =
        window.closes.value_or(Millis::max()) < apparent.window.closes.value_or(Millis::max());
    const bool opensLate = apparent.hasOpening && window.opens > apparent.window.opens;
    if (window.hasFreedom() && !closesEarly && !opensLate)
        return std::nullopt;

    const std::string& name = page[cue].label();
    Finding finding{window.hasFreedom() ? Code::Narrowed : Code::NoFreedom, {page[cue].id}};
    if (!window.hasFreedom())
        finding.message = name + " can only come at " + formatClock(window.opens) +
                          ", so its trigger has no say.";
    else if (apparent.box)
        finding.message = name + " can only come " + windowInWords(window) +
                          ", though what ends on it would allow " + windowInWords(apparent.window) +
                          ".";
    else
        finding.message =
            name + " seems free to wait, but times out at " + formatClock(*window.closes) + ".";

    if (const auto box = limitingBox(window); box && (closesEarly || !window.hasFreedom())) {
        const std::string& label = *box == rootIndex ? "the score" : page[*box].label();
        finding.objects.push_back(page[*box].id);
        finding.message += page[*box].range
                               ? " Let " + label + " last longer, or accept that deadline."
                               : " Make " + label + " supple.";
    } else if (opensLate && window.hasFreedom()) {
        finding.objects.push_back(page[*apparent.box].id);
        finding.message += " Make what it waits for supple, or raise the least length of " +
                           page[*apparent.box].label() + " to match.";
    } else {
        finding.message += " Loosen a relation that ties it down.";
    }
    return finding;
}

std::string asSentence(std::string text) {
    if (!text.empty() && text.front() >= 'a' && text.front() <= 'z')
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    return text + ".";
}

} // namespace

std::vector<Finding> writtenFindings(const Page& page, const std::function<bool()>& mustStop) {
    std::vector<Finding> findings;
    bool isCutShort = false;
    for (RuleFault& fault : writtenFaults(page, [&] { return isCutShort = mustStop(); })) {
        fault.textures.insert(fault.textures.begin(), fault.constraint);
        findings.push_back(
            {Code::RuleBroken, std::move(fault.textures),
             asSentence(fault.message) + " Move or change a texture, or loosen the rule."});
    }

    if (isCutShort)
        findings.push_back({Code::Unknown,
                            {},
                            "The check reached its limit. Left open: whether the score keeps its "
                            "rules as written."});

    const CueWindows windows{page};
    std::map<ObjectIndex, ApparentWindow> apparentWindows = apparentWindowsOf(page, windows);
    for (ObjectIndex cue = 1; cue < page.objects.size(); ++cue) {
        if (!page[cue].isInteractive())
            continue;
        if (mustStop()) {
            findings.push_back(
                {Code::Unknown,
                 {page[cue].id},
                 "The check reached its limit. Left open: the windows of the cues from " +
                     page[cue].label() + " on."});
            break;
        }
        // Of several events at one moment, the first holds the apparent window.
        const ObjectIndex holder =
            apparentWindows.contains(cue) ? cue : windows.cueAt(startOf(cue)).value_or(cue);
        if (auto finding = findingOn(page, cue, windows.of(cue),
                                     apparentWindows.contains(holder) ? apparentWindows[holder]
                                                                      : ApparentWindow{}))
            findings.push_back(std::move(*finding));
    }
    return findings;
}

Finding contradictionFinding(const Refusal& contradiction) {
    Finding finding{Code::Contradiction,
                    {},
                    asSentence(contradiction.message) + " Drop or loosen one of them."};
    std::set<std::string_view> named;
    for (const Culprit& culprit : contradiction.culprits)
        std::ranges::copy_if(culprit.ids, std::back_inserter(finding.objects),
                             [&](const std::string& id) { return named.insert(id).second; });
    return finding;
}

} // namespace fermata
