#pragma once

#include "model/messages/message.h"

#include <span>

namespace fermata {

/// Adds the packet of a message to `bytes`. Unless it has typed values, only the types `i`, `f`
/// and `s` are sent, which every receiver reads.
void encodeOsc(const Message& message, std::vector<unsigned char>& bytes);

/// The messages of a packet in order, through any bundles. Time tags are not waited for. Arguments
/// of every standard type become ints, finite floats or strings, so a take can hold them exactly.
/// A packet that is faulty anywhere gives no message at all.
Result<std::vector<Message>> decodeOsc(std::span<const char> packet);

} // namespace fermata
