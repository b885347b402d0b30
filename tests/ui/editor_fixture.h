#pragma once

#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/timeline.h"
#include "ui/window/main_window.h"

#include <QDialog>
#include <QSettings>
#include <QTemporaryDir>
#include <QTest>

namespace fermata::ui {

using namespace std::chrono_literals;

/// A UDP socket on a free loopback port, standing for the program at the other end.
class OscPeer {
public:
    OscPeer();
    ~OscPeer();
    OscPeer(const OscPeer&) = delete;
    OscPeer& operator=(const OscPeer&) = delete;

    int port() const { return port_; }
    std::string address() const { return "127.0.0.1:" + std::to_string(port_); }
    /// The OSC addresses of all the messages that have come so far.
    QStringList received();
    /// Sends a message without arguments to a loopback port.
    void send(const std::string& oscAddress, int port) const;

private:
    int socket_;
    int port_ = 0;
    QStringList received_;
};

void dragAcross(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {});

/// An editor's window with ports, settings and a folder of its own, and functions that use it as
/// a user would.
class EditorFixture {
public:
    /// Opens a score made of `keys`, the JSON after `"fermata": 1`, or else starts on an empty
    /// page. Without a `dataFolder`, takes and unsaved work are kept in `folder`.
    explicit EditorFixture(const std::string& keys = {}, const QString& dataFolder = {});

    QTemporaryDir folder;
    OscPeer peer;
    const int inputPort;
    QSettings settings;
    Session session;
    MainWindow window;
    Timeline& timeline;
    /// The trace of every performance so far, without its times: "start a".
    QStringList trace;

    /// Makes `score` the document, on this fixture's own ports instead of those that it names.
    void take(Score score);

    const Score& score() { return session.document().score(); }
    /// From the document, and from the page on the screen. They throw if there is none.
    const Object& written(const std::string& id);
    const Object& shown(const std::string& id) const;
    QString remark() const { return session.remark().text; }

    // Places on the page.

    QPoint at(Millis date, int y) const;
    QRectF rectOf(const std::string& id) const;
    QPoint middleOf(const std::string& id) const;
    QPoint startOf(const std::string& id) const;
    QPoint endOf(const std::string& id) const;
    /// As far to the right of `point` as `time` is wide.
    QPoint later(QPoint point, Millis time) const;
    /// The colour that is drawn there.
    QColor colourAt(QPoint point) const;

    // The mouse, on the page.

    void press(QPoint point, Qt::KeyboardModifiers modifiers = {});
    void moveTo(QPoint point);
    void release();
    void click(QPoint point, Qt::KeyboardModifiers modifiers = {});
    void doubleClick(QPoint point);
    void drag(QPoint from, QPoint to);
    void select(const std::string& id) { click(middleOf(id)); }

    /// Gives a widget the keyboard, once pending events have been handled.
    void focus(QWidget& widget);
    /// Focuses another widget, and drags on it. With `from` and `to` alike it is a click.
    void dragOn(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {});
    void rightClick(QPoint point);
    void turnWheel(QPoint point, int notches, Qt::KeyboardModifiers modifiers);

    /// Gives an input in the notation of takes, as a port would.
    void play(const std::string& input) { session.transport().submit(parseInput(input).value()); }
    /// Goes down the menu bar by the texts of its entries, without their `&`.
    void chooseFromMenuBar(const QStringList& path);

    /// Presses a key with the page in focus.
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});

    // The panels, by the accessible names of the widgets in view. They throw if there is none.

    template <class Widget = QWidget>
    Widget& find(const QString& name) const {
        return dynamic_cast<Widget&>(findWidget(name));
    }
    /// Replaces a field's text, and with `enter` confirms it.
    void type(const QString& name, const QString& text);
    void enter(const QString& name, const QString& text);
    void enterCell(const QString& table, int row, int column, const QString& text);
    void push(const QString& name);
    void choose(const QString& name, const QString& option);
    void pickLine(const QString& list, int line);
    /// Clicks an entry of the menu that is open.
    void chooseFromMenu(const QString& text);
    QString textOf(const QString& label) const { return find(label).property("text").toString(); }
    /// All the error lines in view.
    QString errors() const;

    /// Answers the next file dialog, or the next question, when it opens.
    void answerWithPath(const QString& path);
    void answerWithButton(int standardButton);
    /// Runs `fill` once a dialog that is neither is open, and then presses Enter in it.
    void answerForm(std::function<void(QDialog&)> fill);

private:
    QWidget& findWidget(const QString& name) const;

    QPoint pointer_;
    Qt::KeyboardModifiers modifiers_;
};

} // namespace fermata::ui
