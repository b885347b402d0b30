#include "app/terminal/diagnostics.h"

#include <iostream>

namespace fermata::app {

int refuse(const Error& error) {
    std::cerr << "fermata: " << error.message << '\n';
    return fault;
}

void warn(const std::string& text) {
    std::cerr << "fermata: warning: " << text << '\n';
}

} // namespace fermata::app
