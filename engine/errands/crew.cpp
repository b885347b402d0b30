#include "engine/errands/crew.h"

#include "engine/ports/mailbox.h"
#include "engine/ports/platform.h"

#include <algorithm>
#include <thread>

namespace fermata {
namespace {

/// More than there may be cores: a quick errand should not queue behind one that uses all its time.
constexpr std::size_t crewSize = 4;

/// An errand that stops itself at its limit needs a moment to say so.
constexpr Millis timeToReport{2};

} // namespace

struct Crew::Worker {
    struct Order {
        std::shared_ptr<Errand> errand;
        Time begun{};
        std::shared_ptr<void> remains;
    };
    using Outcome = std::pair<std::shared_ptr<Errand>, Stopwatch::Marks>;

    explicit Worker(const std::function<void()>& wake)
        : thread([this, wake](const std::stop_token& stop) {
              while (!stop.stop_requested())
                  if (auto order = orders.take(std::chrono::hours{1}); order && order->errand) {
                      outcomes.post(carryOut(std::move(*order)));
                      wake();
                  }
          }) {}

    ~Worker() {
        thread.request_stop();
        orders.post({});
    }

    static Outcome carryOut(Order order) {
        Errand& errand = *order.errand;
        Stopwatch stopwatch{[&, later = Time{}]() mutable {
            // Even a limit that is set after the drop has passed at the next look.
            return errand.isDropped ? later += std::chrono::hours{1} : clockNow() - order.begun;
        }};
        errand.work(stopwatch);
        return {std::move(order.errand), stopwatch.marks()};
    }

    Mailbox<Order> orders;
    Mailbox<Outcome> outcomes;
    /// The timing thread's count of the errands that have not come back.
    std::size_t load = 0;
    std::jthread thread;
};

Crew::Crew(const std::function<void()>& wake) {
    for (std::size_t i = 0; i < crewSize; ++i)
        workers_.push_back(std::make_unique<Worker>(wake));
}

Crew::~Crew() {
    dismiss();
}

Crew::Worker& Crew::leastBusy() {
    return **std::ranges::min_element(workers_, {}, &Worker::load);
}

void Crew::take(Ticket ticket, std::shared_ptr<Errand> errand) {
    const Time now = clockNow();
    outstanding_.push_back({std::move(ticket), errand, now + errand->patience() + timeToReport});
    Worker& worker = leastBusy();
    ++worker.load;
    worker.orders.post({.errand = std::move(errand), .begun = now});
}

void Crew::dispose(std::shared_ptr<void> remains) {
    workers_.back()->orders.post({.remains = std::move(remains)});
}

std::optional<Receipt> Crew::nextReceipt() {
    for (const auto& worker : workers_)
        while (auto outcome = worker->outcomes.take()) {
            --worker->load;
            const auto found =
                std::ranges::find(outstanding_, outcome->first, &Outstanding::errand);
            if (found == outstanding_.end()) {
                dispose(std::move(outcome->first));
                continue;
            }
            Receipt receipt{std::move(found->ticket), std::move(outcome->second)};
            outstanding_.erase(found);
            return receipt;
        }

    const auto overdue = std::ranges::find_if(
        outstanding_, [](const Outstanding& one) { return one.deadline <= clockNow(); });
    if (overdue == outstanding_.end())
        return std::nullopt;
    overdue->errand->isDropped = true;
    Receipt receipt{.ticket = std::move(overdue->ticket), .isAbandoned = true};
    outstanding_.erase(overdue);
    return receipt;
}

std::optional<Time> Crew::nextDeadline() const {
    if (outstanding_.empty())
        return std::nullopt;
    return std::ranges::min_element(outstanding_, {}, &Outstanding::deadline)->deadline;
}

std::vector<Receipt> Crew::dismiss() {
    std::vector<Receipt> receipts;
    for (Outstanding& one : std::exchange(outstanding_, {})) {
        one.errand->isDropped = true;
        receipts.push_back({.ticket = std::move(one.ticket)});
    }
    return receipts;
}

} // namespace fermata
