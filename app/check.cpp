#include "engine/check/check.h"

#include "app/loading.h"
#include "app/terminal/progress_line.h"
#include "engine/check/written_findings.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "model/rules/written_faults.h"

#include <algorithm>
#include <iostream>
#include <sstream>

namespace fermata::app {
namespace {

Result<std::vector<Finding>> findingsFor(const CheckCommand& command) {
    auto loaded = loadScore(command.score);
    if (!loaded) {
        if (const auto contradiction = contradictionIn(readFile(command.score).value_or("")))
            return std::vector{contradictionFinding(*contradiction)};
        return tl::make_unexpected(std::move(loaded.error()));
    }
    // The rules broken as written come last among the warnings, and are findings here.
    loaded->warnings.resize(loaded->warnings.size() - writtenFaults(loaded->score.page).size());
    std::ranges::for_each(loaded->warnings, warn);

    ProgressLine line{"checking", "through the score"};
    return check(loaded->score,
                 limitedTo(command.limit.value_or(usualCheckLimit), [&line](double progress) {
                     line.show(progress);
                     return true;
                 }));
}

void print(std::span<const Finding> findings) {
    for (const Finding& finding : findings) {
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
    return std::ranges::count(*findings, Finding::Level::Error, &Finding::level) == 0 ? success
                                                                                      : fault;
}

} // namespace fermata::app
