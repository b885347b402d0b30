#pragma once

#include "engine/errands/errand.h"
#include "engine/errands/receipt.h"

#include <memory>
#include <set>

namespace fermata {

class Crew;

/// Decides where and when a performance's errands are run. Live, a crew runs them, and each ends
/// when its receipt comes as an input. In a replay, an errand whose receipt is in the take waits
/// for it, and is run then. Any other is run at once, against a simulated stopwatch.
class ErrandDesk {
public:
    void use(Crew& crew) { crew_ = &crew; }
    bool isLive() const { return crew_ != nullptr; }
    /// `input` will come at `time`.
    void foresee(Time time, const Message& input);

    /// `time` is since Play.
    void begin(const std::string& id, Time time, const std::shared_ptr<Errand>& errand);
    /// For the silent run to a date, which has no inputs.
    static void runAtOnce(Errand& errand);
    /// Ends the errand that the receipt is for, if there is one.
    void receive(const Receipt& receipt);
    /// Frees something large, on another thread if there is one.
    void dispose(std::shared_ptr<void> remains);

private:
    Crew* crew_ = nullptr;
    std::set<Ticket> foreseen_;
    std::map<std::string, std::int32_t> counts_;
    std::map<Ticket, std::shared_ptr<Errand>> pending_;
};

} // namespace fermata
