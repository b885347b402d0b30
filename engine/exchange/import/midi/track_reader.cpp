#include "engine/exchange/import/midi/track_reader.h"

#include "engine/exchange/midi/meta_event.h"
#include "model/file/text_file.h"
#include "model/messages/midi_codec.h"
#include "model/text/letters.h"

#include <algorithm>
#include <utility>

namespace fermata::smf {
namespace {

constexpr std::size_t mostEvents = 1'000'000;

/// Files do not say how their text is encoded, and some pad it with zeros.
std::string textIn(std::string_view bytes) {
    std::string text = decodeText(bytes.substr(0, bytes.find('\0'))).value_or(DecodedText{}).text;
    std::ranges::replace(text, '\n', ' ');
    return std::string{trimmed(text)};
}

class TrackReader {
public:
    TrackReader(Bytes bytes, std::size_t& events) : bytes_(std::move(bytes)), events_(events) {}

    Result<TrackRead> read() && {
        const std::size_t start = bytes_.offset();
        while (bytes_.left() > 0 && !hasEnded_) {
            if (++events_ > mostEvents)
                bytes_.fail("there are more events than the limit of 1,000,000");
            track_.end += bytes_.quantity();
            readEvent();
        }
        if (!sysex_.empty())
            ++track_.unread["malformed SysEx"];
        if (bytes_.fault())
            return failure(*bytes_.fault());
        return TrackRead{std::move(track_), bytes_.offset() - start, hasEnded_};
    }

private:
    enum Status : unsigned char { Sysex = 0xF0, Escape = 0xF7, Meta = 0xFF };

    void readEvent() {
        const unsigned char status = bytes_.peek() < 0x80 ? running_ : bytes_.byte();
        if (status == Meta)
            readMeta();
        else if (status == Sysex || status == Escape)
            readSysex(status);
        else if (status > Sysex)
            skipSystemMessage(status);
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
        keep(message, "malformed messages");
    }

    /// These belong on a cable and not in a file, but players pass over them.
    void skipSystemMessage(unsigned char status) {
        bytes_.take(status == 0xF2 ? 2 : status == 0xF1 || status == 0xF3 ? 1 : 0);
        ++track_.unread["system messages"];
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
            track_.messages.push_back({track_.end, port_, std::move(*message)});
        else
            ++track_.unread[kindIfUnread];
    }

    void readMeta() {
        using enum MetaEvent;
        const auto type = static_cast<MetaEvent>(bytes_.byte());
        if (type == EndOfTrack) {
            hasEnded_ = true;
            bytes_.take(std::min<std::size_t>(bytes_.left(), 1)); // Its length, which is 0.
            return;
        }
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
        case Port: port_ = Bytes{data, 0}.byte(); break;
        case SetTempo: readTempo({data, 0}); break;
        case TimeSignature: readMetre({data, 0}); break;
        default: break;
        }
    }

    void readTempo(Bytes data) {
        if (data.left() < 3)
            ++track_.unread["malformed changes of tempo"];
        else if (const auto tempo = static_cast<int>(data.number(3)); tempo > 0)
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
    int port_ = 0;
    MidiBytes sysex_;
    bool hasEnded_ = false;
};

} // namespace

Result<TrackRead> readTrack(Bytes bytes, std::size_t& events) {
    return TrackReader{std::move(bytes), events}.read();
}

} // namespace fermata::smf
