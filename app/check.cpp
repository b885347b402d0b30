#include "engine/check/check.h"

#include "app/loading.h"
#include "app/terminal/process.h"
#include "app/terminal/progress_line.h"
#include "engine/check/written_findings.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "model/file/unjudged_score.h"

#include <algorithm>
#include <iostream>
#include <sstream>

namespace fermata::app {
namespace {

constexpr std::size_t mostOfAKind = 50;
/// As a shell reports a program that Ctrl+C has ended.
constexpr int interrupted = 130;

Result<std::vector<Finding>> findingsFor(const CheckCommand& command) {
    auto loaded = loadUnjudgedScore(command.score);
    if (!loaded) {
        if (const auto contradiction = contradictionIn(readFile(command.score).value_or("")))
            return std::vector{contradictionFinding(*contradiction)};
        return tl::make_unexpected(std::move(loaded.error()));
    }
    std::ranges::for_each(loaded->warnings, warn);

    catchInterruptions();
    ProgressLine line{"checking", "through the score"};
    return check(loaded->score,
                 limitedTo(command.limit.value_or(usualCheckLimit), [&line](double progress) {
                     line.show(progress);
                     return interruptions() == 0;
                 }));
}

void print(std::span<const Finding> findings) {
    std::size_t alike = 0;
    for (std::size_t index = 0; index < findings.size(); ++index) {
        const Finding& finding = findings[index];
        const bool isLast =
            index + 1 == findings.size() || findings[index + 1].code != finding.code;
        const std::size_t rank = std::exchange(alike, isLast ? 0 : alike + 1) + 1;
        if (rank > mostOfAKind && isLast)
            std::cout << levelName(finding.level()) << " (" << codeName(finding.code) << "): And "
                      << rank - mostOfAKind << " more like these, which --json lists.\n";
        if (rank > mostOfAKind)
            continue;
        std::cout << levelName(finding.level()) << " (" << codeName(finding.code)
                  << "): " << finding.message << '\n';
        if (!finding.witness || finding.level() == Finding::Level::Note)
            continue;
        std::istringstream take{finding.witness->take};
        for (std::string line; std::getline(take, line);)
            std::cout << "    " << line << '\n';
    }
    std::cout << (findings.empty()
                      ? "Nothing can go wrong with the timing, the rules or the reactions."
                      : tallyOf(findings))
              << '\n';
}

} // namespace

int run(const CheckCommand& command) {
    const auto findings = findingsFor(command);
    if (!findings)
        return refuse(findings.error());
    if (command.printsJson)
        std::cout << findingsAsJson(*findings);
    else
        print(*findings);
    if (!std::cout.flush())
        return refuse({"the findings cannot be written"});
    if (interruptions() > 0)
        return interrupted;
    return std::ranges::count(*findings, Finding::Level::Error, &Finding::level) == 0 ? success
                                                                                      : fault;
}

} // namespace fermata::app
