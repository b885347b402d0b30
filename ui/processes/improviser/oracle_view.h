#pragma once

#include "engine/processes/improviser/factor_oracle.h"
#include "model/processes/improviser/improviser.h"
#include "ui/processes/common/process_view.h"

namespace fermata::ui {

/// Draws the oracle of an `improviser`: its states in a row, links as arcs above and suffix links
/// below. What a performance has taught it stays on view until the process is edited or left.
class OracleView : public ProcessView {
public:
    explicit OracleView(ProcessSelection& selection);

    const FactorOracle& oracle() const { return oracle_; }
    /// The state that it last played.
    std::optional<FactorOracle::State> current() const { return current_; }
    QPointF placeOf(FactorOracle::State state) const;
    QSize minimumSizeHint() const override { return {100, 40}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void reload(bool isAnother);
    void followPerformance();
    /// The timing thread reports only the chords, so the view builds its own oracle from them.
    void learn(const ChordLog& chords);
    /// How far apart the states are, and how many fit.
    double pitch() const;
    FactorOracle::State capacity() const;
    void scrollTo(FactorOracle::State first);
    void paintArcs(QPainter& painter) const;
    void paintStates(QPainter& painter) const;
    QString caption() const;

    std::optional<ImproviserProcess> shown_;
    ChordLog chords_;
    FactorOracle oracle_;
    std::optional<FactorOracle::State> current_;
    /// The leftmost state in view.
    FactorOracle::State first_ = 0;
};

} // namespace fermata::ui
