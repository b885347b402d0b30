#include "tests/ui/editor_fixture.h"

#include "model/file/score_file.h"
#include "ui/base/text.h"
#include "ui/look/theme.h"
#include "ui/window/files/question_dialog.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QTableView>

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <stdexcept>

namespace fermata::ui {
namespace {

sockaddr_in loopback(int port) {
    return {.sin_family = AF_INET,
            .sin_port = htons(static_cast<std::uint16_t>(port)),
            .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

Score withPorts(Score score, int inputPort, const OscPeer& peer) {
    score.inputs = {{.address = "127.0.0.1:" + std::to_string(inputPort)}};
    if (std::ranges::count(score.outputs, Protocol::Osc, &Port::protocol) == 0)
        score.outputs.emplace_back();
    for (Port& output : score.outputs)
        output.address = output.protocol == Protocol::Osc ? peer.address() : "";
    return score;
}

/// Runs `answer` once a modal `Dialog` is open.
template <class Dialog, class Answer>
void whenOpen(QObject& owner, Answer answer) {
    auto* timer = new QTimer{&owner};
    QObject::connect(timer, &QTimer::timeout, timer, [timer, answer = std::move(answer)] {
        if (auto* dialog = dynamic_cast<Dialog*>(QApplication::activeModalWidget());
            dialog && dialog->isActiveWindow()) {
            timer->stop();
            answer(*dialog);
        }
    });
    timer->start(5);
}

} // namespace

OscPeer::OscPeer() : socket_(::socket(AF_INET, SOCK_DGRAM, 0)) {
    sockaddr_in address = loopback(0);
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    if (::bind(socket_, generic, size) != 0 || ::getsockname(socket_, generic, &size) != 0)
        throw std::runtime_error{"no free UDP port"};
    port_ = ntohs(address.sin_port);
}

OscPeer::~OscPeer() {
    ::close(socket_);
}

QStringList OscPeer::received() {
    for (std::array<char, 2048> packet{};
         ::recv(socket_, packet.data(), packet.size() - 1, MSG_DONTWAIT) > 0;)
        received_.append(packet.data());
    return received_;
}

void OscPeer::send(const std::string& oscAddress, int port) const {
    std::string packet = oscAddress;
    packet.resize(packet.size() / 4 * 4 + 4);
    packet.append(",\0\0\0", 4);
    const sockaddr_in address = loopback(port);
    ::sendto(socket_, packet.data(), packet.size(), 0, reinterpret_cast<const sockaddr*>(&address),
             sizeof address);
}

EditorFixture::EditorFixture(const std::string& keys, const QString& dataFolder)
    : inputPort(OscPeer{}.port()), settings(folder.filePath("settings.ini"), QSettings::IniFormat),
      session(withPorts({}, inputPort, peer)),
      window(session, settings, dataFolder.isEmpty() ? folder.path() : dataFolder),
      timeline(window.timeline()) {
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    if (&Theme::current() != &Theme::dark())
        Theme::dark().apply();
    window.resize(1366, 1000);
    window.show();
    if (!QTest::qWaitForWindowActive(&window))
        throw std::runtime_error{"the window did not open"};
    if (!keys.empty()) {
        auto loaded = readScore(R"({"fermata": 1, )" + keys + "}");
        if (!loaded)
            throw std::runtime_error{loaded.error().message};
        take(std::move(loaded->score));
    }
    timeline.zoomTo({}, 20s);
    QObject::connect(&session.transport(), &Transport::traced, &window,
                     [this](const TraceLine& line) {
                         trace.append(toQt(formatTraceLine(line)).section(' ', 1));
                     });
}

void EditorFixture::take(Score score) {
    session.document().replace(withPorts(std::move(score), inputPort, peer));
}

const Object& EditorFixture::written(const std::string& id) {
    return score().page[score().page.find(id).value()];
}

const Object& EditorFixture::shown(const std::string& id) const {
    const Page& page = timeline.shapes().page();
    return page[page.find(id).value()];
}

QPoint EditorFixture::at(Millis date, int y) const {
    return {qRound(timeline.shapes().view.x(date)), y};
}

QRectF EditorFixture::rectOf(const std::string& id) const {
    return timeline.shapes().rectOf(timeline.shapes().page().find(id).value());
}

QPoint EditorFixture::middleOf(const std::string& id) const {
    const QRectF rect = rectOf(id);
    return QPointF{rect.center().x(), std::min(rect.center().y(), rect.top() + 10)}.toPoint();
}

QPoint EditorFixture::startOf(const std::string& id) const {
    return {qRound(rectOf(id).left()) + 2, middleOf(id).y()};
}

QPoint EditorFixture::endOf(const std::string& id) const {
    return {qRound(rectOf(id).right()) - 2, middleOf(id).y()};
}

QPoint EditorFixture::later(QPoint point, Millis time) const {
    return point + QPoint{qRound(timeline.shapes().view.widthOf(time)), 0};
}

QColor EditorFixture::colourAt(QPoint point) const {
    return timeline.viewport()->grab().toImage().pixelColor(point);
}

void EditorFixture::press(QPoint point, Qt::KeyboardModifiers modifiers) {
    focus(timeline);
    QTest::mousePress(timeline.viewport(), Qt::LeftButton, modifiers_ = modifiers,
                      pointer_ = point);
}

void EditorFixture::moveTo(QPoint point) {
    pointer_ = point;
    QMouseEvent move{QEvent::MouseMove, point,          timeline.viewport()->mapToGlobal(point),
                     Qt::NoButton,      Qt::LeftButton, modifiers_};
    QApplication::sendEvent(timeline.viewport(), &move);
    QApplication::processEvents();
}

void EditorFixture::release() {
    QTest::mouseRelease(timeline.viewport(), Qt::LeftButton, modifiers_, pointer_);
    QApplication::processEvents();
}

void EditorFixture::click(QPoint point, Qt::KeyboardModifiers modifiers) {
    press(point, modifiers);
    release();
}

void EditorFixture::doubleClick(QPoint point) {
    click(point);
    QTest::mouseDClick(timeline.viewport(), Qt::LeftButton, {}, point);
    release();
}

void EditorFixture::drag(QPoint from, QPoint to) {
    press(from);
    moveTo((from + to) / 2);
    moveTo(to);
    release();
}

void EditorFixture::dragOn(QWidget& widget, QPointF from, QPointF to,
                           Qt::KeyboardModifiers modifiers) {
    focus(widget);
    dragAcross(widget, from, to, modifiers);
}

void dragAcross(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(&widget, Qt::LeftButton, modifiers, from.toPoint());
    for (const QPointF& point : {(from + to) / 2, to}) {
        QMouseEvent move{QEvent::MouseMove, point,          widget.mapToGlobal(point),
                         Qt::NoButton,      Qt::LeftButton, modifiers};
        QApplication::sendEvent(&widget, &move);
    }
    QTest::mouseRelease(&widget, Qt::LeftButton, modifiers, to.toPoint());
    QApplication::processEvents();
}

void EditorFixture::rightClick(QPoint point) {
    focus(timeline);
    QContextMenuEvent event{QContextMenuEvent::Mouse, point,
                            timeline.viewport()->mapToGlobal(point)};
    QApplication::sendEvent(timeline.viewport(), &event);
}

void EditorFixture::turnWheel(QPoint point, int notches, Qt::KeyboardModifiers modifiers) {
    QWheelEvent wheel{
        point, point, {}, {0, 120 * notches}, Qt::NoButton, modifiers, Qt::NoScrollPhase, false};
    QApplication::sendEvent(timeline.viewport(), &wheel);
}

void EditorFixture::chooseFromMenuBar(const QStringList& path) {
    for (QAction* title : window.menuBar()->actions())
        if (title->iconText() == path.front())
            QTest::mouseClick(window.menuBar(), Qt::LeftButton, {},
                              window.menuBar()->actionGeometry(title).center());
    for (const QString& text : path.mid(1))
        chooseFromMenu(text);
}

void EditorFixture::key(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    focus(timeline);
    QTest::keyClick(&timeline, key, modifiers);
}

void EditorFixture::type(const QString& name, const QString& text) {
    QWidget& field = find(name);
    focus(field);
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(&field, Qt::Key_Backspace);
    for (const QChar letter : text) {
        if (letter == '\n')
            QTest::keyClick(&field, Qt::Key_Return);
        else
            QTest::keyClick(&field, letter.toLatin1());
    }
}

void EditorFixture::enter(const QString& name, const QString& text) {
    type(name, text);
    QTest::keyClick(&find(name), Qt::Key_Return, Qt::ControlModifier);
}

void EditorFixture::enterCell(const QString& table, int row, int column, const QString& text) {
    auto& view = find<QTableView>(table);
    focus(view);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                      view.visualRect(view.model()->index(row, column)).center());
    QTest::keyClick(&view, Qt::Key_F2);
    QTest::keyClicks(QApplication::focusWidget(), text);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    QApplication::processEvents();
}

void EditorFixture::push(const QString& name) {
    auto& button = find<QAbstractButton>(name);
    QTest::mouseClick(&button, Qt::LeftButton, {}, {8, button.height() / 2});
}

void EditorFixture::choose(const QString& name, const QString& option) {
    auto& picker = find<QComboBox>(name);
    const int wanted = picker.findText(option);
    if (wanted < 0)
        throw std::runtime_error{(name + " does not offer " + option).toStdString()};
    focus(picker);
    for (int steps = picker.count(); steps > 0 && picker.currentIndex() != wanted; --steps)
        QTest::keyClick(&picker, picker.currentIndex() < wanted ? Qt::Key_Down : Qt::Key_Up);
}

void EditorFixture::pickLine(const QString& list, int line) {
    auto& view = find<QListWidget>(list);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                      view.visualItemRect(view.item(line)).center());
}

void EditorFixture::chooseFromMenu(const QString& text) {
    if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) {
        for (QAction* action : menu->actions()) {
            if (action->text().remove('&') == text) {
                menu->setActiveAction(action);
                QTest::keyClick(menu, Qt::Key_Return);
                return;
            }
        }
    }
    throw std::runtime_error{"no open menu offers " + text.toStdString()};
}

QString EditorFixture::errors() const {
    QStringList lines;
    for (const QLabel* label : window.findChildren<QLabel*>())
        if (label->isVisible() && label->property("role") == "error")
            lines.append(label->text());
    return lines.join('\n');
}

void EditorFixture::answerWithPath(const QString& path) {
    whenOpen<QFileDialog>(window, [path](QFileDialog& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

void EditorFixture::answerWithButton(int standardButton) {
    whenOpen<QMessageBox>(window, [standardButton](QMessageBox& question) {
        QTest::mouseClick(question.button(static_cast<QMessageBox::StandardButton>(standardButton)),
                          Qt::LeftButton);
    });
}

void EditorFixture::answerForm(std::function<void(QDialog&)> fill) {
    whenOpen<QuestionDialog>(window, [fill = std::move(fill)](QuestionDialog& question) {
        fill(question);
        QTest::keyClick(&question, Qt::Key_Return);
    });
}

QWidget& EditorFixture::findWidget(const QString& name) const {
    QApplication::processEvents();
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        // Panels behind a tab are moved out of the window rather than hidden.
        if (widget->accessibleName() == name && widget->isVisible() &&
            (widget->window() != &window || widget->mapTo(&window, QPoint{}).x() >= 0))
            return *widget;
    }
    throw std::runtime_error{"nothing in view is called " + name.toStdString()};
}

void EditorFixture::focus(QWidget& widget) {
    QApplication::processEvents();
    if (QGuiApplication::focusWindow() != window.windowHandle()) {
        window.activateWindow();
        if (!QTest::qWaitFor(
                [this] { return QGuiApplication::focusWindow() == window.windowHandle(); }))
            throw std::runtime_error{"the window did not come back"};
    }
    widget.setFocus();
}

} // namespace fermata::ui
