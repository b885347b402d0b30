#pragma once

namespace fermata::smf {

/// The types of meta event that Fermata reads or writes in a Standard MIDI file.
enum class MetaEvent : unsigned char {
    Text = 0x01,
    TrackName = 0x03,
    Lyric = 0x05,
    Marker = 0x06,
    CuePoint = 0x07,
    DeviceName = 0x09,
    Port = 0x21,
    EndOfTrack = 0x2F,
    SetTempo = 0x51,
    TimeSignature = 0x58,
};

} // namespace fermata::smf
