#pragma once

#include "engine/errands/errand.h"
#include "engine/errands/receipt.h"

#include <memory>
#include <optional>

namespace fermata {

/// The threads that run the errands of live performances. Make it on a thread of ordinary priority,
/// which they inherit. Its functions are for the timing thread, and never wait.
class Crew {
public:
    /// Another thread calls `wake` whenever there is a receipt to collect.
    explicit Crew(const std::function<void()>& wake);
    ~Crew();

    void take(Ticket ticket, std::shared_ptr<Errand> errand);

    /// Each errand gets one: when it is done, or when its patience has run out.
    std::optional<Receipt> nextReceipt();
    /// When the next patience runs out, by `clockNow`.
    std::optional<Time> nextDeadline() const;
    /// Drops the errands that have had no receipt, and gives them theirs.
    std::vector<Receipt> dismiss();
    /// Lets go of something large on another thread.
    void dispose(std::shared_ptr<void> remains);

private:
    struct Worker;
    struct Outstanding {
        Ticket ticket;
        std::shared_ptr<Errand> errand;
        Time deadline{};
    };

    Worker& leastBusy();

    std::vector<std::unique_ptr<Worker>> workers_;
    std::vector<Outstanding> outstanding_;
};

} // namespace fermata
