#pragma once

#include "model/page.h"

#include <QObject>

#include <unordered_set>

namespace fermata::ui {

class IndexedScore;

/// A relation by the ids of its two sides, which stay valid when an edit changes their indices.
struct NamedRelation {
    std::string a;
    RelationType type = RelationType::Before;
    std::string b;

    static NamedRelation of(const Page& page, const Relation& relation);
    /// Such as "drone meets pedal".
    std::string text() const;
    bool operator==(const NamedRelation&) const = default;
};

/// What the user has picked, shared by the timeline and the panels.
class Selection : public QObject {
    Q_OBJECT

public:
    /// In the order they were picked.
    const std::vector<std::string>& ids() const { return ids_; }
    const std::vector<NamedRelation>& relations() const { return relations_; }
    /// The id of the picked reaction, or empty.
    const std::string& reaction() const { return reaction_; }

    bool isEmpty() const { return ids_.empty() && relations_.empty() && reaction_.empty(); }
    bool contains(const std::string& id) const { return lookup_.contains(id); }
    bool contains(const NamedRelation& relation) const;

    /// Each of these drops whatever was picked before.
    void select(std::vector<std::string> ids, std::vector<NamedRelation> relations = {});
    void selectReaction(std::string id);
    void clear() { select({}); }

    void toggle(const std::string& id);
    void toggle(const NamedRelation& relation);

    /// Drops what `score` does not have.
    void prune(const IndexedScore& score);

Q_SIGNALS:
    void changed();

private:
    void set(std::vector<std::string> ids, std::vector<NamedRelation> relations,
             std::string reaction);

    std::vector<std::string> ids_;
    std::unordered_set<std::string> lookup_;
    std::vector<NamedRelation> relations_;
    std::string reaction_;
};

} // namespace fermata::ui
