#pragma once

#include "engine/live/reports/report.h"
#include "model/score.h"

#include <span>

namespace fermata {

/// Remote control between performances. A running performance obeys the messages of `control`
/// itself, on the timing thread. Those that come when none is running are for its owner, and this
/// works out what they ask: `play`, `from` and `back` start one, while `speed` and `edit` prepare
/// the next. The owner says whether GO starts one, and is told of what is ignored. For the owner's
/// thread.
class Remote {
public:
    /// The owner of the score and the `Player`. No message tells it which file to use.
    class Host {
    public:
        virtual ~Host() = default;

        /// True from `start` until the `Status` that says `finished` has been followed.
        virtual bool isPlaying() const = 0;
        virtual const Score& score() const = 0;
        /// Starts a performance from `date`, or else from where Play would.
        virtual Result<void> start(std::optional<Millis> date) = 0;
        /// Starts a performance as GO asks, or tells why GO does not.
        virtual Result<void> startOnGo() = 0;
        /// Tells the user that `input` did nothing.
        virtual void ignore(const Message& input, const std::string& reason) = 0;
        /// `Player::submit`, for a command that came just as the performance was being started.
        virtual void submit(Message command) = 0;
        virtual void setSpeed(double speed) = 0;
        /// Changes the score in memory, all or nothing.
        virtual Result<void> edit(std::span<const Edit> edits) = 0;
    };

    explicit Remote(Host& host) : host_(host) {}

    /// Give it every report of `Player::poll`, in order. An error names the command that failed.
    Result<void> follow(const Report& report);

private:
    Result<void> obey(const Message& message);
    void noteIfUnknown(const Message& message);

    Host& host_;
    Millis lastCue_{};
};

} // namespace fermata
