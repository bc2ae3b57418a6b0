/* The runtime's whole interface. */
#ifndef REBOUND_REBOUND_H
#define REBOUND_REBOUND_H

#include "rebound/control.h"
#include "rebound/data.h"
#include "rebound/eval.h"
#include "rebound/failure.h"
#include "rebound/foreign.h"
#include "rebound/io.h"
#include "rebound/number.h"
#include "rebound/numeric_vector.h"
#include "rebound/pattern.h"
#include "rebound/program.h"
#include "rebound/raw_vector.h"
#include "rebound/text.h"

#endif
