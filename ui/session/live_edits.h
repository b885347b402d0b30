#pragma once

#include "engine/live/reports/report.h"
#include "model/edits/edit.h"
#include "model/timing/culprit.h"

#include <QObject>

#include <deque>
#include <functional>

namespace fermata::ui {

class Document;
class Transport;

/// Edits made while playing. The performance judges each one, and those it takes are then written
/// into the document.
class LiveEdits : public QObject {
public:
    /// Called once the edits are in the document, or with the reason why they are not.
    using Answer = std::function<void(const std::optional<Refusal>&)>;

    LiveEdits(Document& document, Transport& transport);

    void submit(QString label, std::vector<Edit> edits, Answer answer);

private:
    struct Request {
        QString label;
        std::vector<Edit> edits;
        Answer answer;
    };

    void noteHeard(const Heard& input);
    void follow(bool accepted, const std::string& id, const std::string& detail);
    void writeAccepted();
    void abandonUnanswered();

    Document& document_;
    Transport& transport_;
    std::deque<Request> unanswered_;
    std::vector<Request> accepted_;
    /// Whether the performance's page differs from the document's by more than `accepted_`.
    bool diverged_ = false;
    /// For each edit that the performance has heard and not yet answered, oldest first: whether it
    /// is one of `unanswered_`, rather than a remote edit. Other inputs may come before the answer.
    std::deque<bool> heardIsOurs_;
};

} // namespace fermata::ui
