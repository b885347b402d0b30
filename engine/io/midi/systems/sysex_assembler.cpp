#include "engine/io/midi/systems/sysex_assembler.h"

namespace fermata {

void SysexAssembler::add(std::span<const unsigned char> bytes) {
    constexpr unsigned char start = 0xF0;
    constexpr unsigned char end = 0xF7;
    if (bytes.empty())
        return;
    if (bytes.front() == start) {
        unfinished_.clear();
    } else if (bytes.front() >= 0x80 && bytes.front() != end) {
        receiver_(bytes); // It may come from another sender, so the SysEx goes on.
        return;
    } else if (unfinished_.empty()) {
        return;
    }

    unfinished_.insert(unfinished_.end(), bytes.begin(), bytes.end());
    if (unfinished_.size() > longestSysex) {
        lose();
    } else if (bytes.back() == end) {
        receiver_(unfinished_);
        unfinished_.clear();
    }
}

void SysexAssembler::lose() {
    unfinished_.clear();
    receiver_({});
}

} // namespace fermata
