#pragma once

#include "model/object.h"

#include <QColor>
#include <QFont>

#include <array>

namespace fermata::ui {

/// The editor's colours. The hues are Okabe and Ito's, which stay apart for colour-blind eyes, and
/// no state is told by colour alone.
struct Theme {
    QColor window;
    QColor page;
    QColor raised;
    QColor grid;
    QColor text;
    QColor faintText;
    QColor selection;

    QColor texture;
    QColor interval;
    QColor event;
    QColor constraint;
    QColor reaction;
    QColor relation;

    /// The playhead and whatever is sounding or connected.
    QColor playing;
    /// Armed cues, held boxes and warnings.
    QColor attention;
    QColor fault;
    /// Behind the white words of an internal error, in both themes.
    static constexpr QColor failureBackground{0x78, 0x14, 0x0e};

    static const Theme& dark();
    static const Theme& light();
    /// The one that was last applied.
    static const Theme& current();

    /// Sets the whole application's palette and style sheet to this theme.
    void apply() const;

    /// Its own colour, or else that of its kind.
    QColor colourOf(const Object& object) const;
};

struct NamedColour {
    const char* name;
    /// As in `Layout::colour`.
    std::string_view code;
};

/// The colours that objects can be given.
inline constexpr std::array<NamedColour, 9> namedColours{{{"Default", ""},
                                                          {"Orange", "#e69f00"},
                                                          {"Sky", "#56b4e9"},
                                                          {"Green", "#009e73"},
                                                          {"Yellow", "#f0e442"},
                                                          {"Blue", "#0072b2"},
                                                          {"Vermilion", "#d55e00"},
                                                          {"Pink", "#cc79a7"},
                                                          {"Grey", "#999999"}}};

/// `amount` of `over`, from 0 to 1, on `under`.
QColor blend(const QColor& under, const QColor& over, float amount);
QColor translucent(QColor colour, float opacity);

/// The system's fixed-width font, at the size of `font`.
QFont fixedWidth(const QFont& font);

} // namespace fermata::ui
