#pragma once

#include <chrono>
#include <string>

namespace fermata::app {

/// Shows on standard error how far a long job has got: in place on a terminal, and otherwise in a
/// line every few seconds.
class ProgressLine {
public:
    /// The line reads `fermata: DOING, 40% MEASURE after 3 s`.
    ProgressLine(std::string doing, std::string measure);
    ~ProgressLine();

    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    /// `share` goes from 0 to 1.
    void show(double share);

private:
    std::string doing_;
    std::string measure_;
    bool isTerminal_;
    bool isShown_ = false;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::chrono::steady_clock::time_point next_ = start_ + std::chrono::seconds{1};
};

} // namespace fermata::app
