#include "app/terminal/background_check.h"

#include "engine/io/system/failure.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata::app {
namespace {

ServiceStatus verdictOfCheck(const Score& score, const CheckOptions& options) {
    using State = ServiceStatus::State;
    std::vector<Finding> findings;
    if (const auto cause = failureOf([&] { findings = check(score, options); }))
        return {State::Failed, "the score could not be checked: " + *cause};
    const auto errors = std::ranges::count(findings, Finding::Level::Error, &Finding::level);
    if (errors == 0)
        return {State::Working, "check has found no error"};
    return {State::Failed, "check has found " +
                               countInWords(static_cast<std::size_t>(errors), "error") + ". " +
                               findings.front().message};
}

} // namespace

BackgroundCheck::BackgroundCheck(Score score)
    : verdict_(std::async(std::launch::async, [this, score = std::move(score)] {
          return verdictOfCheck(
              score, limitedTo(usualCheckLimit, [this](double) { return !isCancelled_; }));
      })) {}

ServiceStatus BackgroundCheck::status() const {
    return verdict_.wait_for(Millis{}) == std::future_status::ready ? verdict_.get()
                                                                    : ServiceStatus{};
}

} // namespace fermata::app
