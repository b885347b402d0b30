#include "engine/live/timing_thread.h"

#include "engine/live/memory/timing_pool.h"
#include "model/base/overloaded.h"

#include <utility>

namespace fermata {
namespace {

constexpr std::size_t mostCommands = 65'536;
constexpr int commandsPerTurn = 32;

} // namespace

TimingThread::TimingThread(Waiter& waiter, FailureSlot& failures)
    : waiter_(waiter), failures_(failures), thread_([this] { run(); }) {}

TimingThread::~TimingThread() {
    post(Quit{});
    thread_.join();
}

void TimingThread::setRouter(PortRouter router) {
    SetRouter command{std::move(router), {}};
    const std::future<void> done = command.done.get_future();
    post(std::move(command));
    done.wait();
}

void TimingThread::remap(RemoteMap map) {
    post(std::move(map));
}

void TimingThread::play(Performance performance, Time reached) {
    origin_ = clockNow() - reached; // Near enough, until the thread sets it.
    post(Play{std::make_unique<Performance>(std::move(performance)), reached});
}

void TimingThread::hear(Message input) {
    const auto command = control::commandIn(input);
    if (command == control::Command::Stop || command == control::Command::Panic)
        post(Hear{std::move(input)}); // However many commands are waiting.
    else
        offer(Hear{std::move(input)});
}

void TimingThread::send(Message message) {
    offer(Send{std::move(message)});
}

Time TimingThread::elapsed() const {
    const Time origin = origin_;
    return std::max(clockNow() - origin, Time::zero());
}

std::vector<Report> TimingThread::collect(Millis timeout) {
    std::vector<Report> reports = reports_.collect(clockNow(), timeout);
    if (const std::uint64_t refused = std::exchange(refusedCommands_, 0))
        reports.emplace_back(
            Notice{std::to_string(refused) + " commands came too fast, and were dropped"});
    return reports;
}

void TimingThread::post(Command command) {
    commands_.post(std::move(command));
    waiter_.wake();
}

void TimingThread::offer(Command command) {
    if (!commands_.offer(std::move(command), mostCommands))
        ++refusedCommands_;
    waiter_.wake();
}

void TimingThread::run() {
    priority_.request();
    const timing_pool::Claim pool;
    while (!hasQuit_) {
        if (const auto failure = failures_.take())
            driver_.fail(*failure);
        if (const auto failure = failureOf([this] { takeTurn(); }))
            driver_.fail(*failure);
    }
}

void TimingThread::takeTurn() {
    const std::optional<Time> origin = driver_.origin();
    for (int turn = 0; turn < commandsPerTurn; ++turn) {
        auto command = commands_.take();
        if (!command)
            break;
        obey(*command);
    }
    if (hasQuit_)
        return;

    const std::optional<Time> due = driver_.step();
    if (driver_.origin() != origin)
        origin_ = *driver_.origin();
    if (commands_.size() == 0)
        waiter_.wait(driver_.router().descriptors(), due,
                     [this, &due] { driver_.anticipate(*due); });
    driver_.release();
}

void TimingThread::obey(Command& command) {
    std::visit(
        Overloaded{[&](SetRouter& setRouter) {
                       driver_.setRouter(std::move(setRouter.router));
                       setRouter.done.set_value();
                   },
                   [&](Play& play) { driver_.play(std::move(play.performance), play.reached); },
                   [&](RemoteMap& map) { driver_.remap(std::move(map)); },
                   [&](Hear& hear) { driver_.hear(std::move(hear.input)); },
                   [&](Send& send) { driver_.send(send.message); },
                   [&](Quit) {
                       hasQuit_ = true;
                       driver_.stop();
                   }},
        command);
}

} // namespace fermata
