#pragma once

#include <QWidget>

namespace fermata::ui {

class Failures;

/// Shows an internal error above the page, in solid colour so that it is not taken for a remark.
class FailureBanner : public QWidget {
public:
    explicit FailureBanner(Failures& failures);
};

} // namespace fermata::ui
