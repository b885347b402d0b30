#include "engine/exchange/import/midi/midi_file.h"

#include "engine/exchange/import/midi/track_reader.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata::smf {
namespace {

constexpr std::string_view trackTag = "MTrk";
constexpr std::size_t chunkHeader = 8;
constexpr std::size_t usualHeader = 6;
constexpr const char* mayBeCut = ": it may be truncated";
constexpr std::string_view endOfTrack{"\x00\xFF\x2F\x00", 4};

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

/// Finds the tracks of a file. Like other players, it trusts a track's own end over the length
/// and the count that the headers give.
class ChunkReader {
public:
    ChunkReader(std::string_view bytes, std::size_t count, File& file)
        : bytes_(bytes), count_(count), file_(file) {}

    Result<void> readFrom(std::size_t at) {
        while (at < bytes_.size()) {
            const bool isTrack = bytes_.substr(at).starts_with(trackTag);
            if (isTrack && at + chunkHeader <= bytes_.size()) {
                const Result<std::size_t> end = readTrackAt(at);
                if (!end)
                    return tl::make_unexpected(end.error());
                at = *end;
            } else if (isChunkAt(at)) { // Of another kind: passed over, as the standard asks.
                at += chunkHeader + sizeAt(at);
            } else if (const std::size_t next = nextTrackFrom(at + 1); next < bytes_.size()) {
                file_.warnings.push_back("left out " + countInWords(next - at, "stray byte") +
                                         " before " + place());
                at = next;
            } else {
                break;
            }
        }
        return checkCount(bytes_.substr(at));
    }

private:
    std::string place() const {
        const std::size_t number = file_.tracks.size() + 1;
        return "track " + std::to_string(number) + " of " +
               std::to_string(std::max(count_, number));
    }

    std::size_t sizeAt(std::size_t at) const {
        return Bytes{bytes_.substr(at + 4, 4), 0}.number(4);
    }

    std::size_t nextTrackFrom(std::size_t at) const {
        return std::min(bytes_.find(trackTag, at), bytes_.size());
    }

    bool isChunkAt(std::size_t at) const {
        const auto isPrintable = [](char letter) { return letter >= ' ' && letter <= '~'; };
        return at + chunkHeader <= bytes_.size() &&
               std::ranges::all_of(bytes_.substr(at, 4), isPrintable) &&
               sizeAt(at) <= bytes_.size() - at - chunkHeader;
    }

    /// Reads the track up to its own end or to the next track, whatever its header says. Its last
    /// event, which only marks the end, may lack its last bytes.
    std::optional<TrackRead> readToItsEnd(std::size_t start, std::size_t size) {
        std::string events{bytes_.substr(start, nextTrackFrom(start) - start)};
        const std::size_t present = events.size();
        if (size > present && size - present <= endOfTrack.size())
            events += endOfTrack.substr(endOfTrack.size() - (size - present));
        std::size_t counted = events_;
        Result<TrackRead> read = readTrack({events, start}, counted);
        if (!read || (!read->hasEnded && start + present == bytes_.size()))
            return std::nullopt;
        events_ = counted;
        read->size = std::min(read->size, present);
        return std::move(*read);
    }

    /// Gives the place after it.
    Result<std::size_t> readTrackAt(std::size_t at) {
        const std::size_t size = sizeAt(at);
        const std::size_t start = at + chunkHeader;
        const std::size_t left = bytes_.size() - start;
        const bool leadsOn = size <= left && (size == left || isChunkAt(start + size) ||
                                              bytes_.substr(start + size).starts_with(trackTag));
        if (auto read = leadsOn ? std::nullopt : readToItsEnd(start, size)) {
            if (read->size != size)
                file_.warnings.push_back(
                    place() + " has " + std::to_string(read->size) + " bytes, and not the " +
                    std::to_string(size) + " that its header gives" +
                    (start + read->size == bytes_.size() && size > left ? mayBeCut : ""));
            file_.tracks.push_back(std::move(read->track));
            return start + read->size;
        }
        if (size > left)
            return failure("the file is truncated: " + place() + " has only " +
                           std::to_string(left) + " of its " + std::to_string(size) + " bytes");
        Result<TrackRead> read = readTrack({bytes_.substr(start, size), start}, events_);
        if (!read)
            return failure(place() + ", " + read.error().message);
        file_.tracks.push_back(std::move(read->track));
        return start + size;
    }

    Result<void> checkCount(std::string_view rest) {
        const std::size_t found = file_.tracks.size();
        const bool isCutInAHeader = !rest.empty() && trackTag.starts_with(rest.substr(0, 4));
        if (found < count_ && (isCutInAHeader || (found == 0 && rest.empty())))
            return failure("the file is truncated: it ends before " + place());
        if (found == 0 && count_ > 0)
            return failure("the file is damaged: " + place() + " does not start with MTrk");
        if (found != count_)
            file_.warnings.push_back("the file holds " + countInWords(found, "track") +
                                     ", and not the " + std::to_string(count_) +
                                     " that its header gives" + (found < count_ ? mayBeCut : ""));
        return {};
    }

    std::string_view bytes_;
    std::size_t count_;
    File& file_;
    std::size_t events_ = 0;
};

} // namespace

Result<File> read(std::string_view bytes) {
    if (bytes.empty())
        return failure("the file is empty");
    const auto start = findHeader(bytes);
    if (!start)
        return failure("this is not a Standard MIDI file, which starts with MThd");
    Bytes rest{bytes.substr(*start + 4), *start + 4};
    const std::size_t size = rest.number(4);
    const std::size_t usualEnd = std::min(rest.offset() + usualHeader, bytes.size());
    const bool isUsual = bytes.substr(usualEnd).starts_with(trackTag);
    Bytes header{rest.take(isUsual ? usualHeader : size), 0};
    if (rest.fault() || header.left() < usualHeader)
        return failure("the file is truncated: its header is incomplete");

    const std::uint32_t format = header.number(2);
    if (format > 2)
        return failure("the header gives format " + std::to_string(format) + ", not 0, 1 or 2");
    File file{.isSequential = format == 2};
    if (isUsual && size != usualHeader)
        file.warnings.push_back("the header has 6 bytes, and not the " + std::to_string(size) +
                                " that it gives");
    const std::size_t tracks = header.number(2);
    return readDivision(header, file)
        .and_then([&] { return ChunkReader{bytes, tracks, file}.readFrom(rest.offset()); })
        .map([&] { return std::move(file); });
}

} // namespace fermata::smf
