#include "tests/engine/live/live_take.h"

#include "engine/live/player.h"
#include "tests/engine/ports/eventually.h"

namespace fermata::test {

LiveTake playLive(const Score& score) {
    Player player;
    player.play(Performance::prepare(score).value());
    LiveTake live;
    bool isOver = false;
    live.isOver = eventually([&] {
        for (const Report& report : player.poll()) {
            if (const auto* line = std::get_if<TraceLine>(&report))
                live.trace.record(*line);
            else if (const auto* heard = std::get_if<Heard>(&report); heard && heard->time)
                live.take += formatTakeLine({*heard->time, heard->message}) + '\n';
            else if (const auto* status = std::get_if<Status>(&report))
                isOver = status->finished;
        }
        return isOver;
    });
    return live;
}

} // namespace fermata::test
