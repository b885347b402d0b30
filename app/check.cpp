#include "engine/check/check.h"

#include "app/opening.h"
#include "engine/check/written_findings.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "model/rules/written_faults.h"

#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <sstream>

namespace fermata::app {
namespace {

/// Shows on standard error how far a long check has got: in place on a terminal, and otherwise in a
/// line every few seconds.
class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() {
        if (isShown_)
            std::cerr << "\r\033[K";
    }

    void show(double progress) {
        const auto now = std::chrono::steady_clock::now();
        if (now < next_)
            return;
        next_ = now + Millis{isTerminal_ ? 200 : 2000};
        isShown_ = isTerminal_;
        const auto seconds = std::chrono::floor<std::chrono::seconds>(now - start_).count();
        std::cerr << (isTerminal_ ? "\r" : "") << "fermata: checking, "
                  << static_cast<int>(100 * progress) << "% through the score after " << seconds
                  << " s" << (isTerminal_ ? "\033[K" : "\n");
    }

private:
    bool isTerminal_ = isatty(STDERR_FILENO) == 1;
    bool isShown_ = false;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::chrono::steady_clock::time_point next_ = start_ + std::chrono::seconds{1};
};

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

    ProgressLine line;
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
