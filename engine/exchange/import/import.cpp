#include "engine/exchange/import/import.h"

#include "model/file/text_file.h"

namespace fermata {

std::optional<ForeignFormat> foreignFormatOf(const std::filesystem::path& path) {
    const std::string extension = extensionOf(path);
    for (const std::string_view midi : {"mid", "midi", "smf", "kar", "rmi"})
        if (extension == midi)
            return ForeignFormat::Midi;
    if (extension == "score" || extension == "scorejson")
        return ForeignFormat::Ossia;
    return std::nullopt;
}

Result<Imported> importFile(const std::filesystem::path& path, const Split& split) {
    const auto format = foreignFormatOf(path);
    if (!format)
        return failure(inFile(path, "only Standard MIDI files (.mid, .midi, .smf, .kar, .rmi) and "
                                    "ossia scores (.score, .scorejson) can be imported"));
    if (format != ForeignFormat::Midi && split.at != Split::At::Nowhere)
        return failure(inFile(path, "only a MIDI file can be split"));
    const auto bytes = readFile(path);
    if (!bytes)
        return tl::make_unexpected(bytes.error());
    auto imported = format == ForeignFormat::Midi ? importMidi(*bytes, split) : importOssia(*bytes);
    if (!imported)
        return failure(inFile(path, imported.error().message));
    if (imported->score.title.empty()) {
        const std::u8string stem = path.stem().u8string();
        imported->score.title =
            decodeText(std::string{stem.begin(), stem.end()}).value_or(DecodedText{}).text;
    }
    return imported;
}

} // namespace fermata
