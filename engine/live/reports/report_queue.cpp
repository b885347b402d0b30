#include "engine/live/reports/report_queue.h"

namespace fermata {
namespace {

constexpr int mostNoticesASecond = 10;

} // namespace

void ReportQueue::post(Report report) {
    if (const auto* status = std::get_if<Status>(&report); status && status->finished) {
        queue_.post(std::move(report));
    } else if (std::holds_alternative<Notice>(report)) {
        if (!queue_.offer(std::move(report), capacity_ / 4))
            ++hiddenNotices_;
    } else {
        const std::size_t limit = std::holds_alternative<Heard>(report) ? capacity_ / 2 : capacity_;
        if (!queue_.offer(std::move(report), limit))
            ++lostReports_;
    }
}

std::vector<Report> ReportQueue::collect(Time now, Millis timeout) {
    std::vector<Report> reports;
    if (now - secondBegan_ >= std::chrono::seconds{1}) {
        secondBegan_ = now;
        noticesThisSecond_ = 0;
        if (const std::uint64_t hidden = hiddenNotices_.exchange(0))
            reports.emplace_back(Notice{std::to_string(hidden) + " more notices were not shown"});
    }

    // Only what is there now, or a flood would keep the owner here.
    auto report = timeout > Millis::zero() ? queue_.take(timeout) : queue_.take();
    for (std::size_t left = queue_.size(); report; report = left-- ? queue_.take() : std::nullopt) {
        if (std::holds_alternative<Notice>(*report) && ++noticesThisSecond_ > mostNoticesASecond)
            ++hiddenNotices_;
        else
            reports.push_back(std::move(*report));
    }

    if (const std::uint64_t lost = lostReports_.exchange(0))
        reports.emplace_back(Notice{std::to_string(lost) +
                                    " lines of the trace and the take were " +
                                    "lost, as they were not read in time; the music was played"});
    return reports;
}

} // namespace fermata
