#include "engine/live/live_output.h"

namespace fermata {

void LiveOutput::setRouter(PortRouter router) {
    release(); // The outbox points to the former connections.
    router_ = std::move(router);
}

void LiveOutput::record(TraceLine line) {
    if (line.word == Word::Send && line.message)
        send(*line.message);
    report(std::move(line));
}

void LiveOutput::send(const Message& message) {
    router_.route(message, outbox_);
    if (!isHolding_)
        outbox_.send();
}

void LiveOutput::silence() {
    release();
    router_.silence(outbox_);
    outbox_.send();
}

void LiveOutput::release() {
    isHolding_ = false;
    outbox_.send();
}

void LiveOutput::post() {
    if (isHolding_)
        return;
    for (Error& error : outbox_.takeErrors())
        report(Notice{std::move(error.message)});
    for (Report& next : unposted_)
        reports_.post(std::move(next));
    unposted_.clear();
    outbox_.rethrow();
}

} // namespace fermata
