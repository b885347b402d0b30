#pragma once

#include <string>

namespace fermata {

/// A name that a process uses, and that something else in the score should have.
struct Reference {
    enum class Target { Object, Template, Signal, TextureWithNotes };
    Target target = Target::Object;
    std::string name;
    /// Where the process writes it, for a warning: `prime`, or `program: line 2, column 7`.
    std::string place;
};

/// A box that a process may make as it plays.
struct MadeBox {
    std::string id;
    /// Empty if it is not a copy of a template.
    std::string fromTemplate;
};

} // namespace fermata
