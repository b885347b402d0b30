#include "tests/engine/live/driven_performance.h"

#include "model/base/overloaded.h"
#include "tests/model/wording.h"

#include <stdexcept>

namespace fermata::test {

Result<void> RecordingOutput::encode(const Message& message, Bytes& bytes) const {
    Message bare = message;
    bare.port.clear();
    const std::string text = formatMessage(bare);
    bytes.insert(bytes.end(), text.begin(), text.end());
    ++encoded;
    return {};
}

Result<void> RecordingOutput::transmit(std::span<const unsigned char> bytes) {
    const QString text = shown(std::string{bytes.begin(), bytes.end()});
    if (text == faulty)
        throw std::runtime_error{"the output broke"};
    sent << text;
    return {};
}

std::vector<Message> RecordingOutput::silence() {
    sent << "(silence)";
    return {};
}

std::optional<Result<Arrival>> QueuedInput::receive() {
    if (arrivals.empty())
        return std::nullopt;
    Arrival first = std::move(arrivals.front());
    arrivals.pop_front();
    return first;
}

DrivenPerformance::DrivenPerformance(const Score& score) {
    driver.setRouter({{&keys}, {&osc, &piano, &organ}});
    driver.remap({score.remote, score.guard});
    driver.play(std::make_unique<Performance>(Performance::prepare(score).value()));
    collect();
}

void DrivenPerformance::wait(Time span) {
    const Time until = now + span;
    for (auto due = driver.step(); due && *due <= until; due = driver.step()) {
        driver.anticipate(*due);
        now = std::max(now, *due);
    }
    now = until;
    collect();
}

void DrivenPerformance::hear(Time delay, const std::string& input) {
    wait(delay);
    driver.hear(parseInput(input).value());
    collect();
}

int DrivenPerformance::work(Time delay) {
    wait(delay);
    const int done = workers.work();
    wait({});
    return done;
}

void DrivenPerformance::collect() {
    const Overloaded keep{[this](const TraceLine& line) { trace.record(line); },
                          [this](const Heard& heard) {
                              if (heard.time)
                                  take += formatTakeLine({*heard.time, heard.message}) + '\n';
                              else
                                  passedOn << shown(formatMessage(heard.message));
                          },
                          [this](const Notice& notice) { notices << shown(notice.text); },
                          [this](const Status& latest) { status = latest; }};
    for (const Report& report : reports.collect(now))
        std::visit(keep, report);
}

Score madeLarge(Score score) {
    Page& templates = score.templates.edit();
    for (std::size_t i = 0; i < mostObjectsOfASmallScore; ++i)
        templates.objects.push_back({.id = "unused" + std::to_string(i), .duration = Millis{1}});
    templates[rootIndex].duration = std::max(templates.root().duration, Millis{1});
    return score;
}

} // namespace fermata::test
