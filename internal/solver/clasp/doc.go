// Package clasp is clingo's solver as an incremental SAT solver: clauses, assumptions and cores. It counts its
// work, so that callers can share a budget among methods without looking at a clock.
package clasp
