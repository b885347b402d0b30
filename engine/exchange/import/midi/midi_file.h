#pragma once

#include "model/messages/message.h"

/// A Standard MIDI file as it is written: in ticks.
namespace fermata::smf {

using Tick = std::int64_t;

template <class Value>
struct At {
    Tick tick = 0;
    Value value;
};

struct Metre {
    int beats = 4;
    /// 4 for quarter notes.
    int unit = 4;
    bool operator==(const Metre&) const = default;
};

struct TrackMessage {
    Tick tick = 0;
    /// From 0. Each port has its own 16 channels.
    int port = 0;
    Message message;
};

/// Each list is in order of time.
struct Track {
    std::string name;
    std::vector<TrackMessage> messages;
    /// Microseconds to the quarter note.
    std::vector<At<int>> tempos;
    std::vector<At<Metre>> metres;
    /// Markers and cue points.
    std::vector<At<std::string>> markers;
    Tick end = 0;
    /// How many events of each kind have no place in a score.
    std::map<std::string, int> unread;
};

struct File {
    /// Format 2: each track is a piece of its own, and they play one after another.
    bool isSequential = false;
    /// One of these two is 0. Ticks that count seconds, as SMPTE time does, heed no tempo.
    int ticksPerQuarter = 0;
    double ticksPerSecond = 0;
    std::vector<Track> tracks;
    /// What is wrong with it, short of keeping it from being read.
    std::vector<std::string> warnings;
};

/// Reads formats 0, 1 and 2, bare or in a RIFF wrapper. An error names the track and the byte.
Result<File> read(std::string_view bytes);

} // namespace fermata::smf
