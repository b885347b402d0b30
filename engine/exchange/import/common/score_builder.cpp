#include "engine/exchange/import/common/score_builder.h"

#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "model/text/letters.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::size_t longestId = 32;

/// The letters and digits of `text`, with `_` for each run of anything else.
std::string lettersOf(std::string_view text) {
    std::string letters;
    while (!text.empty() && letters.size() < longestId) {
        const std::size_t length = std::max<std::size_t>(characterLength(text), 1);
        const std::string character = lowercase(text.substr(0, length));
        text.remove_prefix(length);
        if (character != "_" && isIdentifier("x" + character))
            letters += character;
        else if (!letters.empty() && !letters.ends_with('_'))
            letters += '_';
    }
    if (letters.ends_with('_'))
        letters.pop_back();
    return letters;
}

} // namespace

std::string IdMaker::make(std::string_view wanted, std::string_view otherwise) {
    std::string stem = lettersOf(wanted);
    if (!isIdentifier(stem))
        stem = std::string{otherwise} + (stem.empty() ? "" : "_") + stem;
    std::string id = stem;
    while (!taken_.emplace(id, 1).second)
        id = stem + "_" + std::to_string(++taken_[stem]);
    return id;
}

ObjectIndex ScoreBuilder::add(Object object, Content content) {
    object.id = ids_.make(object.id, kindName(object.kind));
    object.content = std::move(content);
    score.page.objects.push_back(std::move(object));
    return score.page.objects.size() - 1;
}

void ScoreBuilder::relate(ObjectIndex a, RelationType type, ObjectIndex b) {
    score.page.relations.push_back({a, type, b});
}

void ScoreBuilder::reportLoss(std::string sentence) {
    if (reported_.insert(sentence).second)
        losses_.push_back(std::move(sentence));
}

Result<Imported> ScoreBuilder::finish() && {
    if (score.page.objects.size() > mostObjects + 1)
        return failure("its score would pass the limit of 200,000 objects");
    const std::string text = writeScore(score);
    if (text.size() > largestFile)
        return failure("its score would be larger than the limit of 64 MB");
    auto loaded = readScore(text);
    if (!loaded)
        return failure("it does not make a valid score: " + loaded.error().message);
    return Imported{std::move(loaded->score), std::move(losses_)};
}

} // namespace fermata
