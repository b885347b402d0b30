#pragma once

#include <QApplication>

#include <functional>

namespace fermata::ui {

/// Catches what event handlers, timers and slots throw, so that the event loop goes on.
class EditorApplication : public QApplication {
    Q_OBJECT

public:
    using QApplication::QApplication;

    /// Null if the program runs on another kind of application.
    static EditorApplication* instance();
    /// Runs `work` with the same protection, for callers that an exception must not pass through.
    /// Without an `instance`, it only runs it.
    static void guard(const std::function<void()>& work);

    bool notify(QObject* receiver, QEvent* event) override;

Q_SIGNALS:
    /// It may come in the middle of painting, or on another thread, so connect to it queued.
    void threw(const QString& cause);
};

} // namespace fermata::ui
