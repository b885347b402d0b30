#pragma once

#include "engine/live/player.h"
#include "engine/live/remote/remote.h"

namespace fermata::app {

/// Keeps a score ready between performances, and plays it whenever remote control asks.
class Standby : private Remote::Host {
public:
    /// `trace` is given an `ignored` line for each input that asks for something in vain.
    Standby(Player& player, Score score, PerformanceOptions options, TraceSink& trace)
        : player_(player), score_(std::move(score)), options_(std::move(options)), trace_(trace) {}

    /// See `Remote::follow`.
    Result<void> follow(const Report& report);
    bool isPlaying() const override { return isPlaying_; }

private:
    const Score& score() const override { return score_; }
    Result<void> start(std::optional<Millis> date) override;
    Result<void> startOnGo() override;
    void ignore(const Message& input, const std::string& reason) override;
    void submit(Message command) override { player_.submit(std::move(command)); }
    void setSpeed(double speed) override { options_.speed = speed; }
    Result<void> edit(std::span<const Edit> edits) override;

    Player& player_;
    Score score_;
    PerformanceOptions options_;
    TraceSink& trace_;
    Remote remote_{*this};
    bool isPlaying_ = false;
};

} // namespace fermata::app
