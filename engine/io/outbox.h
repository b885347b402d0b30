#pragma once

#include "engine/io/connection/port_connection.h"

#include <exception>
#include <utility>

namespace fermata {

/// Messages that have been encoded and not yet sent. It keeps its storage, and is for one thread.
///
/// An output that fails or throws does not keep the others from their messages.
class Outbox {
public:
    void add(OutputConnection& output, const Message& message);
    /// Sends them all, in order.
    void send();

    /// Why messages could not be sent, since the last call.
    std::vector<Error> takeErrors() { return std::exchange(errors_, {}); }
    /// Throws the first exception that an output has thrown since the last call, if any has.
    void rethrow();

private:
    struct Packet {
        OutputConnection* output = nullptr;
        /// Within `bytes_`.
        std::size_t first = 0;
        std::size_t size = 0;
    };

    template <class Step>
    bool attempt(const Step& step);

    std::vector<Packet> packets_;
    Bytes bytes_;
    std::vector<Error> errors_;
    std::exception_ptr thrown_;
};

} // namespace fermata
