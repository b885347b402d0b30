#include "engine/io/system/message_bus.h"

#ifdef __linux__
#include "model/base/overloaded.h"

#include <systemd/sd-bus.h>

#include <string>
#endif

namespace fermata {

#ifdef __linux__

namespace {

constexpr std::uint64_t microsecondsToAnswer = 3'000'000;
constexpr std::uint64_t microsecondsToCancel = 2'000;

using BusMessage = std::unique_ptr<sd_bus_message, decltype(&sd_bus_message_unref)>;

void appendValue(sd_bus_message* message, const MessageBus::Value& value) {
    std::visit(Overloaded{[&](const char* text) { sd_bus_message_append(message, "s", text); },
                          [&](std::uint32_t whole) { sd_bus_message_append(message, "u", whole); },
                          [&](std::uint64_t whole) { sd_bus_message_append(message, "t", whole); }},
               value);
}

int keepAnswer(sd_bus_message* answer, void* kept, sd_bus_error* /*error*/) {
    static_cast<BusMessage*>(kept)->reset(sd_bus_message_ref(answer));
    return 1;
}

} // namespace

struct MessageBus::Connection {
    Kind kind;
    const std::atomic<bool>& isCancelled;
    std::unique_ptr<sd_bus, decltype(&sd_bus_close_unref)> bus{nullptr, sd_bus_close_unref};
    /// Those that hold a descriptor, which is how logind grants a lock.
    std::vector<BusMessage> grants;
    BusMessage lastAnswer{nullptr, sd_bus_message_unref};

    /// Null if the bus is not there, or on being cancelled.
    BusMessage ask(const Target& target, const char* method, const std::vector<Value>& values) {
        BusMessage answer{nullptr, sd_bus_message_unref};
        sd_bus_message* made = nullptr;
        if (!bus || sd_bus_message_new_method_call(bus.get(), &made, target.service, target.path,
                                                   target.interface, method) < 0)
            return answer;
        const BusMessage question{made, sd_bus_message_unref};
        for (const Value& value : values)
            appendValue(made, value);

        sd_bus_slot* slot = nullptr;
        int outcome =
            sd_bus_call_async(bus.get(), &slot, made, keepAnswer, &answer, microsecondsToAnswer);
        while (outcome >= 0 && !answer && !isCancelled)
            if (outcome = sd_bus_process(bus.get(), nullptr); outcome == 0)
                sd_bus_wait(bus.get(), microsecondsToCancel);
        sd_bus_slot_unref(slot);
        return answer;
    }
};

MessageBus::MessageBus(Kind kind, const std::atomic<bool>& isCancelled)
    : connection_(std::make_unique<Connection>(Connection{kind, isCancelled})) {
    sd_bus* bus = nullptr;
    if ((kind == Kind::System ? sd_bus_open_system(&bus) : sd_bus_open_user(&bus)) >= 0)
        connection_->bus.reset(bus);
}

Result<void> MessageBus::call(const Target& target, const char* method,
                              const std::vector<Value>& values) {
    connection_->lastAnswer = connection_->ask(target, method, values);
    sd_bus_message* answer = connection_->lastAnswer.get();
    const sd_bus_error* error = answer ? sd_bus_message_get_error(answer) : nullptr;
    wasAbsent_ = !answer || sd_bus_error_has_name(error, SD_BUS_ERROR_SERVICE_UNKNOWN) != 0 ||
                 sd_bus_error_has_name(error, SD_BUS_ERROR_NAME_HAS_NO_OWNER) != 0;
    if (!answer)
        return failure(connection_->kind == Kind::System ? "there is no system bus (D-Bus)"
                                                         : "there is no session bus (D-Bus)");
    if (wasAbsent_)
        return failure("it is not running");
    if (sd_bus_error_has_name(error, SD_BUS_ERROR_NO_REPLY) != 0)
        return failure("it does not answer");
    if (error)
        return failure(std::string{"it refused ("} +
                       (error->message && *error->message ? error->message : error->name) + ")");
    if (sd_bus_message_has_signature(answer, "h") > 0)
        connection_->grants.push_back(std::move(connection_->lastAnswer));
    return {};
}

Result<std::int64_t> MessageBus::number(const Target& target, const char* property) {
    const Target properties{target.service, target.path, "org.freedesktop.DBus.Properties"};
    return call(properties, "Get", {target.interface, property})
        .and_then([&]() -> Result<std::int64_t> {
            sd_bus_message* answer = connection_->lastAnswer.get();
            if (std::int64_t wide = 0; sd_bus_message_read(answer, "v", "x", &wide) > 0)
                return wide;
            if (std::int32_t narrow = 0; sd_bus_message_read(answer, "v", "i", &narrow) > 0)
                return narrow;
            return failure("its answer is not a number");
        });
}

#else

struct MessageBus::Connection {};

MessageBus::MessageBus(Kind /*kind*/, const std::atomic<bool>& /*isCancelled*/)
    : wasAbsent_(true) {}

Result<void> MessageBus::call(const Target& /*target*/, const char* /*method*/,
                              const std::vector<Value>& /*values*/) {
    return failure("this system has no D-Bus");
}

Result<std::int64_t> MessageBus::number(const Target& /*target*/, const char* /*property*/) {
    return failure("this system has no D-Bus");
}

#endif

MessageBus::~MessageBus() = default;

} // namespace fermata
