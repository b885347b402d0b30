#include "ui/editor.h"
