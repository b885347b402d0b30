#include "engine/live/recording/resume.h"

#include "engine/core/inputs/control.h"
#include "engine/core/jobs/job_outcome.h"
#include "engine/core/receivers/value_log.h"
#include "engine/live/player.h"
#include "engine/take_text.h"
#include "model/first_midi_output.h"
#include "model/text/letters.h"
#include "model/text/time_text.h"

#include <algorithm>
#include <map>

namespace fermata {
namespace {

/// The position of the Stop that ends a take, after which only outcomes come; or else its size.
std::size_t closingStopIn(const std::vector<TakeLine>& lines) {
    const auto last = std::find_if(lines.rbegin(), lines.rend(), [](const TakeLine& line) {
        return !isJobOutcome(line.message);
    });
    const auto command = last == lines.rend() ? std::nullopt : control::commandIn(last->message);
    const bool stops = command == control::Command::Stop || command == control::Command::Panic;
    return stops ? static_cast<std::size_t>(lines.rend() - last) - 1 : lines.size();
}

/// Keeps what `rebuild` returns.
class MessagesToResend final : public TraceSink {
public:
    MessagesToResend(const Score& score, bool wantsStarts, TraceSink* past)
        : wantsStarts_(wantsStarts), past_(past), settings_(firstMidiOutputOf(score)) {}

    void record(TraceLine line) override {
        if (past_ != nullptr)
            past_->record(line);
        if (line.word == Word::Send)
            keep(line.id, std::move(*line.message));
        else
            starting_ = line.word == Word::Start ? line.id : "";
        if (line.word == Word::End)
            starts_.erase(line.id);
    }

    std::vector<Message> inOrder() const {
        std::vector<Sent> all;
        for (const auto& [id, sent] : starts_)
            all.insert(all.end(), sent.begin(), sent.end());
        std::ranges::sort(all, {}, &Sent::first);
        std::vector<Message> messages;
        messages.reserve(all.size());
        for (Sent& sent : all)
            messages.push_back(std::move(sent.second));
        for (const ValueLog::Value* setting : settings_.values())
            messages.push_back(setting->message);
        return messages;
    }

private:
    using Sent = std::pair<std::uint64_t, Message>;

    void keep(const std::string& id, Message message) {
        if (message.isMidi())
            settings_.add(id, nullptr, std::move(message));
        else if (wantsStarts_ && id == starting_)
            starts_[id].emplace_back(count_++, std::move(message));
    }

    bool wantsStarts_;
    TraceSink* past_;
    std::string starting_;
    std::uint64_t count_ = 0;
    ValueLog settings_;
    /// By the boxes in progress.
    std::map<std::string, std::vector<Sent>> starts_;
};

} // namespace

Result<Interrupted> readInterrupted(std::string_view bytes) {
    auto read = readTakeWithText(bytes);
    if (!read)
        return tl::make_unexpected(read.error());
    Take& take = read->take;
    std::string_view rest = read->text;

    const std::size_t kept = closingStopIn(take.lines);
    Interrupted cut{.wasStopped = kept < take.lines.size()};
    for (std::size_t inputs = 0; !rest.empty();) {
        const std::string_view line = trimmed(rest.substr(0, rest.find('\n')));
        rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
        if (line.starts_with(reachedLead))
            cut.reached = parseMilliseconds(line.substr(reachedLead.size())).value_or(Time{});
        else if (line.empty() || line.starts_with('#') || inputs++ < kept)
            cut.text.append(line) += '\n';
    }
    if (cut.wasStopped)
        cut.reached = take.lines[kept].time;
    take.lines.resize(kept);
    if (kept > 0)
        cut.reached = std::max(cut.reached, take.lines.back().time);
    cut.take = std::move(take);
    return cut;
}

Result<std::vector<Message>> rebuild(Performance& performance, const Interrupted& interrupted,
                                     TraceSink* past) {
    MessagesToResend toResend{*performance.status().score, interrupted.wasStopped, past};
    performance.foresee(interrupted.take.lines);
    for (const TakeLine& line : interrupted.take.lines)
        performance.input(line.time, line.message, toResend);
    performance.advanceTo(interrupted.reached, toResend);
    if (performance.finished())
        return failure("the piece has come to its end, so there is nothing to resume");
    return toResend.inOrder();
}

void goOn(Player& player, Performance rebuilt, Time reached, std::vector<Message> toResend) {
    const bool wasPaused = rebuilt.status().paused;
    for (Message& message : toResend)
        player.sendNow(std::move(message));
    player.play(std::move(rebuilt), reached);
    if (wasPaused)
        return;
    // A pause ends the notes that were left hanging, and going on strikes them again.
    player.submit(control::pause());
    player.submit(control::resume());
}

} // namespace fermata
