#pragma once

#include "engine/simulate.h"

#include <QStringList>

namespace fermata::test {

/// A trace, kept for questions.
class Transcript : public TraceSink {
public:
    void record(TraceLine line) override { lines.push_back(std::move(line)); }

    /// The printed lines that hold any of `words`, given as in "start a|end b", joined by "; ".
    QString about(const QString& words) const;
    /// All the printed lines, one to a line.
    QString text() const;

    std::vector<TraceLine> lines;
};

/// Simulates a score with the text of a take.
Transcript rehearse(const Score& score, std::string_view take = {},
                    const PerformanceOptions& options = {}, std::optional<Time> until = {});

} // namespace fermata::test
