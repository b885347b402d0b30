#pragma once

#include "model/relation.h"

#include <QIcon>

namespace fermata::ui {

enum class Glyph {
    Fermata,
    New,
    Open,
    Save,
    Undo,
    Redo,
    Play,
    PlayFromCursor,
    Pause,
    Stop,
    Select,
    Texture,
    Interval,
    Event,
    Point,
    Constraint,
    Relate,
    EitherOr,
    Wait,
    CueList,
    Snap,
    Back,
    Panic,
    Stage,
    Record,
    ZoomIn,
    ZoomOut,
    ZoomFit,
    Add,
    Remove,
    Up,
    Down,
    Close,
};

/// An icon drawn as vectors, in the colours of the current theme, at any size.
QIcon icon(Glyph glyph);

QIcon applicationIcon();
QIcon swatch(const QColor& colour);

/// Two bars that stand in that relation: A above, B below.
QIcon icon(RelationType type);

} // namespace fermata::ui
