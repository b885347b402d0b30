#pragma once

#include "model/relation.h"

namespace fermata {
namespace edit {

/// `place ID MS`: moves a box with its contents, as near to `date` as the hard constraints allow.
struct Place {
    std::string id;
    Millis date{};
    bool operator==(const Place&) const = default;
};

/// `resize ID MS`: sets the written duration, as nearly as they allow. A rigid box stays rigid.
struct Resize {
    std::string id;
    Millis duration{};
    bool operator==(const Resize&) const = default;
};

/// `trim ID MS`: moves the start of a box towards `date`, leaving its end and its contents.
struct Trim {
    std::string id;
    Millis date{};
    bool operator==(const Trim&) const = default;
};

/// `A meets B`, or any other relation.
struct Relate {
    std::string a;
    RelationType type = RelationType::Before;
    std::string b;
    bool operator==(const Relate&) const = default;
};

/// `unrelate A B [RELATION]`: drops every relation between two objects, or just `a type b`.
struct Unrelate {
    std::string a;
    std::string b;
    std::optional<RelationType> type;
    bool operator==(const Unrelate&) const = default;
};

/// `mkbox ID MS [from TEMPLATE]`: a new rigid texture, as early as possible. The copy of an object
/// `x` inside the template is called `ID_x`.
struct MakeBox {
    std::string id;
    Millis duration{};
    std::string fromTemplate;
    bool operator==(const MakeBox&) const = default;
};

/// `into ID PARENT [at MS]`: moves a box into another, near `date` or else as early as possible.
struct Into {
    std::string id;
    std::string parent;
    std::optional<Millis> date;
    bool operator==(const Into&) const = default;
};

/// `out ID`: moves a box to its parent's parent, at the same date.
struct Out {
    std::string id;
    bool operator==(const Out&) const = default;
};

/// `destroy ID`: drops a box's boundary. Its contents pass to its parent.
struct Destroy {
    std::string id;
    bool operator==(const Destroy&) const = default;
};

/// `remove ID`: deletes a box, its contents and their relations.
struct Remove {
    std::string id;
    bool operator==(const Remove&) const = default;
};

/// `add {JSON}`: a new object inside `parent`, near its own dates. `object.parent` is not read.
struct Add {
    Object object;
    std::string parent{rootId};
    bool operator==(const Add&) const = default;
};

/// `set {JSON}`: gives the object of that id this range, loop, layout and content. Its kind and
/// parent stay, and its dates change only to bring its duration into the range.
struct Set {
    Object object;
    bool operator==(const Set&) const = default;
};

/// `rename ID NEW`: changes an id, wherever the score uses it.
struct Rename {
    std::string id;
    std::string newId;
    bool operator==(const Rename&) const = default;
};

} // namespace edit

/// One step of change, shared by the editor, the command line, reactions and remote control.
using Edit = std::variant<edit::Place, edit::Resize, edit::Trim, edit::Relate, edit::Unrelate,
                          edit::MakeBox, edit::Into, edit::Out, edit::Destroy, edit::Remove,
                          edit::Add, edit::Set, edit::Rename>;

Result<Edit> parseEdit(std::string_view text);

/// One line of text that reads back as `edit`.
std::string formatEdit(const Edit& edit);

} // namespace fermata
