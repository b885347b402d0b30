#include "tests/engine/rehearsal.h"

#include <algorithm>
#include <stdexcept>

namespace fermata::test {

QString Transcript::about(const QString& words) const {
    const QStringList wanted = words.split('|');
    QStringList found;
    for (const QString& line : text().split('\n'))
        if (std::ranges::any_of(wanted, [&](const QString& word) {
                return (' ' + line + ' ').contains(' ' + word + ' ');
            }))
            found << line;
    return found.join("; ");
}

QString Transcript::text() const {
    QStringList printed;
    for (const TraceLine& line : lines)
        printed << QString::fromStdString(formatTraceLine(line));
    return printed.join('\n');
}

Transcript rehearse(const Score& score, std::string_view take, const PerformanceOptions& options,
                    std::optional<Time> until) {
    auto performance = Performance::prepare(score, options);
    const auto read = readTake(take);
    if (!performance || !read)
        throw std::invalid_argument{performance ? read.error().message
                                                : performance.error().message};
    Transcript transcript;
    simulate(*performance, read->lines, transcript, until);
    return transcript;
}

} // namespace fermata::test
