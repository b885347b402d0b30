#include "app/terminal/printer.h"

#include "app/terminal/diagnostics.h"

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace fermata::app {
namespace {

void checkOutput(int outcome) {
    if (outcome == EOF)
        throw std::system_error{errno, std::generic_category(), "the trace cannot be written"};
}

} // namespace

void printText(const std::string& text) {
    checkOutput(std::fputs(text.c_str(), stdout));
}

void flushOutput() {
    checkOutput(std::fflush(stdout));
}

int whilePrinting(const std::function<int()>& command) {
    try {
        const int status = command();
        flushOutput();
        return status;
    } catch (const std::system_error& error) {
        // A reader such as `head` has all that it wants.
        return error.code() == std::errc::broken_pipe ? success : refuse({error.what()});
    }
}

} // namespace fermata::app
