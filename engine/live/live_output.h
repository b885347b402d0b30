#pragma once

#include "engine/io/port_router.h"
#include "engine/live/reports/report_queue.h"

namespace fermata {

/// Where a live performance's trace goes: its messages to the ports at once, and then all its lines
/// to the owner. For the timing thread.
class LiveOutput final : public TraceSink {
public:
    explicit LiveOutput(ReportQueue& reports) : reports_(reports) {}

    const PortRouter& router() const { return router_; }
    void setRouter(PortRouter router);

    void record(TraceLine line) override;
    /// Sends a message that is not part of a performance.
    void send(const Message& message);
    /// Ends all sound on every output.
    void silence();
    /// It follows the lines so far.
    void report(Report report) { unposted_.push_back(std::move(report)); }

    /// From now until `release`, messages are encoded but not sent, and nothing is posted.
    void hold() { isHolding_ = true; }
    bool isHolding() const { return isHolding_; }
    void release();
    /// Posts the reports so far, which have waited so that the messages go first. Then throws what
    /// an output has thrown, if any has.
    void post();

private:
    ReportQueue& reports_;
    PortRouter router_;
    Outbox outbox_;
    std::vector<Report> unposted_;
    bool isHolding_ = false;
};

} // namespace fermata
