#include "model/rules/voice_groups.h"

#include "model/rules/rule.h"

#include <algorithm>
#include <unordered_map>

namespace fermata {

VoiceGroups::VoiceGroups(const Page& page) {
    const auto hasRule = [](const Object& object) {
        return object.kind == Kind::Constraint && object.content->rule;
    };
    std::unordered_map<std::string_view, Group> byTag;
    for (const Object& object : page.objects)
        if (hasRule(object))
            byTag.try_emplace(object.content->over, static_cast<Group>(byTag.size()));
    size_ = byTag.size();
    if (size_ == 0)
        return;

    const std::vector<bool> holders = holdersOfTextures(page);
    const auto enumerate = [&](const auto& put) {
        for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
            const auto putUnder = [&](std::string_view tag) {
                if (const auto group = byTag.find(tag); group != byTag.end())
                    put(index, group->second);
            };
            const Content& content = *page[index].content;
            if (hasRule(page[index]))
                putUnder(content.over);
            if (page[index].kind != Kind::Texture)
                continue;
            if (!holders[index])
                putUnder({});
            for (auto tag = content.tags.begin(); tag != content.tags.end(); ++tag)
                if (!tag->empty() && std::find(content.tags.begin(), tag, *tag) == tag)
                    putUnder(*tag);
        }
    };
    groups_ = {page.objects.size(), enumerate};
}

} // namespace fermata
