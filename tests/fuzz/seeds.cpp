#include "engine/exchange/export/midi_export.h"
#include "engine/io/osc/osc_codec.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "tests/engine/import/foreign_files.h"
#include "tests/fuzz/targets.h"
#include "tests/model/scratch_folder.h"

#include <QDirIterator>
#include <QJsonDocument>

#include <set>

namespace fermata::test {
namespace {

using Seeds = std::set<std::string>;

/// Each text in a score; a list of them as lines, too; and each message as a packet.
void addTextsIn(const QJsonValue& json, Seeds& seeds) {
    std::string lines;
    for (const auto& item : json.toArray()) {
        addTextsIn(item, seeds);
        lines += item.toString().toStdString() + '\n';
    }
    for (const auto& member : json.toObject())
        addTextsIn(member, seeds);
    seeds.insert({lines, json.toString().toStdString()});
    if (const auto message = parseInput(json.toString().toStdString());
        message && message->type == MessageType::Osc) {
        std::vector<unsigned char> packet;
        encodeOsc(*message, packet);
        seeds.emplace(packet.begin(), packet.end());
    }
}

void addMidiOf(const std::string& text, Seeds& seeds) {
    if (const auto loaded = readScore(text))
        seeds.insert(writeMidiFile(
            render(loaded->score, {.options = {.automatic = true}}, Millis{3000}, [](double) {
                return true;
            }).value()));
}

void addOssiaFiles(Seeds& seeds) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        SeededRandom random{seed};
        seeds.insert(randomScenario(random, 1).file().toStdString());
    }
    seeds.insert(ossiaVersionTwo().toStdString());
}

Seeds gatherSeeds() {
    Seeds seeds;
    for (const char* folder : {"scores", "tests/engine/examples", "tests/model/data"})
        for (QDirIterator files{sourcePath(folder), QDir::Files, QDirIterator::Subdirectories};
             files.hasNext();) {
            const std::string bytes = readFile(files.nextFileInfo().filesystemFilePath()).value();
            seeds.insert(bytes);
            addTextsIn(QJsonDocument::fromJson(QByteArray::fromStdString(bytes)).object(), seeds);
            addMidiOf(bytes, seeds);
        }
    addOssiaFiles(seeds);
    return seeds;
}

} // namespace

std::vector<std::string> seedsFor(const FuzzTarget& target) {
    static const Seeds all = gatherSeeds();
    std::vector<std::string> seeds;
    std::ranges::copy_if(all, std::back_inserter(seeds), target.run);
    return seeds;
}

} // namespace fermata::test
