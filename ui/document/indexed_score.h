#pragma once

#include "model/score.h"

#include <unordered_map>

namespace fermata::ui {

/// A snapshot of a score whose objects can be found by id in constant time.
class IndexedScore {
public:
    explicit IndexedScore(std::shared_ptr<const Score> score) : score_(std::move(score)) {
        indices_.reserve(page().objects.size());
        for (ObjectIndex index = 0; index < page().objects.size(); ++index)
            indices_.emplace(page()[index].id, index);
    }

    const std::shared_ptr<const Score>& snapshot() const { return score_; }
    const Score& score() const { return *score_; }
    const Page& page() const { return score_->page; }

    std::optional<ObjectIndex> indexOf(std::string_view id) const {
        const auto found = indices_.find(id);
        return found == indices_.end() ? std::nullopt : std::optional{found->second};
    }

    /// Null if there is no such object.
    const Object* find(std::string_view id) const {
        const auto index = indexOf(id);
        return index ? &page()[*index] : nullptr;
    }

private:
    std::shared_ptr<const Score> score_;
    std::unordered_map<std::string_view, ObjectIndex> indices_;
};

} // namespace fermata::ui
