#include "app/terminal/progress_line.h"

#include "app/terminal/streams.h"

#include <iostream>

namespace fermata::app {

ProgressLine::ProgressLine(std::string doing, std::string measure)
    : doing_(std::move(doing)), measure_(std::move(measure)),
      isTerminal_(isTerminal(standardError)) {}

ProgressLine::~ProgressLine() {
    if (isShown_)
        std::cerr << "\r\033[K";
}

void ProgressLine::show(double share) {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_)
        return;
    next_ = now + std::chrono::milliseconds{isTerminal_ ? 200 : 2000};
    isShown_ = isTerminal_;
    const auto seconds = std::chrono::floor<std::chrono::seconds>(now - start_).count();
    std::cerr << (isTerminal_ ? "\r" : "") << "fermata: " << doing_ << ", "
              << static_cast<int>(100 * share) << "% " << measure_ << " after " << seconds << " s"
              << (isTerminal_ ? "\033[K" : "\n");
}

} // namespace fermata::app
