#pragma once

#include <QPlainTextEdit>
#include <QTimer>

namespace fermata::ui {

class Transport;

/// The trace of the latest performance as it comes, with the inputs and any trouble on the ports.
class Monitor : public QPlainTextEdit {
public:
    explicit Monitor(Transport& transport);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

private:
    void log(const QString& time, const QString& word, const QString& rest);
    void flush();

    /// Lines wait here, so that a burst costs one layout.
    QStringList pending_;
    QTimer timer_;
};

} // namespace fermata::ui
