#include "engine/simulate.h"

#include "app/opening.h"

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace fermata::app {
namespace {

/// Throws when standard output fails, which ends even a simulation that would run for ever.
class TracePrinter final : public TraceSink {
public:
    void record(TraceLine line) override { check(std::puts(formatTraceLine(line).c_str())); }
    static void flush() { check(std::fflush(stdout)); }

private:
    static void check(int outcome) {
        if (outcome == EOF)
            throw std::system_error{errno, std::generic_category(), "the trace cannot be written"};
    }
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

    try {
        TracePrinter printer;
        simulate(*performance, take->lines, printer, command.until);
        TracePrinter::flush();
    } catch (const std::system_error& error) {
        // A reader such as `head` has all that it wants.
        return error.code() == std::errc::broken_pipe ? success : refuse({error.what()});
    }
    return success;
}

} // namespace fermata::app
