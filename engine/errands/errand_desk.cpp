#include "engine/errands/errand_desk.h"

#include "engine/errands/crew.h"

#include <limits>

namespace fermata {

void ErrandDesk::foresee(Time time, const Message& input) {
    if (auto receipt = receiptIn(input, time); receipt && receipt->ticket.begun < time)
        foreseen_.insert(std::move(receipt->ticket));
}

void ErrandDesk::begin(const std::string& id, Time time, const std::shared_ptr<Errand>& errand) {
    std::int32_t& count = counts_[id];
    count = count % std::numeric_limits<std::int32_t>::max() + 1;
    const Ticket ticket{id, count, time};
    if (crew_ == nullptr && foreseen_.erase(ticket) == 0) {
        runAtOnce(*errand);
        return;
    }
    pending_.emplace(ticket, errand);
    if (crew_ != nullptr)
        crew_->take(ticket, errand);
}

void ErrandDesk::runAtOnce(Errand& errand) {
    Stopwatch simulated;
    errand.work(simulated);
    errand.stage = Errand::Stage::Done;
}

void ErrandDesk::dispose(std::shared_ptr<void> remains) {
    if (crew_ != nullptr)
        crew_->dispose(std::move(remains));
}

void ErrandDesk::receive(const Receipt& receipt) {
    const auto entry = pending_.extract(receipt.ticket);
    if (!entry)
        return;
    Errand& errand = *entry.mapped();
    if (receipt.isAbandoned) {
        errand.stage = Errand::Stage::Abandoned;
        return;
    }
    if (crew_ == nullptr && !errand.isDropped) {
        Stopwatch replayed{receipt.marks};
        errand.work(replayed);
    }
    errand.stage = Errand::Stage::Done;
}

} // namespace fermata
