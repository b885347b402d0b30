#pragma once

#include "model/edits/apply.h"
#include "model/edits/settle.h"

namespace fermata {

/// A copy of a score that edits are being applied to. After a refusal it must be discarded.
class Draft {
public:
    using Outcome = tl::expected<void, Refusal>;

    Draft(Score score, const Past* past);

    Outcome apply(const edit::Place& edit);
    Outcome apply(const edit::Resize& edit);
    Outcome apply(const edit::Trim& edit);
    Outcome apply(const edit::Relate& edit);
    Outcome apply(const edit::Unrelate& edit);
    Outcome apply(const edit::MakeBox& edit);
    Outcome apply(const edit::Into& edit);
    Outcome apply(const edit::Out& edit);
    Outcome apply(const edit::Destroy& edit);
    Outcome apply(const edit::Remove& edit);
    Outcome apply(const edit::Add& edit);
    Outcome apply(const edit::Set& edit);
    Outcome apply(const edit::Rename& edit);

    Edited finish() && { return std::move(edited_); }

private:
    using Found = tl::expected<ObjectIndex, Refusal>;

    Page& page() { return edited_.score.page; }
    const Past* past() const { return past_ ? &*past_ : nullptr; }
    Past::Stage stageOf(ObjectIndex index) const;

    Found find(const std::string& id);
    /// An object that may be moved or deleted: not the score, and not yet started.
    Found findMovable(const std::string& id);
    /// An object whose end is still to come.
    Found findUnfinished(const std::string& id);
    /// A box that can still take something in.
    Found findParent(const std::string& id);

    Outcome append(Object object);
    /// Deletes objects, which must leave no orphan, and their relations.
    void erase(const std::vector<bool>& isErased);

    Outcome settleWith(const Intent& intent);
    /// `settleWith`, after a change in who holds or is related to whom.
    Outcome restructure(const Intent& intent);
    /// Settles a box that has a new parent, whose start stays, with the box near `date`.
    Outcome settleInParent(ObjectIndex index, Millis date);
    Outcome copyTemplate(const std::string& name, ObjectIndex box);

    Edited edited_;
    std::optional<Past> past_;
};

/// Why a performance no longer lets the start of an object move, or its end; nothing if it does.
std::optional<Refusal> fixedByPast(const Page& page, const Past& past, Point point);

} // namespace fermata
