#include "engine/io/outbox.h"

namespace fermata {

template <class Step>
bool Outbox::attempt(const Step& step) {
    try {
        Result<void> done = step();
        if (!done)
            errors_.push_back(std::move(done.error()));
        return done.has_value();
    } catch (...) {
        thrown_ = thrown_ ? thrown_ : std::current_exception();
        return false;
    }
}

void Outbox::add(OutputConnection& output, const Message& message) {
    const std::size_t first = bytes_.size();
    if (attempt([&] { return output.encode(message, bytes_); }))
        packets_.push_back({&output, first, bytes_.size() - first});
}

void Outbox::send() {
    for (const Packet& packet : packets_)
        attempt([&] {
            return packet.output->transmit(std::span{bytes_}.subspan(packet.first, packet.size));
        });
    packets_.clear();
    bytes_.clear();
}

void Outbox::rethrow() {
    if (thrown_)
        std::rethrow_exception(std::exchange(thrown_, nullptr));
}

} // namespace fermata
