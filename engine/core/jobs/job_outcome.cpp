#include "engine/core/jobs/job_outcome.h"

#include <algorithm>
#include <limits>

namespace fermata {
namespace {

constexpr std::string_view answerAddress = "/fermata/answer";
constexpr std::string_view timeoutAddress = "/fermata/timeout";

} // namespace

Message JobOutcome::messageAt(Time time) const {
    const auto took = static_cast<std::int32_t>(std::min<std::int64_t>(
        (time - jobId.begun).count(), std::numeric_limits<std::int32_t>::max()));
    Message message{.address =
                        std::string{isAbandoned || !marks.empty() ? timeoutAddress : answerAddress},
                    .arguments = {jobId.owner, jobId.number, took}};
    message.arguments.insert(message.arguments.end(), marks.begin(), marks.end());
    return message;
}

bool isJobOutcome(const Message& message) {
    return message.address == answerAddress || message.address == timeoutAddress;
}

std::optional<JobOutcome> jobOutcomeIn(const Message& message, Time time) {
    if (!isJobOutcome(message) || message.arguments.size() < 3)
        return std::nullopt;
    const auto* id = std::get_if<std::string>(&message.arguments.front());
    std::vector<std::int32_t> numbers;
    for (const Argument& argument : message.arguments)
        if (const auto* number = std::get_if<std::int32_t>(&argument))
            numbers.push_back(*number);
    if (id == nullptr || numbers.size() + 1 != message.arguments.size())
        return std::nullopt;

    JobOutcome outcome{{*id, numbers[0], time - Time{numbers[1]}},
                       {numbers.begin() + 2, numbers.end()}};
    std::ranges::sort(outcome.marks);
    outcome.isAbandoned = message.address == timeoutAddress && outcome.marks.empty();
    return outcome;
}

} // namespace fermata
