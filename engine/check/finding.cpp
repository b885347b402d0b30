#include "engine/check/finding.h"

#include "model/json/json_text.h"
#include "model/text/names.h"

#include <algorithm>
#include <array>

namespace fermata {

Finding::Level Finding::level() const {
    if (code <= Code::Refuted)
        return Level::Error;
    return code <= Code::Narrowed ? Level::Warning : Level::Note;
}

std::string_view levelName(Finding::Level level) {
    constexpr std::array<std::string_view, 3> names{"error", "warning", "note"};
    return names.at(static_cast<std::size_t>(level));
}

std::string_view codeName(Finding::Code code) {
    constexpr std::array<std::string_view, 10> names{
        "contradiction", "rule_broken", "freeze",   "refuted", "refusable",
        "no_freedom",    "narrowed",    "conflict", "proved",  "unknown"};
    return names.at(static_cast<std::size_t>(code));
}

std::string tallyOf(std::span<const Finding> findings) {
    const auto count = [&](Finding::Level level) {
        const auto number = std::ranges::count(findings, level, &Finding::level);
        return countInWords(static_cast<std::size_t>(number), levelName(level));
    };
    return count(Finding::Level::Error) + ", " + count(Finding::Level::Warning) + ", " +
           count(Finding::Level::Note) + ".";
}

std::string findingsAsJson(std::span<const Finding> findings) {
    const auto row = [](const Finding& finding) {
        RecordText record;
        record.addText("level", levelName(finding.level())).addText("code", codeName(finding.code));
        record.add("objects", jsonList(finding.objects, jsonString))
            .addText("message", finding.message);
        if (finding.witness)
            record.addText("take", finding.witness->take);
        return "\n  " + record.text();
    };
    return R"({"findings": [)" + joined(findings, row, ",") +
           (findings.empty() ? "]}\n" : "\n]}\n");
}

} // namespace fermata
