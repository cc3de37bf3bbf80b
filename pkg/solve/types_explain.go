// Code generated from internal/search/explain by "go generate". DO NOT EDIT.

package solve

// Row has the values of an atom, which is written without its time.
type Row struct {
	Atom   string
	Values []bool
}

// Violation is a ground constraint that a trace breaks.
type Violation struct {
	Constraint
	// Time is the first time point after which the constraint cannot hold, however
	// the trace goes on. It is -1 if the trace ended too early, or if Expected says why it is unknown.
	Time       int
	EndedEarly bool
	// Expected says in words what would have kept the constraint alive.
	Expected string
	// Table has the constraint's atoms at the time points from TableFrom on.
	TableFrom int
	Table     []Row
}
