#include "engine/reactions/foresight.h"

#include "engine/ports/mailbox.h"

#include <algorithm>
#include <thread>

namespace fermata {

struct Foresight::Parts {
    using Prospects = std::vector<Prospect>;
    using Prepared = std::pair<Prospect, ChangeOutcome>;

    /// Takes the latest list after each prospect, and skips those that it has done from the last.
    void work(const std::stop_token& stop) {
        Prospects wanted;
        Prospects done;
        while (!stop.stop_requested()) {
            const auto isDone = [&](const Prospect& one) {
                return std::ranges::count(done, one) > 0;
            };
            const auto next = std::ranges::find_if_not(wanted, isDone);
            if (auto list =
                    next == wanted.end() ? lists.take(std::chrono::hours{1}) : lists.take()) {
                wanted = std::move(*list);
                std::erase_if(done, [&](const Prospect& one) {
                    return std::ranges::count(wanted, one) == 0;
                });
            } else if (next != wanted.end()) {
                outcomes.post(std::make_unique<Prepared>(*next, next->prepare()));
                done.push_back(*next);
            }
        }
    }

    Mailbox<Prospects> lists;
    Mailbox<std::unique_ptr<Prepared>> outcomes;
    Prospects expected;
    std::vector<std::unique_ptr<Prepared>> ready;
    std::jthread thread{[this](const std::stop_token& stop) { work(stop); }};
};

Foresight::Foresight() : parts_(std::make_unique<Parts>()) {}

Foresight::~Foresight() {
    parts_->thread.request_stop();
    parts_->lists.post({});
}

void Foresight::expect(std::vector<Prospect> prospects) {
    if (prospects == parts_->expected)
        return;
    parts_->expected = prospects;
    while (auto outcome = parts_->outcomes.take())
        parts_->ready.push_back(std::move(*outcome));
    std::erase_if(parts_->ready,
                  [&](const auto& one) { return std::ranges::count(prospects, one->first) == 0; });
    parts_->lists.post(std::move(prospects));
}

std::optional<ChangeOutcome> Foresight::take(const Prospect& prospect, Millis patience) {
    auto& ready = parts_->ready;
    while (true) {
        const auto found =
            std::ranges::find_if(ready, [&](const auto& one) { return one->first == prospect; });
        if (found != ready.end()) {
            ChangeOutcome outcome = std::move((*found)->second);
            ready.erase(found);
            return outcome;
        }
        auto next =
            patience > Millis{0} ? parts_->outcomes.take(patience) : parts_->outcomes.take();
        if (!next)
            return std::nullopt;
        ready.push_back(std::move(*next));
    }
}

} // namespace fermata
