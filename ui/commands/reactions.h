#pragma once

#include "model/score.h"

namespace fermata::ui {

/// A reaction with an unused id and no edits yet, which runs when `objectId` starts.
Reaction newReaction(const Score& score, const std::string& objectId);

/// The ids that a reaction's edits name, each once. Some may be of boxes that it makes.
std::vector<std::string> editedIds(const Reaction& reaction);

/// `stem` followed by the smallest number from 1 that is not the `name` of one of `items`.
template <class Item>
std::string freshName(const std::vector<Item>& items, std::string Item::* name,
                      const std::string& stem) {
    for (int number = 1;; ++number) {
        std::string candidate = stem + std::to_string(number);
        bool taken = false;
        for (const Item& item : items)
            taken = taken || item.*name == candidate;
        if (!taken)
            return candidate;
    }
}

} // namespace fermata::ui
