#include "engine/performance.h"

#include "engine/core/playback/performance_machine.h"
#include "engine/processes/process_kinds.h"
#include "engine/take.h"
#include "model/text/names.h"
#include "model/text/time_text.h"

#include <algorithm>

namespace fermata {
namespace {

Result<void> checkOptions(const Score& score, const PerformanceOptions& options) {
    if (!isSpeed(options.speed))
        return failure("the speed goes from 0.1 to 10");
    if (options.from < Millis{0} || options.from > latestDate)
        return failure("the date to start from goes from 0 to " + formatMilliseconds(latestDate) +
                       " ms");

    std::vector<std::string_view> names;
    names.reserve(score.versions.size());
    for (const Version& version : score.versions)
        names.push_back(version.name);
    if (!options.version.empty() && std::ranges::find(names, options.version) == names.end())
        return failure("there is no version " + inQuotes(options.version) +
                       suggestion(options.version, names));
    return {};
}

} // namespace

Result<Performance> Performance::prepare(Score score, const PerformanceOptions& options) {
    if (auto checked = checkOptions(score, options); !checked)
        return tl::make_unexpected(std::move(checked.error()));

    auto machine =
        std::make_unique<PerformanceMachine>(std::move(score), options, allProcessKinds());
    if (machine->finished())
        return failure("cannot start from " + formatMilliseconds(options.from) +
                       " ms: the score ends at " +
                       formatMilliseconds(machine->segment().status().position) + " ms");
    return Performance{std::move(machine)};
}

Performance::Performance(std::unique_ptr<PerformanceMachine> machine)
    : machine_(std::move(machine)) {}
Performance::Performance(Performance&&) noexcept = default;
Performance& Performance::operator=(Performance&&) noexcept = default;
Performance::~Performance() = default;

void Performance::use(WorkerPool& workers) {
    machine_->jobs().use(workers);
}

void Performance::foresee(std::span<const TakeLine> take) {
    for (const TakeLine& line : take)
        machine_->jobs().expect(line.time, line.message);
}

void Performance::advanceTo(Time time, TraceSink& trace) {
    machine_->advanceTo(time, trace);
}

void Performance::input(Time time, const Message& message, TraceSink& trace) {
    machine_->input(time, message, trace);
}

std::optional<Time> Performance::nextTime() const {
    return machine_->nextTime();
}

bool Performance::finished() const {
    return machine_->finished();
}

bool Performance::isOnlyLooping() const {
    return machine_->segment().isOnlyLooping();
}

void Performance::reportWaiting(TraceSink& trace) const {
    machine_->segment().reportWaiting(trace);
}

Result<bool> Performance::holds(const Term& condition) {
    return machine_->segment().holds(condition);
}

Status Performance::status() const {
    return machine_->segment().status();
}

} // namespace fermata
