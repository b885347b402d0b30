#include "engine/exchange/import/midi/midi_file.h"

#include "engine/exchange/midi/meta_event.h"
#include "model/file/text_file.h"
#include "model/messages/midi_codec.h"
#include "model/text/letters.h"

#include <algorithm>
#include <utility>

namespace fermata::smf {
namespace {

constexpr std::size_t mostEvents = 1'000'000;

/// Takes numbers off a stretch of a file. After the first fault it has only zeros to give.
class Bytes {
public:
    /// `offset` is where `bytes` lie in the file.
    Bytes(std::string_view bytes, std::size_t offset) : rest_(bytes), offset_(offset) {}

    std::size_t left() const { return rest_.size(); }
    std::size_t offset() const { return offset_; }
    const std::optional<std::string>& fault() const { return fault_; }

    void fail(const std::string& cause) {
        if (!fault_)
            fault_ = "byte " + std::to_string(offset_) + ": " + cause;
        rest_ = {};
    }

    std::string_view take(std::size_t count) {
        if (count > rest_.size())
            fail("an event is cut short by the end of its track");
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        offset_ += taken.size();
        return taken;
    }

    unsigned char peek() const { return rest_.empty() ? 0 : static_cast<unsigned char>(rest_[0]); }
    unsigned char byte() { return static_cast<unsigned char>(number(1)); }

    std::uint32_t number(std::size_t size) {
        std::uint32_t value = 0;
        for (const char part : take(size))
            value = value << 8U | static_cast<unsigned char>(part);
        return value;
    }

    /// A number of one to four bytes, seven bits in each.
    std::uint32_t quantity() {
        std::uint32_t value = 0;
        for (int count = 0; count < 4; ++count) {
            const unsigned char part = byte();
            value = value << 7U | (part & 0x7FU);
            if (part < 0x80)
                return value;
        }
        fail("a length or a delay runs on for more than four bytes");
        return 0;
    }

private:
    std::string_view rest_;
    std::size_t offset_;
    std::optional<std::string> fault_;
};

/// Files do not say how their text is encoded, and some pad it with zeros.
std::string textIn(std::string_view bytes) {
    std::string text = decodeText(bytes.substr(0, bytes.find('\0'))).value_or(DecodedText{}).text;
    std::ranges::replace(text, '\n', ' ');
    return std::string{trimmed(text)};
}

class TrackReader {
public:
    TrackReader(Bytes bytes, std::size_t& events) : bytes_(std::move(bytes)), events_(events) {}

    Result<Track> read() && {
        while (bytes_.left() > 0 && !hasEnded_) {
            if (++events_ > mostEvents)
                bytes_.fail("there are more events than the limit of 1,000,000");
            track_.end += bytes_.quantity();
            readEvent();
        }
        if (!sysex_.empty())
            ++track_.unread["malformed SysEx"];
        return bytes_.fault() ? failure(*bytes_.fault()) : Result<Track>{std::move(track_)};
    }

private:
    enum Status : unsigned char { KeyPressure = 0xA0, Sysex = 0xF0, Escape = 0xF7, Meta = 0xFF };

    void readEvent() {
        const unsigned char status = bytes_.peek() < 0x80 ? running_ : bytes_.byte();
        if (status == Meta)
            readMeta();
        else if (status == Sysex || status == Escape)
            readSysex(status);
        else if (status > Sysex)
            bytes_.fail(hexByte(status) + " is not an event that a MIDI file may hold");
        else if (status == 0)
            bytes_.fail("an event has no status byte");
        else
            readChannelMessage(running_ = status);
    }

    void readChannelMessage(unsigned char status) {
        MidiBytes message{status, bytes_.byte()};
        if (status < 0xC0 || status >= 0xE0)
            message.push_back(bytes_.byte());
        if ((message[1] | message.back()) >= 0x80)
            bytes_.fail("a message holds a value above 127");
        keep(message, (status & 0xF0) == KeyPressure ? "key pressure" : "malformed messages");
    }

    /// A SysEx may come in packets, and is sent when its last one is due. Outside one, an escape
    /// holds any bytes at all.
    void readSysex(unsigned char status) {
        const bool isPacket = status == Sysex || !sysex_.empty();
        if (status == Sysex && !std::exchange(sysex_, {Sysex}).empty())
            ++track_.unread["malformed SysEx"];
        const std::string_view data = bytes_.take(bytes_.quantity());
        sysex_.insert(sysex_.end(), data.begin(), data.end());
        if (!isPacket || sysex_.back() == Escape)
            keep(std::exchange(sysex_, {}), isPacket ? "malformed SysEx" : "system messages");
    }

    void keep(const MidiBytes& bytes, const char* kindIfUnread) {
        if (auto message = decodeMidi(bytes))
            track_.messages.push_back({track_.end, std::move(*message)});
        else
            ++track_.unread[kindIfUnread];
    }

    void readMeta() {
        using enum MetaEvent;
        const auto type = static_cast<MetaEvent>(bytes_.byte());
        const std::string_view data = bytes_.take(bytes_.quantity());
        switch (type) {
        case TrackName:
            if (track_.name.empty())
                track_.name = textIn(data);
            break;
        case Text:
        case Lyric: ++track_.unread["lyrics and other text"]; break;
        case Marker:
        case CuePoint: track_.markers.push_back({track_.end, textIn(data)}); break;
        case EndOfTrack: hasEnded_ = true; break;
        case SetTempo: readTempo({data, 0}); break;
        case TimeSignature: readMetre({data, 0}); break;
        default: break;
        }
    }

    void readTempo(Bytes data) {
        if (const auto tempo = static_cast<int>(data.number(3)); tempo > 0)
            track_.tempos.push_back({track_.end, tempo});
        else
            bytes_.fail("a change of tempo gives no tempo");
    }

    void readMetre(Bytes data) {
        constexpr int shortestUnit = 7; // A 128th note.
        const int beats = data.byte();
        const int power = data.byte();
        if (beats > 0 && power <= shortestUnit && !data.fault())
            track_.metres.push_back({track_.end, {beats, 1 << power}});
        else
            ++track_.unread["malformed time signatures"];
    }

    Bytes bytes_;
    std::size_t& events_;
    Track track_;
    unsigned char running_ = 0;
    MidiBytes sysex_;
    bool hasEnded_ = false;
};

/// Where the header is. In a RIFF file it opens the chunk called `data`.
std::optional<std::size_t> findHeader(std::string_view bytes) {
    if (bytes.starts_with("MThd"))
        return 0;
    const bool isRiff =
        bytes.starts_with("RIFF") && bytes.size() > 12 && bytes.substr(8, 4) == "RMID";
    const std::size_t header = isRiff ? bytes.find("MThd") : std::string_view::npos;
    return header == std::string_view::npos ? std::nullopt : std::optional{header};
}

Result<void> readDivision(Bytes& header, File& file) {
    const int high = header.byte();
    const int low = header.byte();
    const int frames = 0x100 - high;
    if (high < 0x80)
        file.ticksPerQuarter = high * 0x100 + low;
    else if (frames == 24 || frames == 25 || frames == 29 || frames == 30)
        file.ticksPerSecond = (frames == 29 ? 30'000.0 / 1001 : frames) * low;
    else
        return failure("the header gives " + std::to_string(frames) +
                       " SMPTE frames a second, not 24, 25, 29.97 or 30");
    if (file.ticksPerQuarter == 0 && file.ticksPerSecond == 0)
        return failure("the header gives 0 ticks to the beat or to the frame");
    return {};
}

/// Chunks of other kinds are passed over, as the standard asks.
Result<void> readTracks(Bytes& bytes, std::size_t count, File& file) {
    constexpr std::size_t chunkHeader = 8;
    std::size_t events = 0;
    while (file.tracks.size() < count) {
        const std::string place =
            "track " + std::to_string(file.tracks.size() + 1) + " of " + std::to_string(count);
        if (bytes.left() < chunkHeader)
            return failure("the file is truncated: it ends before " + place);
        const bool isTrack = bytes.take(4) == "MTrk";
        const std::size_t size = bytes.number(4);
        if (size > bytes.left())
            return failure(isTrack ? "the file is truncated: " + place + " has only " +
                                         std::to_string(bytes.left()) + " of its " +
                                         std::to_string(size) + " bytes"
                                   : "the file is damaged: " + place + " does not start with MTrk");
        const std::size_t offset = bytes.offset();
        const std::string_view chunk = bytes.take(size);
        if (!isTrack)
            continue;
        auto track = TrackReader{{chunk, offset}, events}.read();
        if (!track)
            return failure(place + ", " + track.error().message);
        file.tracks.push_back(std::move(*track));
    }
    return {};
}

} // namespace

Result<File> read(std::string_view bytes) {
    if (bytes.empty())
        return failure("the file is empty");
    const auto start = findHeader(bytes);
    if (!start)
        return failure("this is not a Standard MIDI file, which starts with MThd");
    Bytes rest{bytes.substr(*start + 4), *start + 4};
    Bytes header{rest.take(rest.number(4)), 0};
    if (rest.fault() || header.left() < 6)
        return failure("the file is truncated: its header is incomplete");

    const std::uint32_t format = header.number(2);
    if (format > 2)
        return failure("the header gives format " + std::to_string(format) + ", not 0, 1 or 2");
    File file{.isSequential = format == 2};
    const std::size_t tracks = header.number(2);
    return readDivision(header, file)
        .and_then([&] { return readTracks(rest, tracks, file); })
        .map([&] { return std::move(file); });
}

} // namespace fermata::smf
