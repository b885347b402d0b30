#pragma once

#include <QTest>

namespace fermata::test {

/// Waits for something that another thread or program will bring about. The limit only keeps a
/// failing test from hanging.
template <class Condition>
[[nodiscard]] bool eventually(Condition holds) {
    return QTest::qWaitFor(holds, 90'000);
}

} // namespace fermata::test
