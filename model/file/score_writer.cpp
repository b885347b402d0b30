#include "model/file/object_json.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "model/json/json_text.h"

namespace fermata {
namespace {

/// A list with each entry on a line of its own, so that files diff well.
class Rows {
public:
    void add(std::string_view json) {
        text_.append(text_.empty() ? "" : ",").append("\n    ") += json;
    }
    std::string text() const { return text_.empty() ? "[]" : "[" + text_ + "\n  ]"; }

    void addUnlessEmpty(RecordText& file, std::string_view key) const {
        if (!text_.empty())
            file.add(key, text());
    }

private:
    std::string text_;
};

std::string writePort(const Port& port) {
    RecordText record;
    record.addText("name", port.name).add(describe(port.protocol).key, jsonString(port.address));
    if (port.hearsReplies)
        record.add("replies", "true");
    if (port.rate)
        record.add("rate", std::to_string(*port.rate));
    return record.add(port.extras).text();
}

std::string writeTempo(const Tempo& tempo) {
    return RecordText{}
        .add("bpm", jsonNumber(tempo.bpm))
        .add("metre", jsonWholes({tempo.beats, tempo.unit}))
        .add(tempo.extras)
        .text();
}

std::string writeMapping(const RemoteMapping& mapping) {
    return RecordText{}
        .addText("trigger", formatTrigger(mapping.trigger))
        .addText("do", formatRemoteCommand(mapping.command))
        .add(mapping.extras)
        .text();
}

std::string writeReaction(const Reaction& reaction) {
    const auto writeEdit = [](const Edit& edit) { return jsonString(formatEdit(edit)); };
    return RecordText{}
        .add("id", jsonString(reaction.id))
        .addText("when", reaction.when.text())
        .addText("if", reaction.provided ? reaction.provided->text() : "")
        .add("do", jsonList(reaction.edits, writeEdit))
        .add(reaction.extras)
        .text();
}

Rows objectRows(const Page& page) {
    Rows rows;
    for (const Object& object : std::span{page.objects}.subspan(1))
        rows.add(writeObject(object, page[object.parent].id));
    return rows;
}

Rows relationRows(const Score& score) {
    Rows rows;
    for (const Page* page : {&score.page, &*score.templates})
        for (const Relation& relation : page->relations) {
            const std::array<std::string_view, 3> words{
                (*page)[relation.a].id, relationName(relation.type), (*page)[relation.b].id};
            rows.add(jsonList(words, jsonString));
        }
    return rows;
}

void addSettings(RecordText& file, const Score& score) {
    const Score defaults;
    file.addText("title", score.title);
    if (!score.inputs.empty())
        file.add("inputs", jsonList(score.inputs, writePort));
    if (!score.outputs.empty())
        file.add("outputs", jsonList(score.outputs, writePort));
    if (score.guard != defaults.guard)
        file.add("guard", std::to_string(score.guard.count()));
    if (score.keyGuard != defaults.keyGuard)
        file.add("key_guard", std::to_string(score.keyGuard.count()));
    if (score.grace != defaults.grace)
        file.add("grace", std::to_string(score.grace.count()));
    if (score.tempo)
        file.add("tempo", writeTempo(*score.tempo));
    if (score.announce)
        file.add("announce", score.announce->empty() ? "true" : jsonString(*score.announce));
    Rows remote;
    for (const RemoteMapping& mapping : score.remote)
        remote.add(writeMapping(mapping));
    remote.addUnlessEmpty(file, "remote");
}

void addRoot(RecordText& file, const Page& page) {
    const Object& root = page.root();
    if (page.hasWrittenEnd || !root.range)
        file.add("duration", std::to_string(root.duration.count()));
    if (root.range && (page.hasWrittenEnd || root.range != emptyRoot().range))
        file.add("range", writeRange(*root.range));
}

void addVersions(RecordText& file, const Score& score) {
    RecordText versions;
    for (const Version& version : score.versions)
        versions.add(version.name, jsonList(version.automatic, jsonString));
    if (!score.versions.empty())
        file.add("versions", versions.text());
}

void addDynamics(RecordText& file, const Score& score) {
    RecordText signals;
    for (const Signal& signal : score.signals)
        signals.addText(signal.name, formatTrigger(signal.trigger));
    if (!score.signals.empty())
        file.add("signals", signals.text());

    Rows reactions;
    for (const Reaction& reaction : *score.reactions)
        reactions.add(writeReaction(reaction));
    reactions.addUnlessEmpty(file, "reactions");

    Rows properties;
    for (const Expression& property : score.properties)
        properties.add(jsonString(property.text()));
    properties.addUnlessEmpty(file, "properties");
}

} // namespace

std::string writeScore(const Score& score) {
    RecordText file{",\n  "};
    file.add("fermata", std::to_string(fileFormat));
    addSettings(file, score);
    addRoot(file, score.page);
    file.add("objects", objectRows(score.page).text());
    objectRows(*score.templates).addUnlessEmpty(file, "templates");
    relationRows(score).addUnlessEmpty(file, "relations");
    addVersions(file, score);
    addDynamics(file, score);
    return "{\n  " + file.add(score.extras).members() + "\n}\n";
}

Result<void> saveScore(const Score& score, const std::filesystem::path& path) {
    const std::string text = writeScore(score);
    if (text.size() > largestFile)
        return failure(inFile(path, "cannot be written: the score is past the limit of 64 MB"));
    return replaceFile(path, text);
}

} // namespace fermata
