#include "engine/simulate.h"

#include "app/loading.h"
#include "app/terminal/printer.h"

namespace fermata::app {
namespace {

class TracePrinter final : public TraceSink {
public:
    void record(TraceLine line) override { printText(formatTraceLine(line) + '\n'); }
};

} // namespace

int run(const SimulateCommand& command) {
    auto score = openScore(command.score);
    if (!score)
        return refuse(score.error());
    const auto take = openTake(command.take);
    if (!take)
        return refuse(take.error());
    auto performance =
        prepare(std::move(*score), command.score, command.options.over(take->options));
    if (!performance)
        return refuse(performance.error());

    return whilePrinting([&] {
        TracePrinter printer;
        simulate(*performance, take->lines, printer, command.until);
        return success;
    });
}

} // namespace fermata::app
